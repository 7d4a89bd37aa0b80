package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandChain;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * A time-indexed constraint model, solved by CP-SAT, that chooses admission, routes and slots
 * together for some streams of a plan. It has a Boolean for each path, arc, slot and offset on
 * offer, and may take exponential time.
 *
 * <p>The result is never worse than the starting plan. Its proofs cover only the {@link
 * SlotDomains} on offer, so they are about the problem only if the domains are complete and all
 * streams are free.
 */
public final class ExactModel {
  /**
   * The result of a solve.
   *
   * @param plan never worse than the plan it started from
   * @param exhausted whether nothing within the scope is better
   * @param weightBound the most weight within the scope; ignores established streams' precedence
   *     only if there are none
   * @param objectiveBoundMs the least objective within the scope among plans that rank as high
   *     otherwise
   */
  public record Outcome(Plan plan, boolean exhausted, long weightBound, long objectiveBoundMs) {}

  private final CpModel model = CpSatRunner.newModel();
  private final Instance instance;
  private final List<StreamVariables> streams = new ArrayList<>();
  private final Map<BoolVar, Demand> admissions = new LinkedHashMap<>();
  private final List<LexicographicGoals.Goal> goals;
  private final Map<LexicographicGoals.Kind, Long> limits =
      new EnumMap<>(LexicographicGoals.Kind.class);
  private Plan best;

  /**
   * The scope must offer the {@code free} streams their present places, and no slot that others
   * block. A group is free only if all its streams are.
   */
  public ExactModel(Plan start, List<Demand> free, SlotDomains domains) {
    best = start;
    instance = start.task().instance();
    Plan fixed = start.copy();
    Set<Demand> isFree = Set.copyOf(free);
    LinearExprBuilder latencyMs = LinearExpr.newBuilder();
    for (DemandGroup group : instance.groupsOf(free)) {
      if (isFree.containsAll(group.demands())) {
        group.demands().forEach(demand -> fixed.set(demand, null));
        latencyMs.add(addGroup(group, domains));
      }
    }
    TransmissionVariables transmissions = new TransmissionVariables(model, instance);
    streams.forEach(stream -> stream.addTo(transmissions));
    UniqueSenderReceiverConstraint.post(transmissions, instance.conflicts());
    InterferenceConstraint.post(transmissions, instance.conflicts());
    NodeLoads loads = new NodeLoads(model, streams, fixed);
    loads.postLimits();
    goals = new LexicographicGoals(model, streams, fixed).all(latencyMs.build(), loads);
  }

  /** Returns the latency that the group counts for: that of its chains, if it has any. */
  private LinearArgument addGroup(DemandGroup group, SlotDomains domains) {
    BoolVar admitted = model.newBoolVar("");
    admissions.put(admitted, group.first());
    Map<Demand, StreamVariables> byDemand = new HashMap<>();
    for (Demand demand : group.demands()) {
      StreamVariables stream = StreamVariables.of(model, instance, demand, domains, admitted);
      for (PathVariables path : stream.paths()) {
        CausalityConstraint.post(model, instance, path);
        RouteConstraint.post(model, path);
      }
      DeadlineConstraint.post(model, instance, stream);
      SpatialRedundancyConstraint.post(model, instance.mesh(), stream);
      DeliveryConstraint.post(model, instance, stream);
      streams.add(stream);
      byDemand.put(demand, stream);
    }
    LinearExprBuilder chainsMs = LinearExpr.newBuilder();
    for (DemandChain chain : group.chains()) {
      chainsMs.add(
          ChainConstraint.post(
              model,
              chain.spec(),
              chain.demands().stream().map(byDemand::get).map(StreamVariables::span).toList()));
    }
    return group.chains().isEmpty() ? streams.get(streams.size() - 1).latencyMs() : chainsMs;
  }

  /** Passes on what is proved already, which spares the solver proving it again. */
  public ExactModel withKnownBounds(long weightBound, ToLongFunction<Demand> leastLatencyMs) {
    limits.put(LexicographicGoals.Kind.WEIGHT, weightBound);
    for (StreamVariables stream : streams) {
      model.addGreaterOrEqual(
          stream.latencyMs(),
          LinearExpr.term(stream.admitted(), leastLatencyMs.applyAsLong(stream.demand())));
    }
    return this;
  }

