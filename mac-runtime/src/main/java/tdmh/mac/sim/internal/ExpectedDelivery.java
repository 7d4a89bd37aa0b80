package tdmh.mac.sim.internal;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/**
 * The probability that a packet arrives, given that a relay forwards whichever copy it has. It is
 * exact, by dynamic programming over the hops in slot order. A state is the set of nodes that hold
 * the packet and will still send it, so the cost is exponential in how many such nodes there are at
 * one time.
 */
public final class ExpectedDelivery {
  private ExpectedDelivery() {}

  /**
   * The exact probability when each transmission is lost independently. It equals {@link
   * ScheduledStream#deliveryProbability} if the paths share no relay, and is otherwise no lower.
   */
  public static double probability(StreamSpec stream, ScheduledStream paths, Topology topology) {
    List<Hop> hops = paths.hops().stream().sorted(Comparator.comparingInt(Hop::slot)).toList();
    // The chance of each set of nodes that hold the packet and will still send it.
    Map<List<NodeId>, Double> chances = Map.of(List.of(stream.src()), 1.0);
    double arrived = 0;
    for (int at = 0; at < hops.size(); at++) {
      Hop hop = hops.get(at);
      double reliability = topology.link(hop.tx(), hop.rx()).map(Link::reliability).orElse(0.0);
      Set<NodeId> senders =
          hops.subList(at + 1, hops.size()).stream().map(Hop::tx).collect(Collectors.toSet());
      Map<List<NodeId>, Double> after = new LinkedHashMap<>();
      for (Map.Entry<List<NodeId>, Double> state : chances.entrySet()) {
        List<NodeId> holders = state.getKey();
        double passes = holders.contains(hop.tx()) ? state.getValue() * reliability : 0;
        add(after, holders.stream(), senders, state.getValue() - passes);
        if (hop.rx().equals(stream.dst())) {
          arrived += passes;
        } else {
          add(after, Stream.concat(holders.stream(), Stream.of(hop.rx())), senders, passes);
        }
      }
      chances = after;
    }
    return Math.min(1, arrived);
  }

  private static void add(
      Map<List<NodeId>, Double> chances,
      Stream<NodeId> holders,
      Set<NodeId> senders,
      double chance) {
    if (chance > 0) {
      chances.merge(
          holders.filter(senders::contains).distinct().sorted().toList(), chance, Double::sum);
    }
  }
}
