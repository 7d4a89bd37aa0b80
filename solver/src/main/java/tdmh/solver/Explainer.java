package tdmh.solver;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;
import tdmh.solver.internal.explain.Diagnosis;
import tdmh.solver.internal.explain.InfeasibilityAnalysis;

/** Finds out why a problem does not fit. Every conflict and remedy is confirmed by a solve. */
public final class Explainer {
  /**
   * Uses the limits, seed and monitor of the options; all solves together stay within the limits.
   */
  public Explanation explain(Problem problem, SolveOptions options) {
    Diagnosis diagnosis = InfeasibilityAnalysis.explain(problem, options);
    return new Explanation(
        diagnosis.schedule(),
        diagnosis.infeasibleSets().stream()
            .map(set -> new Explanation.Conflict(set.streams(), set.reason(), set.minimal()))
            .toList(),
        diagnosis.repairs().stream()
            .map(repair -> toRemedy(problem, repair))
            .sorted(Comparator.comparingInt(remedy -> remedy.changes().size()))
            .toList());
  }

  private static Explanation.Remedy toRemedy(Problem problem, Diagnosis.Repair repair) {
    Problem changed = problem.withStreams(repair.streams());
    List<Explanation.Change> changes =
        problem.streams().stream()
            .map(stream -> new Explanation.Change(stream, changed.stream(stream.id())))
            .filter(change -> !change.after().equals(Optional.of(change.before())))
            .toList();
    return new Explanation.Remedy(changes, changed, repair.schedule());
  }
}
