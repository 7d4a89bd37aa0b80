package tdmh.models.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.support.Arithmetic;

/**
 * The rules about two hops in one slot, written from the contract with none of the solver's code.
 */
public final class Collisions {
  /** A hop with what it serves; its path's last receiver stands for the destination. */
  private record Served(Hop hop, String stream, List<NodeId> destination, int periodSlots) {}

  private final Problem problem;
  private final boolean acknowledged;

  public Collisions(Problem problem) {
    this.problem = problem;
    acknowledged = problem.network().mac() == Mac.TSCH;
  }

  /** Whether hops of different streams may not share a slot, whatever offsets they take. */
  boolean alwaysClash(Hop one, Hop other) {
    return shareNode(one, other)
        || (problem.network().channels().size() == 1 && interfere(one, other));
  }

  /** Whether the streams keep every rule about collisions on the offsets that they name. */
  public boolean areAbsent(List<ScheduledStream> streams) {
    List<Served> hops = served(streams);
    int[] offsets = hops.stream().mapToInt(served -> served.hop.channel()).toArray();
    for (int last = 0; last < offsets.length; last++) {
      if (offsets[last] < 0
          || offsets[last] >= problem.network().channels().size()
          || collidesWithEarlier(hops, offsets, last)) {
        return false;
      }
    }
    return true;
  }

  /** Whether some choice of offsets avoids every collision; those of {@code kept} stay. */
  boolean canBeAvoided(List<ScheduledStream> kept, List<ScheduledStream> streams) {
    List<Served> hops = served(Stream.concat(kept.stream(), streams.stream()).toList());
    int firstOpen = served(kept).size();
    boolean[] meetsAnother = new boolean[hops.size()];
    for (int last = firstOpen; last < hops.size(); last++) {
      for (int earlier = 0; earlier < last; earlier++) {
        Served one = hops.get(earlier);
        Served other = hops.get(last);
        if (meet(one, other)) {
          if (shareNode(one.hop, other.hop) && !mayBeOneFrame(one, other)) {
            return false;
          }
          meetsAnother[earlier] = true;
          meetsAnother[last] = true;
        }
      }
    }
    return assign(
        hops,
        hops.stream().mapToInt(served -> served.hop.channel()).toArray(),
        IntStream.range(firstOpen, hops.size()).filter(hop -> meetsAnother[hop]).boxed().toList());
  }

  private boolean assign(List<Served> hops, int[] offsets, List<Integer> open) {
    if (open.isEmpty()) {
      return true;
    }
    for (int offset = 0; offset < problem.network().channels().size(); offset++) {
      offsets[open.get(0)] = offset;
      if (!collidesWithEarlier(hops, offsets, open.get(0))
          && assign(hops, offsets, open.subList(1, open.size()))) {
        return true;
      }
    }
    return false;
  }

  private boolean collidesWithEarlier(List<Served> hops, int[] offsets, int last) {
    for (int earlier = 0; earlier < last; earlier++) {
      Served one = hops.get(earlier);
      Served other = hops.get(last);
      boolean sameOffset = offsets[earlier] == offsets[last];
      if (meet(one, other)
          && !(sameOffset && mayBeOneFrame(one, other))
          && (shareNode(one.hop, other.hop) || (sameOffset && interfere(one.hop, other.hop)))) {
        return true;
      }
    }
    return false;
  }

  private static boolean meet(Served one, Served other) {
    return (one.hop.slot() - other.hop.slot()) % Arithmetic.gcd(one.periodSlots, other.periodSlots)
        == 0;
  }

  private boolean mayBeOneFrame(Served one, Served other) {
    return one.stream.equals(other.stream)
        && !one.destination.equals(other.destination)
        && one.hop.slot() == other.hop.slot()
        && one.hop.tx().equals(other.hop.tx())
        && (!acknowledged || one.hop.rx().equals(other.hop.rx()));
  }

  private static boolean shareNode(Hop one, Hop other) {
    return one.tx().equals(other.tx())
        || one.tx().equals(other.rx())
        || one.rx().equals(other.tx())
        || one.rx().equals(other.rx());
  }

  private boolean interfere(Hop one, Hop other) {
    return linked(one.tx(), other.rx())
        || linked(other.tx(), one.rx())
        || (acknowledged && (linked(one.tx(), other.tx()) || linked(one.rx(), other.rx())));
  }

  private boolean linked(NodeId one, NodeId other) {
    return problem.topology().link(one, other).isPresent();
  }

  private List<Served> served(List<ScheduledStream> streams) {
    List<Served> hops = new ArrayList<>();
    for (ScheduledStream stream : streams) {
      int period =
          problem.network().periodSlots(problem.stream(stream.id()).orElseThrow().periodMs());
      for (List<Hop> path : stream.paths()) {
        List<NodeId> destination = problem.topology().wiredTo(path.get(path.size() - 1).rx());
        path.forEach(hop -> hops.add(new Served(hop, stream.id(), destination, period)));
      }
    }
    return hops;
  }
}
