package tdmh.mac.sim;

import tdmh.mac.sim.internal.Ranges;

/**
 * How a link's losses bunch together in time. Each link keeps its mean reliability.
 *
 * @param meanMs the mean length of a burst, in which the link loses every frame
 * @param share the part of the link's loss that comes in bursts; the rest is independent
 */
public record BurstModel(double meanMs, double share) {
  /** Every frame is lost independently. */
  public static final BurstModel NONE = new BurstModel(1, 0);

  /** Checks the ranges. */
  public BurstModel {
    Ranges.require("meanMs", meanMs, 1, 86_400_000);
    Ranges.require("share", share, 0, 1);
  }
}
