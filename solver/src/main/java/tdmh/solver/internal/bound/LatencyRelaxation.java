package tdmh.solver.internal.bound;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.CheapestRoutes;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Period;

/**
 * A lower bound on total latency that counts the contention between streams, by Lagrangian
 * relaxation of {@link Capacity capacities}. Give each a price p ≥ 0 in milliseconds per unit. A
 * schedule's latency is then at least the sum over its groups of their least latency plus price,
 * less Σ p × limit. So where not all groups can take their shortest routes, the bound counts the
 * detours, and on an overloaded network the slower groups that must be admitted instead.
 *
 * <p>That holds for any prices; subgradient steps look for good ones. A round costs a few
 * cheapest-route searches for each stream. The bound does not count the gaps that other streams
 * force between a stream's hops.
 */
public final class LatencyRelaxation {
  private static final double MARGIN = 1e-9;
  private static final int MOST_ROUNDS = 400;
  private static final int ROUNDS_PER_SEPARATION = 10;
  private static final int STEPS_PER_CAPACITY_AND_ARC = 2;

  /** The first steps aim this far above the best bound, as a share of it. */
  private static final double FIRST_AIM = 0.1;

  private static final double LAST_AIM = 0.004;

  /** The aim is halved after so many rounds that gain no whole millisecond. */
  private static final int PATIENCE_ROUNDS = 12;

  /** The share of each round's flow in the mean flow, in which overloaded cliques are sought. */
  private static final double FLOW_RATE = 0.2;

  /**
   * A stream's latency is at least its least latency alone, and at least what the length of its
   * routes implies. So it is at least any mix of the two, with one of these shares for the length.
   * The least keeps routes short.
   */
  private static final double[] LENGTH_SHARES = {0.001, 0.5, 1};

  /** A bound on latency plus price, and the routes at which it is reached. */
  private record Priced(double costMs, List<int[]> routes) {
    static final Priced NONE = new Priced(-1, List.of());

    Priced plus(Priced other) {
      return new Priced(
          costMs + other.costMs, Stream.concat(routes.stream(), other.routes.stream()).toList());
    }

    Priced orCostlier(Priced other) {
      return other.costMs > costMs ? other : this;
    }
  }

  private record ArcCosts(int period, double perHopMs) {}

  private final Instance instance;
  private final RouteRelaxation relaxation;
  private final CliqueSeparator cliques;
  private final ToLongFunction<Demand> leastMs;
  private final Map<DemandGroup, Long> aloneMs = new LinkedHashMap<>();
  private final Map<SlotPool, double[]> meanFlows = new LinkedHashMap<>();

  /** What all of each capacity costs. */
  private final Map<Capacity, Double> pricesMs = new LinkedHashMap<>();

  private final Map<Integer, double[]> arcPricesByPeriod = new HashMap<>();
  private final Map<ArcCosts, CheapestRoutes> searches = new HashMap<>();

  private LatencyRelaxation(
      Instance instance, List<Demand> demands, ToLongFunction<Demand> leastMs) {
    this.instance = instance;
    this.leastMs = leastMs;
    relaxation = new RouteRelaxation(instance);
    cliques = new CliqueSeparator(instance);
    instance
        .groupsOf(demands)
        .forEach(group -> aloneMs.put(group, ObjectiveBounds.aloneMs(instance, group, leastMs)));
    SlotPool.allOf(instance)
        .forEach(pool -> meanFlows.put(pool, new double[instance.mesh().arcCount()]));
    Capacity.ofNodeLimits(instance).forEach(limit -> pricesMs.put(limit, 0.0));
  }

  /**
   * No schedule that admits this weight of these streams has less latency. {@code leastMs} bounds
   * each stream's own.
   */
  public static long boundMs(
      Instance instance,
      List<Demand> demands,
      ToLongFunction<Demand> leastMs,
      long weight,
      Budget budget) {
    return new LatencyRelaxation(instance, demands, leastMs).search(weight, budget);
  }

  private long search(long weight, Budget budget) {
    double bestMs = 0;
    double aim = FIRST_AIM;
    int fruitless = 0;
    for (int round = 0; round < MOST_ROUNDS && aim > LAST_AIM && !budget.isOver(); round++) {
      Map<DemandGroup, Priced> priced = priceGroups(budget);
      Map<DemandGroup, Double> costs = new LinkedHashMap<>();
      priced.forEach((group, own) -> costs.put(group, own.costMs));
      FractionalKnapsack admitted = FractionalKnapsack.cheapest(costs, weight);
      double boundMs =
          admitted.cost() * (1 - MARGIN)
              - pricesMs.entrySet().stream()
                  .mapToDouble(
                      price -> price.getValue() * price.getKey().limit() / scale(price.getKey()))
                  .sum();
      fruitless = boundMs > Math.ceil(bestMs) ? 0 : fruitless + 1;
      bestMs = Math.max(bestMs, boundMs);
      if (fruitless == PATIENCE_ROUNDS) {
        fruitless = 0;
        aim /= 2;
      }
      Map<Demand, double[]> hops = hopsByPeriod(priced, admitted.shares());
      addOverloaded(hops, round, budget);
      if (!step(hops, bestMs * (1 + aim) - boundMs, budget) && round % ROUNDS_PER_SEPARATION == 0) {
        break;
      }
    }
    return (long) Math.ceil(bestMs);
  }

