package tdmh.benchmarks.mac;

import java.util.List;
import java.util.concurrent.Callable;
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
  private int runs = 3_000;

  @Override
  public Integer call() {
    int failed = 0;
    long events = 0;
    long delivered = 0;
    for (long seed = firstSeed; seed < firstSeed + runs; seed++) {
      List<String> failures;
      try {
        FaultCampaign campaign = new FaultCampaign(seed);
        SimulationResult result = campaign.simulation(MacBenchmarks.solving()).run();
        failures = campaign.failures(result);
        events += result.recoveries().size();
        delivered +=
            result.streams().stream().mapToLong(SimulationResult.StreamResult::delivered).sum();
      } catch (RuntimeException crash) {
        failures = List.of("seed " + seed + ": " + crash);
      }
      if (!failures.isEmpty()) {
        failed++;
        failures.forEach(System.out::println);
        System.out.println("  Replay it with: benchmarks/run mac faults --runs 1 --seed " + seed);
      }
    }
    MacBenchmarks.headings("Runs", "Events", "Packets checked", "Runs failed");
    MacBenchmarks.row(runs, events, delivered, failed);
    return failed == 0 ? 0 : 1;
  }
}
