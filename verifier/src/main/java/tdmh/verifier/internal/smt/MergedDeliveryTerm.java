package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Topology;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.verifier.flat.RoutedStream;

/**
 * Writes the probability that a destination gets a packet when relays merge copies, as sums and
 * products that the solver evaluates.
 *
 * <p>The method is Shannon expansion on each reception, with equal cases shared. It runs backwards
 * in time, so it has no step in common with the model's forward calculation. A case is the set of
 * nodes from which the later receptions would carry the packet to the destination. The packet
 * arrives once a source joins that set. The number of cases is exponential, at worst, in the number
 * of relays that wait at one time.
 */
final class MergedDeliveryTerm {
  private final Query query;
  private final Topology topology;
  private final String stream;
  private final List<NodeId> sources;
  private final List<NodeId> sinks;
  private final List<Hop> latestFirst;
  private final Map<NodeId, Integer> firstReception = new HashMap<>();
  private final List<String> arrivals = new ArrayList<>();
  private final Function<Hop, String> heardTerm;
  private int definitions;

  /**
   * The nodes that deliver if they get the packet in the current slot, and those that do if they
   * got it earlier. The second set includes the first.
   */
  private record Case(Set<NodeId> inThisSlot, Set<NodeId> earlier) {}

  /** {@code heardTerm} writes the probability of one reception. */
  MergedDeliveryTerm(
      Query query,
      Topology topology,
      RoutedStream routed,
      NodeId destination,
      Function<Hop, String> heardTerm) {
    this.heardTerm = heardTerm;
    this.query = query;
    this.topology = topology;
    stream = routed.spec().id();
    sources = topology.wiredTo(routed.spec().src());
    sinks = topology.wiredTo(destination);
    // Paths that share a reception lose it together.
    latestFirst =
        routed.scheduled().hops().stream()
            .map(hop -> hop.withChannel(0))
            .distinct()
            .sorted(Comparator.comparingInt(Hop::slot).reversed())
            .toList();
    for (int i = 0; i < latestFirst.size(); i++) {
      firstReception.put(latestFirst.get(i).rx(), i);
    }
  }

  static double reliability(Topology topology, Hop hop) {
    return topology.link(hop.tx(), hop.rx()).map(Link::reliability).orElse(0.0);
  }

  /** Call it once. */
  String write() {
    Map<Case, String> cases = Map.of(new Case(Set.of(), Set.of()), "1.0");
    for (int i = 0; i < latestFirst.size(); i++) {
      cases = expand(cases, i);
    }
    return Terms.chain("+", "0.0", arrivals);
  }

  /** Splits each case, with its probability, by whether one reception succeeds. */
  private Map<Case, String> expand(Map<Case, String> cases, int index) {
    Hop hop = latestFirst.get(index);
    double reliability = reliability(topology, hop);
    Map<Case, List<String>> next = new LinkedHashMap<>();
    BiConsumer<Case, String> add =
        (reached, term) -> next.computeIfAbsent(reached, unused -> new ArrayList<>()).add(term);
    cases.forEach(
        (known, probability) -> {
          boolean matters =
              (sinks.contains(hop.rx()) || known.inThisSlot().contains(hop.rx()))
                  && !known.earlier().contains(hop.tx());
          if (!matters) {
            add.accept(after(index, known, Stream.empty()), probability);
            return;
          }
          String heard = "(* " + probability + " " + heardTerm.apply(hop) + ")";
          if (sources.contains(hop.tx())) {
            arrivals.add(heard);
          } else {
            add.accept(after(index, known, Stream.of(hop.tx())), heard);
          }
          if (reliability < 1) {
            add.accept(
                after(index, known, Stream.empty()), "(- " + probability + " " + heard + ")");
          }
        });
    Map<Case, String> named = new LinkedHashMap<>();
    next.forEach((reached, terms) -> named.put(reached, name(Terms.chain("+", "0.0", terms))));
    return named;
  }

  /** Adds the new senders, and forgets the nodes that have no earlier reception. */
  private Case after(int index, Case known, Stream<NodeId> senders) {
    Predicate<NodeId> stillReceives = node -> firstReception.getOrDefault(node, -1) > index;
    Set<NodeId> earlier =
        Stream.concat(known.earlier().stream(), senders)
            .filter(stillReceives)
            .collect(Collectors.toSet());
    boolean endsSlot =
        index + 1 == latestFirst.size()
            || latestFirst.get(index + 1).slot() < latestFirst.get(index).slot();
    return new Case(
        endsSlot
            ? earlier
            : known.inThisSlot().stream().filter(stillReceives).collect(Collectors.toSet()),
        earlier);
  }

  private String name(String term) {
    if (!term.startsWith("(")) {
      return term;
    }
    if (++definitions > Limits.MAX_DELIVERY_STATES) {
      throw new InputException(
          "The paths of stream "
              + Spelling.quote(stream)
              + " cross too often for its delivery to be proved.",
          "Give it fewer or shorter paths, or let its copies follow the same routes.");
    }
    return query.real(term);
  }
}
