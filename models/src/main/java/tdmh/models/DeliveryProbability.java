package tdmh.models;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.support.Limits;
import tdmh.support.Spelling;

/**
 * The exact probability that a packet reaches a destination over hops that fail independently.
 *
 * <p>With merging this is two-terminal reliability in a time-ordered graph, found by a dynamic
 * program over the frontier. It takes the hops in order of slot, and keeps the probability of each
 * set of nodes that hold the packet and have yet to send it. The cost is the number of hops times
 * the number of such sets: a handful for copies that share a route, but exponential at worst.
 */
final class DeliveryProbability {
  private DeliveryProbability() {}

  /** One minus the probability that every path to one of the sinks loses its own copy. */
  static BigDecimal withoutMerging(List<List<Hop>> paths, List<NodeId> sinks, Topology topology) {
    BigDecimal allLost = BigDecimal.ONE;
    for (List<Hop> path : paths) {
      if (!path.isEmpty() && sinks.contains(path.get(path.size() - 1).rx())) {
        BigDecimal arrives =
            path.stream()
                .map(hop -> reliability(hop, topology))
                .reduce(BigDecimal.ONE, BigDecimal::multiply);
        allLost = allLost.multiply(BigDecimal.ONE.subtract(arrives));
      }
    }
    return BigDecimal.ONE.subtract(allLost);
  }

  /** The sources hold the packet from the start, and any other node from any earlier hop. */
  static BigDecimal withMerging(
      String stream, List<Hop> all, List<NodeId> sources, List<NodeId> sinks, Topology topology) {
    List<Hop> hops = usefulHops(all, sources, sinks);
    Map<NodeId, Integer> lastSend = new HashMap<>();
    for (int i = 0; i < hops.size(); i++) {
      lastSend.put(hops.get(i).tx(), i);
    }
    // A holder is named by the index of its last send, so it can be forgotten after that hop.
    BitSet start = new BitSet();
    sources.stream()
        .filter(lastSend::containsKey)
        .forEach(node -> start.set(lastSend.getOrDefault(node, 0)));
    Map<Holders, BigDecimal> states = Map.of(new Holders(start, new BitSet()), BigDecimal.ONE);
    BigDecimal delivered = BigDecimal.ZERO;
    for (int i = 0; i < hops.size(); i++) {
      Hop hop = hops.get(i);
      int sender = lastSend.getOrDefault(hop.tx(), i);
      boolean endsSlot = i + 1 == hops.size() || hops.get(i + 1).slot() > hop.slot();
      BigDecimal reliability = reliability(hop, topology);
      Map<Holders, BigDecimal> next = new HashMap<>();
      for (var state : states.entrySet()) {
        Holders holders = state.getKey();
        BigDecimal arrives =
            holders.ready().get(sender) ? state.getValue().multiply(reliability) : BigDecimal.ZERO;
        add(next, holders.after(i, endsSlot), state.getValue().subtract(arrives));
        if (sinks.contains(hop.rx())) {
          delivered = delivered.add(arrives);
        } else if (arrives.signum() > 0) {
          add(next, holders.plus(lastSend.getOrDefault(hop.rx(), i)).after(i, endsSlot), arrives);
        }
      }
      if (next.size() > Limits.MAX_DELIVERY_STATES) {
        throw new InputException(
            "The paths of stream "
                + Spelling.quote(stream)
                + " cross too often for its delivery to be calculated exactly.",
            "Give it fewer or shorter paths, or let its copies follow the same routes.");
      }
      states = next;
    }
    return delivered;
  }

  /**
   * Nodes that can send the packet now, and those that got it in this slot and can from the next.
   */
  private record Holders(BitSet ready, BitSet arriving) {
    Holders plus(int node) {
      BitSet more = (BitSet) arriving.clone();
      more.set(node);
      return new Holders(ready, more);
    }

    Holders after(int hop, boolean endsSlot) {
      BitSet left = (BitSet) ready.clone();
      if (endsSlot) {
        left.or(arriving);
      }
      left.clear(0, hop + 1);
      return new Holders(left, endsSlot ? new BitSet() : arriving);
    }
  }

  private static void add(
      Map<Holders, BigDecimal> states, Holders holders, BigDecimal probability) {
    if (probability.signum() > 0 && !(holders.ready().isEmpty() && holders.arriving().isEmpty())) {
      states.merge(holders, probability, BigDecimal::add);
    }
  }

  /** In order of slot, each reception once, without those from which no hops lead on to a sink. */
  private static List<Hop> usefulHops(List<Hop> all, List<NodeId> sources, List<NodeId> sinks) {
    List<Hop> latestFirst =
        all.stream()
            .map(hop -> hop.withChannel(0))
            .distinct()
            .sorted(Comparator.comparingInt(Hop::slot).reversed())
            .toList();
    Map<NodeId, Integer> lastUsefulSlot = new HashMap<>();
    List<Hop> useful = new ArrayList<>();
    for (Hop hop : latestFirst) {
      boolean leadsOn =
          sinks.contains(hop.rx())
              || (!sources.contains(hop.rx())
                  && lastUsefulSlot.getOrDefault(hop.rx(), -1) > hop.slot());
      if (leadsOn && (sources.contains(hop.tx()) || !sinks.contains(hop.tx()))) {
        lastUsefulSlot.putIfAbsent(hop.tx(), hop.slot());
        useful.add(hop);
      }
    }
    Collections.reverse(useful);
    return useful;
  }

  private static BigDecimal reliability(Hop hop, Topology topology) {
    return BigDecimal.valueOf(topology.link(hop.tx(), hop.rx()).map(Link::reliability).orElse(0.0));
  }
}
