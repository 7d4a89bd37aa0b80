package tdmh.cli.regress;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tdmh.cli.regress.Change.Direction;
import tdmh.models.internal.Spelling;

/** Decides which differences from a baseline are for the worse. */
final class Comparison {
  /** A drop in simulated delivery within this many standard errors is put down to chance. */
  private static final double STANDARD_ERRORS = 3;

  private final Figures before;
  private final Figures after;
  private final boolean sameScheduled;
  private final List<Change> changes = new ArrayList<>();

  private Comparison(Figures before, Figures after) {
    this.before = before;
    this.after = after;
    sameScheduled = before.scheduled().equals(after.scheduled());
  }

  /** Every difference, the worse ones first. */
  static List<Change> of(Figures before, Figures after) {
    Comparison comparison = new Comparison(before, after);
    for (Measure measure : Measure.values()) {
      comparison.compare(measure.label(), measure, before.totals(), after.totals());
    }
    Set<String> ids = new LinkedHashSet<>(before.streams().keySet());
    ids.addAll(after.streams().keySet());
    ids.forEach(comparison::compareStream);
    after.checks().forEach(comparison::compareCheck);
    return comparison.changes.stream().sorted(Comparator.comparing(Change::direction)).toList();
  }

  private void compareStream(String id) {
    String subject = "stream " + Spelling.quote(id);
    String was = state(before, id);
    if (!was.equals(state(after, id))) {
      changes.add(new Change(Direction.CHANGED, subject, was, state(after, id)));
      return;
    }
    for (Measure measure : List.of(Measure.LATENCY, Measure.HOLD_SHARE, Measure.DELIVERY)) {
      compare(subject + ", " + measure.label(), measure, before.of(id), after.of(id));
    }
  }

  private void compareCheck(String name, boolean met) {
    if (met && !before.checks().getOrDefault(name, true)) {
      changes.add(new Change(Direction.BETTER, name, "missed", "met"));
    }
  }

  private void compare(
      String subject, Measure measure, Map<Measure, Double> old, Map<Measure, Double> now) {
    Double was = old.get(measure);
    Double is = now.get(measure);
    if (Objects.equals(was, is)) {
      return;
    }
    Direction direction = Direction.CHANGED;
    if (was != null && is != null && counts(measure, old, now)) {
      direction = measure.isWorse(is, was) ? Direction.WORSE : Direction.BETTER;
    }
    changes.add(
        new Change(
            direction,
            subject,
            was == null ? "none" : measure.show(was),
            is == null ? "none" : measure.show(is)));
  }

  /**
   * A figure counts only where like is compared with like, and no weightier one moved against it.
   */
  private boolean counts(Measure measure, Map<Measure, Double> old, Map<Measure, Double> now) {
    return switch (measure) {
      case REJECTED_WEIGHT -> true;
      case SCHEDULED_STREAMS ->
          before.streams().keySet().equals(after.streams().keySet())
              && !traded(measure, Measure.REJECTED_WEIGHT);
      case WORST_LATENCY -> sameScheduled && !traded(measure, Measure.TOTAL_LATENCY);
      case TOTAL_LATENCY, VALID_SHARE, SERVED_SHARE, HOLD_SHARE -> sameScheduled;
      case DELIVERY -> exceedsChance(old, now);
      case LATENCY, PACKETS -> false;
    };
  }

  private boolean traded(Measure lesser, Measure weightier) {
    return gain(lesser) * gain(weightier) < 0;
  }

  private int gain(Measure measure) {
    double was = before.totals().getOrDefault(measure, 0.0);
    double is = after.totals().getOrDefault(measure, 0.0);
    return measure.isWorse(is, was) ? -1 : measure.isWorse(was, is) ? 1 : 0;
  }

  private static boolean exceedsChance(Map<Measure, Double> old, Map<Measure, Double> now) {
    double difference =
        old.getOrDefault(Measure.DELIVERY, 0.0) - now.getOrDefault(Measure.DELIVERY, 0.0);
    return Math.abs(difference) > STANDARD_ERRORS * Math.sqrt(variance(old) + variance(now));
  }

  private static double variance(Map<Measure, Double> figures) {
    double delivery = figures.getOrDefault(Measure.DELIVERY, 0.0);
    return delivery * (1 - delivery) / Math.max(1, figures.getOrDefault(Measure.PACKETS, 1.0));
  }

  private static String state(Figures figures, String id) {
    if (!figures.streams().containsKey(id)) {
      return "absent";
    }
    return figures.of(id).isEmpty() ? "rejected" : "scheduled";
  }
}
