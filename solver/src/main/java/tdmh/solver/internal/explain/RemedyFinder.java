package tdmh.solver.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.model.Budget;

/**
 * Finds changes that make all streams fit, by greedy relaxation and reverse deletion. It relaxes
 * the groups of streams that free the most capacity for their weight until everything fits, then
 * takes back each step that is not needed. A schedule confirms the result, which need not be the
 * smallest change. Each round, and each step taken back, costs one bound and at most one solve.
 */
final class RemedyFinder {
  private static final double TRIAL_UNITS = 700;

  private record Step(int index, StreamGroup before, StreamGroup after, double relief) {}

  private final FeasibilityOracle oracle;
  private final StreamRelaxation relaxation;
  private final Budget budget;
  private final List<StreamGroup> groups;
  private final List<Step> steps = new ArrayList<>();
  private Problem problem;

  /** The groups must each fit alone. */
  RemedyFinder(
      FeasibilityOracle oracle, Problem problem, StreamRelaxation relaxation, Budget budget) {
    this.oracle = oracle;
    this.relaxation = relaxation;
    this.budget = budget;
    this.problem = problem;
    groups = new ArrayList<>(oracle.groups(problem));
  }

  Optional<Diagnosis.Repair> find() {
    Map<String, Double> costPerLoad = new HashMap<>();
    while (!budget.isOver()) {
      List<StreamSpec> streams = problem.streams();
      FeasibilityOracle.Prices prices = oracle.price(problem, budget);
      int wanted = 1;
      if (prices.ruleOut(streams)) {
        streams.forEach(
            stream -> costPerLoad.put(stream.id(), prices.cost(stream) / oracle.load(stream)));
        wanted += (streams.size() - (int) prices.bound().weight()) / 8;
      } else {
        FeasibilityOracle.Trial trial = oracle.solve(problem, TRIAL_UNITS, budget);
        if (trial.answer() == FeasibilityOracle.Answer.FITS) {
          return Optional.of(trimmed(trial.schedule()));
        }
        // The bound no longer shows the obstacle, so rejected streams count as the costliest.
        double highestCost = costPerLoad.values().stream().max(Double::compare).orElse(1.0);
        trial
            .schedule()
            .rejected()
            .forEach(rejection -> costPerLoad.put(rejection.id(), highestCost));
        wanted += trial.schedule().rejected().size() / 2;
      }
      if (onlyCellsAreShort() || !relax(wanted, costPerLoad)) {
        break;
      }
    }
    return Optional.empty();
  }

  /**
   * A stream holds as many cells at any period, so doubling further would only spend the budget.
   */
  private boolean onlyCellsAreShort() {
    if (relaxation != StreamRelaxation.LONGER_PERIOD) {
      return false;
    }
    Problem unlimited = LimitRelaxation.withoutMaxCells(problem);
    return !unlimited.equals(problem)
        && oracle.solve(unlimited, TRIAL_UNITS, budget).fit().isPresent();
  }

  private boolean relax(int count, Map<String, Double> costPerLoad) {
    List<Step> open = new ArrayList<>();
    ToDoubleFunction<StreamSpec> cost =
        stream ->
            oracle.load(stream) * (costPerLoad.getOrDefault(stream.id(), 0.0) + Double.MIN_NORMAL);
    for (int index = 0; index < groups.size(); index++) {
      StreamGroup before = groups.get(index);
      StreamGroup after = relaxation.apply(before, problem).orElse(before);
      if (!after.equals(before)) {
        double weight = before.sum(stream -> stream.weight().doubleValue());
        open.add(new Step(index, before, after, (before.sum(cost) - after.sum(cost)) / weight));
      }
    }
    open.sort(Comparator.comparingDouble(step -> -step.relief));
    for (Step step : open.subList(0, Math.min(count, open.size()))) {
      set(step.index, step.after);
      steps.add(step);
    }
    return !open.isEmpty();
  }

  private Diagnosis.Repair trimmed(Schedule fitting) {
    Schedule schedule = fitting;
    for (int i = steps.size() - 1; i >= 0 && !budget.isOver(); i--) {
      Step step = steps.get(i);
      if (groups.get(step.index).equals(step.after)) {
        set(step.index, step.before);
        Optional<Schedule> fit =
            oracle.price(problem, budget).ruleOut(problem.streams())
                ? Optional.empty()
                : oracle.solve(problem, TRIAL_UNITS, budget).fit();
        if (fit.isPresent()) {
          schedule = fit.get();
        } else {
          set(step.index, step.after);
        }
      }
    }
    return new Diagnosis.Repair(problem, schedule);
  }

  private void set(int index, StreamGroup group) {
    groups.set(index, group);
    problem = group.replacedIn(problem);
  }
}
