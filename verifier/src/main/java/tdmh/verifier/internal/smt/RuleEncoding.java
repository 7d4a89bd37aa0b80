package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.flat.RoutedStream;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.internal.violation.ViolationCollector;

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

  /** One path of a stream. */
  record StreamPath(StreamSpec spec, LabelledPath path) {}

  /** One destination of a stream, with the paths that serve it. */
  record StreamDestination(StreamSpec spec, NodeId node, List<LabelledPath> paths) {}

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

  /**
   * Asks, in batches, for a row of which the term {@code broken} holds, and reports each such row.
   */
  static <T> void askForRow(
      BiConsumer<Query, Query.ModelReader> solver,
      String name,
      List<T> rows,
      BiFunction<Query, T, String> broken,
      BiConsumer<T, ViolationCollector> report) {
    for (List<T> batch : batches(rows, ROWS_PER_QUERY)) {
      Query query = new Query();
      SymbolicRow<T> row = query.choose(name, batch);
      query.require(row.satisfies(each -> broken.apply(query, each)));
      solver.accept(query, row.reporting(report));
    }
  }

  /** Every path of the streams that pass the test. */
  List<StreamPath> paths(Predicate<StreamSpec> wanted) {
    return schedule.streams().stream()
        .filter(routed -> wanted.test(routed.spec()))
        .flatMap(routed -> routed.paths().stream().map(path -> new StreamPath(routed.spec(), path)))
        .toList();
  }

  /** Every destination of every stream. */
  List<StreamDestination> destinations() {
    List<StreamDestination> all = new ArrayList<>();
    for (RoutedStream routed : schedule.streams()) {
      routed
          .pathsByDestination(schedule.topology())
          .forEach((node, paths) -> all.add(new StreamDestination(routed.spec(), node, paths)));
    }
    return all;
  }

  /** Defines the test for a gateway, and returns its name. */
  String gateway(Query query) {
    return query.function(
        "$gateway",
        "((node Int)) Bool",
        () -> Terms.among("node", schedule.topology().gateways().stream().map(symbols::node)));
  }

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
