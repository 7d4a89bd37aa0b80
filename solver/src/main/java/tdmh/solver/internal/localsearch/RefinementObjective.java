package tdmh.solver.internal.localsearch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import tdmh.models.Objective;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.Score;
import tdmh.solver.internal.model.SolveTask;

/**
 * The search objective once admission is over. It never gives up weight, and minimises first the
 * moved hops and then latency or radio time.
 */
final class RefinementObjective implements SearchObjective {
  private static final double ADMITTED_MORE = -1e15;
  private static final double MOVED_HOP_ENERGY = 1e6;
  private static final int EPOCH_UNITS = 5;
  private static final double TEMPERATURE = 0.6;

  /**
   * Chains must be long to succeed on a crowded network, but a running network cannot wait for long
   * ones.
   */
  private static final int CHAIN_LENGTH = 1_000;

  private static final int RESCHEDULING_CHAIN_LENGTH = 30;

  /**
   * A slot of latency costs from one hop to this many, drawn for each epoch: ejecting others pays
   * on a loose network and not on a full one.
   */
  private static final double HIGHEST_SLOT_COST = 5;

  /** Nodes with at least this share of the busiest one's load are worth relieving. */
  private static final double NEARLY_BUSIEST = 0.85;

  private static final double ENERGY_PER_RADIO_SLOT = 10;
  private static final int WITNESS_ODDS = 4;
  private static final double IDLE_NODE_PRICE = 0.02;

  private final SolveTask task;
  private final Mesh mesh;
  private final SearchContext context;
  private final Score reference;
  private final double busiestSlots;
  private final InsertionCosts pricing;
  private final Map<Demand, Integer> leastMoves = new HashMap<>();

  RefinementObjective(Plan plan, SearchContext context, float moveCost, SplittableRandom random) {
    this.context = context;
    task = plan.task();
    mesh = task.mesh();
    reference = plan.score();
    busiestSlots = Math.max(1, greatestLoad(plan));
    CheapestRoutes routes =
        CheapestRoutes.byCost(
            mesh,
            arc ->
                task.objective() == Objective.ENERGY
                    ? nodePrice(plan, mesh.tail(arc)) + nodePrice(plan, mesh.head(arc))
                    : 1);
    float spanCostPerMs =
        task.objective() == Objective.LATENCY
            ? (float) StrictMath.pow(HIGHEST_SLOT_COST, random.nextDouble())
                / task.instance().network().slotMs()
            : 0;
    pricing =
        new InsertionCosts(routes, new float[task.conflicts().rowCount()], spanCostPerMs, moveCost);
  }

  @Override
  public InsertionCosts pricing() {
    return pricing;
  }

  @Override
  public double energy(Plan plan) {
    Score score = plan.score();
    if (!score.admitsAsMuchAs(reference)) {
      return Double.POSITIVE_INFINITY;
    }
    double cost =
        switch (task.objective()) {
          case ADMIT -> 0;
          case LATENCY -> (double) score.objectiveMs() / task.instance().network().slotMs();
          case ENERGY -> softBusiestSlots(plan);
        };
    return cost
        + MOVED_HOP_ENERGY * score.movedHops()
        + (reference.admitsAsMuchAs(score) ? 0 : ADMITTED_MORE);
  }

  @Override
  public double temperature() {
    return TEMPERATURE;
  }

  @Override
  public int epochUnits() {
    return EPOCH_UNITS;
  }

  @Override
  public double priority(DemandGroup group) {
    return group.first().repetitions();
  }

  @Override
  public Optional<ChainStart> nextChain(Plan plan, SplittableRandom random) {
    List<Demand> candidates = context.candidates();
    int first = random.nextInt(Math.max(1, candidates.size()));
    double busiest = task.objective() == Objective.ENERGY ? greatestLoad(plan) : 0;
    for (int i = 0; i < candidates.size(); i++) {
      Demand demand = candidates.get((first + i) % candidates.size());
      if (mightImprove(plan, demand, busiest)) {
        List<ScheduledPath> paths = task.previous().paths(demand);
        Placement now = plan.get(demand);
        if (paths.isEmpty() && random.nextInt(WITNESS_ODDS) == 0) {
          paths = context.witnesses().getOrDefault(demand, paths);
        } else if (paths.isEmpty() && now != null && random.nextBoolean()) {
          paths = now.without(random.nextInt(now.paths().size()));
        }
        return Optional.of(
            new ChainStart(
                demand,
                paths,
                task.previous().isEmpty() ? CHAIN_LENGTH : RESCHEDULING_CHAIN_LENGTH));
      }
    }
    return Optional.empty();
  }

  private boolean mightImprove(Plan plan, Demand demand, double busiest) {
    Placement placement = plan.get(demand);
    if (placement == null) {
      return task.objective() != Objective.ADMIT;
    }
    if (task.previous().isEstablished(demand)) {
      int moved = task.previous().movedHops(demand, placement);
      return moved > 0
          && (task.objective() != Objective.ADMIT
              || moved > leastMoves.computeIfAbsent(demand, this::leastMoves));
    }
    return switch (task.objective()) {
      case ADMIT -> false;
      case LATENCY ->
          !task.instance().chainsOf(demand).isEmpty()
              || placement.latencyMs(task.instance().network())
                  > context.leastLatencyMs().getOrDefault(demand, 0L);
      case ENERGY ->
          placement
              .arcs()
              .anyMatch(
                  arc ->
                      Math.max(load(plan, mesh.tail(arc)), load(plan, mesh.head(arc)))
                          >= NEARLY_BUSIEST * busiest);
    };
  }

  private int leastMoves(Demand demand) {
    return task.previous().leastMovedHops(demand, mesh);
  }

  /** The 8-norm of the loads, which unlike their maximum falls whenever a busy node is relieved. */
  private double softBusiestSlots(Plan plan) {
    double sum = 0;
    for (int node = 0; node < mesh.nodeCount(); node++) {
      double share = load(plan, node) / busiestSlots;
      double squared = share * share;
      sum += squared * squared * squared * squared;
    }
    return busiestSlots * Math.sqrt(Math.sqrt(Math.sqrt(sum))) * ENERGY_PER_RADIO_SLOT;
  }

  private double nodePrice(Plan plan, int node) {
    return IDLE_NODE_PRICE + 4 * StrictMath.pow(load(plan, node) / busiestSlots, 7);
  }

  private double greatestLoad(Plan plan) {
    return IntStream.range(0, mesh.nodeCount())
        .mapToDouble(node -> load(plan, node))
        .max()
        .orElse(0);
  }

  /** The node's radio slots, scaled by how soon they drain its battery. */
  private double load(Plan plan, int node) {
    return plan.radioSlots(node) * task.instance().batteries().factor(node);
  }
}
