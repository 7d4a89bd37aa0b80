package tdmh.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.io.ProblemFiles;
import tdmh.models.testing.TestFiles;
import tdmh.solver.AutoScheduler;
import tdmh.solver.GreedyScheduler;
import tdmh.verifier.DirectChecker;

/** Holds the search to the verifier, on plants too large for the exhaustive search. */
class ScheduledPlantsTest {
  private static final int NODES = 12;
  private static final int STREAMS = 24;
  private static final List<String> REDUNDANCIES =
      List.of(
          "none",
          "none",
          "double",
          "double-spatial",
          "auto, minDelivery: 0.995",
          "triple, minDelivery: 0.999");

  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("tdmh.cli.SuitePlants#all")
  void theSuiteFitsOnFiveSeedsWithLittleWork(String name) {
    Problem problem = TestFiles.problem(TestFiles.shared("suite/" + name + ".json"));
    for (int seed = 0; seed < 5; seed++) {
      SolveOptions options = SolveOptions.defaults().withWorkLimit(200).withSeed(seed);

      assertThat(checked(new AutoScheduler(), problem, options).rejected()).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void mixedFeaturesAreScheduledAndRescheduledWithinTheRules(int seed) {
    Problem problem = plant(seed, seed);
    SolveOptions options =
        SolveOptions.defaults().withWorkLimit(15).withObjective(Objective.values()[seed % 3]);
    for (Scheduler engine : List.of(new AutoScheduler(), new GreedyScheduler())) {
      Schedule first = checked(engine, problem, options);

      assertThat(first.streams()).isNotEmpty();
      assertThat(checked(engine, problem, options.withPrevious(first)).streams())
          .extracting(ScheduledStream::id)
          .containsAll(first.streams().stream().map(ScheduledStream::id).toList());
      checked(engine, plant(seed, seed + 1), options.withPrevious(first));
    }
  }

  private static Schedule checked(Scheduler engine, Problem problem, SolveOptions options) {
    Schedule schedule = engine.schedule(problem, options);
    assertThat(new DirectChecker().check(problem, schedule)).isEmpty();
    return schedule;
  }

  /** A ring with chords. The second seed draws what may change under running streams. */
  private static Problem plant(long streamSeed, long siteSeed) {
    Random site = new Random(31 * siteSeed + 7);
    List<String> links = new ArrayList<>();
    List<String> nodes = new ArrayList<>();
    for (int node = 0; node < NODES; node++) {
      links.add(
          "[%s, %s, %s]".formatted(node, (node + 1) % NODES, pick(site, List.of(1, 0.97, 0.9))));
      links.add(
          "[%s, %s, %s]".formatted(node, (node + 3) % NODES, pick(site, List.of(1, 0.9, 0.2))));
      List<String> settings =
          List.of(
              "relay: false",
              "maxCells: 14",
              "maxDutyCycle: 0.2",
              "batteryMah: 900",
              "mains: true",
              "relay: true");
      nodes.add("{id: %s, %s}".formatted(node, pick(site, settings)));
    }
    Random traffic = new Random(streamSeed);
    List<String> streams = IntStream.range(0, STREAMS).mapToObj(id -> stream(id, traffic)).toList();
    List<String> chains = IntStream.range(0, 6).mapToObj(id -> chain(id, traffic, site)).toList();
    String network =
        pick(
            site,
            List.of("", "channels: [15, 20, 25]", "mac: tsch", "mac: tsch, channels: [15, 20]"));
    return ProblemFiles.parse(
        "network: {%s}\ntopology: {links: %s, nodes: %s, gateways: [0, 1]}\nstreams: %s\nchains: %s"
            .formatted(network, links, nodes, streams, chains));
  }

  private static String stream(int id, Random random) {
    List<Integer> ends = shuffled(IntStream.range(1, NODES), random);
    int last = 2 + random.nextInt(NODES - 2);
    String route =
        switch (random.nextInt(5)) {
          case 0 ->
              "src: 0, dst: %s, routes: [%s]"
                  .formatted(last, IntStream.rangeClosed(0, last).boxed().toList());
          case 1 -> "src: %s, dst: %s".formatted(ends.get(0), ends.subList(1, 4));
          case 2 -> "src: %s, dst: 0".formatted(last);
          default -> "src: %s, dst: %s".formatted(ends.get(0), ends.get(1));
        };
    return "{id: s%s, %s, periodMs: %s, redundancy: %s}"
        .formatted(id, route, id % 2 == 0 ? 600 : 400, pick(random, REDUNDANCIES));
  }

  private static String chain(int id, Random traffic, Random site) {
    List<String> members =
        shuffled(IntStream.range(0, STREAMS).filter(stream -> stream % 2 == id % 2), traffic)
            .subList(0, 2 + traffic.nextInt(2))
            .stream()
            .map(stream -> "s" + stream)
            .toList();
    return "{id: c%s, streams: %s, processingMs: %s, deadlineMs: %s}"
        .formatted(id, members, site.nextInt(20), pick(site, List.of(150, 300, 600, 1300)));
  }

  private static List<Integer> shuffled(IntStream values, Random random) {
    List<Integer> list = new ArrayList<>(values.boxed().toList());
    Collections.shuffle(list, random);
    return list;
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
