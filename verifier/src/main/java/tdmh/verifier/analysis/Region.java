package tdmh.verifier.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tdmh.models.Link;
import tdmh.models.Mac;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.flat.TransmissionIndex;

/**
 * The load around one node, the centre, and its neighbours.
 *
 * @param busyShare of the pairs of data slot and channel offset, those in which the centre can take
 *     no further frame: its radio is in use, or a neighbour sends on that offset. Under TSCH a
 *     neighbour that receives counts too, because it sends an acknowledgement.
 * @param streams how many streams those transmissions belong to
 */
public record Region(NodeId centre, List<NodeId> neighbours, double busyShare, int streams) {
  private static final int LISTED = 5;

  /** Counting takes time in proportion to centres times channels times slots. */
  private static final long MOST_CENTRE_SLOTS = 4_000_000_000L;

  /** The busiest first, without any whose centre lies in a busier one. */
  static List<Region> busiest(Problem problem, TransmissionIndex index) {
    Topology topology = problem.topology();
    DataSlots slots = new DataSlots(problem);
    Map<NodeId, Double> loads = new HashMap<>();
    for (NodeId node : topology.nodes()) {
      loads.put(
          node,
          heardAt(node, problem, index).stream()
              .mapToDouble(sent -> 1.0 / sent.periodSlots())
              .sum());
    }
    List<Region> ranked =
        topology.nodes().stream()
            .sorted(Comparator.comparingDouble(node -> -loads.getOrDefault(node, 0.0)))
            .limit(
                MOST_CENTRE_SLOTS
                    / problem.dataSuperframeSlots()
                    / problem.network().channels().size())
            .map(node -> around(node, problem, index, slots))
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
      NodeId centre, Problem problem, TransmissionIndex index, DataSlots slots) {
    List<Transmission> heard = heardAt(centre, problem, index);
    int offsets = problem.network().channels().size();
    long busy =
        IntStream.range(0, offsets)
            .mapToLong(
                offset ->
                    slots.takenBy(
                        heard.stream()
                            .filter(
                                sent ->
                                    sent.hop().channel() == offset
                                        || sent.tx().equals(centre)
                                        || sent.rx().equals(centre))
                            .toList()))
            .sum();
    return new Region(
        centre,
        problem.topology().linksOf(centre).stream().map(link -> link.other(centre)).toList(),
        (double) busy / (double) Math.max(1, slots.all() * offsets),
        (int) heard.stream().map(Transmission::stream).distinct().count());
  }

  private static List<Transmission> heardAt(NodeId node, Problem problem, TransmissionIndex index) {
    List<Transmission> heard = new ArrayList<>(index.sentBy(node));
    for (Link link : problem.topology().linksOf(node)) {
      NodeId neighbour = link.other(node);
      heard.addAll(
          problem.network().mac() == Mac.TSCH
              ? NodeLoad.hopsAt(neighbour, index)
              : index.sentBy(neighbour));
    }
    return heard;
  }
}
