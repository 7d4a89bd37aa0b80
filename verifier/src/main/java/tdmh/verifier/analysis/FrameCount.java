package tdmh.verifier.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import tdmh.models.Hop;
import tdmh.models.Mac;
import tdmh.models.Problem;
import tdmh.verifier.flat.Transmission;

/**
 * Counts frames in a data superframe. The paths of a multicast stream list a shared frame once
 * each, so counting hops would count it too often.
 */
final class FrameCount {
  private FrameCount() {}

  /** The frames on the air. Only under TDMH can one frame have several receivers. */
  static long sent(Problem problem, List<Transmission> hops) {
    return problem.network().mac() == Mac.TSCH
        ? received(problem, hops)
        : repetitions(problem, hops, hop -> List.of(hop.tx(), hop.slot(), hop.channel()));
  }

  /** Each frame once for each of its receivers. */
  static long received(Problem problem, List<Transmission> hops) {
    return repetitions(problem, hops, hop -> hop);
  }

  /** The slots that a node with these hops spends on data, given one job in a slot. */
  static long slots(Problem problem, List<Transmission> hops) {
    return repetitions(problem, hops, Hop::slot);
  }

  /** Hops of one stream count as one if they have the same key. */
  private static long repetitions(
      Problem problem, List<Transmission> hops, Function<Hop, Object> key) {
    Set<List<Object>> seen = new HashSet<>();
    long count = 0;
    for (Transmission sent : hops) {
      if (seen.add(List.of(sent.stream(), key.apply(sent.hop())))) {
        count += problem.dataSuperframeSlots() / sent.periodSlots();
      }
    }
    return count;
  }
}
