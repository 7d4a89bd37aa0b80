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
import tdmh.verifier.flat.ScheduleUnderCheck;

/**
 * Encodes a rule as SMT queries for a counterexample. The rule holds exactly if every query is
 * unsatisfiable. Rules that are about the same facts may share one encoding.
 */
public abstract class RuleEncoding {
  /**
   * A query costs about a millisecond to set up, and each row costs more the more rows there are.
   */
  static final int ROWS_PER_QUERY = 128;

  final SymbolTable symbols;
  final ScheduleUnderCheck schedule;
  private final Set<Rule> rules;

  RuleEncoding(SymbolTable symbols, Rule rule) {
    this(symbols, List.of(rule));
  }

  RuleEncoding(SymbolTable symbols, List<Rule> rules) {
    this.symbols = symbols;
    schedule = symbols.schedule;
    this.rules = EnumSet.copyOf(rules);
  }

  public Set<Rule> rules() {
    return rules;
  }

  /** Builds the queries and passes each on at once, so that only one is ever in memory. */
  abstract void forEachQuery(BiConsumer<Query, Query.ModelReader> solver);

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
