package tdmh.solver.internal.model;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import tdmh.models.Chain;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.support.Arithmetic;
import tdmh.support.Limits;

/**
 * A problem with its nodes, arcs, periods and streams numbered for use in arrays. Safe to share
 * between threads.
 */
public final class Instance {
  private final Problem problem;
  private final Mesh mesh;
  private final ConflictModel conflicts;
  private final RoutingRules routingRules;
  private final List<Period> periods = new ArrayList<>();
  private final List<Demand> demands = new ArrayList<>();
  private final List<DemandChain> chains;
  private final List<DemandGroup> groups;
  private final DemandGroup[] groupsByDemand;
  private final List<List<DemandChain>> chainsByDemand = new ArrayList<>();
  private final StreamRules rules;
  private final NodeLimits limits;
  private final Batteries batteries;
  private final BigDecimal weightUnit;

  public Instance(Problem problem) {
    this(problem, new Mesh(problem.topology()));
  }

  private Instance(Problem problem, Mesh mesh) {
    this(
        problem,
        mesh,
        new ConflictModel(problem.network(), problem.topology(), mesh),
        new RoutingRules(problem.topology(), mesh));
  }

  private Instance(Problem problem, Mesh mesh, ConflictModel conflicts, RoutingRules routingRules) {
    this.problem = problem;
    this.mesh = mesh;
    this.conflicts = conflicts;
    this.routingRules = routingRules;
    rules = new StreamRules(problem, mesh, conflicts);
    limits = new NodeLimits(problem, mesh);
    batteries = new Batteries(problem, mesh);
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
              routingRules.graphsOf(stream),
              period,
              problem.dataSuperframeSlots() / period.slots(),
              scaledWeight(stream) / unit,
              period.openSlotsWithin(stream.deadlineMs())));
      chainsByDemand.add(new ArrayList<>(0));
    }
    chains = indexChains();
    groups = DemandGroup.partition(demands, chains);
    groupsByDemand = new DemandGroup[demands.size()];
    groups.forEach(group -> group.demands().forEach(each -> groupsByDemand[each.index()] = group));
  }

  /** The same network with other streams, and the chains that have all their streams among them. */
  public Instance withStreams(List<StreamSpec> streams) {
    Set<String> ids = streams.stream().map(StreamSpec::id).collect(Collectors.toSet());
    return withTraffic(
        streams,
        problem.chains().stream().filter(chain -> ids.containsAll(chain.streams())).toList());
  }

  /** The same network with other streams and chains. */
  public Instance withTraffic(List<StreamSpec> streams, List<Chain> others) {
    return new Instance(
        new Problem(problem.network(), problem.topology(), streams, others),
        mesh,
        conflicts,
        routingRules);
  }

  /** The same problem, with duty cycles that keep {@link Plan#energyMs} within a limit. */
  public Instance withEnergyLimit(long limitMs) {
    Topology.Builder limited = problem.topology().toBuilder();
    for (int node : batteries.nodes().toArray()) {
      long slots = batteries.mostRadioSlots(node, limitMs);
      if (slots < Math.min(limits.maxRadioSlots(node), problem.dataSuperframeSlots())) {
        // The half slot keeps the share clear of rounding errors.
        OptionalDouble share = OptionalDouble.of((slots + 0.5) / problem.dataSuperframeSlots());
        NodeId name = mesh.name(node);
        limited.settings(name, problem.topology().settings(name).withMaxDutyCycle(share));
      }
    }
    return new Instance(
        new Problem(problem.network(), limited.build(), problem.streams(), problem.chains()),
        mesh,
        conflicts,
        routingRules);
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

  public StreamRules rules() {
    return rules;
  }

  public NodeLimits limits() {
    return limits;
  }

  public Batteries batteries() {
    return batteries;
  }

  /** The routes to a stream's first destination, whether or not it is one of the demands. */
  public RoutingGraph graphOf(StreamSpec stream) {
    return graphsOf(stream).get(0);
  }

  /** The routes to each destination of a stream, whether or not it is one of the demands. */
  public List<RoutingGraph> graphsOf(StreamSpec stream) {
    return routingRules.graphsOf(stream);
  }

  public List<DemandChain> chains() {
    return chains;
  }

  /** The chains that the stream is part of. */
  public List<DemandChain> chainsOf(Demand demand) {
    return chainsByDemand.get(demand.index());
  }

  public List<DemandGroup> groups() {
    return groups;
  }

  public DemandGroup groupOf(Demand demand) {
    return groupsByDemand[demand.index()];
  }

  /** The groups of these streams, each once, in the order of the streams. */
  public List<DemandGroup> groupsOf(List<Demand> some) {
    return some.stream().map(this::groupOf).distinct().toList();
  }

  public List<Period> periods() {
    return periods;
  }

  public List<Demand> demands() {
    return demands;
  }

  /** The slots of the longest period, or 0 if there are no streams. */
  public int longestPeriodSlots() {
    return periods.stream().mapToInt(Period::slots).max().orElse(0);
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
    return lastSlotBy(network().slotStartMs(firstSlot) + demand.spec().deadlineMs());
  }

  /** The first slot that a stream which ends in {@code lastSlot} may use. */
  public int firstSlotInTime(Demand demand, int lastSlot) {
    return firstSlotFrom(
        network().slotStartMs(lastSlot) + network().slotMs() - demand.spec().deadlineMs());
  }

  /** The last slot that ends no later than this time. */
  public int lastSlotBy(long endMs) {
    NetworkConfig network = network();
    long latestStartMs = endMs - network.slotMs();
    long inTile =
        Math.min(
            network.slotsPerTile() - 1,
            Math.floorMod(latestStartMs, network.tileMs()) / network.slotMs());
    return (int) (Math.floorDiv(latestStartMs, network.tileMs()) * network.slotsPerTile() + inTile);
  }

  /** The first slot that starts no earlier than this time. */
  public int firstSlotFrom(long earliestMs) {
    NetworkConfig network = network();
    long inTile =
        Math.min(
            network.slotsPerTile(),
            Arithmetic.ceilDiv(Math.floorMod(earliestMs, network.tileMs()), network.slotMs()));
    return (int) (Math.floorDiv(earliestMs, network.tileMs()) * network.slotsPerTile() + inTile);
  }

  /** Whether these paths reach the stream's {@code minDelivery} at every destination. */
  public boolean delivers(Demand demand, List<ScheduledPath> paths) {
    return rules.delivers(demand, paths);
  }

  private List<DemandChain> indexChains() {
    Map<String, Demand> byId = new HashMap<>();
    demands.forEach(demand -> byId.put(demand.spec().id(), demand));
    List<DemandChain> indexed = new ArrayList<>();
    for (Chain spec : problem.chains()) {
      DemandChain chain = new DemandChain(spec, spec.streams().stream().map(byId::get).toList());
      chain.demands().forEach(demand -> chainsOf(demand).add(chain));
      indexed.add(chain);
    }
    return indexed;
  }

  private static long scaledWeight(StreamSpec stream) {
    return stream.weight().movePointRight(Limits.WEIGHT_DECIMALS).longValueExact();
  }
}
