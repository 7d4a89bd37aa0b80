package tdmh.models.sections;

import java.util.Map;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.internal.format.ImportFormat;
import tdmh.models.internal.format.NetworkFormat;
import tdmh.models.internal.format.StreamFormat;
import tdmh.models.io.ImportOptions;
import tdmh.support.json.Value;

/** Single sections of a problem, where they stand in another kind of document. */
public final class Sections {
  private Sections() {}

  /** A stream that is to join this problem. */
  public static StreamSpec readStream(Value entry, Problem problem) {
    return StreamFormat.read(entry, problem, 0);
  }

  /** The options of a section that names a recorded topology, on top of {@code base}. */
  public static ImportOptions readImportOptions(Value section, ImportOptions base) {
    return ImportFormat.read(section, ImportOptions.fieldNames(), base, ImportOptions::withField);
  }

  public static Map<String, Object> writeNetwork(NetworkConfig network) {
    return NetworkFormat.write(network);
  }
}
