package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;
import static tdmh.verifier.Fixtures.spec;
import static tdmh.verifier.Fixtures.stream;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Redundancy;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.Topology;
import tdmh.models.Violation;

/** Failures of links and relays. */
class SurvivalTest {
  private static final Problem RING =
      Fixtures.problem(spec("a", 2, 0, 200).withRedundancy(Redundancy.DOUBLE_SPATIAL));
  private static final Schedule BOTH_WAYS =
      Fixtures.schedule(stream("a", "2>1@6 1>0@7", "2>3@10 3>7@11 7>6@12 6>5@13 5>4@14 4>0@15"));

  @Test
  void disjointPathsSurviveOneFailure() {
    Proof proof = new Prover().withSurvival(1, 1).prove(RING, BOTH_WAYS);
    assertThat(proof.verdict()).isEqualTo(Verdict.PROVED);
    assertThat(proof.rules()).containsEntry(Rule.SURVIVAL, Verdict.PROVED);
  }

  @Test
  void theNamedFailuresAreNoMoreThanTheCutNeeds() {
    Violation found =
        new Prover().withSurvival(0, 5_000).prove(RING, BOTH_WAYS).violations().get(0);
    assertThat(found.nodes()).hasSize(2).contains(NodeId.of(1));
    assertThat(found.message()).matches("Stream \"a\" is cut if relays 1 and \\d fail\\.");
  }

  @Test
  void aDirectStreamHasNoRelayToLoseButHasALink() {
    Problem problem = Fixtures.problem(spec("a", 2, 1, 200));
    Schedule schedule = Fixtures.schedule(stream("a", "2>1@6"));
    assertThat(new Prover().withSurvival(0, 3).prove(problem, schedule).verdict())
        .isEqualTo(Verdict.PROVED);
    assertThat(new Prover().withSurvival(1, 0).prove(problem, schedule).violations())
        .map(Violation::message)
        .containsExactly("Stream \"a\" is cut if link 1-2 fails.");
  }

  @Test
  void aStreamWithNoHopSurvivesNothing() {
    assertThat(
            Fixtures.blamed(
                new Prover()
                    .withSurvival(1, 1)
                    .prove(RING, Fixtures.schedule(stream("a")))
                    .violations()))
        .containsOnlyKeys(Rule.REDUNDANCY, Rule.SURVIVAL);
  }

  @Property(tries = 30, seed = "5", shrinking = ShrinkingMode.OFF)
  void agreesWithTryingEverySetOfFailures(@ForAll long seed) {
    Random random = new Random(seed);
    RandomCase drawn = RandomCase.arbitrary(random, 8, 10);
    int failures = 1 + random.nextInt(3);
    boolean links = random.nextBoolean();
    List<Violation> found =
        new Prover()
            .withSurvival(links ? failures : 0, links ? 0 : failures)
            .prove(drawn.problem(), drawn.schedule())
            .violations();
    for (ScheduledStream stream : drawn.schedule().streams()) {
      List<Set<Object>> needs =
          stream.paths().stream()
              .map(path -> needs(drawn.problem().topology(), path, links))
              .toList();
      List<List<?>> cuts =
          found.stream()
              .filter(
                  violation ->
                      violation.rule() == Rule.SURVIVAL
                          && violation.streams().contains(stream.id()))
              .<List<?>>map(violation -> links ? violation.links() : violation.nodes())
              .toList();
      assertThat(cuts).hasSize(canCut(needs, failures) ? 1 : 0);
      assertThat(cuts)
          .allMatch(
              cut ->
                  cut.size() <= failures
                      && needs.stream().noneMatch(path -> Collections.disjoint(path, cut)));
    }
  }

  private static Set<Object> needs(Topology topology, List<Hop> path, boolean links) {
    return path.stream()
        .skip(links ? 0 : 1)
        .map(hop -> links ? topology.link(hop.tx(), hop.rx()).orElseThrow() : hop.tx())
        .collect(Collectors.toSet());
  }

  private static boolean canCut(List<Set<Object>> paths, int failures) {
    return paths.isEmpty()
        || (failures > 0
            && paths.get(0).stream()
                .anyMatch(
                    part ->
                        canCut(
                            paths.stream().filter(path -> !path.contains(part)).toList(),
                            failures - 1)));
  }

  @Test
  void ofSeveralSinglePointsOfFailureTheLastIsNamed() {
    Proof proof =
        new Prover()
            .withSurvival(1, 0)
            .prove(
                Fixtures.problem(spec("a", 3, 0, 200)),
                Fixtures.schedule(stream("a", "3>2@6 2>1@7 1>0@8")));
    assertThat(proof.violations())
        .map(Violation::message)
        .containsExactly("Stream \"a\" is cut if link 0-1 fails.");
  }
}
