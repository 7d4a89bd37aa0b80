package tdmh.verifier.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.flat.TransmissionIndex;

/**
 * The load around one node, the centre, and its neighbours.
 *
 * @param busyShare of the data slots, those in which the centre or a neighbour sends
 * @param streams how many streams those transmissions belong to
 */
public record Region(NodeId centre, List<NodeId> neighbours, double busyShare, int streams) {
  private static final int LISTED = 5;

  /** Counting takes time in proportion to the centres times the slots of the data superframe. */
  private static final long MOST_CENTRE_SLOTS = 4_000_000_000L;

  /** The busiest first, without any whose centre lies in a busier one. */
  static List<Region> busiest(Problem problem, TransmissionIndex index) {
    Topology topology = problem.topology();
    DataSlots slots = new DataSlots(problem);
    Map<NodeId, Double> loads = new HashMap<>();
    for (NodeId node : topology.nodes()) {
      loads.put(
          node,
          heardAt(node, topology, index).stream()
              .mapToDouble(sent -> 1.0 / sent.periodSlots())
              .sum());
    }
    List<Region> ranked =
        topology.nodes().stream()
            .sorted(Comparator.comparingDouble(node -> -loads.getOrDefault(node, 0.0)))
            .limit(MOST_CENTRE_SLOTS / problem.dataSuperframeSlots())
            .map(node -> around(node, topology, index, slots))
            .filter(region -> region.busyShare > 0)
            .sorted(Comparator.comparingDouble(Region::busyShare).reversed())
            .toList();
    List<Region> apart = new ArrayList<>();
    for (Region region : ranked) {
      if (apart.size() < LISTED
          && apart.stream().noneMatch(busier -> busier.neighbours.contains(region.centre))) {
        apart.add(region);
      }
    }
    return apart;
  }

  private static Region around(
      NodeId centre, Topology topology, TransmissionIndex index, DataSlots slots) {
    List<Transmission> heard = heardAt(centre, topology, index);
    return new Region(
        centre,
        topology.linksOf(centre).stream().map(link -> link.other(centre)).toList(),
        (double) slots.takenBy(heard) / (double) Math.max(1, slots.all()),
        (int) heard.stream().map(Transmission::stream).distinct().count());
  }

  private static List<Transmission> heardAt(
      NodeId node, Topology topology, TransmissionIndex index) {
    List<Transmission> heard = new ArrayList<>(index.sentBy(node));
    topology.linksOf(node).forEach(link -> heard.addAll(index.sentBy(link.other(node))));
    return heard;
  }
}
