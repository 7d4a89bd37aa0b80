package tdmh.verifier.internal;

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

/** The violations found so far. */
public final class Findings {
  /**
   * Colliding pairs grow with the square of the hops. Past this many for one rule, a pair is kept
   * only if it names a stream that no earlier pair did.
   */
  public static final int MAX_PAIRS_PER_RULE = 2_000;

  private final List<Violation> violations = new ArrayList<>();
  private final Map<Rule, Pairs> pairs = new EnumMap<>(Rule.class);
  private final Set<Rule> abridged = EnumSet.noneOf(Rule.class);

  public void add(Violation violation) {
    violations.add(violation);
  }

  /**
   * Records that two transmissions collide, once however often and in whichever order it is told.
   */
  public void addPair(Subject subject, Rule rule, Transmission one, Transmission other) {
    if (isSettled(rule, one.stream()) && isSettled(rule, other.stream())) {
      return;
    }
    Transmission first = one.number() < other.number() ? one : other;
    Transmission second = one.number() < other.number() ? other : one;
    Pairs known =
        pairs.computeIfAbsent(rule, unused -> new Pairs(new HashSet<>(), new HashSet<>()));
    if (known.numbers().add(List.of(first.number(), second.number()))) {
      known.streams().add(first.stream());
      known.streams().add(second.stream());
      violations.add(HopViolations.collision(subject, rule, first, second));
      if (known.numbers().size() >= MAX_PAIRS_PER_RULE) {
        abridged.add(rule);
      }
    }
  }

  /** Whether the rule's list of pairs is full and already names this stream. */
  public boolean isSettled(Rule rule, String stream) {
    return abridged.contains(rule)
        && Objects.requireNonNull(pairs.get(rule)).streams().contains(stream);
  }

  public Set<Rule> abridged() {
    return Collections.unmodifiableSet(abridged);
  }

  /** In an order that does not depend on who found them, or when. */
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
