package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Placement;
import tdmh.solver.internal.model.Plan;

/**
 * A time-indexed constraint model, solved by CP-SAT, that chooses admission, routes and slots
 * together for some streams of a plan. It has a Boolean for each copy, arc and slot on offer, and
 * may take exponential time.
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
  private final List<LexicographicGoals.Goal> goals;
  private final Map<LexicographicGoals.Kind, Long> limits =
      new EnumMap<>(LexicographicGoals.Kind.class);
  private Plan best;

  /**
   * The scope must offer the {@code free} streams their present places, and no slot that others
   * block.
   */
  public ExactModel(Plan start, List<Demand> free, SlotDomains domains) {
    best = start;
    instance = start.task().instance();
    Plan fixed = start.copy();
    for (Demand demand : free) {
      fixed.set(demand, null);
      StreamVariables stream = StreamVariables.of(model, instance, demand, domains);
      CausalityConstraint.post(model, instance, stream);
      DeadlineConstraint.post(model, instance, stream);
      SpatialRedundancyConstraint.post(model, stream);
      DeliveryConstraint.post(model, instance.mesh(), stream);
      streams.add(stream);
    }
    TransmissionVariables transmissions = new TransmissionVariables(model, streams);
    UniqueSenderReceiverConstraint.post(transmissions, instance.conflicts());
    InterferenceConstraint.post(transmissions, instance.conflicts());
    goals = LexicographicGoals.of(model, streams, fixed);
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
    streams.forEach(stream -> stream.hint(model, best.get(stream.demand())));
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
      Placement placement = stream.read(solution);
      plan.set(stream.demand(), placement);
      if (placement != null && !instance.delivers(stream.demand(), placement.paths())) {
        DeliveryConstraint.exclude(model, stream, placement);
        delivers = false;
      }
    }
    if (delivers && plan.score().beats(best.score())) {
      best = plan;
    }
    return delivers;
  }
}
