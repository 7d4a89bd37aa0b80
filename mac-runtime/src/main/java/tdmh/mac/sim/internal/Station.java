package tdmh.mac.sim.internal;

import java.util.Collections;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tdmh.mac.MacNetwork;
import tdmh.mac.MacNode;
import tdmh.mac.RadioAction;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.FrameCodec;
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
  private final Antenna[] antennas;

  private final Medium medium;
  private final EventQueue eventQueue;
  private final long leadNanos;
  private final long reportNanos;
  private final long emptyWindowNanos;

  private @Nullable MacNode node;
  private RadioAction action = new RadioAction.Sleep(0);
  private long actionFromLocal;

  /**
   * No window opens before this, which spares most neighbours of a sender a look at their clocks.
   */
  private long deafUntilNanos;

  private int channel;
  private long tunedNanos;
  private long transmitNanos;
  private boolean transmitted;
  private Antenna.@Nullable IncomingFrame reception;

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
    antennas = new Antenna[Collections.max(network.config().channels()) + 1];
    network.config().channels().forEach(used -> antennas[used] = new Antenna());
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

  Antenna antenna(int onChannel) {
    return antennas[onChannel];
  }

  /** Data frames for this node that were lost to another transmission. */
  public long collisions() {
    long sum = 0;
    for (Antenna antenna : antennas) {
      sum += antenna == null ? 0 : antenna.collisions();
    }
    return sum;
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
    eventQueue.set(index, EventQueue.NEVER);
  }

  /** Brings the meter up to date. */
  public void account(long nowNanos) {
    if (reception == null && action instanceof RadioAction.Listen listen) {
      meter.listened(listen, actionFromLocal, crystal.toLocal(nowNanos));
      actionFromLocal = crystal.toLocal(nowNanos);
    }
    meter.account(nowNanos, node != null, node != null && node.networkNanos(0).isPresent());
  }

  /** Handles this station's event, and says whether a frame reached the node. */
  public boolean wake(long nowNanos) {
    MacNode running = Objects.requireNonNull(node);
    boolean heard = false;
    if (action instanceof RadioAction.Transmit transmit && !transmitted) {
      transmitted = true;
      long airNanos = FrameTiming.airNanos(transmit.frame().length);
      meter.sent(airNanos);
      medium.send(this, transmit.frame(), channel, nowNanos);
      eventQueue.set(index, nowNanos + airNanos + reportNanos);
      return false;
    }
    if (action instanceof RadioAction.Listen listen) {
      Antenna.IncomingFrame frame = reception;
      reception = null;
      meter.listened(
          listen, actionFromLocal, crystal.toLocal(frame == null ? nowNanos : frame.startNanos));
      if (frame != null) {
        meter.received(frame.endNanos() - frame.startNanos);
        if (!frame.intact) {
          begin(listen, nowNanos);
          return false;
        }
        long stamp = crystal.toLocal(frame.startNanos) + medium.jitterNanos();
        running.received(medium.asReceived(frame.frame, nowNanos), stamp, frame.rssiDbm);
        heard = true;
      }
    }
    begin(running.next(crystal.toLocal(nowNanos)), nowNanos);
    return heard;
  }

  /** Whether the radio is on this channel, and has had time to change to it. */
  boolean isTunedTo(int wanted, long startNanos) {
    return channel == wanted && startNanos >= tunedNanos;
  }

  /** Whether the receiver is on, and would take a frame that starts now on its channel. */
  boolean wants(long startNanos) {
    return startNanos >= deafUntilNanos
        && action instanceof RadioAction.Listen listen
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
      eventQueue.set(index, frame.endNanos() + reportNanos);
    }
  }

  private void tune(int wanted, long nowNanos) {
    if (wanted != channel) {
      channel = wanted;
      tunedNanos = nowNanos + leadNanos;
    }
  }

  private void begin(RadioAction next, long nowNanos) {
    action = next;
    long wakeNanos = nowNanos;
    deafUntilNanos = EventQueue.NEVER;
    if (next instanceof RadioAction.Listen listen) {
      tune(listen.channel(), nowNanos);
      actionFromLocal = crystal.toLocal(nowNanos);
      deafUntilNanos = nowNanos + Crystal.leastTrueSpan(listen.fromNanos() - actionFromLocal);
      wakeNanos = crystal.toTrue(listen.endNanos()) + emptyWindowNanos;
    } else if (next instanceof RadioAction.Sleep sleep) {
      wakeNanos = crystal.toTrue(sleep.untilNanos());
    } else if (next instanceof RadioAction.Transmit transmit) {
      tune(transmit.channel(), nowNanos);
      transmitted = false;
      transmitNanos = crystal.toTrue(transmit.atNanos());
      if (transmitNanos - nowNanos >= leadNanos) {
        wakeNanos = transmitNanos;
      } else {
        action = new RadioAction.Sleep(0);
      }
    }
    eventQueue.set(index, Math.max(nowNanos, wakeNanos));
  }
}
