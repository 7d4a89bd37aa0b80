package tdmh.mac.sim.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.DataMessage;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.mac.security.SealedFrame;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Position;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/**
 * The simulated radio medium: the true links, and what happens to each signal on them. It knows no
 * schedule.
 */
public final class Medium {
  private static final double METRES_PER_NANO = 0.299_792_458;
  private static final double LONGEST_LINK_METRES = 10_000;
  private static final long LONGEST_DELAY_NANOS =
      (long) Math.ceil(LONGEST_LINK_METRES / METRES_PER_NANO);

  /** How far above or below the nodes' threshold a usable or a weak link is heard. */
  private static final int RSSI_MARGIN_DB = 10;

  private final Topology initial;
  private final Settings settings;
  private final FrameCodec codec;
  private final int minRssiDbm;
  private final boolean hasMulticast;

  private final SplittableRandom random;
  private final Tap tap;
  private final DirectedLink[][] links;

  /** By channel and station. A channel that the network does not use has none. */
  private final Antenna[][] antennas;

  // With these two, a frame passes the neighbours that cannot notice it without touching their
  // state.
  private final int[][] linkEnds;
  private final long[] idleUntilNanos;

  private final TimedFault floodLoss = new TimedFault();
  private final TimedFault garbling = new TimedFault();
  private final TimedFault forging = new TimedFault();
  private final NonceMonitor nonces = new NonceMonitor();
  private final BitSet jammed = new BitSet();
  private final @Nullable Stranger stranger;
  private @Nullable SealedFrame lastSealed;
  private long strangerFrames;

  /**
   * How signals travel.
   *
   * @param jitterNs the largest error of a receive timestamp
   * @param linkMetres the length of a link, unless it is taken from its nodes' positions
   * @param burstShare the part of a link's loss that comes in bursts
   * @param hasStranger whether a stranger records the air from the start
   */
  public record Settings(
      boolean lossless,
      double jitterNs,
      double linkMetres,
      boolean usesPositions,
      double meanBurstMs,
      double burstShare,
      boolean hasStranger) {}

  /** Sees every frame that is sent. */
  public interface Tap {
    void frameSent(long nanos, NodeId sender, int channel, byte[] frame);

    void sealedFrameSent(long nanos, NodeId sender, int channel, SealedFrame frame);

    void strangerSent(long nanos, int channel, byte[] frame);
  }

  /** One direction of a link. */
  private static final class DirectedLink {
    final Station to;
    final long delayNanos;
    final LinkLoss loss;
    boolean up;

    DirectedLink(Station to, long delayNanos, LinkLoss loss) {
      this.loss = loss;
      this.to = to;
      this.delayNanos = delayNanos;
    }
  }

  public Medium(Problem problem, Settings settings, SplittableRandom random, Tap tap) {
    this.initial = problem.topology();
    this.settings = settings;
    codec = new FrameCodec(problem.network(), problem.maxNodes());
    this.minRssiDbm = problem.network().protocol().minRssiDbm();

    hasMulticast = problem.streams().stream().anyMatch(StreamSpec::isMulticast);
    this.random = random;
    this.tap = tap;
    stranger =
        settings.hasStranger()
            ? new Stranger(new FrameTiming(problem.network(), problem.maxNodes()), random.split())
            : null;
    links = new DirectedLink[initial.nodes().size()][0];
    linkEnds = new int[links.length][0];
    idleUntilNanos = new long[links.length];
    antennas = new Antenna[Collections.max(problem.network().channels()) + 1][0];
    for (int channel : problem.network().channels()) {
      antennas[channel] = new Antenna[links.length];
      Arrays.setAll(antennas[channel], station -> new Antenna());
    }
  }

  public void setLink(Station one, Station other, double reliability) {
    for (DirectedLink link : List.of(link(one, other), link(other, one))) {
      link.loss.setReliability(reliability);
      link.up = true;
    }
  }

  public void switchLink(Station one, Station other, boolean up) {
    link(one, other).up = up;
    link(other, one).up = up;
  }

  public void loseFloods(double probability, Duration lasting, long nowNanos) {
    floodLoss.start(probability, lasting, nowNanos);
  }

