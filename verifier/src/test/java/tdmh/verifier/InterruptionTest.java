package tdmh.verifier;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.ScheduledStream;
import tdmh.models.Topology;
import tdmh.support.Daemons;

/** A proof whose thread is interrupted. */
class InterruptionTest {
  @Test
  void claimsNothingIfTheFlagIsAlreadySet() {
    Thread.currentThread().interrupt();
    Proof proof = new Prover().prove(Fixtures.problem(), Fixtures.schedule());
    assertThat(Thread.interrupted()).isTrue();
    assertThat(proof.rules().values()).containsOnly(Verdict.UNKNOWN);
  }

  /**
   * Sixteen paths with no link in common survive fifteen failures, but that is the pigeonhole
   * principle, on which one query would run for hours.
   */
  @Test
  void stopsInTheMiddleOfOneSearch() throws InterruptedException {
    Topology.Builder fan = Topology.builder();
    List<List<Hop>> paths = new ArrayList<>();
    for (int relay = 2; relay < 18; relay++) {
      fan.link(1, relay, 1).link(relay, 0, 1);
      paths.add(List.of(Hop.of(1, relay, 16 * relay + 6), Hop.of(relay, 0, 16 * relay + 7)));
    }
    Problem problem =
        new Problem(
            NetworkConfig.defaults(), fan.build(), List.of(Fixtures.spec("a", 1, 0, 2_000)));
    Prover.z3Version();
    AtomicReference<List<Object>> outcome = new AtomicReference<>();
    Thread proving =
        Daemons.start(
            "proof",
            () -> {
              Proof proof =
                  new Prover()
                      .withSurvival(15, 0)
                      .prove(problem, Fixtures.schedule(new ScheduledStream("a", paths)));
              outcome.set(
                  List.of(
                      proof.verdict(),
                      proof.rules().get(Rule.SURVIVAL),
                      Thread.currentThread().isInterrupted()));
            });
    proving.join(500);
    proving.interrupt();
    proving.join(30_000);
    assertThat(outcome.get()).containsExactly(Verdict.UNKNOWN, Verdict.UNKNOWN, true);
  }
}
