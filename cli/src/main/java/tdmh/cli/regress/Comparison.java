package tdmh.cli.regress;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tdmh.cli.regress.Change.Direction;
import tdmh.support.Spelling;

/** Decides which differences from a baseline are for the worse. */
final class Comparison {
  /** A drop in simulated delivery within this many standard errors is put down to chance. */
  private static final double STANDARD_ERRORS = 3;

  private enum State {
    ABSENT,
    REJECTED,
    SCHEDULED
  }

  private final Figures before;
  private final Figures after;
  private final boolean sameScheduled;

  /** Whether a stream that was rejected is now scheduled, for which others may have to pay. */
  private final boolean admittedAnother;

  private final List<Change> changes = new ArrayList<>();

  private Comparison(Figures before, Figures after) {
    this.before = before;
    this.after = after;
    sameScheduled = before.scheduled().equals(after.scheduled());
    admittedAnother =
        after.scheduled().stream().anyMatch(id -> state(before, id) == State.REJECTED);
  }

  /** Every difference, the worse ones first. */
  static List<Change> of(Figures before, Figures after) {
    Comparison comparison = new Comparison(before, after);
    for (Measure measure : Measure.values()) {
      comparison.compare(measure.label(), measure, before.totals(), after.totals());
    }
    comparison.compareLastingStreams();
    Set<String> ids = new LinkedHashSet<>(before.streams().keySet());
    ids.addAll(after.streams().keySet());
    ids.forEach(comparison::compareStream);
    after.checks().forEach(comparison::compareCheck);
    return comparison.changes.stream().sorted(Comparator.comparing(Change::direction)).toList();
  }

  /** A stream that comes or goes must not hide that the others got slower. */
  private void compareLastingStreams() {
    if (sameScheduled || admittedAnother) {
      return;
    }
    Set<String> lasting = before.scheduled();
    lasting.retainAll(after.scheduled());
    double was = sumOfLatencies(before, lasting);
    double is = sumOfLatencies(after, lasting);
    if (was != is) {
      changes.add(
          new Change(
              is > was ? Direction.WORSE : Direction.BETTER,
              "sum of latencies of the streams in both runs",
              Measure.LATENCY.show(was),
              Measure.LATENCY.show(is)));
    }
  }

  private static double sumOfLatencies(Figures figures, Set<String> ids) {
    return ids.stream().mapToDouble(id -> figures.of(id).getOrDefault(Measure.LATENCY, 0.0)).sum();
  }

  private void compareStream(String id) {
    String subject = "stream " + Spelling.quote(id);
    State was = state(before, id);
    State is = state(after, id);
    if (was != is) {
      // The rejected weight judges an exchange, but only among the same streams.
      boolean lost =
          was == State.SCHEDULED && is == State.REJECTED && !(admittedAnother && sameStreams());
      changes.add(
          new Change(
              lost ? Direction.WORSE : Direction.CHANGED,
              subject,
              Spelling.of(was),
              Spelling.of(is)));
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
      case REJECTED_WEIGHT, HOLD_SHARE -> true;
      case SCHEDULED_STREAMS -> sameStreams() && !traded(measure, Measure.REJECTED_WEIGHT);
      case WORST_LATENCY -> sameScheduled && !traded(measure, Measure.TOTAL_LATENCY);
      case TOTAL_LATENCY, VALID_SHARE, SERVED_SHARE -> sameScheduled;
      case DELIVERY -> exceedsChance(old, now);
      case LATENCY, PACKETS -> false;
    };
  }

  private boolean sameStreams() {
    return before.streams().keySet().equals(after.streams().keySet());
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

  private static State state(Figures figures, String id) {
    if (!figures.streams().containsKey(id)) {
      return State.ABSENT;
    }
    return figures.of(id).isEmpty() ? State.REJECTED : State.SCHEDULED;
  }
}
