package tdmh.verifier.internal.smt;

import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import tdmh.verifier.internal.Findings;

/**
 * A symbolic row of a table of facts. Each column is a decision tree over the bits of the row's
 * number, which Z3 searches about three times as fast as a disjunction of rows.
 */
final class Choice<T> {
  private final Query query;
  private final Query.Unknown index;
  private final List<T> rows;

  Choice(Query query, Query.Unknown index, List<T> rows) {
    this.query = query;
    this.index = index;
    this.rows = rows;
    for (int bit = 0; bit < index.bits(); bit++) {
      query.define(
          index.name() + "." + bit,
          "Bool",
          "(= ((_ extract " + bit + " " + bit + ") " + index.name() + ") #b1)");
    }
    query.require(
        "(bvule " + index.name() + " " + Terms.number(rows.size() - 1, index.bits()) + ")");
  }

  /** Defines {@code name.column} as a number of the chosen row, and returns that symbol. */
  String number(String column, int bits, ToLongFunction<T> value) {
    return column(column, Terms.sort(bits), row -> Terms.number(value.applyAsLong(row), bits));
  }

  String column(String column, String sort, Function<T, String> term) {
    StringBuilder tree = new StringBuilder();
    branch(rows.stream().map(term).toList(), tree);
    return query.define(index.name() + "." + column, sort, tree);
  }

  T chosen(Query.Model model) {
    return rows.get(model.valueOf(index));
  }

  /** Holds if the row is the one that the model chose. */
  String isAsIn(Query.Model model) {
    return index.is(model.valueOf(index));
  }

  /** Holds if the row is one that passes the test. */
  String isAny(Predicate<T> test) {
    return Terms.among(
        index.name(),
        IntStream.range(0, rows.size()).filter(row -> test.test(rows.get(row))),
        index.bits());
  }

  /** Reads each counterexample as a finding about the chosen row alone. */
  Query.Reader reporting(BiConsumer<T, Findings> report) {
    return (model, findings) -> {
      report.accept(chosen(model), findings);
      return isAsIn(model);
    };
  }

  private void branch(List<String> leaves, StringBuilder out) {
    if (Collections.frequency(leaves, leaves.get(0)) == leaves.size()) {
      out.append(leaves.get(0));
      return;
    }
    int bit = Terms.bitsFor(leaves.size() - 1) - 1;
    out.append("(ite ").append(index.name()).append('.').append(bit).append(' ');
    branch(leaves.subList(1 << bit, leaves.size()), out);
    branch(leaves.subList(0, 1 << bit), out.append(' '));
    out.append(')');
  }
}
