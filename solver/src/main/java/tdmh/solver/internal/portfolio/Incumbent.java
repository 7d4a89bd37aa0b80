package tdmh.solver.internal.portfolio;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import tdmh.models.Rejection;
import tdmh.models.SolveMonitor;
import tdmh.solver.internal.bound.Certifier;
import tdmh.solver.internal.localsearch.SearchContext;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.PreviousSchedule;
import tdmh.solver.internal.model.ScheduledPath;
import tdmh.support.Spelling;

/** The best plan found so far for a set of streams, and the bounds proved so far. Thread-safe. */
final class Incumbent {
  private final SolveMonitor monitor;
  private final Map<Demand, Rejection> obstacles = new HashMap<>();
  private final Map<Demand, List<ScheduledPath>> witnesses = new HashMap<>();
  private final Map<Demand, Long> leastLatencyMs = new HashMap<>();
  private final Certifier certifier;
  private List<Demand> candidates;
  private List<Double> dualPrices = List.of();
  private Plan best;
  private long weightBound;
  private long objectiveBoundMs;
  private long weightOfObjectiveBound;
  private boolean exhausted;

  Incumbent(Plan plan, List<Demand> pool, SolveMonitor monitor) {
    this.monitor = monitor;
    best = plan;
    certifier = new Certifier(plan.task().instance());
    candidates = pool;
    weightBound = weightOf(pool);
    announce();
  }

  /** Holds the part of the weight bound that the verifier can check. */
  Certifier certifier() {
    return certifier;
  }

  synchronized Plan best() {
    return best;
  }

  /** The streams of the pool that are not known to be impossible. */
  synchronized List<Demand> candidates() {
    return candidates;
  }

  /** The candidates that the best plan leaves out. */
  synchronized List<Demand> leftOut() {
    return candidates.stream().filter(demand -> !best.has(demand)).toList();
  }

  synchronized Optional<Rejection> obstacle(Demand demand) {
    return Optional.ofNullable(obstacles.get(demand));
  }

  synchronized long weightBound() {
    return weightBound;
  }

  /** A bound of this weight or less settles admission. */
  synchronized long weightToBeat() {
    return Math.max(best.weight(), best.task().wantedWeight().orElse(0) - 1);
  }

  synchronized boolean mightAllFit() {
    return weightBound == weightOf(candidates);
  }

  /** A lower bound on the objective among plans that admit as much as the best. */
  synchronized long objectiveBoundMs() {
    return best.weight() >= weightOfObjectiveBound ? objectiveBoundMs : 0;
  }

  synchronized long leastLatencyMs(Demand demand) {
    return leastLatencyMs.getOrDefault(demand, 0L);
  }

  /** Whether searching for more weight is pointless. */
  synchronized boolean isAdmissionSettled() {
    boolean refuted = weightBound < best.task().wantedWeight().orElse(0);
    return exhausted || refuted || admissionGoal().test(best);
  }

  /** Whether searching for fewer moves or a better objective is pointless. */
  synchronized boolean isRefined() {
    return exhausted || refinementGoal().test(best);
  }

  synchronized SearchContext admissionContext() {
    return context(admissionGoal());
  }

  synchronized SearchContext refinementContext() {
    return context(refinementGoal());
  }

  /** Takes a plan that scores at least as well as the best. */
  synchronized void offer(Plan plan) {
    if (!best.score().beats(plan.score())) {
      best = plan;
      announce();
    }
  }

  /** Drops streams that are proved impossible, and the streams that chains tie to them. */
  synchronized void exclude(Map<Demand, Rejection> impossible) {
    obstacles.putAll(impossible);
    Instance instance = best.task().instance();
    for (Demand demand : candidates) {
      if (impossible.containsKey(demand)) {
        for (Demand tied : instance.groupOf(demand).demands()) {
          obstacles.computeIfAbsent(tied, unused -> tiedToImpossible(tied, demand, instance));
        }
      }
    }
    candidates = candidates.stream().filter(demand -> !obstacles.containsKey(demand)).toList();
    boundWeight(weightOf(candidates));
  }

  synchronized void witness(Demand demand, Placement placement) {
    witnesses.put(demand, placement.paths());
  }

  synchronized void boundWeight(long bound) {
    weightBound = Math.min(weightBound, bound);
    announce();
  }

  synchronized void setDualPrices(double[] arcPrices) {
    dualPrices = Arrays.stream(arcPrices).boxed().toList();
  }

  synchronized void boundLatency(Demand demand, long leastMs) {
    leastLatencyMs.merge(demand, leastMs, Math::max);
  }

  /** No plan that admits {@code weight} or more has an objective below {@code boundMs}. */
  synchronized void boundObjective(long boundMs, long weight) {
    if (weight <= best.weight() && boundMs > objectiveBoundMs()) {
      objectiveBoundMs = boundMs;
      weightOfObjectiveBound = weight;
    }
  }

  /** Records that no plan for the pool scores better than the best. */
  synchronized void markOptimal() {
    exhausted = true;
  }

  private Predicate<Plan> admissionGoal() {
    long bound = Math.min(weightBound, best.task().wantedWeight().orElse(weightBound));
    PreviousSchedule previous = best.task().previous();
    long established = weightOf(candidates.stream().filter(previous::isEstablished).toList());
    return plan ->
        plan.weight() >= bound && plan.score().establishedWeight() >= Math.min(bound, established);
  }

  private Predicate<Plan> refinementGoal() {
    long bound = objectiveBoundMs();
    return plan -> plan.movedHops() == 0 && plan.score().objectiveMs() <= bound;
  }

  private SearchContext context(Predicate<Plan> goal) {
    return new SearchContext(
        candidates, Map.copyOf(witnesses), dualPrices, Map.copyOf(leastLatencyMs), goal);
  }

  /**
   * A plan above a bound means a fault in one of them, and no answer is better than a false one.
   */
  private void announce() {
    if (best.weight() > weightBound) {
      throw new IllegalStateException(
          "A plan admits " + best.weight() + ", above the bound " + weightBound);
    }
    Instance instance = best.task().instance();
    monitor.onProgress(
        best.admittedCount(), instance.weightOf(best.weight()), instance.weightOf(weightBound));
  }

  private static Rejection tiedToImpossible(Demand tied, Demand impossible, Instance instance) {
    return new Rejection(
        tied.spec().id(),
        "It is admitted only together with stream %s, through its chain %s, and that stream fits no schedule. Proved impossible."
            .formatted(
                Spelling.quote(impossible.spec().id()),
                Spelling.quote(instance.chainsOf(tied).get(0).spec().id())),
        Rejection.Cause.CHAIN,
        true);
  }

  private static long weightOf(List<Demand> demands) {
    return demands.stream().mapToLong(Demand::weight).sum();
  }
}
