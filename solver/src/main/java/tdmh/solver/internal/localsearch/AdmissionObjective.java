package tdmh.solver.internal.localsearch;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.solver.internal.model.SolveTask;

/**
 * The search objective that maximises the weight admitted. Of two plans with equal weight it
 * prefers the one that uses less of the crowded parts of the network. A stream's room is the cost
 * of its routes times its repetitions.
 */
final class AdmissionObjective implements SearchObjective {
  /**
   * The share of its worth that the last stream to fit pays for its room. It is below 1, so
   * admitting a stream is a gain.
   */
  private static final double ROOM_SHARE = 0.7;

  private static final double GREATEST_ROOM_SHARE = 2;
  private static final double MOVED_HOP_ENERGY = 0.01;
  private static final int EPOCH_UNITS = 100;
  private static final double TEMPERATURE = 0.03;

  /** Most chains only reinsert a stream that is already placed, which compacts the plan. */
  private static final double REINSERTION_CHANCE = 0.8;

  private static final int REINSERTION_CHAIN_LENGTH = 6;
  private static final int ADMISSION_CHAIN_LENGTH_PER_STREAM = 6;
  private static final int LONGEST_ADMISSION_CHAIN = 1_500;

  private final Instance instance;
  private final InsertionCosts pricing;
  private final SearchContext context;
  private final boolean rescheduling;
  private final double[] worth;
  private final double[] leastRoom;
  private final List<Demand> byPriority;
  private final double worthPerRoom;
  private final double marginalWorth;
  private double energy;

  AdmissionObjective(
      Plan plan,
      InsertionCosts pricing,
      DeliveryRoutes delivery,
      SearchContext context,
      Budget budget) {
    this.pricing = pricing;
    this.context = context;
    SolveTask task = plan.task();
    instance = task.instance();
    rescheduling = !task.previous().isEmpty();
    worth = new double[task.demands().size()];
    leastRoom = new double[worth.length];
    double precedence = task.instance().totalWeight() + 1.0;
    for (Demand demand : CheapestRoutes.byDestination(context.candidates())) {
      worth[demand.index()] =
          demand.weight() * (task.previous().isEstablished(demand) ? precedence : 1);
      leastRoom[demand.index()] =
          demand.repetitions()
              * (budget.isInterrupted()
                  ? 1
                  : pricing.routes().cost(pricing.routes().forStream(demand))
                      * ((double) delivery.likelyCopies(demand) / demand.copies()));
    }
    byPriority =
        context.candidates().stream()
            .sorted(Comparator.comparingDouble(demand -> -priority(instance.groupOf(demand))))
            .toList();
    Demand marginal = byPriority.get(Math.min(byPriority.size() - 1, plan.admittedCount()));
    worthPerRoom = ROOM_SHARE * priority(instance.groupOf(marginal));
    marginalWorth = worth[marginal.index()];
  }

  @Override
  public InsertionCosts pricing() {
    return pricing;
  }

  @Override
  public void changed(Demand demand, @Nullable Placement before, @Nullable Placement after) {
    energy += energyOf(demand, after) - energyOf(demand, before);
  }

  @Override
  public double energy(Plan plan) {
    return energy / marginalWorth + MOVED_HOP_ENERGY * plan.movedHops();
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
    double groupWorth = 0;
    double groupRoom = 0;
    for (Demand demand : group.demands()) {
      groupWorth += worth[demand.index()];
      groupRoom += leastRoom[demand.index()];
    }
    return groupWorth / groupRoom;
  }

  @Override
  public Optional<ChainStart> nextChain(Plan plan, SplittableRandom random) {
    Demand any = byPriority.get(random.nextInt(byPriority.size()));
    if (plan.has(any)
        && random.nextDouble() < (rescheduling ? REINSERTION_CHANCE / 2 : REINSERTION_CHANCE)) {
      return Optional.of(new ChainStart(any, List.of(), REINSERTION_CHAIN_LENGTH));
    }
    List<Demand> out = byPriority.stream().filter(demand -> !plan.has(demand)).toList();
    if (out.isEmpty()) {
      return Optional.empty();
    }
    double draw = random.nextDouble();
    Demand seed = out.get((int) (out.size() * draw * draw * draw));
    List<ScheduledPath> known =
        context.witnesses().getOrDefault(seed, plan.task().previous().paths(seed));
    return Optional.of(
        new ChainStart(
            seed,
            random.nextBoolean() ? known : List.of(),
            Math.min(
                LONGEST_ADMISSION_CHAIN, ADMISSION_CHAIN_LENGTH_PER_STREAM * byPriority.size())));
  }

  private double energyOf(Demand demand, @Nullable Placement placement) {
    if (placement == null) {
      return 0;
    }
    double room = pricing.routeCost(demand, placement, demand.repetitions());
    double least = leastRoom[demand.index()];
    double own = worth[demand.index()];
    return Math.min(worthPerRoom * least, GREATEST_ROOM_SHARE * own)
        + worthPerRoom * (room - least)
        - own;
  }
}
