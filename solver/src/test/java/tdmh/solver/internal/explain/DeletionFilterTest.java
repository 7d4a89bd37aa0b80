package tdmh.solver.internal.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.SolveOptions;
import tdmh.solver.Problems;
import tdmh.solver.internal.model.Budget;

class DeletionFilterTest {
  @Test
  void anEarlierProofStandsWhenNoWorkIsLeftToRepeatIt() {
    Problem problem =
        Problems.withSlots(
            1, "[0, 1]", "src: 0, dst: 1, periodMs: 200", "src: 0, dst: 1, periodMs: 300");
    FeasibilityOracle oracle = new FeasibilityOracle(problem, 0);
    FeasibilityOracle.Trial undecided = oracle.solve(problem, 0, work(0));
    FeasibilityOracle.Trial refuted = oracle.solve(problem, 5_000, work(5_000));
    DeletionFilter finder = new DeletionFilter(oracle, work(0));

    assertThat(finder.find(problem, undecided).conflict()).isEmpty();
    assertThat(finder.find(problem, refuted).conflict().orElseThrow())
        .extracting(Diagnosis.InfeasibleSet::streams, Diagnosis.InfeasibleSet::minimal)
        .containsExactly(List.of("a", "b"), false);
  }

  @Test
  void aReasonCountsAllThatWereLeftOutAndDropsTheVerdictOnOne() {
    String verdict = "Not found in time; not proved impossible.";
    Rejection full = new Rejection("a", "Full. " + verdict, Rejection.Cause.SATURATED, false);
    Rejection unnamed = Rejection.of("b", verdict);

    assertThat(DeletionFilter.reason(List.of(full, unnamed)))
        .isEqualTo("With a and 1 other left out: Full.");
    assertThat(DeletionFilter.reason(List.of(unnamed))).doesNotContain("not proved");
  }

  private static Budget work(long units) {
    return Budget.of(SolveOptions.defaults().withWorkLimit(units));
  }
}
