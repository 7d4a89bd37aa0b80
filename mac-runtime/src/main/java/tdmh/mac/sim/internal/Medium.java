package tdmh.mac.sim.internal;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import tdmh.mac.internal.time.FrameTiming;
import tdmh.mac.internal.wire.DataMessage;
import tdmh.mac.internal.wire.Frame;
import tdmh.mac.internal.wire.FrameCodec;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Position;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.support.input.Require;

/**
 * The simulated radio medium: the true links, and what happens to each signal on them. It knows no
 * schedule.
 */
public final class Medium {
  private static final double METRES_PER_NANO = 0.299_792_458;
  private static final double LONGEST_LINK_METRES = 10_000;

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
  private final Fault floodLoss = new Fault();
  private final Fault garbling = new Fault();
  private final BitSet jammed = new BitSet();

  /**
   * How signals travel.
   *
   * @param jitterNs the largest error of a receive timestamp
   * @param linkMetres the length of a link, unless it is taken from its nodes' positions
   */
  public record Settings(
      boolean lossless, double jitterNs, double linkMetres, boolean usesPositions) {}

  /** Sees every frame that is sent. */
  public interface Tap {
    void frameSent(long nanos, NodeId sender, int channel, byte[] frame);
  }

  /** One direction of a link. */
  private static final class DirectedLink {
    final Station to;
    final long delayNanos;
    double reliability;
    boolean up;

    DirectedLink(Station to, long delayNanos) {
      this.to = to;
      this.delayNanos = delayNanos;
    }
  }

  /**
   * The periods in which one kind of fault is active. Where they overlap, each acts independently.
   */
  private final class Fault {
    final List<FaultPeriod> periods = new ArrayList<>();
    long untilNanos;

    void start(double chance, Duration lasting, long nowNanos) {
      long endNanos = nowNanos + Ranges.requireTime("A fault's length", lasting).toNanos();
      periods.removeIf(period -> period.untilNanos <= nowNanos);
      periods.add(new FaultPeriod(Require.probability("The probability", chance), endNanos));
      untilNanos = Math.max(untilNanos, endNanos);
    }

    boolean occurs(long nowNanos) {
      return nowNanos < untilNanos
          && periods.stream()
              .anyMatch(it -> nowNanos < it.untilNanos && random.nextDouble() < it.probability);
    }
  }

  private record FaultPeriod(double probability, long untilNanos) {}

  public Medium(Problem problem, Settings settings, SplittableRandom random, Tap tap) {
    this.initial = problem.topology();
    this.settings = settings;
    codec = new FrameCodec(problem.network(), problem.maxNodes());
    this.minRssiDbm = problem.network().protocol().minRssiDbm();

    hasMulticast = problem.streams().stream().anyMatch(StreamSpec::isMulticast);
    this.random = random;
    this.tap = tap;
    links = new DirectedLink[initial.nodes().size()][0];
  }

  public void setLink(Station one, Station other, double reliability) {
    for (DirectedLink link : List.of(link(one, other), link(other, one))) {
      link.reliability = reliability;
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

  /** Nothing can be received on a jammed channel. */
  public void jam(int channel, boolean on) {
    jammed.set(channel, on);
  }

  /** When the last fault that lasts for a time is over. */
  public long faultyUntilNanos() {
    return Math.max(floodLoss.untilNanos, garbling.untilNanos);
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
          now.add(new Link(from.name(), link.to.name(), link.reliability));
        }
      }
    }
    return initial.withLinks(now);
  }

  void send(Station from, byte[] frame, int channel, long nowNanos) {
    tap.frameSent(nowNanos, from.name(), channel, frame);
    if (jammed.get(channel)) {
      return;
    }
    from.antenna(channel).signal(frame, nowNanos);
    Frame opened = codec.open(frame);
    int receiver = DataMessage.receiverOf(opened);
    boolean shared = hasMulticast && DataMessage.isShared(opened);
    boolean flood = opened.kind() == Frame.Kind.SYNC || opened.kind() == Frame.Kind.SCHEDULE;
    for (DirectedLink link : links[from.index()]) {
      if (!link.up) {
        continue;
      }
      Station to = link.to;
      long startNanos = nowNanos + link.delayNanos;
      to.antenna(channel).signal(frame, startNanos);
      boolean listens = to.wants(startNanos);
      if (listens && to.isTunedTo(channel, startNanos)) {
        if (delivers(link) && !(flood && floodLoss.occurs(nowNanos))) {
          decode(link, channel, startNanos, shared || to.address() == receiver);
        }
      } else if (to.address() == receiver
          && (listens
              || to.sendsDuring(startNanos, startNanos + FrameTiming.airNanos(frame.length)))) {
        to.antenna(channel).lostToBusyRadio();
      }
    }
  }

  long jitterNanos() {
    return (long) Math.rint((2 * random.nextDouble() - 1) * settings.jitterNs());
  }

  /** The frame, unless a fault cuts it short or replaces it, as if its checksum still held. */
  byte[] asReceived(byte[] frame, long nowNanos) {
    if (!garbling.occurs(nowNanos)) {
      return frame;
    }
    if (random.nextBoolean()) {
      return Arrays.copyOf(frame, random.nextInt(frame.length));
    }
    byte[] noise = new byte[random.nextInt(FrameCodec.MAX_FRAME_BYTES + 1)];
    random.nextBytes(noise);
    return noise;
  }

  private boolean delivers(DirectedLink link) {
    return settings.lossless() || link.reliability == 1 || random.nextDouble() < link.reliability;
  }

  private void decode(DirectedLink link, int channel, long startNanos, boolean dataForReceiver) {
    int rssiDbm =
        minRssiDbm + (link.reliability >= initial.minReliability() ? 1 : -1) * RSSI_MARGIN_DB;
    Antenna.IncomingFrame reception =
        link.to.antenna(channel).decode(startNanos, rssiDbm, dataForReceiver);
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
    DirectedLink link =
        new DirectedLink(to, Math.round(metres(from.name(), to.name()) / METRES_PER_NANO));
    DirectedLink[] more = Arrays.copyOf(links[from.index()], links[from.index()].length + 1);
    more[more.length - 1] = link;
    links[from.index()] = more;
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
