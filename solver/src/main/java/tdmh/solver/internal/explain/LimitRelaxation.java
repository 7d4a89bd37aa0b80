package tdmh.solver.internal.explain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import tdmh.models.Chain;
import tdmh.models.Hop;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.solver.internal.cpsat.SingleStreamFeasibility;
import tdmh.solver.internal.model.Budget;

/**
 * Finds the chain deadlines and node limits that must rise for all streams to fit. It lifts them
 * all, solves, raises each to what that schedule needs, and then puts back each that a further
 * solve can do without. A schedule confirms the result, which need not be the smallest change.
 */
final class LimitRelaxation {
  private static final double TRIAL_UNITS = 1_000;
  private static final MathContext DUTY_CYCLE_DIGITS = new MathContext(3, RoundingMode.UP);

  private LimitRelaxation() {}

  /** The problem without chain deadlines and node limits. */
  static Problem lifted(Problem problem) {
    Problem lifted = problem;
    for (Chain chain : problem.chains()) {
      lifted = withChain(lifted, chain.withDeadlineMs(Integer.MAX_VALUE));
    }
    return lifted.withTopology(SingleStreamFeasibility.withoutNodeLimits(problem.topology()));
  }

  static Problem withoutMaxCells(Problem problem) {
    Problem lifted = problem;
    for (NodeId node : limitedNodes(problem)) {
      lifted = withNode(lifted, node, own -> own.withMaxCells(OptionalInt.empty()));
    }
    return lifted;
  }

  /** None if the problem has no such limits, or was not found to fit without them. */
  static Optional<Diagnosis.Repair> find(FeasibilityOracle oracle, Problem problem, Budget budget) {
    Problem lifted = lifted(problem);
    if (lifted.equals(problem)) {
      return Optional.empty();
    }
    Optional<Schedule> fit = oracle.solve(lifted, 2 * TRIAL_UNITS, budget).fit();
    if (fit.isEmpty()) {
      return Optional.empty();
    }
    Schedule schedule = fit.get();
    Problem raised = raisedFor(schedule, problem);
    for (UnaryOperator<Problem> restoration : restorations(problem)) {
      Problem stricter = restoration.apply(raised);
      if (!stricter.equals(raised) && !budget.isOver()) {
        schedule = oracle.solve(stricter, TRIAL_UNITS, budget).fit().orElse(schedule);
        raised = raisedFor(schedule, problem);
      }
    }
    if (!raised.chains().equals(problem.chains())) {
      schedule = oracle.quickest(raised, TRIAL_UNITS, budget).orElse(schedule);
    }
    return Optional.of(new Diagnosis.Repair(raisedFor(schedule, problem), schedule));
  }

  /** The whole problem with the limits of a part of it. */
  static Problem withLimitsOf(Problem part, Problem whole) {
    Problem changed = whole.withTopology(part.topology());
    for (Chain chain : part.chains()) {
      changed = withChain(changed, chain);
    }
    return changed;
  }

  private static List<UnaryOperator<Problem>> restorations(Problem original) {
    List<UnaryOperator<Problem>> restorations = new ArrayList<>();
    for (NodeId node : limitedNodes(original)) {
      restorations.add(
          problem -> withNode(problem, node, unused -> original.topology().settings(node)));
    }
    original.chains().forEach(chain -> restorations.add(problem -> withChain(problem, chain)));
    return restorations;
  }

  /** The problem with each limit that the schedule exceeds raised just enough. */
  private static Problem raisedFor(Schedule schedule, Problem problem) {
    Problem raised = problem;
    for (Chain chain : problem.chains()) {
      long latencyMs = chain.latencyMs(problem, schedule::stream).orElseThrow();
      if (latencyMs > chain.deadlineMs()) {
        raised = withChain(raised, chain.withDeadlineMs(Math.toIntExact(latencyMs)));
      }
    }
    for (NodeId node : limitedNodes(problem)) {
      raised = withNode(raised, node, own -> raisedFor(schedule, problem, node));
    }
    return raised;
  }

  private static NodeSettings raisedFor(Schedule schedule, Problem problem, NodeId node) {
    NodeSettings own = problem.topology().settings(node);
    ToLongFunction<ScheduledStream> cellsOf =
        stream ->
            stream.hops().stream()
                .filter(hop -> hop.tx().equals(node) || hop.rx().equals(node))
                .map(Hop::slot)
                .distinct()
                .count();
    int cells = 0;
    long busySlots = 0;
    for (ScheduledStream stream : schedule.streams()) {
      int periodMs = problem.stream(stream.id()).orElseThrow().periodMs();
      cells += (int) cellsOf.applyAsLong(stream);
      busySlots +=
          cellsOf.applyAsLong(stream)
              * (problem.dataSuperframeSlots() / problem.network().periodSlots(periodMs));
    }
    if (cells > own.maxCells().orElse(cells)) {
      own = own.withMaxCells(OptionalInt.of(cells));
    }
    BigDecimal busy = BigDecimal.valueOf(busySlots);
    BigDecimal all = BigDecimal.valueOf(problem.dataSuperframeSlots());
    return busy.compareTo(all.multiply(BigDecimal.valueOf(own.maxDutyCycle().orElse(1)))) > 0
        ? own.withMaxDutyCycle(OptionalDouble.of(busy.divide(all, DUTY_CYCLE_DIGITS).doubleValue()))
        : own;
  }

  private static List<NodeId> limitedNodes(Problem problem) {
    return problem.topology().nodes().stream()
        .filter(
            node ->
                problem.topology().settings(node).maxCells().isPresent()
                    || problem.topology().settings(node).maxDutyCycle().isPresent())
        .toList();
  }

  private static Problem withChain(Problem problem, Chain changed) {
    return problem.withChains(
        problem.chains().stream()
            .map(chain -> chain.id().equals(changed.id()) ? changed : chain)
            .toList());
  }

  private static Problem withNode(
      Problem problem, NodeId node, UnaryOperator<NodeSettings> change) {
    NodeSettings before = problem.topology().settings(node);
    NodeSettings after = change.apply(before);
    return after.equals(before)
        ? problem
        : problem.withTopology(problem.topology().toBuilder().settings(node, after).build());
  }
}
