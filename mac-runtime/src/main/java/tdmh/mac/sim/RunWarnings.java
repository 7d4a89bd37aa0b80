package tdmh.mac.sim;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import tdmh.mac.Planning;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.Violation;
import tdmh.support.Spelling;

/** Collects warnings about a run whose figures would otherwise look better than they are. */
final class RunWarnings {
  private static final double ROUNDING = 1e-12;

  private final Problem problem;
  private final ConvergenceMonitor monitor;
  private final Set<String> warnings = new LinkedHashSet<>();

  RunWarnings(Problem problem, ConvergenceMonitor monitor) {
    this.problem = problem;
    this.monitor = monitor;
  }

  List<String> warnings() {
    return List.copyOf(warnings);
  }

  void noteReach() {
    List<NodeId> far =
        problem.topology().nodes().stream().filter(node -> !monitor.isWithinReach(node)).toList();
    if (!far.isEmpty()) {
      warnings.add(
          "Usable links do not lead to %s, such as node %s, within %s of the master. Formation leaves them out."
              .formatted(
                  Spelling.count(far.size(), "node"),
                  far.get(0),
                  Spelling.count(problem.network().maxHops(), "hop")));
    }
  }

  void noteDiscarded(List<Violation> violations) {
    warnings.add(
        "The master discarded a schedule that broke the rule " + violations.get(0).rule() + ".");
  }

  void notePlanning(Planning planning) {
    planning.warning(problem).ifPresent(warnings::add);
  }

  void noteBursts(BurstModel bursts, boolean lossless) {
    if (bursts.share() > 0) {
      warnings.add(
          lossless
              ? "The scenario's bursts do nothing in a lossless run."
              : "Expected delivery assumes independent losses. With bursts, redundant streams can deliver less.");
    }
  }

  void noteInterrupted() {
    warnings.add("The run was interrupted, so the result covers only the time simulated so far.");
  }

  void noteEventsLeft(int events) {
    if (events > 0) {
      warnings.add("The run ended before " + Spelling.count(events, "event") + " of the scenario.");
    }
  }

  void noteStreams(List<SimulationResult.StreamResult> streams, Schedule inForce) {
    List<String> stranded = new ArrayList<>();
    for (SimulationResult.StreamResult stream : streams) {
      double wanted = problem.stream(stream.id()).orElseThrow().minDelivery();
      if (stream.expectedDelivery().orElse(1) < wanted - ROUNDING) {
        warnings.add(
            "Stream "
                + Spelling.quote(stream.id())
                + " ended on paths that fall short of its minDelivery.");
      }
      if (stream.sent() == 0 && inForce.stream(stream.id()).filter(this::leavesReach).isPresent()) {
        stranded.add(stream.id());
      }
    }
    if (!stranded.isEmpty()) {
      warnings.add(
          "%s of the schedule, such as %s, sent nothing, for a node on the way is out of the master's reach."
              .formatted(
                  Spelling.count(stranded.size(), "stream"), Spelling.quote(stranded.get(0))));
    }
  }

  private boolean leavesReach(ScheduledStream stream) {
    return stream.hops().stream()
        .anyMatch(hop -> !monitor.isWithinReach(hop.tx()) || !monitor.isWithinReach(hop.rx()));
  }
}