  /** A group left unpriced for lack of time pays nothing, which only loosens the bound. */
  private Map<DemandGroup, Priced> priceGroups(Budget budget) {
    Map<DemandGroup, Priced> priced = new LinkedHashMap<>();
    aloneMs.forEach(
        (group, ms) ->
            priced.put(
                group, budget.isInterrupted() ? new Priced(ms, List.of()) : price(group, ms)));
    searches.values().forEach(search -> budget.spend(search.steps()));
    searches.clear();
    arcPricesByPeriod.clear();
    return priced;
  }

  /**
   * Chains last at least as long as they do alone, and at least as long as their streams and the
   * processing between them.
   */
  private Priced price(DemandGroup group, long groupAloneMs) {
    if (group.chains().isEmpty()) {
      return price(group.first(), 1);
    }
    double processingMs =
        group.chains().stream()
            .mapToDouble(chain -> (chain.demands().size() - 1.0) * chain.spec().processingMs())
            .sum();
    Priced costliest = Priced.NONE;
    for (double share : LENGTH_SHARES) {
      Priced mix =
          new Priced((1 - share) * (double) groupAloneMs + share * processingMs, List.of());
      for (Demand demand : group.demands()) {
        mix = mix.plus(price(demand, share * instance.chainsOf(demand).size()));
      }
      costliest = costliest.orCostlier(mix);
    }
    return costliest;
  }

  /**
   * The stream's latency counts so many times. At one end its copies take different slots, so they
   * span at least their mean number of hops, and half a slot more for each copy after the first.
   */
  private Priced price(Demand demand, double times) {
    int slotMs = instance.network().slotMs();
    Priced costliest = Priced.NONE;
    for (RouteRelaxation.Need need : relaxation.needsOf(demand)) {
      for (double share : LENGTH_SHARES) {
        CheapestRoutes search = search(demand, times * share * slotMs / need.copies());
        List<int[]> routes = need.cheapest(search);
        double fixedMs =
            (1 - share) * (double) leastMs.applyAsLong(demand)
                + share * slotMs * (need.copies() - 1) / 2;
        costliest = costliest.orCostlier(new Priced(times * fixedMs + search.cost(routes), routes));
      }
    }
    return costliest;
  }

  private CheapestRoutes search(Demand demand, double perHopMs) {
    int period = demand.period().index();
    double[] prices = arcPricesByPeriod.computeIfAbsent(period, unused -> arcPricesMs(demand));
    return searches.computeIfAbsent(
        new ArcCosts(period, perHopMs),
        unused -> CheapestRoutes.byCost(instance.mesh(), arc -> prices[arc] + perHopMs));
  }

  private double[] arcPricesMs(Demand demand) {
    double[] prices = new double[instance.mesh().arcCount()];
    pricesMs.forEach(
        (capacity, priceMs) ->
            capacity.addPrice(priceMs * capacity.usePerHop(demand) / scale(capacity), prices));
    return prices;
  }

  /** The hops on each arc for each period, under one of that period's streams. */
  private Map<Demand, double[]> hopsByPeriod(
      Map<DemandGroup, Priced> priced, Map<DemandGroup, Double> shares) {
    Map<Period, Demand> examples = new HashMap<>();
    Map<Demand, double[]> hops = new LinkedHashMap<>();
    priced.forEach(
        (group, own) -> {
          double[] onArcs =
              hops.computeIfAbsent(
                  examples.computeIfAbsent(group.first().period(), unused -> group.first()),
                  unused -> new double[instance.mesh().arcCount()]);
          double share = shares.getOrDefault(group, 0.0);
          own.routes.forEach(route -> Arrays.stream(route).forEach(arc -> onArcs[arc] += share));
        });
    return hops;
  }

  private void addOverloaded(Map<Demand, double[]> hops, int round, Budget budget) {
    double rate = round == 0 ? 1 : FLOW_RATE;
    meanFlows.forEach(
        (pool, flow) -> {
          Arrays.setAll(flow, arc -> flow[arc] * (1 - rate));
          hops.forEach(
              (example, onArcs) -> {
                double perHop =
                    pool.confines(example.period())
                        ? rate * example.repetitions() / Math.max(1, pool.slots())
                        : 0;
                Arrays.setAll(flow, arc -> flow[arc] + perHop * onArcs[arc]);
              });
          if (round % ROUNDS_PER_SEPARATION == 0) {
            cliques.exceededBy(flow, pool, budget).forEach(each -> pricesMs.putIfAbsent(each, 0.0));
          }
        });
  }

  /** Polyak's step towards a bound that is higher by {@code gainMs}; false if no price can move. */
  private boolean step(Map<Demand, double[]> hops, double gainMs, Budget budget) {
    Map<Capacity, Double> excess = new LinkedHashMap<>();
    pricesMs.forEach(
        (capacity, priceMs) -> {
          double use =
              hops.entrySet().stream()
                  .mapToDouble(
                      each ->
                          capacity.usePerHop(each.getKey())
                              * CliqueSeparator.load(capacity.arcs(), each.getValue()))
                  .sum();
          if (use > capacity.limit() || priceMs > 0) {
            excess.put(capacity, (use - capacity.limit()) / scale(capacity));
          }
          budget.spend(
              (long) STEPS_PER_CAPACITY_AND_ARC * hops.size() * capacity.arcs().cardinality());
        });
    double squares = excess.values().stream().mapToDouble(share -> share * share).sum();
    if (squares > MARGIN) {
      excess.forEach(
          (capacity, share) ->
              pricesMs.merge(
                  capacity,
                  gainMs * share / squares,
                  (priceMs, change) -> Math.max(0, priceMs + change)));
    }
    return squares > MARGIN;
  }

  private static double scale(Capacity capacity) {
    return Math.max(1, capacity.limit());
  }
}
