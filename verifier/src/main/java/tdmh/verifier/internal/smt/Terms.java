package tdmh.verifier.internal.smt;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes SMT-LIB 2 terms. */
final class Terms {
  private Terms() {}

  /** The bits that hold every number from 0 to {@code largest}. */
  static int bitsFor(int largest) {
    return Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(largest));
  }

  /** Holds if the Booleans, least significant first, are the binary digits of the value. */
  static String hasValue(List<String> bits, int value) {
    List<String> literals = new ArrayList<>();
    for (int bit = 0; bit < bits.size(); bit++) {
      literals.add((value >> bit & 1) == 1 ? bits.get(bit) : not(bits.get(bit)));
    }
    return and(literals);
  }

  static String not(String term) {
    return "(not " + term + ")";
  }

  static String and(List<String> terms) {
    return chain("and", "true", terms);
  }

  static String or(List<String> terms) {
    return chain("or", "false", terms);
  }

  /** The standard wants two operands or more, so fewer are written without the operator. */
  static String chain(String operator, String ifNone, List<String> terms) {
    if (terms.size() < 2) {
      return terms.isEmpty() ? ifNone : terms.get(0);
    }
    return call(operator, terms);
  }

  /** A comparison of many operands, such as {@code distinct}, which holds of fewer than two. */
  static String relate(String operator, List<?> operands) {
    return operands.size() < 2 ? "true" : call(operator, operands);
  }

  static String call(String function, List<?> arguments) {
    StringBuilder term = new StringBuilder("(").append(function);
    arguments.forEach(argument -> term.append(' ').append(argument));
    return term.append(')').toString();
  }

  /** Holds if the term is one of the numbers. */
  static String among(String term, Stream<Integer> numbers) {
    return or(numbers.map(number -> "(= " + term + " " + number + ")").toList());
  }

  /** SMT-LIB has no negative numerals. */
  static String integer(long number) {
    return number < 0 ? "(- " + -number + ")" : Long.toString(number);
  }

  /** The decimal that the number was written as, which the solver takes as an exact fraction. */
  static String real(double number) {
    BigDecimal decimal = BigDecimal.valueOf(number);
    return decimal.setScale(Math.max(1, decimal.scale()), RoundingMode.UNNECESSARY).toPlainString();
  }

  static String sum(List<String> terms) {
    return chain("+", "0", terms);
  }

  /** Defines a function by cases, one to a line. Each case is a condition and then a value. */
  static String table(String signature, List<String> cases, String otherwise) {
    return cases.stream()
        .map(each -> "\n  (ite " + each)
        .collect(
            Collectors.joining(
                "",
                "(define-fun " + signature,
                "\n  " + otherwise + ")".repeat(cases.size() + 1) + "\n"));
  }

  /**
   * Applies a function of two to one operand or more. Balanced, so that a long list does not nest
   * deeply.
   */
  static String fold(String function, List<?> operands) {
    if (operands.size() == 1) {
      return operands.get(0).toString();
    }
    int half = operands.size() / 2;
    return call(
        function,
        List.of(
            fold(function, operands.subList(0, half)),
            fold(function, operands.subList(half, operands.size()))));
  }
}
