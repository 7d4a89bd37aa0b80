package tdmh.mac.serial.internal.driver;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/** What has happened to a radio's frames, over all its resets. Thread-safe. */
public final class Counters {
  /** What is counted. */
  public enum Event {
    SENT,
    RECEIVED,
    /** Not sent, because the host came too late for its slot. */
    LATE,
    /** Not sent by the radio, most often because it found the channel busy. */
    REFUSED,
    /** Handed to the radio, which never said what became of it. */
    UNANSWERED,
    /** Damaged on the serial line. */
    CORRUPT,
    /** The radio was lost or reset, and has been set up again. */
    RECOVERED
  }

  private final Map<Event, LongAdder> counts = new ConcurrentHashMap<>();

  public long of(Event event) {
    return adder(event).sum();
  }

  void add(Event event) {
    adder(event).increment();
  }

  private LongAdder adder(Event event) {
    return counts.computeIfAbsent(event, unused -> new LongAdder());
  }
}
