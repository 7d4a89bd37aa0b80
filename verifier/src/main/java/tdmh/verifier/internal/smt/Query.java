package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import tdmh.verifier.internal.violation.ViolationCollector;

/**
 * One search for a counterexample: unknowns, facts, and what a counterexample must satisfy. Every
 * symbol starts with {@code $}, which a certificate replaces to keep its queries apart.
 *
 * <p>Unknowns are Booleans and facts are unbounded numbers, so nothing can overflow. Bit-vector
 * unknowns make both Z3 and cvc5 slower, the latter more than ten times.
 */
final class Query {
  private final StringBuilder definitions = new StringBuilder();
  private final Set<String> defined = new HashSet<>();
  private final List<String> conditions = new ArrayList<>();
  private Optional<Supplier<String>> explanation = Optional.empty();

  private Optional<Consumer<BiConsumer<Query, ModelReader>>> screened = Optional.empty();

  /** The values that the solver chose. */
  @FunctionalInterface
  interface Model {
    boolean holds(String unknown);
  }

  /** Turns a counterexample into violations. */
  @FunctionalInterface
  interface ModelReader {
    /**
     * Returns a term that holds for the counterexamples that need no further report, this one
     * included.
     */
    String report(Model model, ViolationCollector found);
  }

  /** Declares enough Booleans for the binary digits of the numbers below {@code values}. */
  List<String> unknown(String name, int values) {
    List<String> bits = new ArrayList<>();
    for (int bit = 0; bit < Terms.bitsFor(Math.max(0, values - 1)); bit++) {
      bits.add(name + ".bit" + bit);
      definitions.append("(declare-const ").append(bits.get(bit)).append(" Bool)\n");
    }
    return bits;
  }

  /** Lets the solver choose one of the rows. */
  <T> SymbolicRow<T> choose(String name, List<T> rows) {
    return new SymbolicRow<>(this, name, rows);
  }

  /** Names a Boolean term on its first use, and returns the name. */
  String fact(String name, Supplier<String> term) {
    return function(name, "() Bool", term);
  }

  /** Defines a function on its first use. The signature is such as {@code ((x Int)) Bool}. */
  String function(String name, String signature, Supplier<String> body) {
    if (defined.add(name)) {
      String term = body.get();
      definitions
          .append("(define-fun ")
          .append(name)
          .append(' ')
          .append(signature)
          .append(' ')
          .append(term)
          .append(")\n");
    }
    return name;
  }

  /** Gives a term of sort Real a new name, and returns the name. */
  String real(String term) {
    return function("$p" + defined.size(), "() Real", () -> term);
  }

  /** Adds to what a counterexample must satisfy. */
  void require(String condition) {
    conditions.add(condition);
  }

  /**
   * Sets a condition that excludes no counterexample and only makes the solver say more about each.
   * It is not needed, and not paid for, unless there is one. It may use no new symbol.
   */
  void explain(Supplier<String> condition) {
    explanation = Optional.of(condition);
  }

  /**
   * Makes this query a quick screen for others. If it has no counterexample then they have none; if
   * it has one, they are asked in its place.
   */
  void screens(Consumer<BiConsumer<Query, ModelReader>> exactQueries) {
    screened = Optional.of(exactQueries);
  }

  /** Passes on the queries that this one screens, or else this one. */
  void forEachExact(ModelReader reader, BiConsumer<Query, ModelReader> solver) {
    screened.ifPresentOrElse(exact -> exact.accept(solver), () -> solver.accept(this, reader));
  }

  Optional<String> explanation() {
    return explanation.map(Supplier::get);
  }

  String definitions() {
    return definitions.toString();
  }

  /** The query up to the definition of {@code $counterexample}; nothing is asserted. */
  String text() {
    return definitions + "(define-fun $counterexample () Bool " + Terms.and(conditions) + ")\n";
  }
}
