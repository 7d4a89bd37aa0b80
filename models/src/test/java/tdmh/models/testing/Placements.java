package tdmh.models.testing;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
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
 * Every way to route and time one stream, listed straight from the rules with none of the solver's
 * code. Channel offsets are left open: {@link Collisions} tries them all.
 */
final class Placements {
  private static final int MAX_TRIALS = 12_000;

  private final Problem problem;
  private final Topology topology;
  private final StreamSpec stream;
  private final Collisions collisions;
  private final int period;
  private final List<List<List<Hop>>> pathsByDestination = new ArrayList<>();
  private final List<ScheduledStream> found = new ArrayList<>();
  private final boolean[] avoidsControlSlots;
  private final int most;
  private int trials;

  private Placements(Problem problem, StreamSpec stream, int most) {
    this.most = most;
    this.problem = problem;
    this.stream = stream;
    topology = problem.topology();
    collisions = new Collisions(problem);
    period = problem.network().periodSlots(stream.periodMs());
    avoidsControlSlots = new boolean[period];
    Arrays.fill(avoidsControlSlots, true);
    IntStream.range(0, problem.dataSuperframeSlots())
        .filter(problem.network()::isControlSlot)
        .forEach(slot -> avoidsControlSlots[slot % period] = false);
  }

  /** None if there are more than {@code most}, or too many to try. */
  static Optional<Placements> of(Problem problem, StreamSpec stream, int most) {
    Placements all = new Placements(problem, stream, most);
    for (NodeId destination : stream.destinations()) {
      List<List<Hop>> paths = new ArrayList<>();
      for (NodeId start : all.topology.wiredTo(stream.src())) {
        all.extend(List.of(), start, destination, paths);
      }
      paths.sort(Comparator.comparingInt(path -> path.get(0).slot()));
      all.pathsByDestination.add(paths);
    }
    all.combine(List.of(), 0, 0, 0);
    return all.mayGoOn() ? Optional.of(all) : Optional.empty();
  }

  /** Those that start in the first period, but for some that only add paths to another. */
  List<ScheduledStream> all() {
    return found;
  }

  /** Whether the stream keeps every rule that is about it alone, collisions aside. */
  boolean allows(ScheduledStream candidate) {
    int listed = 0;
    for (List<List<Hop>> known : pathsByDestination) {
      List<List<Hop>> paths =
          candidate.paths().stream()
              .map(path -> path.stream().map(hop -> hop.withChannel(0)).toList())
              .filter(known::contains)
              .toList();
      listed += paths.size();
      if (!areRedundantAsAsked(paths)) {
        return false;
      }
    }
    return listed == candidate.paths().size() && isInTime(candidate) && delivers(candidate);
  }

  private void extend(List<Hop> path, NodeId at, NodeId destination, List<List<Hop>> paths) {
    List<NodeId> nodes = with(path.stream().map(Hop::tx).toList(), at);
    if (topology.wiredTo(destination).contains(at)
        && (stream.routes().isEmpty() || stream.routes().contains(nodes))) {
      paths.add(path);
    }
    if (nodes.containsAll(topology.wiredTo(destination))
        || !(path.isEmpty() || topology.settings(at).relay())) {
      return;
    }
    for (Link link : topology.linksOf(at)) {
      NodeId next = link.other(at);
      if (!topology.isUsable(link) || nodes.contains(next)) {
        continue;
      }
      for (int slot = path.isEmpty() ? 0 : path.get(path.size() - 1).slot() + 1;
          slot < 2 * period && mayGoOn();
          slot++) {
        if (avoidsControlSlots[slot % period]
            && problem.network().spanMs(path.isEmpty() ? slot : path.get(0).slot(), slot)
                <= stream.deadlineMs()) {
          extend(with(path, new Hop(at, next, slot)), next, destination, paths);
        }
      }
    }
  }

  private boolean mayGoOn() {
    return ++trials <= MAX_TRIALS && found.size() <= most;
  }

  /** The last {@code copies} of the chosen paths serve the destination at hand. */
  private void combine(List<List<Hop>> chosen, int destination, int copies, int from) {
    ScheduledStream candidate = new ScheduledStream(stream.id(), chosen);
    if (!isInTime(candidate)
        || (chosen.size() > 1 && !collisions.canBeAvoided(List.of(), List.of(candidate)))) {
      return;
    }
    if (areRedundantAsAsked(chosen.subList(chosen.size() - copies, chosen.size()))) {
      if (destination + 1 < pathsByDestination.size()) {
        combine(chosen, destination + 1, 0, 0);
      } else if (candidate.hops().stream().anyMatch(hop -> hop.slot() < period)
          && delivers(candidate)) {
        found.add(candidate);
        return;
      }
    }
    List<List<Hop>> paths = pathsByDestination.get(destination);
    for (int next = from;
        copies < stream.redundancy().maxCopies() && next < paths.size() && mayGoOn();
        next++) {
      if (stream.isMulticast() || copies > 0 || paths.get(next).get(0).slot() < period) {
        combine(with(chosen, paths.get(next)), destination, copies + 1, next + 1);
      }
    }
  }

  private boolean isInTime(ScheduledStream candidate) {
    int first = Integer.MAX_VALUE;
    int last = 0;
    for (List<Hop> path : candidate.paths()) {
      first = Math.min(first, path.get(0).slot());
      last = Math.max(last, path.get(path.size() - 1).slot());
    }
    return first > last || problem.network().spanMs(first, last) <= stream.deadlineMs();
  }

  private boolean delivers(ScheduledStream candidate) {
    return stream.minDelivery() == 0
        || candidate
                .deliveryProbability(problem)
                .compareTo(BigDecimal.valueOf(stream.minDelivery()))
            >= 0;
  }

  private boolean areRedundantAsAsked(List<List<Hop>> paths) {
    return paths.size() >= stream.redundancy().copies()
        && paths.size() <= stream.redundancy().maxCopies()
        && (!stream.redundancy().isSpatial() || hasSpatialPair(paths));
  }

  private boolean hasSpatialPair(List<List<Hop>> paths) {
    List<List<NodeId>> relays =
        paths.stream().map(path -> path.stream().skip(1).map(Hop::tx).toList()).toList();
    for (int one = 0; one < relays.size(); one++) {
      for (int other = 0; other < one; other++) {
        long gateways =
            Stream.concat(paths.get(one).stream(), paths.get(other).stream())
                .flatMap(hop -> Stream.of(hop.tx(), hop.rx()))
                .filter(topology::isGateway)
                .distinct()
                .count();
        if (Collections.disjoint(relays.get(one), relays.get(other))
            && (relays.get(one).size() + relays.get(other).size() > 0 || gateways > 1)) {
          return true;
        }
      }
    }
    return false;
  }

  static <T> List<T> with(List<T> items, T last) {
    List<T> longer = new ArrayList<>(items);
    longer.add(last);
    return List.copyOf(longer);
  }
}
