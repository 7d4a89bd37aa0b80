package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.ScheduledPath;

/**
 * The rule delivery where relays merge copies, as cutting planes. None excludes a placement that
 * reaches its target.
 *
 * <ul>
 *   <li>A <b>cut-set inequality</b>: of the hops that cross a cut between source and destination,
 *       at least one must succeed with the probability asked for.
 *   <li>A <b>no-good cut</b> for a placement that falls short. Delivery can rise only if a path
 *       takes a new arc, a hop into a relay moves before a hop out of it, or a shared frame is
 *       split in two.
 * </ul>
 */
final class MergedDeliveryCuts {
  private static final double UNITS_PER_NEPER = 1e4;

  /** A probability of 0 counts as e to the minus this, which is less than any other. */
  private static final double CERTAIN_NEPERS = 50;

  private record Hop(PathVariables path, int arc, BoolVar used, long startMs) {}

  private final CpModel model;
  private final Instance instance;
  private final Mesh mesh;
  private final StreamVariables stream;
  private final long demanded;

  MergedDeliveryCuts(CpModel model, Instance instance, StreamVariables stream) {
    this.model = model;
    this.instance = instance;
    this.stream = stream;
    mesh = instance.mesh();
    demanded = (long) assurance(stream.demand().spec().minDelivery()) - 1;
  }

  /** Posts the cuts around the source and around each destination. */
  void postAtEnds() {
    postCutSet(sources()::contains);
    for (List<PathVariables> paths : stream.copies()) {
      postCutSet(node -> !paths.get(0).domain().ends().contains(node));
    }
  }

  /** Excludes the solution's placement, which falls short, and others that are no better. */
  void exclude(CpSolver solution) {
    List<Hop> hops = new ArrayList<>();
    List<Literal> someGain = new ArrayList<>(List.of(stream.admitted().not()));
    for (PathVariables path : stream.paths()) {
      for (PathVariables.ArcUse use : path.arcs()) {
        if (solution.booleanValue(use.used())) {
          hops.add(new Hop(path, use.arc(), use.used(), solution.value(path.startMs(use.arc()))));
        } else {
          someGain.add(use.used());
        }
      }
    }
    if (mayDeliverInAnotherOrder(stream.read(solution))) {
      hops.forEach(one -> hops.forEach(other -> addReordering(one, other, someGain)));
    }
    model.addBoolOr(someGain);
    hops.sort(Comparator.comparingLong(Hop::startMs));
    stream.copies().forEach(paths -> postViolatedCutSets(hops, paths.get(0).domain()));
  }

  /**
   * Adds the choice of sending {@code one} before {@code other}, where that is new and may help.
   */
  private void addReordering(Hop one, Hop other, List<Literal> someGain) {
    int relay = mesh.head(one.arc);
    boolean tooLate =
        relay == mesh.tail(other.arc) && one.startMs >= other.startMs && !sources().contains(relay);
    boolean shared = !one.equals(other) && one.arc == other.arc && one.startMs == other.startMs;
    if (tooLate || shared) {
      BoolVar before = model.newBoolVar("");
      model.addBoolAnd(List.of(one.used, other.used)).onlyEnforceIf(before);
      model
          .addLessThan(one.path.startMs(one.arc), other.path.startMs(other.arc))
          .onlyEnforceIf(before);
      someGain.add(before);
    }
  }

  /** Tries the best order, in which every node receives all its hops before it sends any. */
  private boolean mayDeliverInAnotherOrder(List<ScheduledPath> paths) {
    int[] arcs = paths.stream().flatMapToInt(path -> Arrays.stream(path.arcs())).toArray();
    int[] depths = new int[mesh.nodeCount()];
    for (int round = 0; round < arcs.length; round++) {
      for (int arc : arcs) {
        depths[mesh.head(arc)] = Math.max(depths[mesh.head(arc)], depths[mesh.tail(arc)] + 1);
      }
    }
    if (Arrays.stream(arcs).anyMatch(arc -> depths[mesh.head(arc)] <= depths[mesh.tail(arc)])) {
      // The routes form a cycle, so no one order is the best.
      return true;
    }
    List<ScheduledPath> ordered = new ArrayList<>();
    for (ScheduledPath path : paths) {
      int[] slots = new int[path.hops()];
      Arrays.setAll(slots, hop -> depths[mesh.tail(path.arc(hop))] * paths.size() + ordered.size());
      ordered.add(new ScheduledPath(path.arcs(), slots, new int[slots.length]));
    }
    return instance.delivers(stream.demand(), ordered);
  }

  /** Tries the sets of nodes that can hold the packet after each hop. */
  private void postViolatedCutSets(List<Hop> hopsInOrder, PathDomain domain) {
    Set<Integer> reached = new HashSet<>(sources());
    for (Hop next : hopsInOrder) {
      if (!domain.ends().contains(mesh.head(next.arc))
          && reached.add(mesh.head(next.arc))
          && hopsInOrder.stream().mapToLong(hop -> across(reached::contains, hop.arc)).sum()
              < demanded) {
        postCutSet(reached::contains);
      }
    }
  }

  private void postCutSet(IntPredicate isOnSourceSide) {
    LinearExprBuilder sum = LinearExpr.newBuilder();
    for (PathVariables path : stream.paths()) {
      path.arcs().forEach(use -> sum.addTerm(use.used(), across(isOnSourceSide, use.arc())));
    }
    model.addGreaterOrEqual(sum, LinearExpr.term(stream.admitted(), demanded));
  }

  /** What a hop on this arc adds to the assurance of crossing the cut, rounded up. */
  private long across(IntPredicate isOnSourceSide, int arc) {
    if (!isOnSourceSide.test(mesh.tail(arc)) || isOnSourceSide.test(mesh.head(arc))) {
      return 0;
    }
    double reliability =
        instance
            .problem()
            .topology()
            .link(mesh.name(mesh.tail(arc)), mesh.name(mesh.head(arc)))
            .orElseThrow()
            .reliability();
    return Math.max(0, Math.min(demanded, (long) assurance(reliability) + 2));
  }

  /** Minus the logarithm of the probability of failing, which adds up over independent tries. */
  private static double assurance(double probability) {
    double failure = BigDecimal.ONE.subtract(BigDecimal.valueOf(probability)).doubleValue();
    return Math.min(CERTAIN_NEPERS, -StrictMath.log(failure)) * UNITS_PER_NEPER;
  }

  private List<Integer> sources() {
    return stream.copies().get(0).get(0).domain().starts();
  }
}
