package tdmh.solver.internal.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.support.Arithmetic;
import tdmh.support.Limits;

/**
 * A problem with its nodes, arcs, periods and streams numbered for use in arrays. Safe to share
 * between threads.
 */
public final class Instance {
  /** Two probabilities that differ by less than this are compared again in exact decimals. */
  private static final double ROUNDING = 1e-9;

  private final Problem problem;
  private final Mesh mesh;
  private final ConflictModel conflicts;
  private final RoutingRules routingRules;
  private final List<Period> periods = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final BigDecimal weightUnit;

  public Instance(Problem problem) {
    this(problem, new Mesh(problem.topology()));
  }

  private Instance(Problem problem, Mesh mesh) {
    this(
        problem,
        mesh,
        new ConflictModel(problem.topology(), mesh),
        new RoutingRules(problem.topology(), mesh));
  }

  private Instance(Problem problem, Mesh mesh, ConflictModel conflicts, RoutingRules routingRules) {
    this.problem = problem;
    this.mesh = mesh;
    this.conflicts = conflicts;
    this.routingRules = routingRules;
    long unit = 0;
    for (StreamSpec stream : problem.streams()) {
      unit = Arithmetic.gcd(unit, scaledWeight(stream));
    }
    weightUnit = BigDecimal.valueOf(unit, Limits.WEIGHT_DECIMALS);
    Map<Integer, Period> periodsByMs = new HashMap<>();

    for (StreamSpec stream : problem.streams()) {
      Period period = periodsByMs.get(stream.periodMs());
      if (period == null) {
        period = new Period(periods.size(), stream.periodMs(), problem.network());
        periodsByMs.put(stream.periodMs(), period);
        periods.add(period);
      }
      demands.add(
          new Demand(
              demands.size(),
              stream,
              routingRules.graphOf(stream),
              period,
              problem.dataSuperframeSlots() / period.slots(),
              scaledWeight(stream) / unit,
              period.openSlotsWithin(stream.deadlineMs())));
    }
  }

  /** The same network with other streams. */
  public Instance withStreams(List<StreamSpec> streams) {
    return new Instance(problem.withStreams(streams), mesh, conflicts, routingRules);
  }

  public Problem problem() {
    return problem;
  }

  public NetworkConfig network() {
    return problem.network();
  }

  public Mesh mesh() {
    return mesh;
  }

  public ConflictModel conflicts() {
    return conflicts;
  }

  /** Where a stream on this network may be routed, whether or not it is one of the demands. */
  public RoutingGraph graphOf(StreamSpec stream) {
    return routingRules.graphOf(stream);
  }

  public List<Period> periods() {
    return periods;
  }

  public List<Demand> demands() {
    return demands;
  }

  /**
   * Weights are counted in multiples of their greatest common divisor, so bounds round down well.
   */
  public BigDecimal weightOf(long units) {
    return weightUnit.multiply(BigDecimal.valueOf(units));
  }

  public long totalWeight() {
    return demands.stream().mapToLong(Demand::weight).sum();
  }

  /** The last slot that a stream which starts in {@code firstSlot} may use. */
  public int lastSlotInTime(Demand demand, int firstSlot) {
    NetworkConfig network = network();
    long latestStartMs =
        network.slotStartMs(firstSlot) + demand.spec().deadlineMs() - network.slotMs();
    long inTile =
        Math.min(
            network.slotsPerTile() - 1,
            Math.floorMod(latestStartMs, network.tileMs()) / network.slotMs());
    return (int) (Math.floorDiv(latestStartMs, network.tileMs()) * network.slotsPerTile() + inTile);
  }

  /** The first slot that a stream which ends in {@code lastSlot} may use. */
  public int firstSlotInTime(Demand demand, int lastSlot) {
    NetworkConfig network = network();
    long earliestMs = network.slotStartMs(lastSlot) + network.slotMs() - demand.spec().deadlineMs();
    long inTile =
        Math.min(
            network.slotsPerTile(),
            Arithmetic.ceilDiv(Math.floorMod(earliestMs, network.tileMs()), network.slotMs()));
    return (int) (Math.floorDiv(earliestMs, network.tileMs()) * network.slotsPerTile() + inTile);
  }

  /** Whether these routes, one for each copy, reach the stream's {@code minDelivery}. */
  public boolean delivers(Demand demand, List<ScheduledPath> paths) {
    double wanted = demand.spec().minDelivery();
    if (wanted == 0) {
      return true;
    }
    double allLost = 1;
    for (ScheduledPath path : paths) {
      allLost *= -StrictMath.expm1(-path.loss(mesh));
    }
    if (Math.abs(1 - allLost - wanted) > ROUNDING) {
      return 1 - allLost > wanted;
    }
    ScheduledStream stream = new Placement(paths).toStream(demand, mesh);
    return stream.deliveryProbability(problem.topology()).compareTo(BigDecimal.valueOf(wanted))
        >= 0;
  }

  private static long scaledWeight(StreamSpec stream) {
    return stream.weight().movePointRight(Limits.WEIGHT_DECIMALS).longValueExact();
  }
}