  public void garble(double probability, Duration lasting, long nowNanos) {
    garbling.start(probability, lasting, nowNanos);
  }

  /** For a while the stranger takes each window, and each reception, with this probability. */
  public void forge(double probability, Duration lasting, long nowNanos) {
    forging.start(probability, lasting, nowNanos);
  }

  /** A node has sealed the frame that it is about to ask its radio to send. */
  public void sealed(SealedFrame frame) {
    lastSealed = frame;
  }

  /** Data frames that their receivers lost to another transmission. */
  public long collisions() {
    long sum = 0;
    for (Antenna[] onChannel : antennas) {
      for (Antenna antenna : onChannel) {
        sum += antenna.collisions();
      }
    }
    return sum;
  }

  public long strangerFrames() {
    return strangerFrames;
  }

  public long reusedNonces() {
    return nonces.reuses();
  }

  /** Nothing can be received on a jammed channel. */
  public void jam(int channel, boolean on) {
    jammed.set(channel, on);
  }

  /** When the last fault that lasts for a time is over. */
  public long faultyUntilNanos() {
    return Math.max(forging.untilNanos(), Math.max(floodLoss.untilNanos(), garbling.untilNanos()));
  }

  /** The links that are up between nodes that are on. */
  public Topology topology(List<Station> stations) {
    List<Link> now = new ArrayList<>();
    for (Station from : stations) {
      for (DirectedLink link : links[from.index()]) {
        if (link.up
            && from.index() < link.to.index()
            && from.node() != null
            && link.to.node() != null) {
          now.add(new Link(from.name(), link.to.name(), link.loss.reliability()));
        }
      }
    }
    return initial.withLinks(now);
  }

  /** How a frame that a node has just handed to its radio was sealed; null without security. */
  @Nullable SealedFrame sealingOf(byte[] frame) {
    if (lastSealed != null && !Arrays.equals(lastSealed.bytes(), frame)) {
      throw new IllegalStateException(
          "A node of a secured network sent a frame that it had not sealed");
    }
    return lastSealed;
  }

  void send(Station from, byte[] frame, @Nullable SealedFrame sealed, int channel, long nowNanos) {
    if (sealed == null) {
      tap.frameSent(nowNanos, from.name(), channel, frame);
    } else {
      tap.sealedFrameSent(nowNanos, from.name(), channel, sealed);
      nonces.sent(sealed);
    }
    Frame opened = codec.open(sealed == null ? frame : sealed.clear());
    if (stranger != null) {
      stranger.overhear(frame, opened, nowNanos);
    }
    if (!jammed.get(channel)) {
      propagate(from, frame, opened, channel, nowNanos);
    }
  }

  private void propagate(Station from, byte[] frame, Frame opened, int channel, long nowNanos) {
    Antenna[] onChannel = antennas[channel];
    onChannel[from.index()].signal(frame, nowNanos);
    int receiver = DataMessage.receiverOf(opened);
    boolean shared = hasMulticast && DataMessage.isShared(opened);
    boolean flood = opened.kind().isFlood();
    long overNanos =
        nowNanos
            + FrameTiming.airNanos(frame.length)
            + LONGEST_DELAY_NANOS
            + Antenna.CONSTRUCTIVE_NANOS;
    int[] ends = linkEnds[from.index()];
    for (int at = 0; at < ends.length; at++) {
      if (overNanos < idleUntilNanos[ends[at]] || !links[from.index()][at].up) {
        continue;
      }
      DirectedLink link = links[from.index()][at];
      Station to = link.to;
      long startNanos = nowNanos + link.delayNanos;
      Antenna antenna = onChannel[ends[at]];
      antenna.signal(frame, startNanos);
      boolean listens = to.wants(startNanos);
      if (listens && to.isTunedTo(channel, startNanos)) {
        if ((settings.lossless() || link.loss.delivers(nowNanos, random))
            && !(flood && floodLoss.occurs(nowNanos, random))) {
          decode(link, antenna, startNanos, shared || to.address() == receiver);
        }
      } else if (to.address() == receiver
          && (listens
              || to.sendsDuring(startNanos, startNanos + FrameTiming.airNanos(frame.length)))) {
        antenna.lostToBusyRadio();
      }
    }
  }

