package tdmh.mac.sim.internal;

import java.util.Objects;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.NodeStatus;
import tdmh.mac.Packet;
import tdmh.mac.RadioAction;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.security.SealedFrame;
import tdmh.models.NodeId;
import tdmh.models.RadioTiming;

/**
 * A simulated node's hardware: it carries out the node's radio actions in true time, which no
 * node's clock shows exactly.
 */
public final class Station {
  private final int index;
  private final NodeId name;
  private final int address;
  private final Crystal crystal;
  private final RadioMeter meter;

  private final Medium medium;
  private final EventQueue eventQueue;
  private final long leadNanos;
  private final long reportNanos;
  private final long emptyWindowNanos;

  private @Nullable MacNode node;
  private RadioAction action = new RadioAction.Sleep(0);
  private long actionFromLocal;

  private int channel;
  private long tunedNanos;
  private long transmitNanos;
  private boolean transmitted;
  private @Nullable SealedFrame sealed;
  private Antenna.@Nullable IncomingFrame reception;

  /** What the stranger sends at this station's next event, unless a true frame comes first. */
  private Stranger.@Nullable Forgery forgery;

  private boolean heardStranger;

  public Station(
      int index,
      NodeId name,
      MacNetwork network,
      Crystal crystal,
      RadioMeter meter,
      Medium medium,
      EventQueue eventQueue) {
    this.index = index;
    this.name = name;
    this.medium = medium;
    this.eventQueue = eventQueue;
    RadioTiming timing = network.config().timing();
    address = network.address(name);
    channel = network.config().channels().get(0);
    this.crystal = crystal;
    this.meter = meter;
    leadNanos = timing.leadUs() * FrameTiming.NANOS_PER_US;
    reportNanos = timing.reportUs() * FrameTiming.NANOS_PER_US;
    // A host cannot see a preamble: it has to wait for the report of the longest frame.
    emptyWindowNanos =
        timing.isSerial()
            ? FrameTiming.airNanos(FrameCodec.MAX_FRAME_BYTES) + reportNanos
            : FrameTiming.DETECTION_NANOS;
  }

  public int index() {
    return index;
  }

  public NodeId name() {
    return name;
  }

  public int address() {
    return address;
  }

  public Crystal crystal() {
    return crystal;
  }

  public RadioMeter meter() {
    return meter;
  }

  /** The node, while it is switched on. */
  public @Nullable MacNode node() {
    return node;
  }

  public void switchOn(MacNode fresh, long nowNanos) {
    switchOff(nowNanos);
    node = fresh;
    eventQueue.set(index, nowNanos);
  }

  public void switchOff(long nowNanos) {
    account(nowNanos);
    node = null;
    action = new RadioAction.Sleep(0);
    reception = null;
    forgery = null;
    medium.setIdleUntil(this, nowNanos);
    eventQueue.set(index, EventQueue.NEVER);
  }

  /** Brings the meter up to date, and returns the node's status if it is on. */
  public @Nullable NodeStatus account(long nowNanos) {
    if (reception == null && action instanceof RadioAction.Listen listen) {
      long nowLocal = crystal.toLocal(nowNanos);
      meter.listened(listen, actionFromLocal, nowLocal);
      actionFromLocal = nowLocal;
    }
    NodeStatus status = node == null ? null : node.status();
    meter.account(
        nowNanos, status != null, status != null && status.sync() == NodeStatus.Sync.SYNCHRONISED);
    return status;
  }

  /** Handles this station's event, and returns the packet that it brought the node, if any. */
  public @Nullable Packet wake(long nowNanos) {
    if (action instanceof RadioAction.Transmit transmit && !transmitted) {
      send(transmit.frame(), nowNanos);
      return null;
    }
    MacNode running = Objects.requireNonNull(node);
    long nowLocal = crystal.toLocal(nowNanos);
    Antenna.IncomingFrame frame = reception;
    if (action instanceof RadioAction.Listen listen) {
      if (forgery != null) {
        hearForgery(forgery.frame(), listen, nowNanos);
        return null;
      }
      if (frame == null) {
        meter.listened(listen, actionFromLocal, nowLocal);
      } else if (!receive(running, frame, listen, nowNanos)) {
        begin(listen, nowNanos, nowLocal);
        return null;
      }
    }
    begin(running.next(nowLocal), nowNanos, nowLocal);
    return frame == null ? null : running.receive().orElse(null);
  }

  /** Whether the last frame that reached the node was the stranger's work. */
  public boolean heardStranger() {
    return heardStranger;
  }

  /** Whether the radio is on this channel, and has had time to change to it. */
  boolean isTunedTo(int wanted, long startNanos) {
    return channel == wanted && startNanos >= tunedNanos;
  }

  /** Whether the receiver is on, and would take a frame that starts now on its channel. */
  boolean wants(long startNanos) {
    return action instanceof RadioAction.Listen listen
        && listen.accepts(crystal.toLocal(startNanos));
  }

