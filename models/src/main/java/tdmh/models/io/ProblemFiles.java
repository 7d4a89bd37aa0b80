package tdmh.models.io;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.models.internal.Documents;
import tdmh.models.internal.JsonText;
import tdmh.models.internal.NetworkFormat;
import tdmh.models.internal.StreamFormat;
import tdmh.models.internal.TopologyFormat;
import tdmh.models.internal.Value;

/** Problems as JSON or YAML. Bad input throws {@link InputException}. */
public final class ProblemFiles {
  private static final int FORMAT = 1;

  private ProblemFiles() {}

  /** Reads a problem; {@code warnings} hears of anything that had to be assumed. */
  public static Problem read(Path file, Consumer<String> warnings) {
    return fromDocument(Documents.read(file, warnings));
  }

  /** Reads a problem from JSON or YAML text. */
  public static Problem parse(String text) {
    return fromDocument(Documents.parse(text, "problem"));
  }

  /** The problem as JSON, with its links inline. */
  public static String toJson(Problem problem) {
    return JsonText.document(
        JsonText.object(
            "format", FORMAT,
            "network", NetworkFormat.write(problem.network()),
            "topology", TopologyFormat.write(problem.topology()),
            "streams", problem.streams().stream().map(StreamFormat::write).toList()));
  }

  private static Problem fromDocument(Value document) {
    Documents.requireFormat(document, FORMAT);
    document.requireFields("format", "network", "topology", "streams", "$schema");
    NetworkConfig network =
        document.read("network", NetworkFormat::read).orElseGet(NetworkConfig::defaults);
    Topology topology = TopologyFormat.read(document.required("topology"));
    Problem idle =
        document
            .optional("network")
            .orElse(document)
            .locate(() -> new Problem(network, topology, List.of()));
    return document
        .read(
            "streams",
            section -> idle.withStreams(StreamFormat.readAll(section, network, topology)))
        .orElse(idle);
  }
}
