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
import tdmh.solver.internal.core.Budget;

/**
 * Eases the streams that free the most room for their weight until everything fits, then takes back
 * every step that turns out not to be needed.
 */
final class RemedyFinder {
  private static final double TRIAL_UNITS = 700;

  private record Step(int index, StreamSpec before, StreamSpec after, double relief) {}

  private final Trials trials;
  private final Easing easing;
  private final Budget budget;
  private final List<StreamSpec> streams;
  private final List<Step> steps = new ArrayList<>();

  /** The streams must each fit alone. */
  RemedyFinder(Trials trials, List<StreamSpec> streams, Easing easing, Budget budget) {
    this.trials = trials;
    this.easing = easing;
    this.budget = budget;
    this.streams = new ArrayList<>(streams);
  }

  /** The streams as changed, with a schedule of them all. */
  record Fit(List<StreamSpec> streams, Schedule schedule) {}

  Optional<Fit> find() {
    Map<String, Double> tollPerLoad = new HashMap<>();
    while (!budget.isOver()) {
      Trials.Prices prices = trials.price(streams, budget);
      int wanted = 1;
      if (prices.ruleOut(streams)) {
        streams.forEach(
            stream -> tollPerLoad.put(stream.id(), prices.toll(stream) / trials.load(stream)));
        wanted += (streams.size() - (int) prices.bound().weight()) / 8;
      } else {
        Trials.Trial trial = trials.solve(streams, TRIAL_UNITS, budget);
        if (trial.answer() == Trials.Answer.FITS) {
          return Optional.of(trimmed(trial.schedule()));
        }
        // Tolls no longer show the obstacle, so those left out are eased along with the dearest.
        double dearest = tollPerLoad.values().stream().max(Double::compare).orElse(1.0);
        trial.schedule().rejected().forEach(rejection -> tollPerLoad.put(rejection.id(), dearest));
        wanted += trial.schedule().rejected().size() / 2;
      }
      if (!ease(wanted, tollPerLoad)) {
        break;
      }
    }
    return Optional.empty();
  }

  private boolean ease(int count, Map<String, Double> tollPerLoad) {
    List<Step> open = new ArrayList<>();
    Problem current = trials.problem().withStreams(streams);
    for (int index = 0; index < streams.size(); index++) {
      StreamSpec before = streams.get(index);
      StreamSpec after = easing.apply(before, current).orElse(before);
      double freed = trials.load(before) - trials.load(after);
      if (freed > 0) {
        open.add(
            new Step(
                index,
                before,
                after,
                freed
                    * (tollPerLoad.getOrDefault(before.id(), 0.0) + Double.MIN_NORMAL)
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

  private Fit trimmed(Schedule fitting) {
    Schedule schedule = fitting;
    for (int i = steps.size() - 1; i >= 0 && !budget.isOver(); i--) {
      Step step = steps.get(i);
      if (streams.get(step.index).equals(step.after)) {
        streams.set(step.index, step.before);
        Trials.Trial trial =
            trials.price(streams, budget).ruleOut(streams)
                ? null
                : trials.solve(streams, TRIAL_UNITS, budget);
        if (trial != null && trial.answer() == Trials.Answer.FITS) {
          schedule = trial.schedule();
        } else {
          streams.set(step.index, step.after);
        }
      }
    }
    return new Fit(List.copyOf(streams), schedule);
  }
}
