package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import tdmh.solver.internal.model.Mesh;
import tdmh.solver.internal.model.Placement;

/**
 * A stream's paths reach its {@code minDelivery}. The probability is not linear, so the model holds
 * a step function that never underestimates it. Each solution is then checked exactly, and routes
 * that fall short are excluded by a no-good cut.
 */
final class DeliveryConstraint {
  private static final double UNITS_PER_NEPER = 1e6;
  private static final int STAIRS = 96;
  private static final double LEAST_STAIR = 1e-4;
  private static final double STAIR_RATIO = 1.13;

  /** A path that never fails counts as failing with a probability of e to the minus this. */
  private static final double PERFECT = 1_000;

  private DeliveryConstraint() {}

  static void post(CpModel model, Mesh mesh, StreamVariables stream) {
    double wanted = stream.demand().spec().minDelivery();
    if (wanted == 0) {
      return;
    }
    // The strongest path must be at least as good as one of several equal paths would have to be.
    double allowedFailure = BigDecimal.ONE.subtract(BigDecimal.valueOf(wanted)).doubleValue();
    double needed = -StrictMath.log1p(-StrictMath.pow(allowedFailure, 1.0 / stream.paths().size()));
    List<Literal> someStrongPath = new ArrayList<>(List.of(stream.admitted().not()));
    LinearExprBuilder assurance = LinearExpr.newBuilder();
    for (PathVariables path : stream.paths()) {
      LinearExprBuilder loss = LinearExpr.newBuilder();
      path.arcs()
          .forEach(
              use -> loss.addTerm(use.used(), (long) (mesh.loss(use.arc()) * UNITS_PER_NEPER)));
      BoolVar strong = model.newBoolVar("");
      model
          .addLessOrEqual(loss, roundedUp(Math.min(needed, PERFECT * PERFECT)))
          .onlyEnforceIf(strong);
      someStrongPath.add(strong);
      if (stream.paths().size() > 1) {
        addStairs(model, loss, assurance);
      }
    }
    model.addBoolOr(someStrongPath);
    if (stream.paths().size() > 1) {
      long demanded =
          (long) (Math.min(PERFECT, -StrictMath.log(allowedFailure)) * UNITS_PER_NEPER) - 1;
      model.addGreaterOrEqual(assurance, demanded).onlyEnforceIf(stream.admitted());
    }
  }

  /** Forbids exactly the routes of a placement that falls short. */
  static void exclude(CpModel model, StreamVariables stream, Placement placement) {
    List<Literal> someChange = new ArrayList<>();
    for (int copy = 0; copy < stream.paths().size(); copy++) {
      int[] route = placement.paths().get(copy).arcs();
      for (PathVariables.ArcUse use : stream.paths().get(copy).arcs()) {
        if (Arrays.stream(route).anyMatch(arc -> arc == use.arc())) {
          someChange.add(use.used().not());
        }
      }
    }
    model.addBoolOr(someChange);
  }

  /** Adds an upper estimate of minus the logarithm of the path's probability of failing. */
  private static void addStairs(
      CpModel model, LinearExprBuilder loss, LinearExprBuilder assurance) {
    IntVar total = model.newIntVar(0, Long.MAX_VALUE >> 16, "");
    model.addEquality(total, loss);
    long level = roundedUp(PERFECT);
    assurance.add(level);
    double stair = LEAST_STAIR;
    for (int i = 0; i < STAIRS; i++, stair *= STAIR_RATIO) {
      long lower = roundedUp(-StrictMath.log(-StrictMath.expm1(-stair)));
      BoolVar reached = model.newBoolVar("");
      model.addLessOrEqual(total, roundedUp(stair)).onlyEnforceIf(reached.not());
      assurance.addTerm(reached, lower - level);
      level = lower;
    }
  }

  private static long roundedUp(double nepers) {
    return (long) Math.ceil(nepers * UNITS_PER_NEPER) + 1;
  }
}