  /** Optimises each goal in turn, holding the earlier ones at what they reached. */
  public Outcome solve(Budget budget, int threads, long seed) {
    boolean exhausted = true;
    for (int i = 0; i < goals.size(); i++) {
      LexicographicGoals.Goal goal = goals.get(i);
      Budget share = budget.share(i == goals.size() - 1 ? 1 : 0.6);
      while (!isMet(goal) && optimise(goal, share, threads, seed)) {
        // Another round follows whenever routes that fall short of minDelivery were cut off.
        model.clearObjective();
      }
      budget.charge(share);
      exhausted &= isMet(goal);
      model.addGreaterOrEqual(goal.expression(), goal.value().applyAsLong(best.score()));
    }
    return new Outcome(
        best,
        exhausted,
        limits.getOrDefault(LexicographicGoals.Kind.WEIGHT, Long.MAX_VALUE),
        -limits.getOrDefault(LexicographicGoals.Kind.OBJECTIVE, 0L));
  }

  private boolean isMet(LexicographicGoals.Goal goal) {
    return goal.value().applyAsLong(best.score())
        >= limits.getOrDefault(goal.kind(), Long.MAX_VALUE);
  }

  /** Returns whether the answer was turned down and the model must be solved again. */
  private boolean optimise(LexicographicGoals.Goal goal, Budget budget, int threads, long seed) {
    model.addLinearConstraint(
        goal.expression(),
        goal.value().applyAsLong(best.score()),
        limits.getOrDefault(goal.kind(), Long.MAX_VALUE / 2));
    model.maximize(goal.expression());
    model.clearHints();
    admissions.forEach((admitted, demand) -> model.addHint(admitted, best.has(demand)));
    streams.forEach(stream -> stream.hint(model, instance.mesh(), best.get(stream.demand())));
    CpSatRunner.Answer answer = CpSatRunner.solve(model, budget, threads, seed);
    if (answer.status() == CpSolverStatus.INFEASIBLE) {
      throw new IllegalStateException(
          "The exact model excludes a schedule that is known to be valid");
    }
    if (!answer.hasSolution()) {
      return false;
    }
    long reached = answer.solver().value(goal.expression());
    long limit =
        answer.status() == CpSolverStatus.OPTIMAL
            ? reached
            : Math.max(reached, Math.round(answer.solver().bestObjectiveBound()));
    limits.merge(goal.kind(), limit, Math::min);
    return !adopt(answer.solver());
  }

  private boolean adopt(CpSolver solution) {
    Plan plan = best.copy();
    boolean delivers = true;
    for (StreamVariables stream : streams) {
      List<ScheduledPath> paths = stream.read(solution);
      if (paths.isEmpty()) {
        plan.set(stream.demand(), null);
      } else if (instance.delivers(stream.demand(), paths)) {
        plan.set(stream.demand(), withoutSpareCopies(stream, paths));
      } else {
        DeliveryConstraint.exclude(model, instance, stream, solution);
        delivers = false;
      }
    }
    if (delivers && plan.score().beats(best.score())) {
      best = plan;
    }
    return delivers;
  }

  /** Drops the paths that a stream with redundancy auto can do without, which harms no goal. */
  private Placement withoutSpareCopies(StreamVariables stream, List<ScheduledPath> paths) {
    Demand demand = stream.demand();
    List<ScheduledPath> kept = paths;
    for (List<PathVariables> copies : stream.copies()) {
      List<ScheduledPath> served =
          StreamVariables.pathsTo(copies.get(0).domain(), instance.mesh(), new Placement(kept));
      int spare = served.size() - demand.spec().redundancy().copies();
      for (int copy = served.size() - 1; copy >= 0 && spare > 0; copy--) {
        List<ScheduledPath> fewer = new ArrayList<>(kept);
        fewer.remove(served.get(copy));
        if (instance.delivers(demand, fewer)) {
          kept = fewer;
          spare--;
        }
      }
    }
    return Placement.normalised(kept, demand.period());
  }
}
