package tdmh.models.testing;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import tdmh.models.Chain;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.ScheduledStream;
import tdmh.models.Topology;

/**
 * What some scheduled streams add up to: weight, cost, each chain's latency and each node's load.
 * None of these falls when a stream is added.
 */
public record Totals(Problem problem, List<ScheduledStream> streams) {
  private static final double UNKNOWN_BATTERY_MAH = 2_400;

  BigDecimal weight() {
    return streams.stream()
        .map(stream -> problem.stream(stream.id()).orElseThrow().weight())
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .stripTrailingZeros();
  }

  long costMs(Objective objective) {
    return switch (objective) {
      case ADMIT -> 0;
      case LATENCY -> latencyMs();
      case ENERGY -> energyMs();
    };
  }

  /** Whether each complete chain keeps its deadline, and each node its limits. */
  public boolean areWithinLimits() {
    return problem.chains().stream().allMatch(chain -> latencyMs(chain) <= chain.deadlineMs())
        && problem.topology().nodes().stream().allMatch(this::isWithinLimits);
  }

  boolean haveWholeChains() {
    return problem.chains().stream()
        .allMatch(
            chain ->
                chain.streams().stream().map(id -> find(id).isPresent()).distinct().count() == 1);
  }

  private boolean isWithinLimits(NodeId node) {
    NodeSettings limits = problem.topology().settings(node);
    return (limits.maxCells().isEmpty()
            || streams.stream().mapToLong(stream -> cells(node, stream)).sum()
                <= limits.maxCells().getAsInt())
        && (limits.maxDutyCycle().isEmpty()
            || BigDecimal.valueOf(limits.maxDutyCycle().getAsDouble())
                    .multiply(BigDecimal.valueOf(problem.dataSuperframeSlots()))
                    .compareTo(BigDecimal.valueOf(radioSlots(node)))
                >= 0);
  }

  private long latencyMs() {
    return problem.chains().stream().mapToLong(this::latencyMs).sum()
        + streams.stream()
            .filter(
                stream ->
                    problem.chains().stream().noneMatch(in -> in.streams().contains(stream.id())))
            .mapToLong(stream -> stream.latencyMs(problem.network()))
            .sum();
  }

  private long latencyMs(Chain chain) {
    return chain.latencyMs(problem, this::find).orElse(0);
  }

  /** The most radio time of any battery node, scaled to the largest battery. */
  private long energyMs() {
    Topology topology = problem.topology();
    List<NodeId> counted = topology.nodes().stream().filter(topology::isBatteryPowered).toList();
    BigDecimal largest =
        counted.stream().map(this::chargeMah).max(BigDecimal::compareTo).orElse(BigDecimal.ONE);
    return counted.stream()
        .mapToLong(
            node ->
                largest
                    .multiply(BigDecimal.valueOf(radioSlots(node) * problem.network().slotMs()))
                    .divide(chargeMah(node), 0, RoundingMode.CEILING)
                    .longValueExact())
        .max()
        .orElse(0);
  }

  private BigDecimal chargeMah(NodeId node) {
    return BigDecimal.valueOf(
        problem.topology().settings(node).batteryMah().orElse(UNKNOWN_BATTERY_MAH));
  }

  private long radioSlots(NodeId node) {
    long slots = 0;
    for (ScheduledStream stream : streams) {
      int periodMs = problem.stream(stream.id()).orElseThrow().periodMs();
      slots +=
          cells(node, stream)
              * problem.dataSuperframeSlots()
              / problem.network().periodSlots(periodMs);
    }
    return slots;
  }

  private static long cells(NodeId node, ScheduledStream stream) {
    BitSet slots = new BitSet();
    for (List<Hop> path : stream.paths()) {
      for (Hop hop : path) {
        if (hop.tx().equals(node) || hop.rx().equals(node)) {
          slots.set(hop.slot());
        }
      }
    }
    return slots.cardinality();
  }

  private Optional<ScheduledStream> find(String id) {
    return streams.stream().filter(stream -> stream.id().equals(id)).findFirst();
  }
}
