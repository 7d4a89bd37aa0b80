package tdmh.mac;

import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import tdmh.mac.internal.topology.LinkEstimate;
import tdmh.models.Link;
import tdmh.models.Problem;
import tdmh.models.Topology;

/**
 * The master's problem under three readings of its link estimates. The gaps between them keep a
 * stream from moving back and forth as the estimates wander.
 *
 * @param assured with reliabilities two standard errors low: a stream is placed by these
 * @param likely with one standard error low: a stream stays while these meet its target
 * @param possible with two standard errors high: a stream that fails even these is refused
 */
record EstimatedProblem(Problem assured, Problem likely, Problem possible) {
  private static final double MARGIN_ERRORS = 2;

  /** Short decimals keep the exact arithmetic of the delivery rule quick. */
  private static final double STEPS = 10_000;

  /** Takes an estimate for each usable link of the problem. */
  static EstimatedProblem of(Problem problem, Map<Link, LinkEstimate> estimates, double threshold) {
    return new EstimatedProblem(
        read(problem, estimates, threshold, link -> link.atLeast(MARGIN_ERRORS)),
        read(problem, estimates, threshold, link -> link.atLeast(MARGIN_ERRORS / 2)),
        read(problem, estimates, threshold, link -> link.atMost(MARGIN_ERRORS)));
  }

  /**
   * Signal strength decides what is usable, so the threshold gives way to a poor estimate.
   * Otherwise one jammed channel could make every link unusable.
   */
  private static Problem read(
      Problem problem,
      Map<Link, LinkEstimate> estimates,
      double threshold,
      ToDoubleFunction<LinkEstimate> reading) {
    Topology.Builder topology = problem.topology().withLinks(List.of()).toBuilder();
    double least = Math.max(threshold, 1 / STEPS);
    for (Link link : problem.topology().links()) {
      LinkEstimate estimate = estimates.get(link);
      if (estimate == null) {
        topology.link(link);
      } else {
        double reliability =
            Math.max(1, Math.round(reading.applyAsDouble(estimate) * STEPS)) / STEPS;
        least = Math.min(least, reliability);
        topology.link(new Link(link.a(), link.b(), reliability));
      }
    }
    return problem.withTopology(topology.minReliability(least).build());
  }
}
