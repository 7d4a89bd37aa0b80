package tdmh.mac.sim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import tdmh.models.Chain;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.ProtocolSettings;
import tdmh.models.Redundancy;
import tdmh.models.Security;
import tdmh.models.StreamSpec;
import tdmh.models.generate.ProblemGenerator;
import tdmh.models.generate.Shape;
import tdmh.models.generate.Traffic;

/** Draws the small, lightly loaded network of a {@link FaultCampaign}. */
final class CampaignProblem {
  private static final int STREAMS = 4;
  private static final int PERIOD_MS = 2_000;

  private final Random random;

  private CampaignProblem(Random random) {
    this.random = random;
  }

  static Problem draw(long seed, Random random) {
    return new CampaignProblem(random).draw(seed);
  }

  static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private Problem draw(long seed) {
    Shape shape = pick(List.of(Shape.values()), random);
    Problem drawn =
        new ProblemGenerator(shape, 4 + random.nextInt(shape == Shape.LINE ? 4 : 10))
            .reverse(random.nextBoolean())
            .seed(seed)
            .streams(STREAMS)
            .traffic(Traffic.P2P)
            .periodsMs(List.of(PERIOD_MS))
            .redundancies(List.of(Redundancy.NONE, Redundancy.DOUBLE))
            .generate();
    Problem problem = drawn.withNetwork(drawSettings(drawn.network()));
    return random.nextInt(4) == 0 ? asPlant(problem) : problem;
  }

  private NetworkConfig drawSettings(NetworkConfig network) {
    ProtocolSettings protocol =
        ProtocolSettings.defaults()
            .withProfile(
                random.nextInt(4) == 0
                    ? ProtocolSettings.Profile.PAPER
                    : ProtocolSettings.Profile.FAST)
            .withSecurity(random.nextBoolean() ? Security.CCM : Security.NONE)
            .withSyncPeriodMs(pick(List.of(2_000, 5_000, 10_000), random))
            .withDelayCompensation(random.nextBoolean());
    NetworkConfig.Builder settings =
        network.toBuilder()
            .protocol(protocol)
            .superframe(pick(List.of("DU", "DU", "DUU", "DDU"), random))
            .uplinkFrames(1 + random.nextInt(2));
    if (random.nextInt(4) == 0) {
      settings.channels(List.of(15, 20, 25).subList(0, 2 + random.nextInt(2)));
    }
    return settings.build();
  }

  /** Two gateways, a loop from a sensor through them to a valve, and an alarm to both. */
  private Problem asPlant(Problem problem) {
    NodeId master = problem.topology().master();
    List<NodeId> others = new ArrayList<>(problem.topology().nodes());
    others.remove(master);
    Collections.shuffle(others, random);
    NodeId sensor = others.get(1);
    NodeId valve = others.get(2);
    return problem
        .withStreams(
            List.of(
                StreamSpec.of("level", sensor, master, PERIOD_MS).withRedundancy(Redundancy.DOUBLE),
                StreamSpec.of("command", master, valve, PERIOD_MS),
                StreamSpec.of("alarm", master, sensor, PERIOD_MS)
                    .withDestinations(List.of(sensor, valve))))
        .withTopology(
            problem.topology().toBuilder().gateways(List.of(master, others.get(0))).build())
        .withChains(List.of(new Chain("loop", List.of("level", "command"), 10, PERIOD_MS)));
  }
}
