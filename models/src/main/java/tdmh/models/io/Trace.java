package tdmh.models.io;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.AbstractList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Topology;

/** A topology that changes over time, as a row of windows without gaps. */
public final class Trace {
  /** A stretch of time, counted from the start of the trace, with the topology that held in it. */
  public record Window(Duration start, Duration end, Topology topology) {}

  private final List<Duration> bounds;
  private final IntFunction<Topology> topologies;
  private final Optional<LocalDateTime> startDate;

  /**
   * @param bounds the start of each window, and then the end of the last
   * @param topologies builds a window's topology on demand, so that a long trace stays small
   */
  Trace(
      List<Duration> bounds, IntFunction<Topology> topologies, Optional<LocalDateTime> startDate) {
    this.bounds = List.copyOf(bounds);
    this.topologies = topologies;
    this.startDate = startDate;
  }

  /** At least one window. All have the same nodes and master; each {@code get} builds one anew. */
  public List<Window> windows() {
    return new AbstractList<>() {
      @Override
      public Window get(int index) {
        return new Window(bounds.get(index), bounds.get(index + 1), topologies.apply(index));
      }

      @Override
      public int size() {
        return bounds.size() - 1;
      }
    };
  }

  public Duration duration() {
    return bounds.get(bounds.size() - 1);
  }

  /** The date at which the trace starts, if it has dates; in UTC if they have zones. */
  public Optional<LocalDateTime> startDate() {
    return startDate;
  }

  /**
   * Each link at its worst: usable only if it is so in every window, and interfering if it is heard
   * in any. A schedule that is valid on this topology is valid in every window.
   */
  public Topology safeTopology() {
    Map<List<NodeId>, DoubleSummaryStatistics> heard = new HashMap<>();
    for (Window window : windows()) {
      for (Link link : window.topology().links()) {
        heard
            .computeIfAbsent(List.of(link.a(), link.b()), ends -> new DoubleSummaryStatistics())
            .accept(link.reliability());
      }
    }
    Topology.Builder safe = topologies.apply(0).toBuilder();
    heard.forEach(
        (ends, seen) -> {
          double worst = seen.getCount() < windows().size() ? 0 : seen.getMin();
          safe.removeLink(ends.get(0), ends.get(1)).link(new Link(ends.get(0), ends.get(1), worst));
        });
    return safe.build();
  }
}
