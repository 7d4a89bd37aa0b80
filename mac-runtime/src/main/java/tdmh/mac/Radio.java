package tdmh.mac;

import java.util.Optional;

/**
 * A transceiver with its own clock, on which a {@link NodeDriver} can run a node. One thread uses
 * it.
 */
public interface Radio {
  /** The time on the radio's clock. It never goes back. */
  long nowNanos();

  /**
   * Carries out an action and returns when it is over, with the frame that ended it if it was to
   * listen.
   */
  Optional<Reception> perform(RadioAction action);
}
