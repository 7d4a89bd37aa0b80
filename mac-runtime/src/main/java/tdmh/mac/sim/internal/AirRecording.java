package tdmh.mac.sim.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The frames that a stranger has overheard, in order of time. When it is full it drops its newer
 * half, so it always has the start of the run, and with it the first session of the master.
 */
final class AirRecording {
  private static final int MOST_FRAMES = 1 << 16;

  private final List<Overheard> frames = new ArrayList<>();
  private final List<Overheard> syncs = new ArrayList<>();
  private final Map<Integer, Overheard> lastData = new HashMap<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Overheard(long nanos, byte[] frame) {}

  /** {@code receiver} is the address that a data frame is for, and else negative. */
  void add(Overheard heard, boolean sync, int receiver) {
    if (frames.size() == MOST_FRAMES) {
      long cutNanos = frames.get(MOST_FRAMES / 2).nanos;
      frames.removeIf(old -> old.nanos >= cutNanos);
      syncs.removeIf(old -> old.nanos >= cutNanos);
    }
    frames.add(heard);
    if (sync) {
      syncs.add(heard);
    } else if (receiver >= 0) {
      lastData.put(receiver, heard);
    }
  }

  @Nullable Overheard any(SplittableRandom random) {
    return pick(frames, random);
  }

  @Nullable Overheard anySync(SplittableRandom random) {
    return pick(syncs, random);
  }

  @Nullable Overheard lastDataFor(int receiver) {
    return lastData.get(receiver);
  }

  /** The frames that started from one time up to another. */
  List<Overheard> between(long fromNanos, long untilNanos) {
    return frames.subList(indexFrom(fromNanos), indexFrom(untilNanos + 1));
  }

  private int indexFrom(long nanos) {
    Overheard wanted = new Overheard(nanos, new byte[0]);
    // The wanted one ranks before frames of the same time, so it is never found.
    return -1
        - Collections.binarySearch(frames, wanted, (one, key) -> one.nanos < key.nanos ? -1 : 1);
  }

  private static @Nullable Overheard pick(List<Overheard> list, SplittableRandom random) {
    return list.isEmpty() ? null : list.get(random.nextInt(list.size()));
  }
}
