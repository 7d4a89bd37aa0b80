package tdmh.mac.serial.internal.driver;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tdmh.mac.RadioAction;
import tdmh.mac.Reception;
import tdmh.mac.serial.internal.line.LineSpeed;
import tdmh.mac.serial.internal.line.RadioFault;
import tdmh.mac.serial.internal.spinel.Checksum;
import tdmh.mac.serial.internal.spinel.FieldReader;
import tdmh.mac.serial.internal.spinel.ReceiveReport;
import tdmh.mac.serial.internal.spinel.Spinel;
import tdmh.mac.serial.internal.spinel.SpinelException;
import tdmh.mac.serial.internal.spinel.SpinelFrame;
import tdmh.mac.serial.internal.spinel.Status;
import tdmh.mac.serial.internal.spinel.TransmitRequest;

/**
 * A radio co-processor (RCP) from one set-up until its next fault, with times on its own clock. Its
 * receiver is always on, since timed reception is broken in the firmware. Setting a property would
 * cancel a waiting transmission, so after the set-up only the channel is set, and only between
 * transmissions.
 */
final class Rcp {
  private static final int FIRST_CLOCK_READS = 12;
  private static final int POLLS_PER_TIMEOUT = 8;
  private static final int QUEUE_FRAMES = 256;

  /** A timestamp further than this beyond its report's arrival is wrong. */
  private static final long FUTURE_NANOS = 50_000_000;

  private final SpinelLink link;
  private final Firmware firmware;
  private final RadioClock clock;

  private final long txOffsetNanos;
  private final long rxOffsetNanos;
  private final boolean stampsFrameEnd;
  private final Deque<Reception> receptions = new ArrayDeque<>();

  private long polledNanos = System.nanoTime();
  private int clockTid;
  private int unansweredPolls;
  private int transmitTid;
  private int channel;

  /** False while the receiver may be on another channel than {@link #channel}. */
  private boolean tuned = true;

  private int tuneTid;

  private Rcp(SpinelLink link, RadioSettings settings) throws RadioFault {
    this.link = link;
    firmware = Firmware.read(link);
    Optional<RadioFault> incompatibility = firmware.incompatibility();
    if (incompatibility.isPresent()) {
      throw incompatibility.get();
    }
    channel = settings.channel();
    txOffsetNanos = settings.txOffsetUs().orElse(firmware.usualTxOffsetUs()) * 1_000L;
    rxOffsetNanos = settings.rxOffsetUs() * 1_000L;
    stampsFrameEnd = settings.stampsFrameEnd();
    link.set(Spinel.PHY_ENABLED, 1);
    link.set(Spinel.PHY_CHAN, channel);
    if (settings.powerDbm().isPresent()) {
      link.set(Spinel.PHY_TX_POWER, settings.powerDbm().getAsInt());
    }
    link.set(Spinel.MAC_PROMISCUOUS_MODE, Spinel.PROMISCUOUS_FULL);
    clock = learnClock(link);
    warmUp();
    link.set(Spinel.MAC_RAW_STREAM_ENABLED, 1);
  }

  /** Resets and checks the radio, and starts its receiver. Closes the link if that fails. */
  static Rcp start(SpinelLink link, RadioSettings settings) throws RadioFault {
    try {
      return link.afterReset(() -> new Rcp(link, settings));

    } catch (RadioFault fault) {
      link.close();
      throw fault;
    }
  }

  SpinelLink link() {
    return link;
  }

  Firmware firmware() {
    return firmware;
  }

  RadioClock clock() {
    return clock;
  }

  /** The frames that nobody has taken yet, oldest first. */
  Deque<Reception> receptions() {
    return receptions;
  }

  /** Waits until then for one message, and deals with it. False if none came. */
  boolean serve(long untilHostNanos) throws RadioFault {
    pollIfDue();
    return take(link.next(untilHostNanos));
  }

  /**
   * Moves the receiver to a channel, without waiting for the reply. No transmission can be waiting,
   * since {@link #transmit} returns only when its own is over. An unconfirmed change is repeated at
   * the next call.
   */
  void tune(int wanted) {
    select(wanted);
    if (!tuned) {
      tuneTid = link.nextTid();
      link.send(SpinelFrame.set(tuneTid, Spinel.PHY_CHAN, new byte[] {(byte) channel}));
    }
  }

  /**
   * Sends a frame at this time, or not at all: the firmware would send a late one at once. Returns
   * with the radio's reply or at {@code giveUpNanos}, since a second request would replace it. The
   * request names its own channel.
   */
  void transmit(byte[] frame, int onChannel, long startNanos, long giveUpNanos) throws RadioFault {
    select(onChannel);
    long askedNanos = startNanos - txOffsetNanos;
    long deadlineNanos = clock.toHost(askedNanos) - LineSpeed.ARMING_NANOS - latencyNanos();
    if (System.nanoTime() - deadlineNanos >= 0) {
      link.counters().add(Counters.Event.LATE);
      return;
    }
    transmitTid = link.nextTid();
    link.sendBy(request(transmitTid, frame, askedNanos), deadlineNanos);
    long untilNanos = clock.toHost(giveUpNanos);
    while (transmitTid != 0) {
      SpinelLink.Arrival arrival = link.next(untilNanos);
      boolean overdue = !take(arrival) || (arrival != null && arrival.hostNanos() - untilNanos > 0);
      if (overdue && transmitTid != 0) {
        transmitTid = 0;
        link.counters().add(Counters.Event.UNANSWERED);
      }
    }
  }

