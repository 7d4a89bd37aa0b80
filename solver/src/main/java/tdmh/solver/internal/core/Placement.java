package tdmh.solver.internal.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import tdmh.models.Hop;
import tdmh.models.NetworkConfig;
import tdmh.models.ScheduledStream;

/** Where one stream runs: a track for each copy. */
public record Placement(List<Track> tracks) {
  /** The same transmissions, moved by whole periods so that the first falls in the first period. */
  public static Placement normalised(List<Track> tracks, Period period) {
    int shift = -Math.floorDiv(firstSlot(tracks), period.slots()) * period.slots();
    List<Track> moved = new ArrayList<>(tracks.size());
    for (Track track : tracks) {
      moved.add(shift == 0 ? track : track.shifted(shift));
    }
    return new Placement(moved);
  }

  public static int firstSlot(List<Track> tracks) {
    int first = Integer.MAX_VALUE;
    for (Track track : tracks) {
      first = Math.min(first, track.firstSlot());
    }
    return first;
  }

  public static int lastSlot(List<Track> tracks) {
    int last = Integer.MIN_VALUE;
    for (Track track : tracks) {
      last = Math.max(last, track.lastSlot());
    }
    return last;
  }

  /** Whether some two of the tracks give spatial redundancy. */
  public static boolean hasSpatialPair(List<Track> tracks, Mesh mesh) {
    for (int one = 1; one < tracks.size(); one++) {
      for (int other = 0; other < one; other++) {
        if (tracks.get(one).isSpatiallyApartFrom(tracks.get(other), mesh)) {
          return true;
        }
      }
    }
    return false;
  }

  /** All tracks but one, so that the one can be fitted anew around the others. */
  public List<Track> without(int copy) {
    List<Track> others = new ArrayList<>(tracks);
    others.remove(copy);
    return others;
  }

  public int hops() {
    int hops = 0;
    for (Track track : tracks) {
      hops += track.hops();
    }
    return hops;
  }

  /** The arcs of all copies. */
  public IntStream arcs() {
    return tracks.stream().flatMapToInt(track -> Arrays.stream(track.arcs()));
  }

  public long latencyMs(NetworkConfig network) {
    return network.spanMs(firstSlot(tracks), lastSlot(tracks));
  }

  public ScheduledStream toStream(Demand demand, Mesh mesh) {
    List<List<Hop>> paths = new ArrayList<>();
    for (Track track : tracks) {
      List<Hop> path = new ArrayList<>();
      for (int hop = 0; hop < track.hops(); hop++) {
        path.add(
            new Hop(
                mesh.name(mesh.tail(track.arc(hop))),
                mesh.name(mesh.head(track.arc(hop))),
                track.slot(hop)));
      }
      paths.add(path);
    }
    paths.sort(Comparator.comparingInt(path -> path.get(0).slot()));
    return new ScheduledStream(demand.spec().id(), paths);
  }
}
