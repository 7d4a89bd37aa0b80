package tdmh.cli.simulate;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import tdmh.cli.flags.ReadingFlags;
import tdmh.mac.sim.Replay;
import tdmh.mac.sim.TimedEvent;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.models.io.ImportOptions;
import tdmh.models.io.TopologyFiles;
import tdmh.models.io.Trace;
import tdmh.support.input.Places;

/** The flags that make the simulated links follow a recorded trace. */
final class TraceFlags {
  @Spec private CommandSpec flags;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "Make the links follow a recorded trace, read with the flags below.")
  private @Nullable Path file;

  @Option(
      names = "--speed",
      paramLabel = "FACTOR",
      description = "Replay the trace this many times as fast (default: 1).")
  private double speed = 1;

  @Mixin private ReadingFlags reading;

  /** A trace in simulated time. */
  record Playback(List<TimedEvent> events, Duration length) {}

  @Nullable Path file() {
    return file;
  }

  /** Empty without a trace, and then none of the other flags may be given. */
  Optional<Playback> read(Problem problem, Consumer<String> warnings) {
    if (file == null) {
      flags.options().forEach(TraceFlags::requireAbsent);
      return Optional.empty();
    }
    Trace trace = read(file, problem, warnings);
    Duration length = Places.at("--speed", () -> Replay.scale(trace.duration(), speed));
    return Optional.of(
        new Playback(Places.at(file, () -> Replay.of(trace, problem, speed, warnings)), length));
  }

  private Trace read(Path source, Problem problem, Consumer<String> warnings) {
    Topology topology = problem.topology();
    ImportOptions options =
        reading
            .options()
            .withNetwork(problem.network())
            .withMaster(topology.master())
            .withMinReliability(topology.minReliability());
    return TopologyFiles.read(source, options, warnings)
        .trace()
        .orElseThrow(
            () ->
                new InputException(
                    source.toString(),
                    "The file records no times.",
                    "Use a K7 trace, a master's log, or a link table with a time column."));
  }

  private static void requireAbsent(OptionSpec flag) {
    if (!flag.originalStringValues().isEmpty()) {
      throw new InputException(
          flag.longestName(),
          "This flag applies to a trace, and there is none.",
          "Name one with --trace, or leave the flag out.");
    }
  }
}
