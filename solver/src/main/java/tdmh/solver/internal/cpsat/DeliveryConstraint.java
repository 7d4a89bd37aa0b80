package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;

/**
 * A stream's paths reach its {@code minDelivery}. The probability is not linear, so the model holds
 * an estimate that is never too low. Each solution is then checked exactly, and one that falls
 * short is excluded by a cut. For independent paths the estimate is a step function, and the cut
 * forbids their routes. {@link MergedDeliveryCuts} handles copies that relays merge.
 */
final class DeliveryConstraint {
  private static final double UNITS_PER_NEPER = 1e6;
  private static final int STAIRS = 96;
  private static final double LEAST_STAIR = 1e-4;
  private static final double STAIR_RATIO = 1.13;

  /** A path that never fails counts as failing with a probability of e to the minus this. */
  private static final double PERFECT = 1_000;

  private DeliveryConstraint() {}

  static void post(CpModel model, Instance instance, StreamVariables stream) {
    StreamSpec spec = stream.demand().spec();
    if (mayMerge(instance, spec)) {
      new MergedDeliveryCuts(model, instance, stream).postAtEnds();
    } else if (spec.minDelivery() > 0) {
      stream.copies().forEach(paths -> post(model, instance.mesh(), paths, spec.minDelivery()));
    }
  }

  /** Forbids a solution in which the stream falls short. */
  static void exclude(CpModel model, Instance instance, StreamVariables stream, CpSolver solution) {
    StreamSpec spec = stream.demand().spec();
    if (mayMerge(instance, spec)) {
      new MergedDeliveryCuts(model, instance, stream).exclude(solution);
      return;
    }
    Map<NodeId, BigDecimal> reached =
        new Placement(stream.read(solution))
            .toStream(stream.demand(), instance.mesh())
            .deliveryByDestination(instance.problem());
    for (List<PathVariables> paths : stream.copies()) {
      BigDecimal delivery =
          reached.getOrDefault(paths.get(0).domain().destination(), BigDecimal.ZERO);
      if (delivery.compareTo(BigDecimal.valueOf(spec.minDelivery())) < 0) {
        List<Literal> someChange = new ArrayList<>();
        for (PathVariables path : paths) {
          path.usedArcs(solution).forEach(use -> someChange.add(use.used().not()));
          if (!solution.booleanValue(path.exists())) {
            someChange.add(path.exists());
          }
        }
        model.addBoolOr(someChange);
      }
    }
  }

  /** Even a single fixed route delivers more than its product, if it passes a gateway. */
  private static boolean mayMerge(Instance instance, StreamSpec spec) {
    return PathDomain.mergesCopies(instance, spec)
        || (instance.rules().mergesCopies() && spec.minDelivery() > 0 && !spec.routes().isEmpty());
  }

  private static void post(CpModel model, Mesh mesh, List<PathVariables> paths, double wanted) {
    BoolVar admitted = paths.get(0).exists();
    // The strongest path must be at least as good as one of several equal paths would have to be.
    double allowedFailure = BigDecimal.ONE.subtract(BigDecimal.valueOf(wanted)).doubleValue();
    double needed = -StrictMath.log1p(-StrictMath.pow(allowedFailure, 1.0 / paths.size()));
    List<Literal> someStrongPath = new ArrayList<>(List.of(admitted.not()));
    LinearExprBuilder assurance = LinearExpr.newBuilder();
    for (PathVariables path : paths) {
      LinearExprBuilder loss = LinearExpr.newBuilder();
      path.arcs()
          .forEach(
              use -> loss.addTerm(use.used(), (long) (mesh.loss(use.arc()) * UNITS_PER_NEPER)));
      BoolVar strong = model.newBoolVar("");
      model
          .addLessOrEqual(loss, roundedUp(Math.min(needed, PERFECT * PERFECT)))
          .onlyEnforceIf(strong);
      model.addImplication(strong, path.exists());
      someStrongPath.add(strong);
      if (paths.size() > 1) {
        addStairs(model, path.exists(), loss, assurance);
      }
    }
    model.addBoolOr(someStrongPath);
    if (paths.size() > 1) {
      long demanded =
          (long) (Math.min(PERFECT, -StrictMath.log(allowedFailure)) * UNITS_PER_NEPER) - 1;
      model.addGreaterOrEqual(assurance, demanded).onlyEnforceIf(admitted);
    }
  }

  /** Adds an upper estimate of minus the logarithm of the path's probability of failing. */
  private static void addStairs(
      CpModel model, BoolVar exists, LinearExprBuilder loss, LinearExprBuilder assurance) {
    IntVar total = model.newIntVar(0, Long.MAX_VALUE >> 16, "");
    model.addEquality(total, loss);
    long level = roundedUp(PERFECT);
    assurance.add(level);
    double stair = LEAST_STAIR;
    for (int i = 0; i < STAIRS; i++, stair *= STAIR_RATIO) {
      long lower = roundedUp(-StrictMath.log(-StrictMath.expm1(-stair)));
      BoolVar reached = model.newBoolVar("");
      model.addLessOrEqual(total, roundedUp(stair)).onlyEnforceIf(reached.not());
      model.addImplication(exists.not(), reached);
      assurance.addTerm(reached, lower - level);
      level = lower;
    }
  }

  private static long roundedUp(double nepers) {
    return (long) Math.ceil(nepers * UNITS_PER_NEPER) + 1;
  }
}
