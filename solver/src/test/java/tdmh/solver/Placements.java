package tdmh.solver;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/**
 * Every way to schedule one stream, listed straight from the rules with none of the solver's code.
 */
final class Placements {
  private static final int MAX_TRIALS = 40_000;

  private final Problem problem;
  private final StreamSpec stream;
  private final int period;
  private final List<List<Hop>> paths = new ArrayList<>();
  private final List<ScheduledStream> found = new ArrayList<>();
  private int trials;

  private Placements(Problem problem, StreamSpec stream) {
    this.problem = problem;
    this.stream = stream;
    period = problem.network().periodSlots(stream.periodMs());
  }

  /**
   * Those that start in the first period, paths in order of their start; none listed if too many.
   */
  static Optional<List<ScheduledStream>> of(Problem problem, StreamSpec stream) {
    Placements all = new Placements(problem, stream);
    all.extend(List.of());
    all.paths.sort(Comparator.comparingInt(path -> path.get(0).slot()));
    all.combine(List.of(), 0);
    return all.trials > MAX_TRIALS ? Optional.empty() : Optional.of(all.found);
  }

  /** Whether two hops may not share a slot. */
  static boolean clash(Topology topology, Hop one, Hop other) {
    return Stream.of(one.tx(), one.rx(), other.tx(), other.rx()).distinct().count() < 4
        || topology.link(one.tx(), other.rx()).isPresent()
        || topology.link(other.tx(), one.rx()).isPresent();
  }

  private void extend(List<Hop> path) {
    NodeId at = path.isEmpty() ? stream.src() : path.get(path.size() - 1).rx();
    if (at.equals(stream.dst())) {
      paths.add(path);
      return;
    }
    for (Link link : problem.topology().linksOf(at)) {
      NodeId next = link.other(at);
      if (!problem.topology().isUsable(link)
          || path.stream().anyMatch(hop -> hop.tx().equals(next))) {
        continue;
      }
      for (int slot = path.isEmpty() ? 0 : path.get(path.size() - 1).slot() + 1;
          slot < 2 * period && ++trials <= MAX_TRIALS;
          slot++) {
        if (avoidsControlSlots(slot)
            && problem.network().spanMs(path.isEmpty() ? slot : path.get(0).slot(), slot)
                <= stream.deadlineMs()) {
          extend(with(path, new Hop(at, next, slot)));
        }
      }
    }
  }

  private boolean avoidsControlSlots(int slot) {
    return IntStream.range(0, problem.dataSuperframeSlots() / period)
        .noneMatch(k -> problem.network().isControlSlot(slot + k * period));
  }

  private void combine(List<List<Hop>> chosen, int from) {
    ScheduledStream candidate = new ScheduledStream(stream.id(), chosen);
    if (candidate.latencyMs(problem.network()) > stream.deadlineMs()
        || collides(candidate.hops())) {
      return;
    }
    if (chosen.size() == stream.redundancy().copies()) {
      boolean delivers =
          candidate
                  .deliveryProbability(problem.topology())
                  .compareTo(BigDecimal.valueOf(stream.minDelivery()))
              >= 0;
      if (delivers && (!stream.redundancy().isSpatial() || hasSpatialPair(chosen))) {
        found.add(candidate);
      }
      return;
    }
    for (int next = from; next < paths.size() && ++trials <= MAX_TRIALS; next++) {
      if (!chosen.isEmpty() || paths.get(next).get(0).slot() < period) {
        combine(with(chosen, paths.get(next)), next + 1);
      }
    }
  }

  private boolean collides(List<Hop> hops) {
    for (int one = 0; one < hops.size(); one++) {
      for (int other = 0; other < one; other++) {
        if ((hops.get(one).slot() - hops.get(other).slot()) % period == 0
            && clash(problem.topology(), hops.get(one), hops.get(other))) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean hasSpatialPair(List<List<Hop>> paths) {
    List<List<NodeId>> relays =
        paths.stream().map(path -> path.stream().skip(1).map(Hop::tx).toList()).toList();
    for (int one = 0; one < relays.size(); one++) {
      for (int other = 0; other < one; other++) {
        if (Collections.disjoint(relays.get(one), relays.get(other))
            && relays.get(one).size() + relays.get(other).size() > 0) {
          return true;
        }
      }
    }
    return false;
  }

  private static <T> List<T> with(List<T> items, T last) {
    return Stream.concat(items.stream(), Stream.of(last)).toList();
  }
}
