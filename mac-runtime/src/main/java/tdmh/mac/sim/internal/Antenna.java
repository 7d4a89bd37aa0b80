package tdmh.mac.sim.internal;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.time.FrameTiming;

/**
 * What overlapping signals do at one receiver, on one channel. Identical frames within 500 ns add
 * up; any other overlap destroys all the frames in it, however weak a signal is.
 */
public final class Antenna {
  static final long CONSTRUCTIVE_NANOS = 500;

  private byte[] frame = new byte[0];
  private long firstNanos;
  private long lastNanos;
  private long busyUntilNanos = Long.MIN_VALUE;
  private boolean clean;
  private @Nullable IncomingFrame reception;
  private long collisions;

  /** A frame that the receiver has locked on to. */
  static final class IncomingFrame {
    final byte[] frame;
    final boolean dataForReceiver;
    long startNanos;
    int rssiDbm;
    boolean intact = true;
    boolean forged;

    private IncomingFrame(byte[] frame, long startNanos, int rssiDbm, boolean dataForReceiver) {
      this.frame = frame;
      this.startNanos = startNanos;
      this.rssiDbm = rssiDbm;
      this.dataForReceiver = dataForReceiver;
    }

    /** A stranger's frame, which is loud enough that no overlap destroys it. */
    static IncomingFrame forged(byte[] frame, long startNanos, int rssiDbm) {
      IncomingFrame incoming = new IncomingFrame(frame, startNanos, rssiDbm, false);
      incoming.forged = true;
      return incoming;
    }

    long endNanos() {
      return startNanos + FrameTiming.airNanos(frame.length);
    }
  }

  /** A signal starts here, whether or not it can be decoded. The node's own ones count too. */
  void signal(byte[] bytes, long startNanos) {
    if (startNanos >= busyUntilNanos) {
      frame = bytes;
      firstNanos = startNanos;
      lastNanos = startNanos;
      clean = true;
      reception = null;
    } else {
      firstNanos = Math.min(firstNanos, startNanos);
      lastNanos = Math.max(lastNanos, startNanos);
      clean &= lastNanos - firstNanos <= CONSTRUCTIVE_NANOS && Arrays.equals(frame, bytes);
      if (!clean && reception != null && reception.intact) {
        reception.intact = false;
        collisions += reception.dataForReceiver ? 1 : 0;
      }
    }
    busyUntilNanos = Math.max(busyUntilNanos, startNanos + FrameTiming.airNanos(bytes.length));
  }

  /**
   * The latest signal is strong enough to decode, and the receiver wants it.
   *
   * @return the reception that it starts or adds to, or null if other signals drown it
   */
  @Nullable IncomingFrame decode(long startNanos, int rssiDbm, boolean dataForReceiver) {
    if (!clean) {
      collisions += dataForReceiver ? 1 : 0;
      return null;
    }
    if (reception == null) {
      reception = new IncomingFrame(frame, startNanos, rssiDbm, dataForReceiver);
    }
    reception.startNanos = Math.min(reception.startNanos, startNanos);
    reception.rssiDbm = Math.max(reception.rssiDbm, rssiDbm);
    return reception;
  }

  /**
   * A data frame for this node came while its radio was sending, or listening on another channel.
   */
  void lostToBusyRadio() {
    collisions++;
  }

  /** Data frames for this node that another transmission destroyed. */
  public long collisions() {
    return collisions;
  }
}
