package tdmh.solver.internal.cpsat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import tdmh.solver.internal.localsearch.PricedPlan;
import tdmh.solver.internal.localsearch.SearchContext;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

/**
 * Admits more streams by large neighbourhood search with the {@link CandidateRouteModel}. A step
 * frees the {@link Blockers} of a group that is left out, and CP-SAT places them and that group
 * anew.
 *
 * <p>A group's gain is its worth less the price of its routes, and a step is kept unless the total
 * gain falls by more than a little. So a step that admits nothing can still move routes off a
 * bottleneck or pack slots. While all streams might fit, a group's worth grows with each failure,
 * until it displaces groups that are easier to place.
 *
 * <p>Every plan is valid, and the best never gets worse. The search proves nothing.
 */
public final class AdmissionNeighbourhoods {
  private static final int STEPS_PER_REPRICING = 8;
  private static final int FEWEST_FREED_HOPS = 8;
  private static final int MOST_FREED_HOPS = 32;
  private static final int WINDOWS_TRIED = 8;
  private static final int ROUTES_OF_PLACED_STREAM = 2;

  /** How often a freed stream tries its present slots before the cheapest ones. */
  private static final double STAY_CHANCE = 0.8;

  /** A unit of weight is worth this many times the price that it pays on average. */
  private static final double WORTH_PER_MEAN_PRICE = 3;

  /** However dear its routes are, a group gains this share of its usual worth. */
  private static final double LEAST_GAIN_SHARE = 0.1;

  private static final double ESTABLISHED_WORTH_FACTOR = 1_000;

  /** The mean loss that a step may make, as a share of the worth of the group that it is for. */
  private static final double TEMPERATURE = 0.02;

  private final SplittableRandom random;
  private final SolveTask task;
  private final Instance instance;
  private final PricedPlan priced;
  private final int[] failures;
  private CandidateRoutes routes;
  private Plan present;
  private Plan best;
  private double worthPerWeight;
  private int stepCount;

  public AdmissionNeighbourhoods(Plan start, long seed) {
    random = new SplittableRandom(seed);
    task = start.task();
    instance = task.instance();
    priced = new PricedPlan(task, random);
    routes = new CandidateRoutes(instance, priced.routes(), random);
    failures = new int[instance.groups().size()];
    present = start;
    best = start;
  }

  public Plan best() {
    return best;
  }

  /** Goes on from this plan if it is better than any that this search has found. */
  public void offer(Plan plan) {
    if (plan.score().beats(best.score())) {
      present = plan;
      best = plan;
    }
  }

  /**
   * Searches until the context's goal is met or the budget ends. After {@code units} it finishes
   * the step that it is in.
   */
  public void admit(SearchContext context, boolean mightAllFit, double units, Budget budget) {
    Budget round = budget.atMost(units);
    while (!round.isOver() && !budget.isOver() && !context.goal().test(best)) {
      Budget step = budget.share(1);
      priced.workingPlan().adopt(present);
      if (stepCount++ % STEPS_PER_REPRICING == 0) {
        reprice(context);
      }
      long stepsBefore = priced.steps() + routes.steps();
      List<DemandGroup> leftOut = leftOut(context, step);
      if (!leftOut.isEmpty()) {
        DemandGroup seed = draw(leftOut, mightAllFit ? 1 : 2);
        makeRoom(seed, draw(leftOut, 2), step);
        failures[seed.index()] =
            mightAllFit ? failures[seed.index()] + (present.has(seed) ? 0 : 1) : 0;
      }
      step.spend(Budget.STEPS_PER_UNIT + priced.steps() + routes.steps() - stepsBefore);
      round.charge(step);
      budget.charge(step);
    }
  }

  private void reprice(SearchContext context) {
    priced.reprice(context.dualPrices());
    routes = new CandidateRoutes(instance, priced.routes(), random);
    double price = context.candidates().stream().mapToDouble(each -> price(each, present)).sum();
    worthPerWeight = WORTH_PER_MEAN_PRICE * Math.max(1, price) / Math.max(1, present.weight());
  }

  /** Established groups first, and then those that need the least room for their weight. */
  private List<DemandGroup> leftOut(SearchContext context, Budget budget) {
    return instance.groupsOf(context.candidates()).stream()
        .filter(group -> !present.has(group) && !budget.isInterrupted())
        .filter(group -> Double.isFinite(routes.leastPrice(group)))
        .sorted(
            Comparator.comparing((DemandGroup group) -> !task.previous().isEstablished(group))
                .thenComparingDouble(group -> routes.leastPrice(group) / group.weight()))
        .toList();
  }

