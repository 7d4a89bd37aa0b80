package tdmh.mac;

import java.util.OptionalLong;

/**
 * A node at one instant.
 *
 * @param hop the distance from the master; 0 while searching
 * @param epoch tells apart the lives of the master whose time this node keeps
 * @param scheduleVersion the schedule that it runs; empty if it has missed the one in force
 * @param rescheduling whether this is the master, and it has a change of schedule in hand
 * @param buffers how many packet buffers its share of that schedule needs
 * @param queuedItems reports and requests that it holds for the master
 * @param ignoredFrames frames that were malformed, of another network, or not authentic for their
 *     time
 * @param droppedPackets packets that arrived while the receive queue was full
 */
public record NodeStatus(
    Sync sync,
    int hop,
    int epoch,
    OptionalLong scheduleVersion,
    boolean rescheduling,
    int buffers,
    int queuedItems,
    long ignoredFrames,
    long droppedPackets) {

  /** How well a node knows the time. */
  public enum Sync {
    /** Listening for a sync flood. It sends nothing. */
    SEARCHING,
    /**
     * It has heard one sync flood, and passed it on. It sends nothing else until the second. In a
     * secured network it then collects topology, but carries no data until the master has confirmed
     * its time.
     */
    ALIGNING,
    /** It knows the time and its skew, and takes part. */
    SYNCHRONISED
  }
}
