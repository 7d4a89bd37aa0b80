package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import tdmh.models.Objective;
import tdmh.solver.internal.model.Batteries;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.Score;
import tdmh.solver.internal.model.SolveTask;

/**
 * The fields of a {@link Score} as expressions of a CP-SAT model, to be maximised one after
 * another.
 */
final class LexicographicGoals {
  /** One field: its expression, and its value for a plan. Costs are negated in both. */
  record Goal(Kind kind, LinearArgument expression, ToLongFunction<Score> value) {}

  /** Which field a goal is. */
  enum Kind {
    ESTABLISHED_WEIGHT,
    WEIGHT,
    MOVED_HOPS,
    OBJECTIVE
  }

  private final CpModel model;
  private final List<StreamVariables> streams;
  private final Plan fixed;
  private final SolveTask task;

  /** {@code fixed} holds the streams that have no variables. */
  LexicographicGoals(CpModel model, List<StreamVariables> streams, Plan fixed) {
    this.model = model;
    this.streams = streams;
    this.fixed = fixed;
    task = fixed.task();
  }

  /** The goals that matter for the task, first things first. */
  List<Goal> all(LinearExpr freeLatencyMs, NodeLoads loads) {
    List<Goal> goals = new ArrayList<>();
    boolean rescheduling = !task.previous().isEmpty();
    if (rescheduling) {
      goals.add(
          new Goal(
              Kind.ESTABLISHED_WEIGHT,
              weight(task.previous()::isEstablished, fixed.score().establishedWeight()),
              Score::establishedWeight));
    }
    goals.add(new Goal(Kind.WEIGHT, weight(demand -> true, fixed.weight()), Score::weight));
    if (rescheduling) {
      goals.add(new Goal(Kind.MOVED_HOPS, minusMovedHops(), score -> -score.movedHops()));
    }
    if (task.objective() != Objective.ADMIT) {
      LinearArgument cost =
          task.objective() == Objective.LATENCY
              ? LinearExpr.affine(freeLatencyMs, -1, -fixed.latencySumMs())
              : minusEnergyMs(loads);
      goals.add(new Goal(Kind.OBJECTIVE, cost, score -> -score.objectiveMs()));
    }
    return goals;
  }

  private LinearArgument weight(Predicate<Demand> counted, long fixedWeight) {
    LinearExprBuilder sum = LinearExpr.newBuilder().add(fixedWeight);
    streams.stream()
        .filter(stream -> counted.test(stream.demand()))
        .forEach(stream -> sum.addTerm(stream.admitted(), stream.demand().weight()));
    return sum.build();
  }

  private LinearArgument minusMovedHops() {
    LinearExprBuilder sum = LinearExpr.newBuilder().add(-fixed.movedHops());
    for (StreamVariables stream : streams) {
      if (task.previous().isEstablished(stream.demand())) {
        for (PathVariables.ArcUse use :
            stream.paths().stream().flatMap(path -> path.arcs().stream()).toList()) {
          sum.addTerm(use.used(), -1);
          for (int i = 0; i < use.cells().size(); i++) {
            SlotDomains.Cell cell = use.cells().get(i);
            if (task.previous().had(stream.demand(), use.arc(), cell.slot(), cell.offset())) {
              sum.add(use.inCell().get(i));
            }
          }
        }
      }
    }
    return sum.build();
  }

  private LinearArgument minusEnergyMs(NodeLoads loads) {
    int allSlots = task.instance().problem().dataSuperframeSlots();
    Batteries batteries = task.instance().batteries();
    int[] counted =
        IntStream.range(0, task.mesh().nodeCount())
            .filter(node -> batteries.factor(node) > 0)
            .toArray();
    // The worst node's figure is a multiple of the slot if all batteries are equal.
    boolean equal = Arrays.stream(counted).allMatch(node -> batteries.factor(node) == 1);
    int unitMs = equal ? task.instance().network().slotMs() : 1;
    long mostMs =
        Arrays.stream(counted)
            .mapToLong(node -> batteries.scaledMs(node, allSlots))
            .max()
            .orElse(0);
    IntVar worst = model.newIntVar(0, mostMs / unitMs, "");
    Map<Double, Integer> denominators = new HashMap<>();
    for (int node : counted) {
      int slots =
          equal
              ? 1
              : denominators.computeIfAbsent(
                  batteries.factor(node), unused -> leastRoundedSlots(batteries, node, allSlots));
      model.addGreaterOrEqual(
          LinearExpr.term(worst, slots),
          LinearExpr.term(loads.radioSlots(node), batteries.scaledMs(node, slots) / unitMs));
    }
    return LinearExpr.term(worst, -unitMs);
  }

  /**
   * The number of slots whose scaled time gains least by rounding up. Their ratio, in whole
   * numbers, rounds up to the exact scaled time for every other number of slots too.
   */
  private static int leastRoundedSlots(Batteries batteries, int node, int allSlots) {
    int best = 1;
    long bestMs = batteries.scaledMs(node, 1);
    for (int slots = 2; slots <= allSlots; slots++) {
      long scaledMs = batteries.scaledMs(node, slots);
      if (Math.multiplyExact(scaledMs, best) < Math.multiplyExact(bestMs, slots)) {
        best = slots;
        bestMs = scaledMs;
      }
    }
    return best;
  }
}
