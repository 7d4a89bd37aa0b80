package tdmh.mac.sim.internal;

import java.util.SplittableRandom;

/**
 * Decides which frames one link loses, in either direction, by the Gilbert-Elliott model in
 * continuous time. The link is good or bad, each for an exponentially distributed time. It loses
 * every frame while it is bad, and some independently while it is good, so that its mean delivery
 * is its reliability. The state is drawn only when a frame needs it, in constant time.
 */
final class LinkLoss {
  private final double meanBurstNanos;
  private final double burstShare;
  private double reliability;
  private double badShareOfTime;
  private boolean bad;
  private long drawnNanos = -1;

  LinkLoss(double meanBurstNanos, double burstShare) {
    this.meanBurstNanos = meanBurstNanos;
    this.burstShare = burstShare;
  }

  double reliability() {
    return reliability;
  }

  void setReliability(double mean) {
    if (mean != reliability) {
      reliability = mean;
      badShareOfTime = burstShare * (1 - mean);
      drawnNanos = -1;
    }
  }

  boolean delivers(long nowNanos, SplittableRandom random) {
    if (reliability == 1) {
      return true;
    }
    if (badShareOfTime == 0) {
      return random.nextDouble() < reliability;
    }
    // The last state's weight decays at the sum of the two rates of change.
    double memory =
        drawnNanos < 0
            ? 0
            : StrictMath.exp((drawnNanos - nowNanos) / (meanBurstNanos * (1 - badShareOfTime)));
    bad = random.nextDouble() < (1 - memory) * badShareOfTime + (bad ? memory : 0);
    drawnNanos = nowNanos;
    return !bad && random.nextDouble() * (1 - badShareOfTime) < reliability;
  }
}
