package tdmh.benchmarks.mac;

import static tdmh.benchmarks.mac.MacBenchmarks.headings;
import static tdmh.benchmarks.mac.MacBenchmarks.row;

import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import tdmh.mac.sim.Change;
import tdmh.mac.sim.Scenario;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.TimedEvent;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.ProtocolSettings;
import tdmh.models.ProtocolSettings.Profile;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;

/** The paper's two campaigns on reverse hexagons, under both profiles. */
abstract class Convergence implements Runnable {
  private static final int MOST_NODES = 128;

  @Option(names = "--seeds", description = "Runs for each figure (default: ${DEFAULT-VALUE}).")
  int seeds = 9;

  @Option(names = "--forward", description = "Number the nodes outwards instead of in reverse.")
  private boolean forward;

  /** The measured time in one run. */
  abstract double seconds(Problem problem, int seed);

  @Override
  public void run() {
    headings("Nodes", "maxNodes", "paper profile, s", "fast profile, s");
    for (int nodes = 2; nodes <= MOST_NODES; nodes *= 2) {
      for (int maxNodes : IntStream.of(8, 32, MOST_NODES).toArray()) {
        if (nodes <= maxNodes) {
          Problem hexagon =
              new ProblemGenerator(Shape.HEX, nodes)
                  .reverse(!forward)
                  .maxNodes(maxNodes)
                  .generate();
          row(nodes, maxNodes, measure(hexagon, Profile.PAPER), measure(hexagon, Profile.FAST));
        }
      }
    }
  }

  private String measure(Problem hexagon, Profile profile) {
    Problem problem =
        MacBenchmarks.with(
            hexagon, it -> it.protocol(ProtocolSettings.defaults().withProfile(profile)));
    return MacBenchmarks.spread(
        "%.1f", IntStream.range(0, seeds).mapToDouble(seed -> seconds(problem, seed)).toArray());
  }

  /** Formation. */
  @Command(
      name = "formation",
      description = "From switching on until the master has the whole graph.")
  static final class Formation extends Convergence {
    @Override
    double seconds(Problem problem, int seed) {
      return new Simulation(problem, MacBenchmarks.NO_STREAMS)
          .seed(seed)
          .run()
          .formationSeconds()
          .orElseThrow();
    }
  }

  /** Node failure. */
  @Command(
      name = "failure",
      description = "From node 1's failure until the master has dropped all its links.")
  static final class Failure extends Convergence {
    private static final double ROUND_SECONDS_PER_NODE = 0.2;
    private static final int ROUNDS_BEFORE_FAILURE = 24;
    private static final double JOINING_SECONDS = 20;

    /** The runs spread the failure evenly over two rounds, after which either order repeats. */
    @Override
    double seconds(Problem problem, int seed) {
      double rounds = ROUNDS_BEFORE_FAILURE + 2.0 * seed / seeds;
      double at = JOINING_SECONDS + rounds * ROUND_SECONDS_PER_NODE * (problem.maxNodes() - 1);
      Scenario failure =
          Scenario.quiet().plus(List.of(TimedEvent.at(at, new Change.FailNode(NodeId.of(1)))));
      SimulationResult result =
          new Simulation(problem, MacBenchmarks.NO_STREAMS).scenario(failure).seed(seed).run();
      return result.recoveries().get(0).detectionSeconds().orElseThrow();
    }
  }
}
