package tdmh.benchmarks.mac;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import tdmh.cli.flags.Engine;
import tdmh.mac.Planning;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.io.ProblemFiles;
import tdmh.solver.AutoScheduler;
import tdmh.verifier.DirectChecker;

/**
 * {@code benchmarks/run mac}: each sub-command prints a Markdown table of
 * docs/simulation-results.md.
 */
@Command(
    name = "mac",
    description =
        "Simulates the protocol: the paper's campaigns, faults, and the simulator's speed.",
    subcommands = {
      PaperCampaigns.Overhead.class,
      PaperCampaigns.Current.class,
      PaperCampaigns.Delivery.class,
      Convergence.Formation.class,
      Convergence.Failure.class,
      SyncError.class,
      Faults.class,
      Bursts.class,
      Suite.class,
      OnlineMaster.class,
      Speed.class
    })
public final class MacBenchmarks {
  static final Planning NO_STREAMS = Planning.fixed(Schedule.of(List.of(), List.of()));

  /** As {@code tdmh simulate} plans by default. */
  static final SolveOptions MASTERS_OPTIONS =
      SolveOptions.defaults().withWorkLimit(Engine.QUICK_WORK_UNITS);

  static Planning solving() {
    return Planning.solving(new AutoScheduler(), new DirectChecker(), MASTERS_OPTIONS);
  }

  static Path root() {
    return Path.of(System.getProperty("tdmh.root", ".")).toAbsolutePath().normalize();
  }

  static Problem read(Path file) {
    return ProblemFiles.read(file, System.err::println);
  }

  static String name(Path file) {
    return file.getFileName().toString().replaceFirst("\\.\\w+$", "");
  }

  static Problem with(Problem problem, UnaryOperator<NetworkConfig.Builder> change) {
    return problem.withNetwork(change.apply(problem.network().toBuilder()).build());
  }

  static void headings(String... names) {
    row((Object[]) names);
    System.out.println("|---".repeat(names.length) + "|");
  }

  static void row(Object... cells) {
    System.out.println(
        Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
  }

  /** The median, then the range. */
  static String spread(String pattern, double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    return (pattern + " (" + pattern + " to " + pattern + ")")
        .formatted(sorted[sorted.length / 2], sorted[0], sorted[sorted.length - 1]);
  }
}
