package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tdmh.verifier.internal.violation.ViolationCollector;

/**
 * A row that the solver chooses from a table of facts, such as hops or paths. Its number is a
 * binary-encoded unknown, which may also match no row.
 */
final class SymbolicRow<T> {
  private final List<T> rows;
  private final List<String> bits;
  private final List<String> isRow = new ArrayList<>();

  SymbolicRow(Query query, String name, List<T> rows) {
    this.rows = rows;
    bits = query.unknown(name, rows.size());
    for (int row = 0; row < rows.size(); row++) {
      String chosen = Terms.hasValue(bits, row);
      isRow.add(query.fact(name + "=" + row, () -> chosen));
    }
  }

  /** Holds if the row with this number is chosen. */
  String is(int row) {
    return isRow.get(row);
  }

  /** Holds if the chosen row passes the test. */
  String isAny(Predicate<T> test) {
    List<String> passing = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      if (test.test(rows.get(row))) {
        passing.add(is(row));
      }
    }
    return Terms.or(passing);
  }

  /** Holds if the term, written with the facts of the chosen row, does. */
  String satisfies(Function<T, String> term) {
    List<String> cases = new ArrayList<>();
    for (int row = 0; row < rows.size(); row++) {
      cases.add("\n  (and " + is(row) + " " + term.apply(rows.get(row)) + ")");
    }
    return Terms.or(cases);
  }

  /** Holds if another choice from the same table is a different row. */
  String differsFrom(SymbolicRow<T> other) {
    return Terms.or(
        IntStream.range(0, bits.size())
            .mapToObj(bit -> "(xor " + bits.get(bit) + " " + other.bits.get(bit) + ")")
            .toList());
  }

  /** The chosen row's number; no less than the number of rows if none is chosen. */
  int number(Query.Model model) {
    int number = 0;
    for (int bit = 0; bit < bits.size(); bit++) {
      number |= model.holds(bits.get(bit)) ? 1 << bit : 0;
    }
    return number;
  }

  /** Reads each counterexample as a finding about the chosen row alone. */
  Query.ModelReader reporting(BiConsumer<T, ViolationCollector> report) {
    return (model, found) -> {
      int row = number(model);
      report.accept(rows.get(row), found);
      return is(row);
    };
  }
}
