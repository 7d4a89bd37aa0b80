package tdmh.solver.internal.explain;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.model.Budget;

/**
 * Finds changes that make all streams fit, by greedy relaxation and reverse deletion. It relaxes
 * the streams that free the most capacity for their weight until everything fits, then takes back
 * each step that is not needed. A schedule confirms the result, which need not be the smallest
 * change. Each round, and each step taken back, costs one bound and at most one solve.
 */
final class RemedyFinder {
  private static final double TRIAL_UNITS = 700;

  private record Step(int index, StreamSpec before, StreamSpec after, double relief) {}

  private final FeasibilityOracle oracle;
  private final StreamRelaxation relaxation;
  private final Budget budget;
  private final List<StreamSpec> streams;
  private final List<Step> steps = new ArrayList<>();

  /** The streams must each fit alone. */
  RemedyFinder(
      FeasibilityOracle oracle,
      List<StreamSpec> streams,
      StreamRelaxation relaxation,
      Budget budget) {
    this.oracle = oracle;
    this.relaxation = relaxation;
    this.budget = budget;
    this.streams = new ArrayList<>(streams);
  }

  Optional<Diagnosis.Repair> find() {
    Map<String, Double> costPerLoad = new HashMap<>();
    while (!budget.isOver()) {
      FeasibilityOracle.Prices prices = oracle.price(streams, budget);
      int wanted = 1;
      if (prices.ruleOut(streams)) {
        streams.forEach(
            stream -> costPerLoad.put(stream.id(), prices.cost(stream) / oracle.load(stream)));
        wanted += (streams.size() - (int) prices.bound().weight()) / 8;
      } else {
        FeasibilityOracle.Trial trial = oracle.solve(streams, TRIAL_UNITS, budget);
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
      if (!relax(wanted, costPerLoad)) {
        break;
      }
    }
    return Optional.empty();
  }

  private boolean relax(int count, Map<String, Double> costPerLoad) {
    List<Step> open = new ArrayList<>();
    Problem current = oracle.problem().withStreams(streams);
    for (int index = 0; index < streams.size(); index++) {
      StreamSpec before = streams.get(index);
      StreamSpec after = relaxation.apply(before, current).orElse(before);
      double freed = oracle.load(before) - oracle.load(after);
      if (freed > 0) {
        open.add(
            new Step(
                index,
                before,
                after,
                freed
                    * (costPerLoad.getOrDefault(before.id(), 0.0) + Double.MIN_NORMAL)
                    / before.weight().doubleValue()));
      }
    }
    open.sort(Comparator.comparingDouble(step -> -step.relief));
    for (Step step : open.subList(0, Math.min(count, open.size()))) {
      streams.set(step.index, step.after);
      steps.add(step);
    }
    return !open.isEmpty();
  }

  private Diagnosis.Repair trimmed(Schedule fitting) {
    Schedule schedule = fitting;
    for (int i = steps.size() - 1; i >= 0 && !budget.isOver(); i--) {
      Step step = steps.get(i);
      if (streams.get(step.index).equals(step.after)) {
        streams.set(step.index, step.before);
        FeasibilityOracle.Trial trial =
            oracle.price(streams, budget).ruleOut(streams)
                ? null
                : oracle.solve(streams, TRIAL_UNITS, budget);
        if (trial != null && trial.answer() == FeasibilityOracle.Answer.FITS) {
          schedule = trial.schedule();
        } else {
          streams.set(step.index, step.after);
        }
      }
    }
    return new Diagnosis.Repair(List.copyOf(streams), schedule);
  }
}
