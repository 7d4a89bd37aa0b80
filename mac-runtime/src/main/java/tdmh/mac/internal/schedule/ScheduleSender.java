package tdmh.mac.internal.schedule;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.Fragment;
import tdmh.models.NetworkConfig;
import tdmh.support.Arithmetic;

/**
 * The master's side of distribution. A schedule is flooded several times before it takes effect, as
 * many times after, and again in full whenever a node asks. One fragment goes in each downlink that
 * carries no sync, and only the changes are sent if that is shorter.
 */
public final class ScheduleSender {
  private final NetworkConfig network;
  private final FrameTiming frameTiming;

  private final int fragmentBytes;
  private ScheduleImage newest = ScheduleImage.EMPTY;
  private long activationTile;
  private byte[] encoded = new byte[0];
  private boolean delta;
  private int cursor;
  private long floodsLeft;
  private boolean fullWanted;

  public ScheduleSender(NetworkConfig network, FrameTiming frameTiming) {
    this.network = network;
    this.frameTiming = frameTiming;
    fragmentBytes = Fragment.maxBytes(frameTiming.codec());
  }

  public ScheduleImage newest() {
    return newest;
  }

  public long activationTile() {
    return activationTile;
  }

  /** Starts flooding the next version in this tile; the one before must be in force. */
  public void announce(ScheduleImage image, long tile) {
    byte[] full = image.encodeFrom(ScheduleImage.EMPTY);
    byte[] changes = image.encodeFrom(newest);
    boolean someoneLags = fullWanted;
    delta = !someoneLags && changes.length < full.length;
    encoded = delta ? changes : full;
    fullWanted = false;
    cursor = 0;
    long floods = (long) network.protocol().scheduleRepeats() * floodsPerRepeat();
    floodsLeft = 2 * floods;
    activationTile =
        Math.max(tileAfter(floods, tile), tileAfter(fragments(), tile) + drainTiles(image));
    newest = image;
  }

  /** Some node lacks the newest schedule, and perhaps the one before it too. */
  public void resend() {
    fullWanted = newest.version() > 0;
  }

  /** The fragment to flood in a tile that is free for one, if any is due. */
  public @Nullable Fragment nextFragment(long tile) {
    if (fullWanted && cursor == 0 && tile >= activationTile) {
      fullWanted = false;
      delta = false;
      encoded = newest.encodeFrom(ScheduleImage.EMPTY);
      floodsLeft = (long) network.protocol().scheduleRepeats() * floodsPerRepeat();
    }
    if (floodsLeft == 0) {
      return null;
    }
    floodsLeft--;
    int index = cursor % fragments();
    cursor = (cursor + 1) % floodsPerRepeat();
    int from = index * fragmentBytes;
    byte[] piece =
        Arrays.copyOfRange(encoded, from, Math.min(encoded.length, from + fragmentBytes));
    return new Fragment(newest.version(), activationTile, delta, index, fragments(), piece);
  }

  /**
   * Padded to share no factor with the number of channels, so a fragment's repeats change channel.
   */
  private int floodsPerRepeat() {
    int floods = fragments();
    while (Arithmetic.gcd(floods, network.channels().size()) > 1) {
      floods++;
    }
    return floods;
  }

  private int fragments() {
    return (int) Arithmetic.ceilDiv(encoded.length, fragmentBytes);
  }

  private long tileAfter(long floods, long firstTile) {
    long tile = firstTile;
    for (long left = floods; left > 0; tile++) {
      left -= frameTiming.isFragmentTile(tile) ? 1 : 0;
    }
    return tile;
  }

  /** Time for the packets of streams that will move to arrive, once their sources know. */
  private long drainTiles(ScheduleImage next) {
    int spanSlots =
        newest.grants().entrySet().stream()
            .filter(entry -> !newest.agreesWith(next, entry.getKey()))
            .mapToInt(entry -> entry.getValue().spanSlots())
            .max()
            .orElse(0);
    return Arithmetic.ceilDiv(spanSlots, network.slotsPerTile());
  }
}
