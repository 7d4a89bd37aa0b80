package tdmh.mac;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jgrapht.alg.interfaces.ShortestPathAlgorithm;
import org.jgrapht.alg.shortestpath.DijkstraShortestPath;
import org.jgrapht.graph.AsWeightedGraph;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;

/**
 * Decides which streams are worth placing again as the link estimates change, and whether the
 * result is worth a new schedule. A stream that stays on the list is tried less and less often.
 */
final class RouteReview {
  /** A stream without a target moves only to halve its loss, and to gain this much besides. */
  private static final double LEAST_GAIN = 0.02;

  /** A new schedule must cut the loss of the streams under review to this share. */
  private static final double WORTHWHILE_LOSS_SHARE = 0.75;

  private static final int LONGEST_WAIT_REVIEWS = 32;

  private final Map<String, Backoff> backoffs = new HashMap<>();
  private long reviews;

  private record Backoff(long untilReview, int waitReviews) {}

  /** The streams to place again. Each call counts as one review. */
  Set<String> due(EstimatedProblem problem, Schedule running) {
    reviews++;
    Set<String> wanting = wanting(problem, running);
    backoffs.values().removeIf(backoff -> reviews > backoff.untilReview + backoff.waitReviews);
    Set<String> due = new HashSet<>();
    for (String id : wanting) {
      Backoff last = backoffs.getOrDefault(id, new Backoff(0, 1));
      if (reviews >= last.untilReview) {
        int longer = Math.min(LONGEST_WAIT_REVIEWS, 2 * last.waitReviews);
        // Retries fall on multiples of the wait, so that one solve serves all the streams that
        // wait.
        backoffs.put(id, new Backoff((reviews / last.waitReviews + 1) * last.waitReviews, longer));
        due.add(id);
      }
    }
    return due;
  }

  /** Whether a schedule keeps every running stream, and serves the reviewed ones clearly better. */
  static boolean improves(Problem problem, Set<String> reviewed, Schedule running, Schedule next) {
    if (!running.streams().stream().allMatch(stream -> next.stream(stream.id()).isPresent())) {
      return false;
    }
    int targetsGained = 0;
    double reviewedLoss = 0;
    double gain = 0;
    for (StreamSpec spec : problem.streams()) {
      double before = delivery(problem, running, spec.id());
      double after = delivery(problem, next, spec.id());
      targetsGained += Boolean.compare(after >= spec.minDelivery(), before >= spec.minDelivery());
      reviewedLoss += reviewed.contains(spec.id()) ? 1 - before : 0;
      gain += after - before;
    }
    return targetsGained > 0
        || next.streams().size() > running.streams().size()
        || (targetsGained == 0 && gain > (1 - WORTHWHILE_LOSS_SHARE) * reviewedLoss);
  }

  /** The probability that a stream's packet arrives; 0 if the stream is not scheduled. */
  static double delivery(Problem problem, Schedule schedule, String id) {
    return schedule.stream(id).map(stream -> delivery(problem, stream)).orElse(0.0);
  }

  private static double delivery(Problem problem, ScheduledStream stream) {
    return stream.deliveryProbability(problem).doubleValue();
  }

  private static Set<String> wanting(EstimatedProblem problem, Schedule running) {
    Topology assured = problem.assured().topology();
    ShortestPathAlgorithm<NodeId, Link> routes =
        new DijkstraShortestPath<>(
            new AsWeightedGraph<>(
                assured.usableGraph(), link -> -StrictMath.log(link.reliability()), false, false));
    // Better estimates may let a refused stream meet its target, and another search may find room.
    Set<String> wanting = new HashSet<>();
    running.rejected().stream()
        .filter(it -> !it.proved() || it.cause() != Rejection.Cause.NO_ROUTE)
        .forEach(it -> wanting.add(it.id()));
    for (ScheduledStream stream : running.streams()) {
      StreamSpec spec = problem.assured().stream(stream.id()).orElse(null);
      if (spec != null && isWanting(problem, spec, stream, routes)) {
        wanting.add(spec.id());
      }
    }
    return wanting;
  }

  private static boolean isWanting(
      EstimatedProblem problem,
      StreamSpec spec,
      ScheduledStream stream,
      ShortestPathAlgorithm<NodeId, Link> routes) {
    if (spec.minDelivery() > 0) {
      return delivery(problem.likely(), stream) < spec.minDelivery();
    }
    double loss = 1 - delivery(problem.possible(), stream);
    return loss > LEAST_GAIN
        && loss > LEAST_GAIN + 2 * (1 - bestRoute(problem.assured().topology(), spec, routes));
  }

  /** The reliability of the best single route to the destination that is hardest to reach. */
  private static double bestRoute(
      Topology topology, StreamSpec spec, ShortestPathAlgorithm<NodeId, Link> routes) {
    double worst = 0;
    for (NodeId destination : spec.destinations()) {
      double best = Double.POSITIVE_INFINITY;
      for (NodeId from : topology.wiredTo(spec.src())) {
        for (NodeId to : topology.wiredTo(destination)) {
          best = Math.min(best, routes.getPathWeight(from, to));
        }
      }
      worst = Math.max(worst, best);
    }
    return StrictMath.exp(-worst);
  }
}
