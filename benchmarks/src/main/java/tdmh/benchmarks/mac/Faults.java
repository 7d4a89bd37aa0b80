package tdmh.benchmarks.mac;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.LongStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tdmh.mac.sim.FaultCampaign;
import tdmh.mac.sim.SimulationResult;

/** The long fault campaign. */
@Command(name = "faults", description = "Seeded fault campaigns; exits with 1 if any fails.")
final class Faults implements Callable<Integer> {
  @Option(names = "--seed", description = "The first seed (default: ${DEFAULT-VALUE}).")
  private long firstSeed = 0;

  @Option(names = "--runs", description = "How many seeds to run (default: ${DEFAULT-VALUE}).")
  private int runs = 10_000;

  /** What one campaign, or several together, came to. */
  private record Tally(long events, long delivered, long strangerFrames, int failed) {
    static final Tally NONE = new Tally(0, 0, 0, 0);

    Tally plus(Tally other) {
      return new Tally(
          events + other.events,
          delivered + other.delivered,
          strangerFrames + other.strangerFrames,
          failed + other.failed);
    }
  }

  @Override
  public Integer call() {
    Tally total =
        LongStream.range(firstSeed, firstSeed + runs)
            .parallel()
            .mapToObj(Faults::run)
            .reduce(Tally.NONE, Tally::plus);
    MacBenchmarks.headings(
        "Runs", "Events", "Packets checked", "Frames of strangers", "Runs failed");
    MacBenchmarks.row(runs, total.events, total.delivered, total.strangerFrames, total.failed);
    return total.failed == 0 ? 0 : 1;
  }

  private static Tally run(long seed) {
    try {
      FaultCampaign campaign = new FaultCampaign(seed);
      SimulationResult result = campaign.simulation(MacBenchmarks.solving()).run();
      return new Tally(
          result.recoveries().size(),
          result.streams().stream().mapToLong(SimulationResult.StreamResult::delivered).sum(),
          result.security().strangerFrames(),
          report(seed, campaign.failures(result)));
    } catch (RuntimeException crash) {
      return new Tally(0, 0, 0, report(seed, List.of("seed " + seed + ": " + crash)));
    }
  }

  /** Returns the number of failed runs: 0 or 1. */
  private static int report(long seed, List<String> failures) {
    if (failures.isEmpty()) {
      return 0;
    }
    System.out.println(
        String.join("\n", failures)
            + "\n  Replay it with: benchmarks/run mac faults --runs 1 --seed "
            + seed);
    return 1;
  }
}
