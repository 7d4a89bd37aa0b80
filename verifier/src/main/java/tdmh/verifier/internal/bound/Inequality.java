package tdmh.verifier.internal.bound;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;

/**
 * Something that every schedule keeps, or every schedule of one branch: the sum of its terms is at
 * most {@code limit}.
 *
 * @param arcs each hop on one of these is a term
 * @param usePerHop that term, by the period of the hop's stream in ms; never negative
 * @param streams each of these that is admitted is a term
 * @param usePerStream that term, which may be negative
 */
record Inequality(
    BitSet arcs, IntToLongFunction usePerHop, List<String> streams, int usePerStream, long limit) {
  static Inequality onArcs(BitSet arcs, IntToLongFunction usePerHop, long limit) {
    return new Inequality(arcs, usePerHop, List.of(), 0, limit);
  }

  static Inequality onStreams(List<String> streams, int usePerStream, long limit) {
    return new Inequality(new BitSet(), periodMs -> 0, streams, usePerStream, limit);
  }
}
