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
import tdmh.mac.sim.internal.Medium;
import tdmh.mac.sim.internal.Station;
import tdmh.models.Topology;

/**
 * Samples every node once a simulated second: whether it is in sync, its clock error, and whether
 * the network has settled.
 */
final class MetricsSampler {
  private final List<Station> stations;
  private final Station master;
  private final Medium medium;
  private final Collection<StreamTraffic> streamTraffic;
  private final ConvergenceMonitor monitor;
  private final long[] maxErrorNanos;
  private final int[] mostQueued;
  private final List<Sample> series = new ArrayList<>();

  private long sampleEvery = 1;
  private long measurements;
  private long errorSinceSample;
  private int synchronised;
  private long syncNanos = -1;

  MetricsSampler(
      List<Station> stations,
      Station master,
      Medium medium,
      Collection<StreamTraffic> streamTraffic,
      ConvergenceMonitor monitor) {
    this.stations = stations;
    this.master = master;
    this.medium = medium;
    this.streamTraffic = streamTraffic;
    this.monitor = monitor;
    maxErrorNanos = new long[stations.size()];
    mostQueued = new int[stations.size()];
  }

  void measure(long nowNanos) {
    NodeStatus masterStatus = status(master);
    long masterNanos = follows(masterStatus, masterStatus) ? networkNanos(master, nowNanos) : 0;
    boolean allInSync = masterStatus != null;
    synchronised = 0;
    for (Station station : stations) {
      NodeStatus status = station.account(nowNanos);
      if (status != null && follows(status, masterStatus)) {
        synchronised++;
        record(station, status, Math.abs(networkNanos(station, nowNanos) - masterNanos));
      } else if (monitor.isWithinReach(station.name())) {
        allInSync = false;
      }
    }
    syncNanos = syncNanos < 0 && allInSync && !monitor.masterIsCutOff() ? nowNanos : syncNanos;
    if (++measurements % sampleEvery == 0) {
      sample(nowNanos);
    }
  }

  /** See {@link SimulationResult#settled}. */
  boolean isSettled() {
    NodeStatus masterStatus = status(master);
    return masterStatus != null
        && !masterStatus.rescheduling()
        && monitor.viewIsRight()
        && stations.stream()
            .filter(station -> monitor.isWithinReach(station.name()))
            .allMatch(station -> runsTheSameSchedule(status(station), masterStatus))
        && streamTraffic.stream().allMatch(this::isAnswered);
  }

  /** Whether a station runs the schedule that the master runs. */
  boolean isCurrent(Station station) {
    return runsTheSameSchedule(status(station), status(master));
  }

  OptionalDouble syncSeconds() {
    return ConvergenceMonitor.seconds(syncNanos);
  }

  long maxSyncErrorNanos() {
    return Arrays.stream(maxErrorNanos).max().orElse(0);
  }

  /** The series, ending at this time. */
  List<Sample> series(long nowNanos) {
    if (measurements % sampleEvery != 0) {
      sample(nowNanos);
    }
    return List.copyOf(series);
  }

  SimulationResult.NodeResult result(Station station, RadioProfile radio) {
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
        mostQueued[station.index()],
        batteryDays(station, radio));
  }

  private OptionalDouble batteryDays(Station station, RadioProfile radio) {
    Topology topology = monitor.truth();
    RadioProfile own =
        radio.withBatteryMah(
            topology.settings(station.name()).batteryMah().orElse(radio.batteryMah()));
    return station.meter().steadyCurrentMa().stream()
        .filter(currentMa -> currentMa > 0 && topology.isBatteryPowered(station.name()))
        .map(own::batteryDays)
        .findFirst();
  }

  private void record(Station station, NodeStatus status, long error) {
    maxErrorNanos[station.index()] = Math.max(maxErrorNanos[station.index()], error);
    errorSinceSample = Math.max(errorSinceSample, error);
    mostQueued[station.index()] = Math.max(mostQueued[station.index()], status.queuedItems());
  }

  private boolean isAnswered(StreamTraffic traffic) {
    return traffic.state() != OutboundStream.State.PENDING
        || !monitor.isWithinReach(traffic.spec.src());
  }

  /** A full series is thinned to half, so that a run of any length keeps a bounded one. */
  private void sample(long nowNanos) {
    int established = 0;
    long sent = 0;
    long delivered = 0;
    for (StreamTraffic traffic : streamTraffic) {
      established += traffic.state() == OutboundStream.State.ESTABLISHED ? 1 : 0;
      sent += traffic.sent(nowNanos);
      delivered += traffic.delivered(nowNanos);
    }
    series.add(
        new Sample(
            nowNanos / (double) FrameTiming.NANOS_PER_SECOND,
            synchronised,
            monitor.view().links().size(),
            established,
            sent,
            delivered,
            medium.collisions(),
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

  private static boolean follows(@Nullable NodeStatus node, @Nullable NodeStatus masterStatus) {
    return node != null
        && masterStatus != null
        && node.sync() == NodeStatus.Sync.SYNCHRONISED
        && masterStatus.sync() == NodeStatus.Sync.SYNCHRONISED
        && node.epoch() == masterStatus.epoch();
  }

  private static boolean runsTheSameSchedule(
      @Nullable NodeStatus node, @Nullable NodeStatus masterStatus) {
    return node != null
        && masterStatus != null
        && follows(node, masterStatus)
        && node.scheduleVersion().equals(masterStatus.scheduleVersion());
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
