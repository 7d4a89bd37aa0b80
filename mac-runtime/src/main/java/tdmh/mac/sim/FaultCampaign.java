package tdmh.mac.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import tdmh.mac.Planning;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Security;
import tdmh.models.StreamSpec;

/**
 * A randomised recovery test: a network, its streams and a series of faults, all drawn from one
 * seed. Every fault is undone and the load is light, so at the end every stream must deliver.
 */
public final class FaultCampaign {
  private static final double FAULTS_FROM_SECONDS = 5;
  private static final double FAULTS_UNTIL_SECONDS = 150;
  private static final double LONGEST_FAULT_SECONDS = 60;
  private static final int FAULTS = 8;
  private static final int LONGEST_BURST_MS = 2_000;
  private static final double FLOWING_WITHIN_SECONDS = 40;

  private final long seed;
  private final Random random;
  private final Problem problem;
  private final BurstModel bursts;
  private final List<TimedEvent> events = new ArrayList<>();

  public FaultCampaign(long seed) {
    this.seed = seed;
    random = new Random(new SplittableRandom(seed).nextLong());
    problem = CampaignProblem.draw(seed, random);
    bursts =
        random.nextBoolean()
            ? new BurstModel(1 + random.nextInt(LONGEST_BURST_MS), random.nextDouble())
            : BurstModel.NONE;
    for (int fault = 0; fault < FAULTS; fault++) {
      drawFault();
    }
    if (problem.network().security() != Security.NONE) {
      drawStranger();
    }
  }

  /** A run that ends a minute after the network has settled from the last fault. */
  public Simulation simulation(Planning planning) {
    return new Simulation(problem, planning)
        .scenario(Scenario.quiet().withBursts(bursts).plus(events))
        .seed(seed);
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
    if (result.security().forgedPackets() > 0) {
      failures.add(
          result.security().forgedPackets() + " forged or replayed packets were delivered");
    }
    if (result.security().reusedNonces() > 0) {
      failures.add(result.security().reusedNonces() + " nonces were used twice");
    }
    for (SimulationResult.StreamResult stream : result.streams()) {
      if (stream.lastDeliverySeconds().orElse(0)
          < result.durationSeconds() - FLOWING_WITHIN_SECONDS) {
        failures.add("stream " + stream.id() + " is not flowing: " + stream.state());
      }
    }
    // A queue holds a report and a challenge for each node, a request for each stream, and one to
    // resend.
    int mostItems = 2 * problem.maxNodes() + problem.streams().size() + 1;
    if (result.nodes().stream().anyMatch(node -> node.mostQueuedItems() > mostItems)) {
      failures.add("a queue held more than " + mostItems + " items");
    }
    return failures.stream().map(failure -> "seed " + seed + ": " + failure).toList();
  }

  private void drawFault() {
    double from = drawStart();
    double length = random.nextDouble() * LONGEST_FAULT_SECONDS;
    NodeId node = pick(problem.topology().nodes());
    Duration lasting = Simulation.seconds(length);
    switch (random.nextInt(9)) {
      case 0 -> during(from, length, new Change.FailNode(node), new Change.RestoreNode(node));
      case 1 -> events.add(TimedEvent.at(from, new Change.RebootNode(node)));
      case 2 -> events.add(TimedEvent.at(from, new Change.RebootNode(problem.topology().master())));
      case 3 -> partition(node, from, length);
      case 4 ->
          events.add(TimedEvent.at(from, new Change.LoseFloods(random.nextDouble(), lasting)));
      case 5 ->
          events.add(TimedEvent.at(from, new Change.GarbleFrames(random.nextDouble(), lasting)));
      case 6 -> fade(from, length);
      case 7 -> {
        int channel = pick(problem.network().channels());
        during(from, length, new Change.JamChannel(channel), new Change.ClearChannel(channel));
      }
      default -> {
        StreamSpec stream = pick(problem.streams());
        during(from, length, new Change.CloseStream(stream.id()), new Change.OpenStream(stream));
      }
    }
  }

  /** A node or the master reboots meanwhile, since a searching node is the easiest to mislead. */
  private void drawStranger() {
    double from = drawStart();
    double length = random.nextDouble() * LONGEST_FAULT_SECONDS;
    double probability = pick(List.of(0.02, 0.1, 0.5));
    events.add(
        TimedEvent.at(from, new Change.ForgeFrames(probability, Simulation.seconds(length))));
    NodeId node =
        random.nextBoolean() ? problem.topology().master() : pick(problem.topology().nodes());
    events.add(TimedEvent.at(from + random.nextDouble() * length, new Change.RebootNode(node)));
  }

  private double drawStart() {
    return FAULTS_FROM_SECONDS + random.nextDouble() * (FAULTS_UNTIL_SECONDS - FAULTS_FROM_SECONDS);
  }

  /** Every link loses more for a while, in bursts if the campaign has them. */
  private void fade(double from, double length) {
    double factor = 1 - random.nextDouble() / 3;
    for (Link link : problem.topology().links()) {
      Link faded = new Link(link.a(), link.b(), factor * link.reliability());
      during(from, length, new Change.SetLink(faded), new Change.SetLink(link));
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
    return CampaignProblem.pick(choices, random);
  }
}
