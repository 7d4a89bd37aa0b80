package tdmh.mac;

import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.wire.Frame;

/** A part of a tile in which a node does one job: a flood, an uplink turn or the data slots. */
interface Phase {
  /** The next action, or null when the phase is over. */
  @Nullable RadioAction next(long nowNanos);

  /**
   * Takes a frame of this network that arrived while the phase listened.
   *
   * @return false to go on listening
   */
  boolean received(Frame frame, long startNanos, int rssiDbm);

  /**
   * The absolute slot number of the frame that the last action sends or listens for. A secured
   * network has it in the nonce.
   *
   * @param hop the frame's hop, which tells the copies of a flood apart
   */
  long asn(int hop);
}
