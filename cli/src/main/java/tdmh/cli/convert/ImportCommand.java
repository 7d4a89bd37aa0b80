package tdmh.cli.convert;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.MinDeliveryFlag;
import tdmh.cli.flags.NetworkFlags;
import tdmh.cli.flags.ReadingFlags;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Terminal;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.io.ImportOptions;
import tdmh.models.io.ProblemFiles;
import tdmh.models.io.Recording;
import tdmh.models.io.ScheduleFiles;
import tdmh.models.io.TopologyFiles;
import tdmh.support.input.Choices;
import tdmh.support.input.Numbers;

/** {@code tdmh import}: a recorded topology to a problem. */
@Command(
    name = "import",
    sortOptions = false,
    description = {
      "Turns a site survey, a trace or a master's log into a problem.",
      "Tables of links, matrices and positions (text or .xlsx), K7, Cooja .csc, OMNeT++ .ned, master logs, networkx lists, NetJSON and other JSON graphs, DOT, GraphML and GML are recognised by content, gzipped or not. The problem goes to standard output or -o, and a summary to standard error."
    },
    footer = {
      "",
      "Examples:",
      "  tdmh import survey.csv --master gateway -o site.json",
      "  tdmh import site.k7.gz --channel 26 --streams streams.csv -o site.json",
      "  tdmh import site.k7.gz --channels 15,20,25,26 --mac tsch -o site.json",
      "  tdmh import zigbee.csv --scale 255 -o site.json",
      "  tdmh import site.k7.gz --channel 26 --safe -o safe.json",
      "  tdmh import master.log --max-hops 3 -o now.json --schedule-output plan.json"
    })
public final class ImportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "FILE", description = "The recorded topology.")
  private Path file;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the problem here.")
  private @Nullable Path output;

  @Option(
      names = "--streams",
      paramLabel = "TABLE",
      description =
          "A table of streams, in CSV or .xlsx: src, dst, periodMs and any other field of a stream.")
  private @Nullable Path streams;

  @Option(
      names = "--streams-sheet",
      paramLabel = "NAME",
      description = "The sheet with the streams, if several could be.")
  private @Nullable String streamsSheet;

  @Option(
      names = "--mac",
      paramLabel = "MAC",
      description = "tdmh or tsch. Under tsch a link counts at its worst channel. Default: tdmh.")
  private @Nullable String mac;

  @Option(
      names = "--master",
      paramLabel = "NODE",
      description = "The master. Default: the file's own, or node 0.")
  private @Nullable String master;

  @Option(
      names = "--min-reliability",
      paramLabel = "P",
      description = "The least reliability of a usable link. Default: 0.8.")
  private @Nullable String minReliability;

  @Option(
      names = "--safe",
      description = "Take each link of a trace at its worst: usable only if so in every window.")
  private boolean safe;

  @Option(
      names = "--schedule-output",
      paramLabel = "FILE",
      description = "Write the last schedule of a master's log here.")
  private @Nullable Path scheduleOutput;

  @Option(names = "--json", description = "Leave out the summary, or with -o print it as JSON.")
  private boolean json;

  @Mixin private ReadingFlags reading;
  @Mixin private MinDeliveryFlag minDelivery;
  @Mixin private NetworkFlags network;
  @Mixin private Terminal terminal;

  @Override
  public Integer call() {
    Path[] inputs = Stream.of(file, streams).filter(Objects::nonNull).toArray(Path[]::new);
    Terminal.requireOutputs(Arrays.asList(output, scheduleOutput), inputs);
    Recording recording = TopologyFiles.read(file, options(), terminal::warn);
    Problem problem = recording.problem(network.over(recording.network()));
    if (streams != null) {
      problem =
          ProblemFiles.withStreamTable(
              problem,
              streams,
              Optional.ofNullable(streamsSheet),
              minDelivery.value(),
              terminal::warn);
    } else if (streamsSheet != null) {
      throw new InputException("--streams-sheet needs a workbook.", "Name it with --streams.");
    }
    if (problem.streams().isEmpty() && minDelivery.value() > 0) {
      terminal.warn("There are no streams, so --min-delivery has no effect.");
    }
    if (recording.schedule().isPresent()) {
      network.warnIfAssumed(problem.network(), terminal);
    }
    if (scheduleOutput != null) {
      terminal.emit(
          ScheduleFiles.toJson(recording.schedule().orElseThrow(this::noSchedule)), scheduleOutput);
    }
    terminal.emit(ProblemFiles.toJson(problem), output);
    ImportSummary summary =
        new ImportSummary(recording, problem, safe ? recording.trace() : Optional.empty());
    if (!json) {
      terminal.err().print(summary.text(file));
    } else if (output != null) {
      terminal.emit(summary.json(), null);
    }
    return ExitCode.YES;
  }

  private ImportOptions options() {
    ImportOptions options =
        ReadingFlags.apply(
            reading.options().withSafe(safe).withMinDelivery(minDelivery.value()),
            "--master",
            master,
            (given, name) -> given.withMaster(NodeId.of(name)));
    options =
        ReadingFlags.apply(
            options, "--mac", mac, (given, text) -> given.withMac(Choices.parse(Mac.class, text)));
    return ReadingFlags.apply(
        options,
        "--min-reliability",
        minReliability,
        (given, text) -> given.withMinReliability(Numbers.fraction(text, false)));
  }

  private InputException noSchedule() {
    return new InputException(
        file.toString(),
        "The file holds no schedule.",
        "Leave out --schedule-output, or import a master's log.");
  }
}
