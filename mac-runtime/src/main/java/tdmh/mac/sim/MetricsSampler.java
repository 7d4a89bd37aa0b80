package tdmh.mac.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import tdmh.mac.MacNode;
import tdmh.mac.NodeStatus;
import tdmh.mac.OutboundStream;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.sim.SimulationResult.Sample;
import tdmh.mac.sim.internal.Station;

/** Looks at every node once a second: who is in sync, how well, and whether all has settled. */
final class MetricsSampler {
  private final List<Station> stations;
  private final Station master;
  private final Collection<StreamTraffic> flows;
  private final ConvergenceMonitor referee;
  private final long[] maxErrorNanos;
  private final int[] mostQueued;
  private final List<Sample> series = new ArrayList<>();

  private long sampleEvery = 1;
  private long looks;
  private long errorSinceSample;
  private int synchronised;
  private long syncNanos = -1;

  MetricsSampler(
      List<Station> stations,
      Station master,
      Collection<StreamTraffic> flows,
      ConvergenceMonitor referee) {
    this.stations = stations;
    this.master = master;
    this.flows = flows;
    this.referee = referee;
    maxErrorNanos = new long[stations.size()];
    mostQueued = new int[stations.size()];
  }

  /** Takes the figures, and says whether the network is settled. */
  boolean look(long nowNanos) {
    NodeStatus lead = status(master);
    boolean allInSync = lead != null;
    boolean allCurrent = lead != null && !lead.rescheduling();
    synchronised = 0;
    for (Station station : stations) {
      station.book(nowNanos);
      NodeStatus status = status(station);
      boolean inSync = follows(status, lead);
      if (status != null && inSync) {
        synchronised++;
        record(station, status, nowNanos);
      }
      if (referee.isWithinReach(station.name())) {
        allInSync &= inSync;
        allCurrent &= runsTheSameSchedule(status, lead);
      }
    }
    syncNanos = syncNanos < 0 && allInSync && !referee.masterIsCutOff() ? nowNanos : syncNanos;
    if (++looks % sampleEvery == 0) {
      sample(nowNanos);
    }
    return allCurrent && referee.viewIsRight() && flows.stream().allMatch(this::isAnswered);
  }

  /** Whether a station runs the schedule that the master runs. */
  boolean isCurrent(Station station) {
    return runsTheSameSchedule(status(station), status(master));
  }

  OptionalDouble syncSeconds() {
    return ConvergenceMonitor.seconds(syncNanos);
  }

  long collisions() {
    return stations.stream().mapToLong(station -> station.antenna().collisions()).sum();
  }

  long maxSyncErrorNanos() {
    return Arrays.stream(maxErrorNanos).max().orElse(0);
  }

  /** The series, ending at this time. */
  List<Sample> series(long nowNanos) {
    if (looks % sampleEvery != 0) {
      sample(nowNanos);
    }
    return List.copyOf(series);
  }

  SimulationResult.NodeResult result(Station station) {
    NodeStatus status = status(station);
    return new SimulationResult.NodeResult(
        station.name(),
        status != null && follows(status, status(master))
            ? OptionalInt.of(status.hop())
            : OptionalInt.empty(),
        station.meter().txSeconds(),
        station.meter().rxSeconds(),
        station.meter().meanCurrentMa(),
        station.meter().steadyCurrentMa(),
        maxErrorNanos[station.index()],
        mostQueued[station.index()]);
  }

  private void record(Station station, NodeStatus status, long nowNanos) {
    long error = Math.abs(networkNanos(station, nowNanos) - networkNanos(master, nowNanos));
    maxErrorNanos[station.index()] = Math.max(maxErrorNanos[station.index()], error);
    errorSinceSample = Math.max(errorSinceSample, error);
    mostQueued[station.index()] = Math.max(mostQueued[station.index()], status.queuedItems());
  }

  private boolean isAnswered(StreamTraffic flow) {
    return flow.state() != OutboundStream.State.PENDING || !referee.isWithinReach(flow.spec.src());
  }

  /** A full series is thinned to half, so that a run of any length keeps a bounded one. */
  private void sample(long nowNanos) {
    series.add(
        new Sample(
            nowNanos / (double) FrameTiming.NANOS_PER_SECOND,
            synchronised,
            referee.view().links().size(),
            (int)
                flows.stream()
                    .filter(flow -> flow.state() == OutboundStream.State.ESTABLISHED)
                    .count(),
            flows.stream().mapToLong(flow -> flow.sent(nowNanos)).sum(),
            flows.stream().mapToLong(StreamTraffic::delivered).sum(),
            collisions(),
            errorSinceSample));
    errorSinceSample = 0;
    if (series.size() == SimulationResult.MAX_SAMPLES) {
      for (int at = 0; at < series.size(); at++) {
        series.set(at, merge(series.remove(at), series.get(at)));
      }
      sampleEvery *= 2;
    }
  }

  private static Sample merge(Sample earlier, Sample later) {
    return new Sample(
        later.seconds(),
        later.synchronisedNodes(),
        later.knownLinks(),
        later.establishedStreams(),
        later.sent(),
        later.delivered(),
        later.collisions(),
        Math.max(earlier.syncErrorNs(), later.syncErrorNs()));
  }

  private static boolean follows(@Nullable NodeStatus node, @Nullable NodeStatus lead) {
    return node != null
        && lead != null
        && node.sync() == NodeStatus.Sync.SYNCHRONISED
        && lead.sync() == NodeStatus.Sync.SYNCHRONISED
        && node.epoch() == lead.epoch();
  }

  private static boolean runsTheSameSchedule(@Nullable NodeStatus node, @Nullable NodeStatus lead) {
    return node != null
        && lead != null
        && follows(node, lead)
        && node.scheduleVersion().equals(lead.scheduleVersion());
  }

  private static @Nullable NodeStatus status(Station station) {
    MacNode node = station.node();
    return node == null ? null : node.status();
  }

  private static long networkNanos(Station station, long nowNanos) {
    return Objects.requireNonNull(station.node())
        .networkNanos(station.crystal().toLocal(nowNanos))
        .orElseThrow();
  }
}
