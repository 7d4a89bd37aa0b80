package tdmh.mac.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import tdmh.mac.Planning;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.ProtocolSettings;
import tdmh.models.Redundancy;
import tdmh.models.StreamSpec;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;
import tdmh.models.generate.Traffic;

/**
 * A randomised recovery test: a network, its streams and a series of faults, all drawn from one
 * seed. Every fault is undone and the load is light, so at the end every stream must deliver.
 */
public final class FaultCampaign {
  private static final double FAULTS_FROM_SECONDS = 5;
  private static final double FAULTS_UNTIL_SECONDS = 400;
  private static final double LONGEST_FAULT_SECONDS = 120;
  private static final int FAULTS = 10;
  private static final int STREAMS = 5;
  private static final int PERIOD_MS = 1_000;

  /** Long enough for the master to trust again the links that have dropped several times. */
  private static final Duration RUN = Duration.ofMinutes(18);

  private static final double FLOWING_WITHIN_SECONDS = 30;

  private final long seed;
  private final Random random;
  private final Problem problem;
  private final List<TimedEvent> events = new ArrayList<>();

  public FaultCampaign(long seed) {
    this.seed = seed;
    random = new Random(new SplittableRandom(seed).nextLong());
    Shape shape = pick(List.of(Shape.values()));
    Problem drawn =
        new ProblemGenerator(shape, 4 + random.nextInt(shape == Shape.LINE ? 5 : 16))
            .reverse(random.nextBoolean())
            .seed(seed)
            .streams(STREAMS)
            .traffic(Traffic.P2P)
            .periodsMs(List.of(PERIOD_MS))
            .redundancies(List.of(Redundancy.NONE, Redundancy.DOUBLE))
            .generate();
    problem = drawn.withNetwork(drawSettings(drawn.network()));
    for (int fault = 0; fault < FAULTS; fault++) {
      drawFault();
    }
  }

  public Simulation simulation(Planning planning) {
    return new Simulation(problem, planning)
        .scenario(Scenario.quiet().plus(events))
        .seed(seed)
        .duration(RUN);
  }

  /** What went wrong in a run of {@link #simulation}, each with the seed that replays it. */
  public List<String> failures(SimulationResult result) {
    List<String> failures = new ArrayList<>();
    if (result.recoveries().stream().anyMatch(event -> event.recoverySeconds().isEmpty())) {
      failures.add("the network did not form again");
    }
    if (result.faultyPackets() > 0) {
      failures.add(result.faultyPackets() + " packets were corrupted, duplicated or misdelivered");
    }
    for (SimulationResult.StreamResult stream : result.streams()) {
      if (stream.lastDeliverySeconds().orElse(0) < RUN.toSeconds() - FLOWING_WITHIN_SECONDS) {
        failures.add("stream " + stream.id() + " is not flowing: " + stream.state());
      }
    }
    // A queue holds one item for each node and stream, and one request to resend.
    int mostItems = problem.maxNodes() + STREAMS + 1;
    if (result.nodes().stream().anyMatch(node -> node.mostQueuedItems() > mostItems)) {
      failures.add("a queue held more than " + mostItems + " items");
    }
    return failures.stream().map(failure -> "seed " + seed + ": " + failure).toList();
  }

  private NetworkConfig drawSettings(NetworkConfig network) {
    ProtocolSettings protocol =
        ProtocolSettings.defaults()
            .withProfile(
                random.nextInt(4) == 0
                    ? ProtocolSettings.Profile.PAPER
                    : ProtocolSettings.Profile.FAST)
            .withDelayCompensation(random.nextBoolean());
    return network.toBuilder()
        .protocol(protocol)
        .superframe(pick(List.of("DU", "DU", "DUU", "DDU")))
        .uplinkFrames(1 + random.nextInt(2))
        .build();
  }

  private void drawFault() {
    double from = FAULTS_FROM_SECONDS + random.nextDouble() * FAULTS_UNTIL_SECONDS;
    double length = random.nextDouble() * LONGEST_FAULT_SECONDS;
    NodeId node = pick(problem.topology().nodes());
    Duration lasting = Simulation.seconds(length);
    switch (random.nextInt(7)) {
      case 0 -> during(from, length, new Change.FailNode(node), new Change.RestoreNode(node));
      case 1 -> events.add(TimedEvent.at(from, new Change.RebootNode(node)));
      case 2 -> events.add(TimedEvent.at(from, new Change.RebootNode(problem.topology().master())));
      case 3 -> partition(node, from, length);
      case 4 ->
          events.add(TimedEvent.at(from, new Change.LoseFloods(random.nextDouble(), lasting)));
      case 5 ->
          events.add(TimedEvent.at(from, new Change.GarbleFrames(random.nextDouble(), lasting)));
      default -> {
        StreamSpec stream = pick(problem.streams());
        during(from, length, new Change.CloseStream(stream.id()), new Change.OpenStream(stream));
      }
    }
  }

  /** Cuts every link between the nodes before this one and the rest. */
  private void partition(NodeId border, double from, double length) {
    for (Link link : problem.topology().links()) {
      if (link.a().compareTo(border) < 0 && link.b().compareTo(border) >= 0) {
        during(
            from,
            length,
            new Change.FailLink(link.a(), link.b()),
            new Change.RestoreLink(link.a(), link.b()));
      }
    }
  }

  private void during(double from, double length, Change fault, Change repair) {
    events.add(TimedEvent.at(from, fault));
    events.add(TimedEvent.at(from + length, repair));
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
