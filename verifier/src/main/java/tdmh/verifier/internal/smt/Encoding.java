package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToLongFunction;
import tdmh.models.Rule;

/**
 * One rule, or a few that share their facts, as queries that together cover every counterexample.
 */
public abstract class Encoding {
  /**
   * A query costs about a millisecond to set up, and each row costs more the more rows there are.
   */
  static final int ROWS_PER_QUERY = 128;

  final Facts facts;
  private final Set<Rule> rules;

  Encoding(Facts facts, Rule rule) {
    this(facts, List.of(rule));
  }

  Encoding(Facts facts, List<Rule> rules) {
    this.facts = facts;
    this.rules = EnumSet.copyOf(rules);
  }

  /** Every rule, the quickest first; survival only if some failure is asked about. */
  public static List<Encoding> all(Facts facts, int failedLinks, int failedRelays) {
    List<Encoding> all =
        new ArrayList<>(
            List.of(
                new Coverage(facts),
                new NoSpurious(facts),
                new Connectivity(facts),
                new ControlSlot(facts),
                new Deadline(facts),
                new Delivery(facts),
                new PathRedundancy(facts),
                new Causality(facts),
                new Periodicity(facts),
                new Collisions(facts)));
    if (failedLinks > 0 || failedRelays > 0) {
      all.add(new Survival(facts, failedLinks, failedRelays));
    }
    return all;
  }

  public Set<Rule> rules() {
    return rules;
  }

  /** Hands over the queries one at a time, so that only one is ever in memory. */
  abstract void ask(BiConsumer<Query, Query.Witness> solver);

  static <T> List<List<T>> batches(List<T> rows, int size) {
    List<List<T>> batches = new ArrayList<>();
    for (int from = 0; from < rows.size(); from += size) {
      batches.add(rows.subList(from, Math.min(rows.size(), from + size)));
    }
    return batches;
  }

  /** The items that have the same key, in the order of the keys. */
  static <T> List<List<T>> groups(List<T> items, ToLongFunction<T> key) {
    Map<Long, List<T>> groups = new TreeMap<>();
    for (T item : items) {
      groups.computeIfAbsent(key.applyAsLong(item), unused -> new ArrayList<>()).add(item);
    }
    return List.copyOf(groups.values());
  }
}
