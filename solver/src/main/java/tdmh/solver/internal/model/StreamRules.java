package tdmh.solver.internal.model;

import java.math.BigDecimal;
import java.util.List;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.Problem;

/**
 * Checks the rules that concern one stream alone: routes, slots, offsets, deadline, redundancy,
 * delivery, and collisions between its own hops. Other streams, chains and node limits play no
 * part.
 */
public final class StreamRules {
  /** Two probabilities that differ by less than this are compared again in exact decimals. */
  private static final double ROUNDING = 1e-9;

  private final Problem problem;
  private final Mesh mesh;
  private final ConflictModel conflicts;

  StreamRules(Problem problem, Mesh mesh, ConflictModel conflicts) {
    this.problem = problem;
    this.mesh = mesh;
    this.conflicts = conflicts;
  }

  /** Whether these paths are a valid placement of the stream in an empty network. */
  public boolean areKeptBy(Demand demand, List<ScheduledPath> paths) {
    for (int index = 0; index < paths.size(); index++) {
      ScheduledPath path = paths.get(index);
      if (!isValidPath(demand, path) || collides(demand, path, paths.subList(0, index))) {
        return false;
      }
    }
    return suffice(demand, paths)
        && new Placement(paths).latencyMs(problem.network()) <= demand.spec().deadlineMs();
  }

  /**
   * Whether paths whose hops are known to be valid and on time give the stream all else that it
   * asks.
   */
  public boolean suffice(Demand demand, List<ScheduledPath> paths) {
    return hasRedundancy(demand, paths) && delivers(demand, paths);
  }

  /** Whether each destination has as many paths as asked, and a spatial pair if that is asked. */
  private boolean hasRedundancy(Demand demand, List<ScheduledPath> paths) {
    for (int destination = 0; destination < demand.graphs().size(); destination++) {
      List<ScheduledPath> own = demand.pathsTo(destination, paths);
      if (own.size() < demand.copies()
          || own.size() > demand.maxCopies()
          || (demand.isSpatial() && !Placement.hasSpatialPair(own, mesh))) {
        return false;
      }
    }
    return true;
  }

  /** Whether a hop of the path collides with one of other paths of the same packet. */
  public boolean collides(Demand demand, ScheduledPath path, List<ScheduledPath> others) {
    for (ScheduledPath other : others) {
      boolean mayShare = demand.destinationOf(other) != demand.destinationOf(path);
      for (int hop = 0; hop < path.hops(); hop++) {
        if (other.collidesWith(
            path.arc(hop), path.slot(hop), path.offset(hop), mayShare, conflicts)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether every destination gets the packet with at least the stream's {@code minDelivery}. */
  public boolean delivers(Demand demand, List<ScheduledPath> paths) {
    for (int destination = 0; destination < demand.graphs().size(); destination++) {
      if (!deliversTo(destination, demand, paths)) {
        return false;
      }
    }
    return true;
  }

  /** Exact, by rule 12. Paths to other destinations count where relays merge copies. */
  public boolean deliversTo(int destination, Demand demand, List<ScheduledPath> paths) {
    double wanted = demand.spec().minDelivery();
    if (wanted == 0) {
      return true;
    }
    double allLost = 1;
    for (ScheduledPath path : demand.pathsTo(destination, paths)) {
      allLost *= -StrictMath.expm1(-path.loss(mesh));
    }
    // Merging can only add to what independent paths deliver, and so can a gateway on the way.
    if (1 - allLost > wanted + ROUNDING) {
      return true;
    }
    boolean mayBeMore =
        1 - allLost >= wanted - ROUNDING
            || (mergesCopies() && (paths.size() > 1 || !problem.topology().gateways().isEmpty()));
    return mayBeMore && deliversExactly(destination, demand, paths);
  }

  /** Whether a relay forwards whichever copy it holds, as under TDMH. */
  public boolean mergesCopies() {
    return problem.network().mac() == Mac.TDMH;
  }

  private boolean deliversExactly(int destination, Demand demand, List<ScheduledPath> paths) {
    try {
      BigDecimal delivery =
          new Placement(paths)
              .toStream(demand, mesh)
              .deliveryByDestination(problem)
              .getOrDefault(demand.spec().destinations().get(destination), BigDecimal.ZERO);
      return delivery.compareTo(BigDecimal.valueOf(demand.spec().minDelivery())) >= 0;
    } catch (InputException tooManyCrossings) {
      // The verifier could not prove such paths either.
      return false;
    }
  }

  private boolean isValidPath(Demand demand, ScheduledPath path) {
    for (int hop = 0; hop < path.hops(); hop++) {
      if ((hop > 0 && path.slot(hop) <= path.slot(hop - 1))
          || !demand.period().isOpen(path.slot(hop))
          || path.offset(hop) < 0
          || path.offset(hop) >= conflicts.offsetCount()) {
        return false;
      }
    }
    return demand.accepts(path.arcs());
  }
}
