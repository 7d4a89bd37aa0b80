package tdmh.regression;

import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import tdmh.models.NetworkConfig;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduleChecker;
import tdmh.models.ScheduledStream;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.Topology;
import tdmh.models.Violation;
import tdmh.models.io.Recording;
import tdmh.models.io.Trace;
import tdmh.regression.TraceReplay.Rescheduling;
import tdmh.support.Limits;
import tdmh.verifier.DirectChecker;

/** Checks a schedule in each window of a trace, and schedules again where it breaks. */
final class Replayer {
  private static final int VIOLATIONS_KEPT = 10;

  private final ScheduleChecker checker = new DirectChecker();
  private final Scheduler scheduler;
  private final Problem problem;
  private final Schedule schedule;
  private final SolveOptions repairing;

  Replayer(Problem problem, Schedule schedule, Scheduler scheduler, SolveOptions solving) {
    this.problem = problem;
    this.schedule = schedule;
    this.scheduler = scheduler;
    repairing = solving.withObjective(Objective.ADMIT).withPrevious(schedule);
  }

  TraceReplay replay(Recording recording) {
    Trace trace = recording.trace().orElseThrow();
    return new TraceReplay(
        recording.description(),
        trace.startDate(),
        trace.windows().stream().map(this::checkWindow).toList());
  }

  private TraceReplay.WindowResult checkWindow(Trace.Window window) {
    Problem inWindow = problemIn(window.topology());
    List<Violation> violations = checker.check(inWindow, schedule);
    SortedSet<String> broken = new TreeSet<>();
    violations.forEach(violation -> broken.addAll(violation.streams()));
    List<Rejection> lost = violations.isEmpty() ? List.of() : reschedule(inWindow);
    Rescheduling outcome = violations.isEmpty() ? Rescheduling.NOT_NEEDED : Rescheduling.RECOVERS;
    if (!lost.isEmpty()) {
      outcome =
          lost.stream().anyMatch(Rejection::proved)
              ? Rescheduling.IMPOSSIBLE
              : Rescheduling.NOT_FOUND;
    }
    return new TraceReplay.WindowResult(
        window.start(),
        window.end(),
        violations.stream().limit(VIOLATIONS_KEPT).toList(),
        broken,
        outcome,
        lost);
  }

  /** Schedules the streams of the old schedule again, and returns those that no longer fit. */
  private List<Rejection> reschedule(Problem inWindow) {
    Set<String> running =
        schedule.streams().stream().map(ScheduledStream::id).collect(Collectors.toSet());
    Problem repair = inWindow.retainStreams(stream -> running.contains(stream.id()));
    Schedule repaired = scheduler.schedule(repair, repairing);
    List<Violation> faults = checker.check(repair, repaired);
    if (!faults.isEmpty()) {
      throw new IllegalStateException(
          "The solver made an invalid schedule: " + faults.get(0).message());
    }
    return repaired.rejected();
  }

  /**
   * The problem with one window's links. A node that the trace lacks has no links, and a node that
   * only the trace has may relay.
   */
  private Problem problemIn(Topology recorded) {
    Topology.Builder builder =
        problem.topology().withLinks(recorded.links()).toBuilder()
            .minReliability(recorded.minReliability());
    Topology topology = builder.build();
    NetworkConfig network = problem.network();
    if (network.maxNodes().orElse(Limits.MAX_NODES) < topology.nodes().size()) {
      network = network.toBuilder().maxNodes(topology.nodes().size()).build();
    }
    return problem.withNetwork(network).withTopology(topology);
  }
}
