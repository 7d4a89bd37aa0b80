package tdmh.mac;

import java.util.OptionalLong;

/**
 * The program on top of a node that a {@link NodeDriver} runs. It is called by the driving thread,
 * so be quick.
 */
public interface NodeApplication extends NodeListener {
  /**
   * A packet has arrived for this node.
   *
   * @param networkNanos the network's time when its frame began; empty if the node is out of sync
   */
  default void packetReceived(Packet packet, OptionalLong networkNanos) {}

  /** The node is about to sleep or listen. No transmission is waiting, so there is time to log. */
  default void idle(NodeStatus status) {}
}
