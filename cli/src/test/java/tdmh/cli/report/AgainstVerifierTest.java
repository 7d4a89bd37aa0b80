package tdmh.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.cli.Run;
import tdmh.mac.sim.RadioProfile;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.Violation;
import tdmh.models.testing.TestFiles;
import tdmh.report.Analysis;
import tdmh.report.NodeFigures;
import tdmh.verifier.DirectChecker;
import tdmh.verifier.Prover;
import tdmh.verifier.analysis.AbsentLinks;
import tdmh.verifier.analysis.Buffers;
import tdmh.verifier.analysis.Resilience;

/** The figures of a random mesh, against the verifier and against counting slot by slot. */
class AgainstVerifierTest {
  private static Problem problem;
  private static Schedule schedule;
  private static Analysis analysis;

  @BeforeAll
  static void analyse(@TempDir Path folder) {
    Path file = folder.resolve("mesh.json");
    Run.tdmh(
        "generate",
        "random",
        "--nodes",
        70,
        "--streams",
        45,
        "--traffic",
        "p2p",
        "--periods",
        "200,300,500",
        "--redundancy",
        "none,double,double-spatial",
        "--seed",
        3,
        "-o",
        file);
    problem = TestFiles.problem(file);
    schedule = TestFiles.schedule(Site.solved(folder, file).schedule());
    analysis =
        Analysis.of(problem, schedule, new Prover().prove(problem, schedule), RadioProfile.CC2520);
  }

  @Test
  void absentLinksAreExactlyThoseThatBreakTheSchedule() {
    Map<Link, Set<String>> breaking = new HashMap<>();
    for (NodeId a : problem.topology().nodes()) {
      for (NodeId b : problem.topology().nodes()) {
        if (a.compareTo(b) < 0 && problem.topology().link(a, b).isEmpty()) {
          Link link = new Link(a, b, 0);
          new DirectChecker()
              .check(with(link), schedule)
              .forEach(
                  found ->
                      breaking
                          .computeIfAbsent(link, unused -> new TreeSet<>())
                          .addAll(found.streams()));
        }
      }
    }
    AbsentLinks absent = analysis.figures().absentLinks().orElseThrow();

    assertThat(absent.count()).isEqualTo(breaking.size()).isGreaterThan(100);
    assertThat(absent.nearest())
        .hasSize(Math.min(1_000, breaking.size()))
        .isSortedAccordingTo(Comparator.comparingInt(pair -> pair.hopsApart().orElseThrow()))
        .allSatisfy(
            pair ->
                assertThat(pair.streams())
                    .containsExactlyElementsOf(breaking.get(new Link(pair.a(), pair.b(), 0))));
  }

  @Test
  void theProverFindsTheNearestAbsentLinkInItsSlot() {
    AbsentLinks.Pair pair = analysis.figures().absentLinks().orElseThrow().nearest().get(0);
    Link link = new Link(pair.a(), pair.b(), 0);

    assertThat(pair.sharedNeighbours())
        .isEqualTo(
            problem.topology().linksOf(pair.a()).stream()
                .filter(near -> problem.topology().link(near.other(pair.a()), pair.b()).isPresent())
                .count());
    assertThat(new Prover().prove(with(link), schedule).violations())
        .allMatch(found -> found.rule() == Rule.INTERFERENCE && found.links().contains(link))
        .anyMatch(
            found -> found.slot().orElseThrow() % problem.dataSuperframeSlots() == pair.slot());
  }

  @Test
  void singlePointsOfFailureAreThoseThatTheProverFinds() {
    List<Violation> links = new Prover().withSurvival(1, 0).prove(problem, schedule).violations();
    List<Violation> relays = new Prover().withSurvival(0, 1).prove(problem, schedule).violations();
    Map<String, Resilience> figures = new HashMap<>();
    analysis
        .figures()
        .streams()
        .forEach(
            stream ->
                stream.resilience().ifPresent(known -> figures.put(stream.spec().id(), known)));

    assertThat(relays).hasSizeBetween(1, figures.size() - 1);
    figures.forEach(
        (id, known) -> {
          Optional<Violation> byLink =
              links.stream().filter(cut -> cut.streams().contains(id)).findAny();
          Optional<Violation> byRelay =
              relays.stream().filter(cut -> cut.streams().contains(id)).findAny();
          assertThat(known.links().isEmpty()).as(id).isEqualTo(byLink.isEmpty());
          assertThat(known.relays().isEmpty()).as(id).isEqualTo(byRelay.isEmpty());
          byLink.ifPresent(cut -> assertThat(known.links()).containsAll(cut.links()));
          byRelay.ifPresent(cut -> assertThat(known.relays()).containsAll(cut.nodes()));
        });
  }

  @Test
  void buffersAreTheMostPacketsHeldInAnySlot() {
    for (NodeFigures node : analysis.nodes()) {
      int[] held = new int[problem.dataSuperframeSlots()];
      for (ScheduledStream stream : schedule.streams()) {
        int first =
            stream.hops().stream()
                .filter(hop -> hop.rx().equals(node.id()))
                .mapToInt(Hop::slot)
                .min()
                .orElse(Integer.MAX_VALUE);
        int last =
            stream.hops().stream()
                .filter(hop -> hop.tx().equals(node.id()))
                .mapToInt(Hop::slot)
                .max()
                .orElse(-1);
        IntStream.rangeClosed(first, last)
            .forEach(slot -> repetitions(stream, slot).forEach(at -> held[at]++));
      }

      assertThat(node.load().buffers())
          .isEqualTo(new Buffers(Arrays.stream(held).max().orElseThrow(), true));
    }
    assertThat(analysis.nodes()).anyMatch(node -> node.load().buffers().count() > 1);
  }

  @Test
  void theBusiestRegionHearsTheMostSlots() {
    long dataSlots =
        IntStream.range(0, problem.dataSuperframeSlots())
            .filter(slot -> !problem.network().isControlSlot(slot))
            .count();
    long most =
        problem.topology().nodes().stream()
            .mapToLong(
                node ->
                    slotsUsedBy(
                        sender ->
                            sender.equals(node)
                                || problem.topology().link(sender, node).isPresent()))
            .max()
            .orElseThrow();

    assertThat(analysis.figures().busiestRegions().get(0).busyShare())
        .isCloseTo((double) most / dataSlots, within(1e-12));
    assertThat(analysis.figures().utilization().usedDataSlots())
        .isEqualTo(slotsUsedBy(sender -> true));
  }

  private static long slotsUsedBy(Predicate<NodeId> senders) {
    return schedule.streams().stream()
        .flatMapToInt(
            stream ->
                stream.hops().stream()
                    .filter(hop -> senders.test(hop.tx()))
                    .flatMapToInt(hop -> repetitions(stream, hop.slot())))
        .distinct()
        .count();
  }

  private static IntStream repetitions(ScheduledStream stream, int slot) {
    int period =
        problem.network().periodSlots(problem.stream(stream.id()).orElseThrow().periodMs());
    return IntStream.iterate(
        slot % period, at -> at < problem.dataSuperframeSlots(), at -> at + period);
  }

  private static Problem with(Link link) {
    return problem.withTopology(problem.topology().toBuilder().link(link).build());
  }
}