  /** Leaves the radio off, as a reset of its stack does, and closes the line. */
  void close() {
    try (SpinelLink closing = link) {
      closing.send(SpinelFrame.reset());
      closing.await(frame -> false, link.connection().replyTimeout().toNanos());
    } catch (RadioFault resetOrGone) {
      // The reset's status is the answer that was waited for.
    }
  }

  private void select(int wanted) {
    if (wanted != RadioAction.CURRENT_CHANNEL && wanted != channel) {
      channel = wanted;
      tuned = false;
      tuneTid = 0;
    }
  }

  private SpinelFrame request(int tid, byte[] frame, long startNanos) {
    long targetUs = Math.floorDiv(startNanos + Spinel.SFD_END_NANOS, 1_000);
    long baseUs = Math.floorDiv(clock.toRadio(System.nanoTime()), 1_000);
    byte[] psdu = Arrays.copyOf(frame, frame.length + Checksum.BYTES);
    byte[] value = new TransmitRequest(psdu, channel, false, targetUs - baseUs, baseUs).toValue();
    return SpinelFrame.set(tid, Spinel.STREAM_RAW, value);
  }

  /** Loads the code for frames before one is due. The request is late, so it is never written. */
  private void warmUp() {
    link.sendBy(request(link.nextTid(), new byte[0], 0), System.nanoTime() - 1);
    ReceiveReport.parse(new FieldReader(ReceiveReport.NO_ACK.toValue()));
  }

  /** The delay on the way to the radio that the line's speed does not explain. */
  private long latencyNanos() {
    return Math.max(
        0, clock.errorNanos() - link.connection().speed().nanosFor(LineSpeed.CLOCK_READ_BYTES));
  }

  private static RadioClock learnClock(SpinelLink link) throws RadioFault {
    SpinelLink.Exchange best = link.readClock(FIRST_CLOCK_READS).get(0);
    long radioUs = SpinelLink.accepted(best.reply(), Spinel.RCP_TIMESTAMP).fields().u64();
    return new RadioClock(best.askedNanos(), best.answeredNanos(), radioUs);
  }

  /** Follows the drift, and finds a radio that has died, or whose reset status was lost. */
  private void pollIfDue() throws RadioFault {
    long nowNanos = System.nanoTime();
    if (nowNanos - polledNanos < link.connection().replyTimeout().toNanos() / POLLS_PER_TIMEOUT) {
      return;
    }
    if (unansweredPolls++ == POLLS_PER_TIMEOUT) {
      throw SpinelLink.stoppedAnswering();
    }
    polledNanos = nowNanos;
    // With older polls unanswered, a reply might be to one of them that had the same number.
    int tid = link.nextTid();
    clockTid = unansweredPolls == 1 ? tid : 0;
    link.send(SpinelFrame.get(tid, Spinel.RCP_TIMESTAMP));
    link.send(SpinelFrame.get(link.nextTid(), Spinel.PHY_ENABLED));
  }

  private boolean take(SpinelLink.@Nullable Arrival arrival) throws RadioFault {
    if (arrival == null) {
      return false;
    }
    SpinelFrame frame = arrival.frame();
    try {
      if (frame.tid() == 0) {
        if (frame.property() == Spinel.STREAM_RAW) {
          received(ReceiveReport.parse(frame.fields()), arrival.hostNanos());
        }
      } else {
        answered(frame, arrival.hostNanos());
      }
    } catch (SpinelException malformed) {
      link.counters().add(Counters.Event.CORRUPT);
    }
    return true;
  }

  private void answered(SpinelFrame reply, long hostNanos) throws RadioFault {
    unansweredPolls = 0;
    boolean healthy = true;
    if (reply.isStatus() && reply.tid() == transmitTid) {
      transmitTid = 0;
      int status = reply.fields().packed();
      healthy = status != Status.BAD_STATE;
      link.counters()
          .add(
              switch (status) {
                case Status.OK -> Counters.Event.SENT;
                case Status.DROPPED -> Counters.Event.LATE;
                default -> Counters.Event.REFUSED;
              });
    } else if (reply.property() == Spinel.RCP_TIMESTAMP && reply.tid() == clockTid) {
      clockTid = 0;
      healthy =
          hostNanos - polledNanos < 0 || clock.read(polledNanos, hostNanos, reply.fields().u64());
    } else if (reply.property() == Spinel.PHY_CHAN && reply.tid() == tuneTid) {
      tuned = reply.fields().u8() == channel;
    } else if (reply.property() == Spinel.PHY_ENABLED) {
      healthy = reply.fields().bool();
    }
    if (!healthy) {
      throw new RadioFault(
          "The radio has lost its settings or its time.",
          "Check its power supply and its firmware.");
    }
  }

  private void received(ReceiveReport report, long hostNanos) {
    long stampNanos = clock.extend(report.timestampUs(), hostNanos);
    if (report.error() != 0
        || stampNanos > clock.toRadio(hostNanos) + clock.errorNanos() + FUTURE_NANOS) {
      return;
    }
    link.counters().add(Counters.Event.RECEIVED);
    if (receptions.size() == QUEUE_FRAMES) {
      receptions.remove();
    }
    long lateNanos =
        rxOffsetNanos + (stampsFrameEnd ? Spinel.afterSfdNanos(report.psdu().length) : 0);
    long startNanos = stampNanos - Spinel.SFD_END_NANOS - lateNanos;
    // An unknown strength is 127, and so counts as strong.
    receptions.add(new Reception(Checksum.strip(report.psdu()), startNanos, report.rssiDbm()));
  }
}