  /** The station will neither send nor listen before this time. */
  void setIdleUntil(Station station, long nanos) {
    idleUntilNanos[station.index()] = nanos;
  }

  long jitterNanos() {
    return (long) Math.rint((2 * random.nextDouble() - 1) * settings.jitterNs());
  }

  /** The frame, unless a fault cuts it short or replaces it, as if its checksum still held. */
  byte[] asReceived(byte[] frame, long nowNanos) {
    if (!garbling.occurs(nowNanos, random)) {
      return frame;
    }
    if (random.nextBoolean()) {
      return Arrays.copyOf(frame, random.nextInt(frame.length));
    }
    byte[] noise = new byte[random.nextInt(FrameCodec.MAX_FRAME_BYTES + 1)];
    random.nextBytes(noise);
    return noise;
  }

  boolean strangerIsActive(long nowNanos) {
    return nowNanos < forging.untilNanos();
  }

  /** What the stranger is going to send into a node's windows, if anything. */
  Stranger.@Nullable Forgery forgeryFor(Stranger.Target target) {
    Stranger active = Objects.requireNonNull(stranger);
    Stranger.Forgery next = active.continuePlayback(target);
    if (next == null && forging.occurs(target.aimNanos(), random)) {
      next = active.forge(target);
    }
    return next != null && strangerIsActive(next.startNanos()) ? next : null;
  }

  /** Sends a forgery, and returns it as a node receives it, or null if the channel is jammed. */
  Antenna.@Nullable IncomingFrame sendForgery(byte[] frame, int channel, long nowNanos) {
    strangerFrames++;
    tap.strangerSent(nowNanos, channel, frame);
    return jammed.get(channel)
        ? null
        : Antenna.IncomingFrame.forged(frame, nowNanos, minRssiDbm + RSSI_MARGIN_DB);
  }

  /** The frame, or the same with a bit that the stranger has flipped while it was on the air. */
  Antenna.IncomingFrame tamperedWith(Antenna.IncomingFrame frame, long nowNanos) {
    if (stranger == null || frame.forged || !forging.occurs(nowNanos, random)) {
      return frame;
    }
    strangerFrames++;
    return Antenna.IncomingFrame.forged(
        stranger.flipBit(frame.frame), frame.startNanos, frame.rssiDbm);
  }

  private void decode(
      DirectedLink link, Antenna antenna, long startNanos, boolean dataForReceiver) {
    int rssiDbm =
        minRssiDbm
            + (link.loss.reliability() >= initial.minReliability() ? 1 : -1) * RSSI_MARGIN_DB;
    Antenna.IncomingFrame reception = antenna.decode(startNanos, rssiDbm, dataForReceiver);
    if (reception != null) {
      link.to.lockOn(reception);
    }
  }

  private DirectedLink link(Station from, Station to) {
    for (DirectedLink link : links[from.index()]) {
      if (link.to.index() == to.index()) {
        return link;
      }
    }
    LinkLoss loss =
        Arrays.stream(links[to.index()])
            .filter(back -> back.to.index() == from.index())
            .map(back -> back.loss)
            .findFirst()
            .orElseGet(
                () ->
                    new LinkLoss(
                        settings.meanBurstMs() * FrameTiming.NANOS_PER_MS, settings.burstShare()));
    DirectedLink link =
        new DirectedLink(to, Math.round(metres(from.name(), to.name()) / METRES_PER_NANO), loss);
    DirectedLink[] more = Arrays.copyOf(links[from.index()], links[from.index()].length + 1);
    more[more.length - 1] = link;
    links[from.index()] = more;
    linkEnds[from.index()] = Arrays.stream(more).mapToInt(each -> each.to.index()).toArray();
    return link;
  }

  private double metres(NodeId one, NodeId other) {
    Optional<Position> here = initial.position(one);
    Optional<Position> there = initial.position(other);
    if (!settings.usesPositions() || here.isEmpty() || there.isEmpty()) {
      return settings.linkMetres();
    }
    double metres =
        StrictMath.hypot(
            here.get().xMetres() - there.get().xMetres(),
            here.get().yMetres() - there.get().yMetres());
    return Ranges.require(
        "The length in metres of link " + one + "-" + other, metres, 0, LONGEST_LINK_METRES);
  }
}
