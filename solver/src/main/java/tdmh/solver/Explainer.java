package tdmh.solver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tdmh.models.Chain;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;
import tdmh.solver.Explanation.Scope;
import tdmh.solver.Explanation.SettingChange;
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
            .sorted(
                Comparator.comparing(
                        (Explanation.Remedy remedy) ->
                            !remedy.problem().network().equals(problem.network()))
                    .thenComparingInt(remedy -> remedy.changes().size() + remedy.settings().size()))
            .toList());
  }

  private static Explanation.Remedy toRemedy(Problem problem, Diagnosis.Repair repair) {
    Problem changed = repair.problem();
    List<Explanation.Change> changes =
        problem.streams().stream()
            .map(stream -> new Explanation.Change(stream, changed.stream(stream.id())))
            .filter(change -> !change.after().equals(Optional.of(change.before())))
            .toList();
    return new Explanation.Remedy(changes, changed, repair.schedule(), settings(problem, changed));
  }

  private static List<SettingChange> settings(Problem problem, Problem changed) {
    List<SettingChange> settings = new ArrayList<>();
    Map<String, Integer> deadlinesMs =
        problem.chains().stream().collect(Collectors.toMap(Chain::id, Chain::deadlineMs));
    for (Chain chain : changed.chains()) {
      int beforeMs = deadlinesMs.getOrDefault(chain.id(), 0);
      settings.add(
          new SettingChange(Scope.CHAIN, chain.id(), "deadlineMs", beforeMs, chain.deadlineMs()));
    }
    for (NodeId node : problem.topology().nodes()) {
      NodeSettings before = problem.topology().settings(node);
      NodeSettings after = changed.topology().settings(node);
      settings.add(
          new SettingChange(
              Scope.NODE,
              node.name(),
              "maxDutyCycle",
              before.maxDutyCycle().orElse(1),
              after.maxDutyCycle().orElse(1)));
      settings.add(
          new SettingChange(
              Scope.NODE,
              node.name(),
              "maxCells",
              before.maxCells().orElse(0),
              after.maxCells().orElse(0)));
    }
    settings.add(
        new SettingChange(
            Scope.NETWORK,
            "",
            "channels",
            problem.network().channels(),
            changed.network().channels()));
    return settings.stream().filter(setting -> !setting.before().equals(setting.after())).toList();
  }
}
