package tdmh.mac.serial.internal.driver;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tdmh.mac.serial.internal.line.FramePipe;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.mac.serial.internal.spinel.FieldReader;
import tdmh.mac.serial.internal.spinel.Spinel;
import tdmh.mac.serial.internal.spinel.SpinelException;
import tdmh.mac.serial.internal.spinel.SpinelFrame;
import tdmh.mac.serial.internal.spinel.Status;
import tdmh.support.Spelling;
import tdmh.support.input.Durations;

/**
 * Requests and replies in Spinel, the RCP's serial protocol, on one open line. Every wait has a
 * timeout. For one thread at a time.
 */
final class SpinelLink implements AutoCloseable {
  private static final int QUEUE_FRAMES = 1_024;
  private static final int RESET_TRIES = 2;
  private static final int TRANSACTION_TRIES = 3;
  private static final int REQUEST_TRIES = 4;
  private static final String CHECK_DEVICE =
      "Check that it runs OpenThread's RCP firmware, and that --baud and --flow-control match it.";

  /** A frame from the radio, and the host's time when it came. */
  record Arrival(SpinelFrame frame, long hostNanos) {}

  /** A reply, and the host's times of the request and of the reply. */
  record Exchange(SpinelFrame reply, long askedNanos, long answeredNanos) {
    long roundTripNanos() {
      return answeredNanos - askedNanos;
    }
  }

  /** Some requests that need the radio to stay up from the first to the last. */
  interface Transaction<T> {
    T run() throws RadioFault;
  }

  private final Connection connection;
  private final Counters counters;
  private final BlockingQueue<Arrival> arrivals = new LinkedBlockingQueue<>(QUEUE_FRAMES);
  private final FramePipe pipe;
  private volatile @Nullable String endReason;
  private volatile boolean echoes;
  private boolean expectsResets;
  private boolean hasReset;
  private int lastTid;

  /** When the last byte written will have crossed the line. It belongs to the writing thread. */
  private long lineFreeNanos = System.nanoTime();

  SpinelLink(Connection connection, Counters counters) throws RadioFault {
    this.connection = connection;
    this.counters = counters;
    pipe = new FramePipe(connection.opener().open(), new Inbox());
  }

  Connection connection() {
    return connection;
  }

  Counters counters() {
    return counters;
  }

  /**
   * Resets the radio for a transaction, and starts again if it reboots, as opening a port can
   * cause.
   */
  <T> T afterReset(Transaction<T> transaction) throws RadioFault {
    for (int tries = 1; ; tries++) {
      hasReset = false;
      try {
        reset();
        return transaction.run();
      } catch (SpinelException malformed) {
        throw new RadioFault(
            "The radio's answer makes no sense: " + malformed.getMessage() + ".",
            Firmware.FLASH_RECENT);
      } catch (RadioFault fault) {
        if (!hasReset || tries == TRANSACTION_TRIES) {
          throw fault;
        }
      }
    }
  }

  /** Reads the clock this often; the fastest exchange comes first. */
  List<Exchange> readClock(int times) throws RadioFault {
    List<Exchange> reads = new ArrayList<>();
    while (reads.size() < times) {
      reads.add(get(Spinel.RCP_TIMESTAMP));
    }
    reads.sort(Comparator.comparingLong(Exchange::roundTripNanos));
    return reads;
  }

  /** Resets the radio's stack, and returns once nothing from before is left on the line. */
  private void reset() throws RadioFault {
    long bytesBefore = pipe.bytesRead();
    expectsResets = true;
    for (int tries = 0; tries < RESET_TRIES; tries++) {
      arrivals.clear();
      send(SpinelFrame.reset());
      if (await(SpinelLink::isReset, connection.replyTimeout().toNanos()) != null) {
        // That may have been the status from booting. Ours then comes before this reply.
        get(Spinel.PROTOCOL_VERSION);
        expectsResets = false;
        return;
      }
    }
    throw noSpinel(pipe.bytesRead() - bytesBefore);
  }

  Exchange get(int property) throws RadioFault {
    return request(tid -> SpinelFrame.get(tid, property));
  }

  /** The fields of a property that the firmware must have. */
  FieldReader require(int property) throws RadioFault {
    return accepted(get(property).reply(), property).fields();
  }

  void set(int property, int value) throws RadioFault {
    byte[] field = {(byte) value};
    accepted(request(tid -> SpinelFrame.set(tid, property, field)).reply(), property);
  }

  int nextTid() {
    lastTid = lastTid % SpinelFrame.MAX_TID + 1;
    return lastTid;
  }

  void send(SpinelFrame request) {
    pipe.send(() -> occupyLine(request.toWire()));
  }

  /**
   * A request that cannot reach the radio by then is answered with {@link Status#DROPPED} instead.
   */
  void sendBy(SpinelFrame request, long hostNanos) {
    byte[] wire = request.toWire();
    long latestNanos = hostNanos - connection.speed().nanosFor(wire.length);
    pipe.send(
        () -> {
          if (nextByteNanos() - latestNanos <= 0) {
            return occupyLine(wire);
          }
          deliver(SpinelFrame.status(request.tid(), Status.DROPPED));
          return new byte[0];
        });
  }

