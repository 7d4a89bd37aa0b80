package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import tdmh.verifier.internal.Findings;

/**
 * One search for a counterexample: unknowns, facts, and what a counterexample must satisfy. Every
 * symbol starts with {@code $}, which a certificate replaces to keep its queries apart.
 */
final class Query {
  private final StringBuilder definitions = new StringBuilder();
  private final List<String> conditions = new ArrayList<>();
  private boolean usesReals;

  /** A value for the solver to choose. */
  record Unknown(String name, int bits) {
    String is(long value) {
      return Terms.equal(name, Terms.number(value, bits));
    }
  }

  /** The values that the solver chose. */
  @FunctionalInterface
  interface Model {
    int valueOf(Unknown unknown);
  }

  /** Turns a counterexample into violations. */
  @FunctionalInterface
  interface Reader {
    /**
     * Returns a term that holds for the counterexamples that need no further report, this one
     * included.
     */
    String report(Model model, Findings findings);
  }

  Unknown unknown(String name, int bits) {
    definitions
        .append("(declare-const ")
        .append(name)
        .append(' ')
        .append(Terms.sort(bits))
        .append(")\n");
    return new Unknown(name, bits);
  }

  /** Lets the solver choose one of the rows, of which there must be at least one. */
  <T> Choice<T> choose(String name, List<T> rows) {
    return new Choice<>(this, unknown(name, Terms.bitsFor(rows.size() - 1)), rows);
  }

  /** Names a term, and returns the name. */
  String define(String name, String sort, CharSequence term) {
    return defineFunction(name, "", sort, term);
  }

  String defineFunction(String name, String parameters, String sort, CharSequence term) {
    definitions.append("(define-fun ").append(name).append(" (").append(parameters).append(") ");
    definitions.append(sort).append(' ').append(term).append(")\n");
    return name;
  }

  /** Adds to what a counterexample must satisfy. */
  void require(String condition) {
    conditions.add(condition.strip());
  }

  void useReals() {
    usesReals = true;
  }

  boolean usesReals() {
    return usesReals;
  }

  /** The query up to the definition of {@code $counterexample}; nothing is asserted. */
  String text() {
    return definitions + "(define-fun $counterexample () Bool " + Terms.and(conditions) + ")\n";
  }
}
