package tdmh.mac.sim;

import tdmh.mac.security.SealedFrame;
import tdmh.models.NodeId;
import tdmh.models.Topology;

/** Watches a simulation as it runs. Times are true nanoseconds since the nodes were switched on. */
public interface SimulationObserver {
  /** Watches nothing. */
  SimulationObserver NONE = new SimulationObserver() {};

  /** A frame has gone on the air. It is without its checksum, and must not be changed. */
  default void frameSent(long nanos, NodeId sender, byte[] frame) {}

  /** The same, with the frame's 802.15.4 channel. By default it calls the method without one. */
  default void frameSent(long nanos, NodeId sender, int channel, byte[] frame) {
    frameSent(nanos, sender, frame);
  }

  /** A frame of a secured network has gone on the air. By default it calls {@code frameSent}. */
  default void sealedFrameSent(long nanos, NodeId sender, int channel, SealedFrame frame) {
    frameSent(nanos, sender, channel, frame.bytes());
  }

  /** A scenario's stranger has sent a frame to one node. */
  default void strangerSent(long nanos, int channel, byte[] frame) {}

  /** The master's view has changed. Usable links have reliability 1, and the others 0. */
  default void viewChanged(long nanos, Topology view) {}

  /**
   * Called after each simulated second.
   *
   * @param plannedSeconds when the run will end at the latest
   * @return false to end it now
   */
  default boolean progress(long seconds, long plannedSeconds) {
    return true;
  }
}