  /** Whether a frame of this station's own overlaps the given time. */
  boolean sendsDuring(long startNanos, long endNanos) {
    return action instanceof RadioAction.Transmit transmit
        && transmitNanos < endNanos
        && startNanos < transmitNanos + FrameTiming.airNanos(transmit.frame().length);
  }

  /** Stays with the first frame that could be decoded until the host has had its report. */
  void lockOn(Antenna.IncomingFrame frame) {
    if (reception == null) {
      reception = frame;
      forgery = null;
      eventQueue.set(index, frame.endNanos() + reportNanos);
    }
  }

  private void send(byte[] frame, long nowNanos) {
    transmitted = true;
    long airNanos = FrameTiming.airNanos(frame.length);
    meter.sent(airNanos);
    medium.send(this, frame, sealed, channel, nowNanos);
    eventQueue.set(index, nowNanos + airNanos + reportNanos);
  }

  /** Ends a reception, and passes the frame to the node unless another has destroyed it. */
  private boolean receive(
      MacNode running, Antenna.IncomingFrame frame, RadioAction.Listen listen, long nowNanos) {
    reception = null;
    long startLocal = crystal.toLocal(frame.startNanos);
    meter.listened(listen, actionFromLocal, startLocal);
    meter.received(frame.endNanos() - frame.startNanos);
    if (frame.intact) {
      Antenna.IncomingFrame heard = medium.tamperedWith(frame, nowNanos);
      heardStranger = heard.forged;
      long stamp = startLocal + medium.jitterNanos();
      running.received(medium.asReceived(heard.frame, nowNanos), stamp, heard.rssiDbm);
    }
    return frame.intact;
  }

  private void hearForgery(byte[] frame, RadioAction.Listen listen, long nowNanos) {
    forgery = null;
    Antenna.IncomingFrame incoming = medium.sendForgery(frame, channel, nowNanos);
    if (incoming == null) {
      eventQueue.set(index, Math.max(nowNanos, emptyAtNanos(listen)));
    } else {
      lockOn(incoming);
    }
  }

  /** When the node knows that its windows were empty. */
  private long emptyAtNanos(RadioAction.Listen listen) {
    return crystal.toTrue(listen.endNanos()) + emptyWindowNanos;
  }

  private Stranger.@Nullable Forgery forgeryFor(RadioAction.Listen listen, long nowNanos) {
    long fromNanos = Math.max(Math.max(nowNanos, tunedNanos), crystal.toTrue(listen.fromNanos()));
    long untilNanos = crystal.toTrue(listen.endNanos());
    if (fromNanos > untilNanos) {
      return null;
    }
    // The middle of the first window that has not passed.
    long aimLocal = listen.fromNanos() + (listen.untilNanos() - listen.fromNanos()) / 2;
    while (crystal.toTrue(aimLocal) < fromNanos && listen.windows() > 1) {
      aimLocal += listen.everyNanos();
    }
    long aimNanos = Math.max(fromNanos, crystal.toTrue(aimLocal));
    LongPredicate accepts = nanos -> listen.accepts(crystal.toLocal(nanos));
    Stranger.Forgery next =
        medium.forgeryFor(new Stranger.Target(address, fromNanos, aimNanos, untilNanos, accepts));
    return next != null && accepts.test(next.startNanos()) ? next : null;
  }

  private void tune(int wanted, long nowNanos) {
    if (wanted != channel) {
      channel = wanted;
      tunedNanos = nowNanos + leadNanos;
    }
  }

  private void begin(RadioAction next, long nowNanos, long nowLocal) {
    action = next;
    long wakeNanos = nowNanos;
    long opensNanos = EventQueue.NEVER;
    if (next instanceof RadioAction.Listen listen) {
      tune(listen.channel(), nowNanos);
      actionFromLocal = nowLocal;
      opensNanos = nowNanos + Crystal.leastTrueSpan(listen.fromNanos() - actionFromLocal);
      forgery = medium.strangerIsActive(nowNanos) ? forgeryFor(listen, nowNanos) : null;
      wakeNanos = forgery == null ? emptyAtNanos(listen) : forgery.startNanos();
    } else if (next instanceof RadioAction.Sleep sleep) {
      wakeNanos = crystal.toTrue(sleep.untilNanos());
    } else if (next instanceof RadioAction.Transmit transmit) {
      tune(transmit.channel(), nowNanos);
      transmitted = false;
      sealed = medium.sealingOf(transmit.frame());
      transmitNanos = crystal.toTrue(transmit.atNanos());
      if (transmitNanos - nowNanos >= leadNanos) {
        wakeNanos = transmitNanos;
      } else {
        action = new RadioAction.Sleep(0);
      }
    }
    medium.setIdleUntil(this, Math.min(opensNanos, wakeNanos));
    eventQueue.set(index, Math.max(nowNanos, wakeNanos));
  }
}
