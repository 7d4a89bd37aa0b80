package tdmh.verifier.internal.violation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import tdmh.models.Rule;
import tdmh.models.Violation;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/** Collects the violations that a checker finds, and limits the number of colliding pairs. */
public final class ViolationCollector {
  /**
   * Colliding pairs grow with the square of the hops. Past this many for one rule, a pair is kept
   * only if it names a stream that no earlier pair did.
   */
  private static final int MAX_PAIRS_PER_RULE = 2_000;

  private final List<Violation> violations = new ArrayList<>();
  private final Map<Rule, Pairs> pairs = new EnumMap<>(Rule.class);
  private final Set<Rule> abridged = EnumSet.noneOf(Rule.class);

  public void add(Violation violation) {
    violations.add(violation);
  }

  /** Records that two transmissions collide. A pair is listed once, in whichever order it comes. */
  public void addPair(
      ScheduleUnderCheck schedule, CollisionWording wording, Transmission one, Transmission other) {
    Rule rule = wording.rule();
    if (isFullyReported(rule, one.stream()) && isFullyReported(rule, other.stream())) {
      return;
    }
    Transmission first = one.number() < other.number() ? one : other;
    Transmission second = one.number() < other.number() ? other : one;
    Pairs known =
        pairs.computeIfAbsent(rule, unused -> new Pairs(new HashSet<>(), new HashSet<>()));
    if (known.numbers().add(List.of(first.number(), second.number()))) {
      known.streams().add(first.stream());
      known.streams().add(second.stream());
      violations.add(wording.of(schedule, first, second));
      if (known.numbers().size() >= MAX_PAIRS_PER_RULE) {
        abridged.add(rule);
      }
    }
  }

  /** Whether the rule's list of pairs is full and already names this stream. */
  public boolean isFullyReported(Rule rule, String stream) {
    return abridged.contains(rule)
        && Objects.requireNonNull(pairs.get(rule)).streams().contains(stream);
  }

  public Set<Rule> abridged() {
    return Collections.unmodifiableSet(abridged);
  }

  /** The violations by rule, slot and message, so that both checkers give the same list. */
  public List<Violation> sorted() {
    return violations.stream()
        .sorted(
            Comparator.comparing(Violation::rule)
                .thenComparingLong(violation -> violation.slot().orElse(-1))
                .thenComparing(Violation::message))
        .toList();
  }

  private record Pairs(Set<List<Integer>> numbers, Set<String> streams) {}
}
