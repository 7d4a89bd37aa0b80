package tdmh.models.io;

import java.nio.file.Path;
import java.util.function.Consumer;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.models.internal.exporting.DotWriter;
import tdmh.models.internal.exporting.GraphMlWriter;
import tdmh.models.internal.exporting.NedWriter;
import tdmh.models.internal.format.ImportFormat;
import tdmh.models.internal.format.ProblemFormat;
import tdmh.models.internal.format.ProblemFormat.TopologyLoader;
import tdmh.models.internal.importing.Formats;
import tdmh.models.internal.importing.ImportSettings;
import tdmh.models.internal.importing.Survey;
import tdmh.models.internal.table.Sheets;
import tdmh.support.files.TextInput;
import tdmh.support.input.Places;
import tdmh.support.json.Value;

/** Topologies in the formats of other tools, as docs/import.md describes them. */
public final class TopologyFiles {
  private TopologyFiles() {}

  /**
   * Recognises a file by its content, gzipped or not, and reads it. {@code warnings} hears of
   * anything that was skipped or assumed; bad input throws {@link InputException}.
   */
  public static Recording read(Path file, ImportOptions options, Consumer<String> warnings) {
    ImportSettings settings = Places.at(file, options.settings()::requireConsistent);
    TextInput input =
        Sheets.open(
            file,
            settings.sheet,
            sheet -> Formats.isSurvey(sheet, settings),
            "--sheet (in a problem, sheet)",
            settings.encoding,
            warnings);
    try {
      TopologyLoader loader =
          settings.namedByFile
              ? TopologyFiles::refuseThirdFile
              : (named, section, network) -> read(named, section, network, warnings).topology();
      Survey survey =
          Formats.read(
              input.requireContent(),
              settings,
              document ->
                  new ProblemFormat(document, file, loader, settings.minDelivery, warnings)
                      .problem(),
              warnings);
      return new Recording(input.name(), survey, settings, warnings);
    } catch (InputException e) {
      throw e.at(input.name());
    }
  }

  /** Reads the file that a problem names, with the options that stand beside the name. */
  static Recording read(
      Path file, Value section, NetworkConfig network, Consumer<String> warnings) {
    return read(
        file,
        ImportFormat.readTopology(
            section,
            ImportOptions.fieldNames(),
            ImportOptions.defaults().withNetwork(network),
            ImportOptions::withField),
        warnings);
  }

  private static Topology refuseThirdFile(Path file, Value section, NetworkConfig network) {
    throw section.error(
        "A problem that serves as a topology file cannot name another.",
        "Name the recorded file directly.");
  }

  /** Graphviz DOT, with weak links dashed and the master ringed twice. */
  public static String toDot(Topology topology) {
    return DotWriter.write(topology);
  }

  public static String toGraphMl(Topology topology) {
    return GraphMlWriter.write(topology);
  }

  /** A network for the OMNeT++ simulator of TDMH; {@code warnings} hears what it cannot hold. */
  public static String toNed(Problem problem, Consumer<String> warnings) {
    return NedWriter.write(problem, warnings);
  }
}
