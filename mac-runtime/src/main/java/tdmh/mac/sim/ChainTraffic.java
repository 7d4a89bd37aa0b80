package tdmh.mac.sim;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.models.Chain;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;

/**
 * The controllers along a chain. A reading is the time at which the first stream's packet left.
 * Each controller that receives it waits for the end of that stream's span and for the processing
 * time, and then puts it in the next stream's packet.
 */
final class ChainTraffic {
  private final Chain chain;
  private final long periodMs;

  /** No reading that is still on its way can be older than this. */
  private final long oldestNanos;

  /** For each stream, the destinations that a reading must reach to go on. */
  private final List<List<NodeId>> awaited = new ArrayList<>();

  private final List<Reading> readings = new ArrayList<>();
  private long sent;
  private long delivered;
  private long maxLatencyNanos;

  /** A reading, and the latest packet that has carried it. */
  private static final class Reading {
    final long takenNanos;
    final Set<NodeId> missing = new HashSet<>();
    int stage;
    long mark;

    /** When the next stream may take it, in network time. */
    long readyMs;

    Reading(long takenNanos) {
      this.takenNanos = takenNanos;
    }
  }

  ChainTraffic(Chain chain, Problem problem) {
    this.chain = chain;
    List<StreamSpec> streams =
        chain.streams().stream().map(id -> problem.stream(id).orElseThrow()).toList();
    periodMs = streams.get(0).periodMs();
    oldestNanos = streams.size() * (2 * periodMs + chain.processingMs()) * FrameTiming.NANOS_PER_MS;
    for (int stage = 0; stage < streams.size(); stage++) {
      List<NodeId> all = streams.get(stage).destinations();
      List<NodeId> controller =
          stage + 1 < streams.size()
              ? problem.topology().wiredTo(streams.get(stage + 1).src())
              : List.of();
      List<NodeId> atController = all.stream().filter(controller::contains).toList();
      awaited.add(atController.isEmpty() ? all : atController);
    }
  }

  List<String> streams() {
    return chain.streams();
  }

  /**
   * A stream sends the packet with this mark, over this span of network time. Returns the reading
   * that it carries, or 0.
   */
  long sending(Chain.Span span, long mark) {
    int stage = chain.streams().indexOf(span.stream());
    if (stage == 0) {
      readings.removeIf(reading -> mark - reading.takenNanos > oldestNanos);
      Reading reading = new Reading(mark);
      readings.add(reading);
      sent++;
      return load(reading, stage, span, mark);
    }
    for (Reading reading : readings) {
      long waitedMs = span.startMs() - reading.readyMs;
      if (reading.stage == stage - 1
          && reading.missing.isEmpty()
          && waitedMs >= 0
          && waitedMs < periodMs) {
        return load(reading, stage, span, mark);
      }
    }
    return 0;
  }

  /** A sound packet has reached one of its destinations. */
  void arrived(String stream, long mark, NodeId destination, long nowNanos) {
    int stage = chain.streams().indexOf(stream);
    for (Iterator<Reading> each = readings.iterator(); each.hasNext(); ) {
      Reading reading = each.next();
      if (reading.stage == stage && reading.mark == mark) {
        reading.missing.remove(destination);
        if (reading.missing.isEmpty() && stage == awaited.size() - 1) {
          delivered++;
          maxLatencyNanos = Math.max(maxLatencyNanos, nowNanos - reading.takenNanos);
          each.remove();
        }
      }
    }
  }

  SimulationResult.ChainResult result(long nowNanos) {
    long inFlight =
        readings.stream()
            .filter(
                reading ->
                    nowNanos - reading.takenNanos < chain.deadlineMs() * FrameTiming.NANOS_PER_MS)
            .count();
    return new SimulationResult.ChainResult(
        chain.id(),
        sent - inFlight,
        delivered,
        maxLatencyNanos / (double) FrameTiming.NANOS_PER_MS);
  }

  private long load(Reading reading, int stage, Chain.Span span, long mark) {
    reading.stage = stage;
    reading.mark = mark;
    reading.readyMs = span.endMs() + chain.processingMs();
    reading.missing.addAll(awaited.get(stage));
    return reading.takenNanos;
  }
}
