package tdmh.verifier.internal.smt;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.support.Arithmetic;
import tdmh.verifier.flat.Transmission;

/**
 * Splits the search for collisions into small cases, first by time and then by region.
 *
 * <p>A case has victims, whose reception may be harmed, and other hops. The split is complete: if
 * two hops can collide, some case has one among its victims and the other among its others. A case
 * holds at most 64 victims and 256 others, which bounds the size of a query.
 */
final class CollisionCases {
  private static final int HOPS_PER_CASE = 64;

  /**
   * Each counterexample costs time in the size of its query, so many others are split over several
   * cases.
   */
  private static final int MOST_OTHERS = 256;

  private final Topology topology;
  private final boolean acknowledged;
  private final BiConsumer<List<Transmission>, List<Transmission>> cases;

  CollisionCases(Problem problem, BiConsumer<List<Transmission>, List<Transmission>> cases) {
    topology = problem.topology();
    acknowledged = problem.network().mac() == Mac.TSCH;
    this.cases = cases;
  }

  /**
   * Splits by time. If every period is a multiple of some step, each hop keeps its remainder modulo
   * that step for ever, so each remainder is a case of its own. Small cases are put together again.
   */
  void split(List<Transmission> hops) {
    long step = hops.stream().mapToLong(Transmission::periodSlots).reduce(0, Arithmetic::gcd);
    List<List<Transmission>> remainders = RuleEncoding.groups(hops, sent -> sent.slot() % step);
    List<Transmission> small = new ArrayList<>();
    for (List<Transmission> together : remainders) {
      if (together.size() <= HOPS_PER_CASE) {
        if (small.size() + together.size() > HOPS_PER_CASE) {
          cases.accept(small, small);
          small = new ArrayList<>();
        }
        small.addAll(together);
      } else if (remainders.size() > 1) {
        split(together);
      } else {
        splitByRegion(together);
      }
    }
    if (!small.isEmpty()) {
      cases.accept(small, small);
    }
  }

  /**
   * Splits by region: each case's victims have receivers close together, so few other hops can
   * reach them.
   */
  private void splitByRegion(List<Transmission> hops) {
    Map<NodeId, List<Transmission>> sending =
        hops.stream().collect(Collectors.groupingBy(Transmission::tx));
    Map<NodeId, List<Transmission>> receiving =
        hops.stream()
            .collect(
                Collectors.groupingBy(Transmission::rx, LinkedHashMap::new, Collectors.toList()));
    for (List<Transmission> victims : RuleEncoding.batches(inRegions(receiving), HOPS_PER_CASE)) {
      Set<NodeId> ends = new LinkedHashSet<>();
      Set<NodeId> heard = new LinkedHashSet<>();
      for (Transmission victim : victims) {
        ends.add(victim.rx());
        ends.add(victim.tx());
        topology.linksOf(victim.rx()).forEach(link -> heard.add(link.other(victim.rx())));
        if (acknowledged) {
          topology.linksOf(victim.tx()).forEach(link -> heard.add(link.other(victim.tx())));
        }
      }
      heard.addAll(ends);
      List<Transmission> others = new ArrayList<>();
      heard.forEach(sender -> others.addAll(sending.getOrDefault(sender, List.of())));
      for (NodeId end : acknowledged ? heard : ends) {
        receiving.getOrDefault(end, List.of()).stream()
            .filter(sent -> !heard.contains(sent.tx()))
            .forEach(others::add);
      }
      RuleEncoding.batches(others, MOST_OTHERS).forEach(some -> cases.accept(victims, some));
    }
  }

  /** Every hop once, ordered by growing one region of receivers after another, breadth first. */
  private List<Transmission> inRegions(Map<NodeId, List<Transmission>> receiving) {
    List<Transmission> ordered = new ArrayList<>();
    Set<NodeId> taken = new HashSet<>();
    Deque<NodeId> seeds = new ArrayDeque<>(receiving.keySet());
    while (!seeds.isEmpty()) {
      Deque<NodeId> frontier = new ArrayDeque<>(List.of(seeds.remove()));
      int full = (ordered.size() / HOPS_PER_CASE + 1) * HOPS_PER_CASE;
      while (!frontier.isEmpty() && ordered.size() < full) {
        NodeId node = frontier.remove();
        if (taken.add(node)) {
          ordered.addAll(receiving.getOrDefault(node, List.of()));
          topology.linksOf(node).forEach(link -> frontier.add(link.other(node)));
        }
      }
      frontier.forEach(seeds::addFirst);
    }
    return ordered;
  }
}
