package tdmh.regression;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import tdmh.regression.BaselineChange.Direction;
import tdmh.support.Spelling;

/**
 * Compares a case's figures with its baseline, and labels each difference worse, better or neither.
 */
final class BaselineComparison {
  /** A drop in simulated delivery within this many standard errors is put down to chance. */
  private static final double STANDARD_ERRORS = 3;

  private enum StreamState {
    ABSENT,
    REJECTED,
    SCHEDULED
  }

  private final CaseFigures before;
  private final CaseFigures after;
  private final boolean sameScheduled;

  /** Whether the two sums of latencies are over the same streams and chains. */
  private final boolean sameSum;

  /** Whether a stream that was rejected is now scheduled. Other streams may then get slower. */
  private final boolean admittedAnother;

  private final List<BaselineChange> changes = new ArrayList<>();

  private BaselineComparison(CaseFigures before, CaseFigures after) {
    this.before = before;
    this.after = after;
    sameScheduled = before.scheduled().equals(after.scheduled());
    sameSum = sameScheduled && chainStreams(before).equals(chainStreams(after));
    admittedAnother =
        after.scheduled().stream().anyMatch(id -> state(before, id) == StreamState.REJECTED);
  }

  /** Every difference, the worse ones first. */
  static List<BaselineChange> of(CaseFigures before, CaseFigures after) {
    BaselineComparison comparison = new BaselineComparison(before, after);
    for (Metric metric : Metric.values()) {
      comparison.compare(metric.label(), metric, before.totals(), after.totals());
    }
    comparison.compareCommonStreams();
    Set<String> ids = new LinkedHashSet<>(before.streams().keySet());
    ids.addAll(after.streams().keySet());
    ids.forEach(comparison::compareStream);
    after.chains().forEach(comparison::compareChain);
    after.checks().forEach(comparison::compareCheck);
    return comparison.changes.stream()
        .sorted(Comparator.comparing(BaselineChange::direction))
        .toList();
  }

  /**
   * Compares the latency of the streams that both runs schedule, so that adding or removing a
   * stream cannot hide that the others got slower.
   */
  private void compareCommonStreams() {
    if (sameSum || admittedAnother) {
      return;
    }
    Set<String> common = before.scheduled();
    common.retainAll(after.scheduled());
    Map<String, List<String>> commonChains = chainStreams(before);
    commonChains.entrySet().retainAll(chainStreams(after).entrySet());
    // A chain's streams may trade latency among themselves, so only the whole is compared.
    Stream.of(before, after)
        .forEach(figures -> chainStreams(figures).values().forEach(common::removeAll));
    double was = sumOfLatencies(before, common, commonChains.keySet());
    double is = sumOfLatencies(after, common, commonChains.keySet());
    if (was != is) {
      changes.add(
          new BaselineChange(
              is > was ? Direction.WORSE : Direction.BETTER,
              "sum of latencies of the streams in both runs",
              Metric.LATENCY.show(was),
              Metric.LATENCY.show(is)));
    }
  }

  private static double sumOfLatencies(
      CaseFigures figures, Set<String> streams, Set<String> chains) {
    return Stream.concat(
            streams.stream().map(figures::of), chains.stream().map(id -> chainFigures(figures, id)))
        .mapToDouble(each -> each.getOrDefault(Metric.LATENCY, 0.0))
        .sum();
  }

  /** The streams of each chain that is scheduled. */
  private static Map<String, List<String>> chainStreams(CaseFigures figures) {
    Map<String, List<String>> streams = new HashMap<>();
    figures
        .chains()
        .forEach(
            (id, chain) -> {
              if (!chain.figures().isEmpty()) {
                streams.put(id, chain.streams());
              }
            });
    return streams;
  }

  private static Map<Metric, Double> chainFigures(CaseFigures figures, String id) {
    return Optional.ofNullable(figures.chains().get(id))
        .map(CaseFigures.ChainEntry::figures)
        .orElse(Map.of());
  }

  /** The sum of latencies and the chain's own streams say whether a change is for the worse. */
  private void compareChain(String id, CaseFigures.ChainEntry chain) {
    for (Metric metric : List.of(Metric.LATENCY, Metric.HOLD_SHARE)) {
      Map<Metric, Double> old = chainFigures(before, id);
      if (!Objects.equals(old.get(metric), chain.figures().get(metric))) {
        changes.add(
            new BaselineChange(
                Direction.CHANGED,
                "chain " + Spelling.quote(id) + ", " + metric.label(),
                show(metric, old),
                show(metric, chain.figures())));
      }
    }
  }