  /** A random group; the greater the power, the likelier one of the first. */
  private DemandGroup draw(List<DemandGroup> groups, int power) {
    return groups.get((int) (groups.size() * StrictMath.pow(random.nextDouble(), power)));
  }

  /** Solves one neighbourhood. Another left-out group may take up what room is left. */
  private void makeRoom(DemandGroup seed, DemandGroup another, Budget budget) {
    Blockers blockers = blockersOf(seed);
    Set<DemandGroup> free = new LinkedHashSet<>(List.of(seed));
    int hops = random.nextInt(FEWEST_FREED_HOPS, MOST_FREED_HOPS);
    free.addAll(hardestFirst(blockers.withNeighbours(present, hops, random)));
    free.add(another);
    Plan fixed = present.copy();
    free.forEach(group -> group.demands().forEach(demand -> fixed.set(demand, null)));
    priced.workingPlan().adopt(fixed);
    CandidateRouteModel model = new CandidateRouteModel(fixed, routes);
    for (DemandGroup group : free) {
      SlotWindow window =
          (group.equals(seed) ? blockers.window() : SlotWindow.anywhere(group, instance, random))
              .widened(group.first().period());
      model.add(
          group,
          worth(group),
          group.demands().stream().map(each -> choices(each, window)).toList());
    }
    Plan plan = model.solve(budget, random.nextLong()).orElse(present);
    double allowedLoss =
        -TEMPERATURE * worthPerWeight * seed.weight() * StrictMath.log(1 - random.nextDouble());
    if (gain(plan, free) >= gain(present, free) - allowedLoss) {
      present = plan;
    }
    if (plan.score().beats(best.score())) {
      best = plan;
    }
  }

  /** For a random candidate of each stream, in the best of a few random windows. */
  private Blockers blockersOf(DemandGroup group) {
    List<Placement> chosen =
        Stream.concat(
                group.chains().stream().flatMap(chain -> chain.demands().stream()),
                group.demands().stream())
            .distinct()
            .map(routes::of)
            .filter(own -> !own.isEmpty())
            .map(own -> own.get(random.nextInt(own.size())))
            .toList();
    return Stream.generate(() -> SlotWindow.anywhere(group, instance, random))
        .limit(1 + random.nextInt(WINDOWS_TRIED))
        .map(window -> new Blockers(priced, group, chosen, window))
        .min(Comparator.comparingDouble(Blockers::cost))
        .orElseThrow();
  }

  /** Hops that recur often are the hardest to fit. Noise varies the order. */
  private List<DemandGroup> hardestFirst(Set<DemandGroup> groups) {
    Map<DemandGroup, Double> ranks = new HashMap<>();
    groups.forEach(
        each -> ranks.put(each, -each.first().repetitions() * (1 + random.nextDouble())));
    return groups.stream().sorted(Comparator.comparing(ranks::get)).toList();
  }

  /** A placed stream keeps its present routes and slots among its choices. */
  private CandidateRouteModel.Offer choices(Demand demand, SlotWindow window) {
    Placement placement = present.get(demand);
    List<Placement> options = new ArrayList<>(routes.of(demand));
    if (placement != null) {
      options.add(0, placement);
      options = new ArrayList<>(CandidateRoutes.distinct(options));
      while (options.size() > ROUTES_OF_PLACED_STREAM) {
        options.remove(1 + random.nextInt(options.size() - 1));
      }
      if (!task.previous().isEstablished(demand)) {
        options.sort(Comparator.comparingDouble(each -> routes.price(demand, each)));
      }
    }
    SlotWindow own = placement == null ? window : window.around(placement, demand.period(), random);
    boolean stay = random.nextDouble() < STAY_CHANCE;
    return new CandidateRouteModel.Offer(
        demand, options, new CandidateCells(priced, present, demand, own, stay));
  }

  private double gain(Plan plan, Set<DemandGroup> groups) {
    return groups.stream()
        .filter(plan::has)
        .mapToDouble(
            group ->
                worth(group)
                    - group.demands().stream().mapToDouble(each -> price(each, plan)).sum())
        .sum();
  }

  private double price(Demand demand, Plan plan) {
    Placement placement = plan.get(demand);
    return placement == null ? 0 : routes.price(demand, placement);
  }

  private double worth(DemandGroup group) {
    double usual = worthPerWeight * group.weight();
    double dearest = 0;
    for (Demand demand : group.demands()) {
      dearest +=
          routes.of(demand).stream()
              .mapToDouble(each -> routes.price(demand, each))
              .max()
              .orElse(0);
    }
    return Math.max(usual, dearest + LEAST_GAIN_SHARE * usual)
        * (1 + failures[group.index()])
        * (task.previous().isEstablished(group) ? ESTABLISHED_WORTH_FACTOR : 1);
  }
}
