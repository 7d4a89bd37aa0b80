package tdmh.mac.sim;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import tdmh.mac.internal.time.Timetable;
import tdmh.mac.internal.wire.DataMessage;
import tdmh.mac.internal.wire.Frames;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Position;
import tdmh.models.Problem;
import tdmh.models.Topology;
import tdmh.support.input.Require;

/** The air: the true links, and what becomes of each signal on them. It knows no schedule. */
final class Medium {
  private static final double METRES_PER_NANO = 0.299_792_458;
  private static final double LONGEST_LINK_METRES = 10_000;

  /** How far above or below the nodes' threshold a usable or a weak link is heard. */
  private static final int RSSI_MARGIN_DB = 10;

  private final Topology initial;
  private final Scenario scenario;
  private final int minRssiDbm;
  private final boolean lossless;
  private final SplittableRandom random;
  private final SimulationObserver observer;
  private final List<List<Ray>> rays = new ArrayList<>();
  private final Fault floodLoss = new Fault();
  private final Fault garbling = new Fault();

  /** One direction of a link. */
  private static final class Ray {
    final Station to;
    final long delayNanos;
    double reliability;
    boolean up;

    Ray(Station to, long delayNanos) {
      this.to = to;
      this.delayNanos = delayNanos;
    }
  }

  /** Spells of one kind of fault. They may overlap, and then each strikes independently. */
  private final class Fault {
    final List<Spell> spells = new ArrayList<>();
    long untilNanos;

    void start(double chance, Duration lasting, long nowNanos) {
      long endNanos = nowNanos + Simulation.requireTime("A fault's length", lasting).toNanos();
      spells.removeIf(spell -> spell.untilNanos <= nowNanos);
      spells.add(new Spell(Require.probability("The probability", chance), endNanos));
      untilNanos = Math.max(untilNanos, endNanos);
    }

    boolean strikes(long nowNanos) {
      return nowNanos < untilNanos
          && spells.stream()
              .anyMatch(it -> nowNanos < it.untilNanos && random.nextDouble() < it.probability);
    }
  }

  private record Spell(double probability, long untilNanos) {}

  Medium(
      Problem problem,
      Scenario scenario,
      boolean lossless,
      SplittableRandom random,
      SimulationObserver observer) {
    this.initial = problem.topology();
    this.scenario = scenario;
    this.minRssiDbm = problem.network().protocol().minRssiDbm();
    this.lossless = lossless;
    this.random = random;
    this.observer = observer;
    initial.nodes().forEach(unused -> rays.add(new ArrayList<>()));
  }

  void setLink(Station one, Station other, double reliability) {
    for (Ray ray : List.of(ray(one, other), ray(other, one))) {
      ray.reliability = reliability;
      ray.up = true;
    }
  }

  void switchLink(Station one, Station other, boolean up) {
    ray(one, other).up = up;
    ray(other, one).up = up;
  }

  void loseFloods(Change.LoseFloods fault, long nowNanos) {
    floodLoss.start(fault.probability(), fault.lasting(), nowNanos);
  }

  void garble(Change.GarbleFrames fault, long nowNanos) {
    garbling.start(fault.probability(), fault.lasting(), nowNanos);
  }

  /** When the last fault that lasts for a time is over. */
  long faultyUntilNanos() {
    return Math.max(floodLoss.untilNanos, garbling.untilNanos);
  }

  /** The links that are up between nodes that are on. */
  Topology topology(List<Station> stations) {
    Topology.Builder now =
        Topology.builder().master(initial.master()).minReliability(initial.minReliability());
    for (Station from : stations) {
      now.node(from.name);
      for (Ray ray : rays.get(from.index)) {
        if (ray.up && from.index < ray.to.index && from.node() != null && ray.to.node() != null) {
          now.link(new Link(from.name, ray.to.name, ray.reliability));
        }
      }
    }
    return now.build();
  }

  void send(Station from, byte[] frame, long nowNanos) {
    observer.frameSent(nowNanos, from.name, frame);
    from.antenna.signal(frame, nowNanos);
    int receiver = DataMessage.receiverOf(frame);
    boolean flood = Frames.is(Frames.Kind.SYNC, frame) || Frames.is(Frames.Kind.SCHEDULE, frame);
    for (Ray ray : rays.get(from.index)) {
      if (!ray.up) {
        continue;
      }
      Station to = ray.to;
      long startNanos = nowNanos + ray.delayNanos;
      to.antenna.signal(frame, startNanos);
      if (to.wants(startNanos)) {
        if (delivers(ray) && !(flood && floodLoss.strikes(nowNanos))) {
          decode(ray, startNanos, to.address == receiver);
        }
      } else if (to.address == receiver
          && to.sendsDuring(startNanos, startNanos + Timetable.airNanos(frame.length))) {
        to.antenna.lostToOwnTransmission();
      }
    }
  }

  long jitterNanos() {
    return Math.round((2 * random.nextDouble() - 1) * scenario.clocks().jitterNs());
  }

  /** The frame, unless a fault cuts it short or replaces it, as if its checksum still held. */
  byte[] asReceived(byte[] frame, long nowNanos) {
    if (!garbling.strikes(nowNanos)) {
      return frame;
    }
    if (random.nextBoolean()) {
      return Arrays.copyOf(frame, random.nextInt(frame.length));
    }
    byte[] noise = new byte[random.nextInt(Frames.MAX_BYTES + 1)];
    random.nextBytes(noise);
    return noise;
  }

  private boolean delivers(Ray ray) {
    return lossless || ray.reliability == 1 || random.nextDouble() < ray.reliability;
  }

  private void decode(Ray ray, long startNanos, boolean dataForReceiver) {
    int rssiDbm =
        minRssiDbm + (ray.reliability >= initial.minReliability() ? 1 : -1) * RSSI_MARGIN_DB;
    Antenna.Reception reception = ray.to.antenna.decode(startNanos, rssiDbm, dataForReceiver);
    if (reception != null) {
      ray.to.lockOn(reception);
    }
  }

  private Ray ray(Station from, Station to) {
    for (Ray ray : rays.get(from.index)) {
      if (ray.to.index == to.index) {
        return ray;
      }
    }
    Ray ray = new Ray(to, Math.round(metres(from.name, to.name) / METRES_PER_NANO));
    rays.get(from.index).add(ray);
    return ray;
  }

  private double metres(NodeId one, NodeId other) {
    Optional<Position> here = initial.position(one);
    Optional<Position> there = initial.position(other);
    if (!scenario.usesPositions() || here.isEmpty() || there.isEmpty()) {
      return scenario.linkMetres();
    }
    double metres =
        StrictMath.hypot(
            here.get().xMetres() - there.get().xMetres(),
            here.get().yMetres() - there.get().yMetres());
    return Ranges.require(
        "The length in metres of link " + one + "-" + other, metres, 0, LONGEST_LINK_METRES);
  }
}
