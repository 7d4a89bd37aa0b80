package tdmh.models.log;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Redundancy;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.support.input.Numbers;

/**
 * One run of a master's scheduler, as its log shows it.
 *
 * @param line where its topology starts
 * @param timeNs the network time last printed before it
 * @param scheduleLine where its schedule starts; 0 if it printed none
 */
public record LoggedRound(
    long line, OptionalLong timeNs, Set<Link> links, List<Request> requests, long scheduleLine) {
  /**
   * A stream, and the rows of the schedule that carry it.
   *
   * @param key {@code src | dst << 8 | srcPort << 16 | dstPort << 20}
   */
  public record Request(int key, int periodTiles, boolean established, List<Hop> hops) {
    private static final int BYTE = 0xFF;

    public String id() {
      return Integer.toString(key);
    }

    public NodeId src() {
      return NodeId.of(key & BYTE);
    }

    public NodeId dst() {
      return NodeId.of((key >> Byte.SIZE) & BYTE);
    }

    /** The first row starts a path, and so does any row that the source sends. */
    public List<List<Hop>> paths() {
      List<List<Hop>> paths = new ArrayList<>();
      for (Hop hop : hops) {
        if (paths.isEmpty() || hop.tx().equals(src())) {
          paths.add(new ArrayList<>());
        }
        paths.get(paths.size() - 1).add(hop);
      }
      // A stream that counts as established without a row has an empty path, which is a fault.
      return paths.isEmpty() && established ? List.of(List.of()) : paths;
    }

    /**
     * A log does not say what redundancy was asked for, so the copies that it shows stand for it.
     */
    public StreamSpec spec(NetworkConfig network) {
      int periodMs = Numbers.whole(BigDecimal.valueOf((long) periodTiles * network.tileMs()));
      return StreamSpec.of(id(), src(), dst(), periodMs)
          .withRedundancy(
              switch (paths().size()) {
                case 0, 1 -> Redundancy.NONE;
                case 2 -> Redundancy.DOUBLE;
                default -> Redundancy.TRIPLE;
              });
    }
  }

  public boolean hasSchedule() {
    return scheduleLine > 0;
  }

  /** The master, the ends of links, and the ends of streams, which may have lost their links. */
  public SortedSet<NodeId> nodes() {
    SortedSet<NodeId> nodes = new TreeSet<>(Set.of(NodeId.of(0)));
    links.forEach(link -> Collections.addAll(nodes, link.a(), link.b()));
    requests.forEach(request -> Collections.addAll(nodes, request.src(), request.dst()));
    return nodes;
  }

  /** The schedule, with the streams under the ids that {@code ids} gives them. */
  public Schedule schedule(Function<Request, String> ids) {
    List<ScheduledStream> scheduled = new ArrayList<>();
    List<Rejection> rejected = new ArrayList<>();
    for (Request request : requests) {
      if (request.paths().isEmpty()) {
        rejected.add(Rejection.of(ids.apply(request), "The master gave it no slots."));
      } else {
        scheduled.add(new ScheduledStream(ids.apply(request), request.paths()));
      }
    }
    return Schedule.of(scheduled, rejected);
  }
}