  private static String show(Metric metric, Map<Metric, Double> figures) {
    return Optional.ofNullable(figures.get(metric)).map(metric::show).orElse("none");
  }

  private void compareStream(String id) {
    String subject = "stream " + Spelling.quote(id);
    StreamState was = state(before, id);
    StreamState is = state(after, id);
    if (was != is) {
      // If one stream took the place of another, the rejected weight says whether that is worse.
      // That weight is comparable only if the problem has the same streams as before.
      boolean lost =
          was == StreamState.SCHEDULED
              && is == StreamState.REJECTED
              && !(admittedAnother && sameStreams());
      changes.add(
          new BaselineChange(
              lost ? Direction.WORSE : Direction.CHANGED,
              subject,
              Spelling.of(was),
              Spelling.of(is)));
      return;
    }
    for (Metric metric :
        List.of(Metric.LATENCY, Metric.HOLD_SHARE, Metric.CALCULATED_DELIVERY, Metric.DELIVERY)) {
      compare(subject + ", " + metric.label(), metric, before.of(id), after.of(id));
    }
  }

  private void compareCheck(String name, boolean met) {
    if (met && !before.checks().getOrDefault(name, true)) {
      changes.add(new BaselineChange(Direction.BETTER, name, "missed", "met"));
    }
  }

  private void compare(
      String subject, Metric metric, Map<Metric, Double> old, Map<Metric, Double> now) {
    Double was = old.get(metric);
    Double is = now.get(metric);
    // Older baselines lack the calculated delivery, which is then no change.
    if (Objects.equals(was, is) || (was == null && metric == Metric.CALCULATED_DELIVERY)) {
      return;
    }
    Direction direction = Direction.CHANGED;
    if (was != null && is != null && isDecisive(metric, old, now)) {
      direction = metric.isWorse(is, was) ? Direction.WORSE : Direction.BETTER;
    }
    boolean looksSame = was != null && is != null && show(metric, old).equals(show(metric, now));
    changes.add(
        looksSame
            ? new BaselineChange(direction, subject, String.valueOf(was), String.valueOf(is))
            : new BaselineChange(direction, subject, show(metric, old), show(metric, now)));
  }

  /**
   * Whether a change of this metric can be called better or worse. It cannot if the two values
   * cover different streams, or if a more important metric moved the other way.
   */
  private boolean isDecisive(Metric metric, Map<Metric, Double> old, Map<Metric, Double> now) {
    return switch (metric) {
      case REJECTED_WEIGHT, HOLD_SHARE -> true;
      case SCHEDULED_STREAMS -> sameStreams() && !movedOppositely(metric, Metric.REJECTED_WEIGHT);
      case WORST_LATENCY ->
          sameScheduled
              && before.chains().isEmpty()
              && after.chains().isEmpty()
              && !movedOppositely(metric, Metric.TOTAL_LATENCY);
      case TOTAL_LATENCY -> sameSum;
      case VALID_SHARE, SERVED_SHARE -> sameScheduled;
      case CALCULATED_DELIVERY -> !admittedAnother;
      case DELIVERY -> exceedsChance(old, now);
      case LATENCY, PACKETS -> false;
    };
  }

  private boolean sameStreams() {
    return before.streams().keySet().equals(after.streams().keySet());
  }

  private boolean movedOppositely(Metric lesser, Metric greater) {
    return gain(lesser) * gain(greater) < 0;
  }

  private int gain(Metric metric) {
    double was = before.totals().getOrDefault(metric, 0.0);
    double is = after.totals().getOrDefault(metric, 0.0);
    return metric.isWorse(is, was) ? -1 : metric.isWorse(was, is) ? 1 : 0;
  }

  private static boolean exceedsChance(Map<Metric, Double> old, Map<Metric, Double> now) {
    double difference =
        old.getOrDefault(Metric.DELIVERY, 0.0) - now.getOrDefault(Metric.DELIVERY, 0.0);
    return Math.abs(difference) > STANDARD_ERRORS * Math.sqrt(variance(old) + variance(now));
  }

  private static double variance(Map<Metric, Double> figures) {
    double delivery = figures.getOrDefault(Metric.DELIVERY, 0.0);
    return delivery * (1 - delivery) / Math.max(1, figures.getOrDefault(Metric.PACKETS, 1.0));
  }

  private static StreamState state(CaseFigures figures, String id) {
    if (!figures.streams().containsKey(id)) {
      return StreamState.ABSENT;
    }
    return figures.of(id).isEmpty() ? StreamState.REJECTED : StreamState.SCHEDULED;
  }
}
