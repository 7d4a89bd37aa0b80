package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tdmh.verifier.internal.Findings;

/** A symbolic row of a table of facts, such as a hop or a path. It may also be no row at all. */
final class Choice<T> {
  private final List<T> rows;
  private final List<String> bits;
  private final List<String> isRow = new ArrayList<>();

  Choice(Query query, String name, List<T> rows) {
    this.rows = rows;
    bits = query.unknown(name, rows.size());
    for (int row = 0; row < rows.size(); row++) {
      String spelled = Terms.spell(bits, row);
      isRow.add(query.fact(name + "=" + row, () -> spelled));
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
  String differsFrom(Choice<T> other) {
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
  Query.Witness reporting(BiConsumer<T, Findings> report) {
    return (model, findings) -> {
      int row = number(model);
      report.accept(rows.get(row), findings);
      return is(row);
    };
  }
}
