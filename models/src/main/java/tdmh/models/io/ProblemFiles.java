package tdmh.models.io;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import tdmh.models.Problem;
import tdmh.models.internal.format.NetworkFormat;
import tdmh.models.internal.format.ProblemFormat;
import tdmh.models.internal.format.StreamFormat;
import tdmh.models.internal.format.TopologyFormat;
import tdmh.support.json.Documents;
import tdmh.support.json.JsonText;

/** Problems as JSON or YAML. Bad input throws {@link tdmh.models.InputException}. */
public final class ProblemFiles {

  private ProblemFiles() {}

  /** Reads a problem; {@code warnings} hears of anything that had to be assumed. */
  public static Problem read(Path file, Consumer<String> warnings) {
    return new ProblemFormat(Documents.read(file, warnings), file, warnings).problem();
  }

  /** The changes over time of a problem's topology, if that is a trace or a log. */
  public static Optional<Trace> readTrace(Path file, Consumer<String> warnings) {
    return new ProblemFormat(Documents.read(file, warnings), file, warnings)
        .recording()
        .flatMap(Recording::trace);
  }

  /**
   * Reads a problem from JSON or YAML text. Files that it names are found from the working folder.
   */
  public static Problem parse(String text) {
    return new ProblemFormat(Documents.parse(text, "problem"), Path.of("problem"), warning -> {})
        .problem();
  }

  /** The problem as JSON, with its links inline. */
  public static String toJson(Problem problem) {
    return JsonText.document(
        JsonText.object(
            "format", ProblemFormat.FORMAT,
            "network", NetworkFormat.write(problem.network()),
            "topology", TopologyFormat.write(problem.topology()),
            "streams", problem.streams().stream().map(StreamFormat::write).toList()));
  }
}
