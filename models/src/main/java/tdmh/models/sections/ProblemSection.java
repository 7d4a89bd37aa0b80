package tdmh.models.sections;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tdmh.models.Problem;
import tdmh.models.internal.format.ImportFormat;
import tdmh.models.internal.format.ProblemFormat;
import tdmh.models.io.ImportOptions;
import tdmh.models.io.Recording;
import tdmh.models.io.TopologyFiles;
import tdmh.support.json.Value;

/**
 * A whole problem that may stand inside another document, and what it was read from.
 *
 * @param recording the file behind the topology, if that is not given inline
 * @param files the files of its topology and its streams, where it names any
 */
public record ProblemSection(Problem problem, Optional<Recording> recording, List<Path> files) {
  /** A topology file is read with {@code base}, wherever the problem does not say otherwise. */
  public static ProblemSection read(
      Value section,
      Path file,
      ImportOptions base,
      double defaultMinDelivery,
      Consumer<String> warnings) {
    List<Recording> recordings = new ArrayList<>();
    ProblemFormat format =
        new ProblemFormat(
            section,
            file,
            (named, topology, network) -> {
              recordings.add(
                  TopologyFiles.read(
                      named,
                      ImportFormat.readTopology(
                              topology, ImportOptions.fieldNames(), base, ImportOptions::withField)
                          .withNetwork(network),
                      warnings));
              return recordings.get(0).topology();
            },
            defaultMinDelivery,
            warnings);
    return new ProblemSection(format.problem(), recordings.stream().findFirst(), format.files());
  }
}
