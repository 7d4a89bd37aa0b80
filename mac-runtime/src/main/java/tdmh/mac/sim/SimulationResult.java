package tdmh.mac.sim;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import tdmh.mac.OutboundStream;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;

/**
 * What a simulation measured. Times count from the moment that all nodes were switched on.
 *
 * @param syncSeconds when all nodes within reach were first in sync
 * @param formationSeconds when the master first knew every usable link between those nodes, and in
 *     a lossless run every weak one too
 * @param settled whether at the end the master's view was right, those nodes ran its schedule, and
 *     each of their open streams was answered
 * @param collisions data frames that their receivers lost to another transmission
 * @param maxSyncErrorNs between the master and a node in sync with it, sampled every second
 * @param schedules how many took effect
 * @param faultyPackets packets delivered changed, twice, or to the wrong node
 * @param series at most {@link #MAX_SAMPLES}, evenly spaced but for the last
 * @param view the master's last view of the topology, with every stream of the run
 * @param schedule the one in force at the end, which lists each of those streams
 */
public record SimulationResult(
    double durationSeconds,
    OptionalDouble syncSeconds,
    OptionalDouble formationSeconds,
    boolean settled,
    long collisions,
    long maxSyncErrorNs,
    long schedules,
    long faultyPackets,
    List<StreamResult> streams,
    List<NodeResult> nodes,
    List<Recovery> recoveries,
    List<Sample> series,
    Problem view,
    Schedule schedule,
    List<String> warnings,
    List<ChainResult> chains,
    SecurityResult security) {
  public static final int MAX_SAMPLES = 256;

  /** A result without chains or a stranger. */
  public SimulationResult(
      double durationSeconds,
      OptionalDouble syncSeconds,
      OptionalDouble formationSeconds,
      boolean settled,
      long collisions,
      long maxSyncErrorNs,
      long schedules,
      long faultyPackets,
      List<StreamResult> streams,
      List<NodeResult> nodes,
      List<Recovery> recoveries,
      List<Sample> series,
      Problem view,
      Schedule schedule,
      List<String> warnings) {
    this(
        durationSeconds,
        syncSeconds,
        formationSeconds,
        settled,
        collisions,
        maxSyncErrorNs,
        schedules,
        faultyPackets,
        streams,
        nodes,
        recoveries,
        series,
        view,
        schedule,
        warnings,
        List.of(),
        new SecurityResult(0, 0, 0));
  }

  /**
   * What a stranger achieved, and whether sealing was sound.
   *
   * @param strangerFrames frames that the stranger sent or changed
   * @param forgedPackets packets delivered out of one of those frames; or, after the first of them,
   *     delivered changed, twice, to the wrong node, or more than a period after their deadline
   * @param reusedNonces frames sent with the key and nonce of an earlier frame of other bytes
   */
  public record SecurityResult(long strangerFrames, long forgedPackets, long reusedNonces) {}

  /**
   * One stream. Packets count from the moment that every node on its paths had its schedule.
   *
   * @param sent without a packet that was still on its way at the end
   * @param delivered to the destination that got the fewest
   * @param maxLatencyMs from the start of a packet's first slot until its first copy had arrived
   * @param expectedDelivery the exact probability for its last paths, over the links as they ended;
   *     at the worst destination, and without notice of a lossless run or a jammed channel
   * @param destinations one for each destination of a multicast stream, and else none
   */
  public record StreamResult(
      String id,
      OutboundStream.State state,
      Optional<Rejection.Cause> refusal,
      long sent,
      long delivered,
      double maxLatencyMs,
      double meanLatencyMs,
      OptionalDouble establishedSeconds,
      OptionalDouble lastDeliverySeconds,
      OptionalDouble expectedDelivery,
      List<DestinationResult> destinations) {
    /** A stream with one destination. */
    public StreamResult(
        String id,
        OutboundStream.State state,
        Optional<Rejection.Cause> refusal,
        long sent,
        long delivered,
        double maxLatencyMs,
        double meanLatencyMs,
        OptionalDouble establishedSeconds,
        OptionalDouble lastDeliverySeconds,
        OptionalDouble expectedDelivery) {
      this(
          id,
          state,
          refusal,
          sent,
          delivered,
          maxLatencyMs,
          meanLatencyMs,
          establishedSeconds,
          lastDeliverySeconds,
          expectedDelivery,
          List.of());
    }
  }

  /** What one destination of a multicast stream got, in the terms of {@link StreamResult}. */
  public record DestinationResult(
      NodeId id, long delivered, double maxLatencyMs, OptionalDouble expectedDelivery) {}

  /**
   * One chain. Values count from the moment that each of its streams had sent a packet.
   *
   * @param sent values that entered the first stream, without those still on their way at the end
   * @param delivered values that reached every destination of the last stream
   * @param maxLatencyMs from the start of the first stream's first slot until then
   */
  public record ChainResult(String id, long sent, long delivered, double maxLatencyMs) {}

  /**
   * One node.
   *
   * @param hop empty if it ended out of sync
   * @param rxSeconds listening, receiving and waking up
   * @param meanCurrentMa over the time that it was switched on
   * @param steadyCurrentMa the same, over the time that it was in sync
   * @param mostQueuedItems the most reports and requests that it held at a sampling
   * @param batteryDays at the steady current; empty if the node does not run on a battery
   */
  public record NodeResult(
      NodeId id,
      OptionalInt hop,
      double txSeconds,
      double rxSeconds,
      double meanCurrentMa,
      OptionalDouble steadyCurrentMa,
      long maxSyncErrorNs,
      int mostQueuedItems,
      OptionalDouble batteryDays) {
    /** A node without a battery. */
    public NodeResult(
        NodeId id,
        OptionalInt hop,
        double txSeconds,
        double rxSeconds,
        double meanCurrentMa,
        OptionalDouble steadyCurrentMa,
        long maxSyncErrorNs,
        int mostQueuedItems) {
      this(
          id,
          hop,
          txSeconds,
          rxSeconds,
          meanCurrentMa,
          steadyCurrentMa,
          maxSyncErrorNs,
          mostQueuedItems,
          OptionalDouble.empty());
    }
  }

  /**
   * How long the network took to get over an event.
   *
   * @param detectionSeconds until the master's view was right again
   * @param recoverySeconds until the network had settled, to the next whole second of the run
   */
  public record Recovery(
      TimedEvent event, OptionalDouble detectionSeconds, OptionalDouble recoverySeconds) {}

  /**
   * The network at one time. Counts of packets are totals; the error is the worst since the last.
   */
  public record Sample(
      double seconds,
      int synchronisedNodes,
      int knownLinks,
      int establishedStreams,
      long sent,
      long delivered,
      long collisions,
      long syncErrorNs) {}

  public Optional<StreamResult> stream(String id) {
    return streams.stream().filter(stream -> stream.id().equals(id)).findFirst();
  }
}
