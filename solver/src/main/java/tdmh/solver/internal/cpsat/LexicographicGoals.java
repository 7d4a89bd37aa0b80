package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import tdmh.models.Objective;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Mesh;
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

  private LexicographicGoals(CpModel model, List<StreamVariables> streams, Plan fixed) {
    this.model = model;
    this.streams = streams;
    this.fixed = fixed;
    task = fixed.task();
  }

  /**
   * The goals that matter for the task, first things first; {@code fixed} holds the other streams.
   */
  static List<Goal> of(CpModel model, List<StreamVariables> streams, Plan fixed) {
    return new LexicographicGoals(model, streams, fixed).all();
  }

  private List<Goal> all() {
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
          task.objective() == Objective.LATENCY ? minusLatencyMs() : minusBusiestRadioMs();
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
          IntStream.range(0, use.slots().size())
              .filter(i -> task.previous().had(stream.demand(), use.arc(), use.slots().get(i)))
              .forEach(i -> sum.add(use.inSlot().get(i)));
        }
      }
    }
    return sum.build();
  }

  private LinearArgument minusLatencyMs() {
    LinearExprBuilder sum = LinearExpr.newBuilder().add(-fixed.latencySumMs());
    streams.forEach(stream -> sum.addTerm(stream.latencyMs(), -1));
    return sum.build();
  }

  private LinearArgument minusBusiestRadioMs() {
    Mesh mesh = task.mesh();
    List<LinearExprBuilder> slots =
        IntStream.range(0, mesh.nodeCount())
            .mapToObj(node -> LinearExpr.newBuilder().add(fixed.radioSlots(node)))
            .toList();
    for (StreamVariables stream : streams) {
      for (PathVariables.ArcUse use :
          stream.paths().stream().flatMap(path -> path.arcs().stream()).toList()) {
        slots.get(mesh.tail(use.arc())).addTerm(use.used(), stream.demand().repetitions());
        slots.get(mesh.head(use.arc())).addTerm(use.used(), stream.demand().repetitions());
      }
    }
    IntVar busiest = model.newIntVar(0, task.instance().problem().dataSuperframeSlots(), "");
    for (int node = 0; node < mesh.nodeCount(); node++) {
      if (node != mesh.master()) {
        model.addGreaterOrEqual(busiest, slots.get(node));
      }
    }
    return LinearExpr.term(busiest, -task.instance().network().slotMs());
  }
}
