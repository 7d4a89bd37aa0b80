package tdmh.verifier.internal.violation;

import java.util.List;
import java.util.OptionalLong;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;
import tdmh.verifier.flat.ScheduleUnderCheck;
import tdmh.verifier.flat.Transmission;

/** Builds the shapes of violation that the rules share. */
final class Violations {
  private Violations() {}

  /** A violation by some transmissions in one slot. It names their streams and nodes. */
  static Violation ofHops(
      ScheduleUnderCheck schedule,
      Rule rule,
      long slot,
      List<Transmission> sent,
      List<Link> links,
      String what) {
    return new Violation(
        rule,
        streamsOf(sent),
        OptionalLong.of(slot),
        sent.stream().flatMap(each -> Stream.of(each.tx(), each.rx())).distinct().toList(),
        links,
        "In " + Phrases.time(schedule.network(), slot) + ", " + what);
  }

  /** A violation at one node. It names the streams of all the node's transmissions. */
  static Violation ofNode(Rule rule, NodeId node, List<Transmission> sent, String message) {
    return new Violation(
        rule, streamsOf(sent), OptionalLong.empty(), List.of(node), List.of(), message);
  }

  private static List<String> streamsOf(List<Transmission> sent) {
    return sent.stream().map(Transmission::stream).filter(id -> !id.isEmpty()).distinct().toList();
  }

  /** A violation by one stream. */
  static Violation ofStream(
      Rule rule, StreamSpec spec, OptionalLong slot, List<NodeId> nodes, String message) {
    return new Violation(
        rule, List.of(spec.id()), slot, nodes.stream().distinct().toList(), List.of(), message);
  }

  /**
   * The first repetition of a transmission, in slot {@code from} or later, that passes the test.
   */
  static long firstRepetition(
      ScheduleUnderCheck schedule, Transmission sent, long from, LongPredicate wanted) {
    long first = from + Math.floorMod(sent.slot() - from, sent.periodSlots());
    for (long slot = first;
        slot < first + schedule.problem().dataSuperframeSlots();
        slot += sent.periodSlots()) {
      if (wanted.test(slot)) {
        return slot;
      }
    }
    throw new IllegalStateException("A counterexample about " + sent + " shows in no slot");
  }
}