  /** The next frame, or null at that time. A reset of the radio is a fault. */
  @Nullable Arrival next(long untilHostNanos) throws RadioFault {
    try {
      requireOpen();
      Arrival arrival = arrivals.poll(untilHostNanos - System.nanoTime(), TimeUnit.NANOSECONDS);
      requireOpen();
      if (arrival != null && !expectsResets && isReset(arrival.frame)) {
        hasReset = true;
        throw new RadioFault(
            "The radio has reset (" + Status.resetCause(arrival.frame.fields().packed()) + ").",
            "Check its power supply and its firmware.");
      }
      return arrival;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RadioFault("The wait for the radio was interrupted.", "Try again.");
    }
  }

  /** The next frame of a kind, or null after that long. Others are dropped. */
  @Nullable Arrival await(Predicate<SpinelFrame> wanted, long timeoutNanos) throws RadioFault {
    long untilNanos = System.nanoTime() + timeoutNanos;
    Arrival arrival = next(untilNanos);
    while (arrival != null && !wanted.test(arrival.frame)) {
      arrival = arrival.hostNanos - untilNanos < 0 ? next(untilNanos) : null;
    }
    return arrival;
  }

  @Override
  public void close() {
    pipe.close();
  }

  static RadioFault stoppedAnswering() {
    return new RadioFault("The radio has stopped answering.", "Unplug it and plug it in again.");
  }

  /** A request is repeated in case it was damaged, and a slow reply to any copy will do. */
  private Exchange request(IntFunction<SpinelFrame> withTid) throws RadioFault {
    SpinelFrame request = withTid.apply(nextTid());
    Predicate<SpinelFrame> answers =
        reply ->
            reply.tid() == request.tid()
                && (reply.isStatus() || reply.property() == request.property());
    long askedNanos = System.nanoTime();
    for (int tries = 0; tries < REQUEST_TRIES; tries++) {
      send(request);
      Arrival reply = await(answers, connection.replyTimeout().toNanos() / REQUEST_TRIES);
      if (reply != null) {
        return new Exchange(reply.frame, askedNanos, reply.hostNanos);
      }
    }
    throw stoppedAnswering();
  }

  /** A write returns before its bytes have left, so the next ones may have to wait for them. */
  private long nextByteNanos() {
    long nowNanos = System.nanoTime();
    return nowNanos + Math.max(0, lineFreeNanos - nowNanos);
  }

  private byte[] occupyLine(byte[] wire) {
    lineFreeNanos = nextByteNanos() + connection.speed().nanosFor(wire.length);
    return wire;
  }

  private void requireOpen() throws RadioFault {
    String reason = endReason;
    if (reason != null) {
      throw new RadioFault(reason, "Check that the radio is there, and that nothing else uses it.");
    }
  }

  private RadioFault noSpinel(long bytes) {
    if (echoes) {
      return new RadioFault("The device only echoes what it is sent.", CHECK_DEVICE);
    }
    String waited = Durations.format(connection.replyTimeout().multipliedBy(RESET_TRIES));
    return new RadioFault(
        bytes == 0
            ? "The device is silent: it did not answer a reset within " + waited + "."
            : "The device sent garbage: %s in %s, with no Spinel answer to a reset."
                .formatted(Spelling.count(bytes, "byte"), waited),
        CHECK_DEVICE);
  }

  static SpinelFrame accepted(SpinelFrame reply, int property) throws RadioFault {
    if (reply.isStatus() && reply.fields().packed() != Status.OK) {
      throw new RadioFault(
          "The radio refused Spinel property 0x%X with status %s."
              .formatted(property, reply.fields().packed()),
          "Flash a recent RCP build of OpenThread, and check --tx-power if you gave it.");
    }
    return reply;
  }

  private static boolean isReset(SpinelFrame frame) {
    return frame.isStatus() && Status.isReset(frame.fields().packed());
  }

  private void deliver(SpinelFrame frame) {
    arrivals.offer(new Arrival(frame, System.nanoTime()));
  }

  private final class Inbox implements FramePipe.Receiver {
    @Override
    public void frame(byte[] payload) {
      try {
        SpinelFrame frame = SpinelFrame.parse(payload);
        if (frame.isStatus()) {
          // A status without its number must fail here, and not on the driving thread.
          frame.fields().packed();
        }
        if (frame.command() == Spinel.CMD_VALUE_IS && frame.iid() == 0) {
          deliver(frame);
        } else if (frame.command() == Spinel.CMD_RESET) {
          echoes = true;
        }
      } catch (SpinelException malformed) {
        corrupt(payload);
      }
    }

    @Override
    public void corrupt(byte[] bytes) {
      counters.add(Counters.Event.CORRUPT);
    }

    @Override
    public void ended(String reason) {
      endReason = reason;
      // Wakes the waiting thread.
      deliver(SpinelFrame.status(0, Status.OK));
    }
  }
}
