package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.stream.IntStream;

/** Writes SMT-LIB 2 terms. Whole numbers are unsigned bit-vectors. */
final class Terms {
  private Terms() {}

  /** The bits that hold every number from 0 to {@code largest}. */
  static int bitsFor(long largest) {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(largest));
  }

  static String sort(int bits) {
    return "(_ BitVec " + bits + ")";
  }

  /** A solver would wrap a number that is too large without a word, and prove the wrong thing. */
  static String number(long value, int bits) {
    if (value < 0 || bitsFor(value) > bits) {
      throw new IllegalStateException(value + " does not fit in " + bits + " bits");
    }
    return "(_ bv" + value + " " + bits + ")";
  }

  static String equal(String one, String other) {
    return "(= " + one + " " + other + ")";
  }

  static String not(String term) {
    return "(not " + term + ")";
  }

  static String and(List<String> terms) {
    return apply("and", "true", terms);
  }

  static String or(List<String> terms) {
    return apply("or", "false", terms);
  }

  /** Holds if the term is one of the values. */
  static String among(String term, IntStream values, int bits) {
    return or(values.mapToObj(value -> equal(term, number(value, bits))).toList());
  }

  /** The standard wants two operands or more, so fewer are written without the operator. */
  static String apply(String operator, String neutral, List<String> terms) {
    if (terms.size() < 2) {
      return terms.isEmpty() ? neutral : terms.get(0);
    }
    return "(" + operator + " " + String.join(" ", terms) + ")";
  }
}
