package tdmh.models.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tdmh.models.Problem;
import tdmh.models.internal.format.ProblemFormat;
import tdmh.models.internal.format.ProblemFormat.TopologyLoader;
import tdmh.models.internal.format.StreamTable;
import tdmh.support.input.Require;
import tdmh.support.json.Documents;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/** Problems as JSON or YAML. Bad input throws {@link tdmh.models.InputException}. */
public final class ProblemFiles {

  private ProblemFiles() {}

  /** Reads a problem; {@code warnings} hears of anything that had to be assumed. */
  public static Problem read(Path file, Consumer<String> warnings) {
    return read(file, 0, warnings);
  }

  /** Reads a problem, and applies {@link tdmh.models.StreamSpec#orMinDelivery} to each stream. */
  public static Problem read(Path file, double defaultMinDelivery, Consumer<String> warnings) {
    Require.probability("minDelivery", defaultMinDelivery);
    return read(
        Documents.read(file, warnings), file, defaultMinDelivery, recording -> {}, warnings);
  }

  /** The changes over time of a problem's topology, if that is a trace or a log. */
  public static Optional<Trace> readTrace(Path file, Consumer<String> warnings) {
    List<Recording> recordings = new ArrayList<>();
    // Any target will do for streams that wait for a default one, since only the trace is kept.
    read(Documents.read(file, warnings), file, 1, recordings::add, warnings);
    return recordings.stream().findFirst().flatMap(Recording::trace);
  }

  /**
   * Reads a problem from JSON or YAML text. Files that it names are found from the working folder.
   */
  public static Problem parse(String text) {
    return read(
        Documents.parse(text, "problem"), Path.of("problem"), 0, recording -> {}, warning -> {});
  }

  /** The problem as JSON, with its links inline. */
  public static String toJson(Problem problem) {
    return JsonText.document(ProblemFormat.write(problem));
  }

  /** The problem with the streams of a table, in CSV or .xlsx, in place of its own. */
  public static Problem withStreamTable(Problem problem, Path table, Consumer<String> warnings) {
    return withStreamTable(problem, table, Optional.empty(), 0, warnings);
  }

  /** Likewise, from a chosen sheet of a workbook, and with a default for {@code minDelivery}. */
  public static Problem withStreamTable(
      Problem problem,
      Path table,
      Optional<String> sheet,
      double defaultMinDelivery,
      Consumer<String> warnings) {
    return StreamTable.read(table, sheet, problem, defaultMinDelivery, warnings);
  }

  static Problem read(
      Value document,
      Path file,
      double defaultMinDelivery,
      Consumer<Recording> recordings,
      Consumer<String> warnings) {
    TopologyLoader loader =
        (named, section, network) -> {
          Recording recording = TopologyFiles.read(named, section, network, warnings);
          recordings.accept(recording);
          return recording.topology();
        };
    return new ProblemFormat(document, file, loader, defaultMinDelivery, warnings).problem();
  }
}
