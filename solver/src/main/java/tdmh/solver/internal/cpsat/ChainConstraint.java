package tdmh.solver.internal.cpsat;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import java.util.List;
import tdmh.models.Chain;
import tdmh.solver.internal.model.Demand;

/**
 * A chain's latency is within its deadline. It is the sum of its streams' latencies, its processing
 * times, and the waits, each shorter than a period, for the next stream's next repetition.
 */
final class ChainConstraint {
  /** Starts lie within two periods, and a latency and a wait take at most one more each. */
  private static final int MOST_PERIODS_BESIDES_PROCESSING = 4;

  /** A stretch of time that holds all hops of a stream, if its group is admitted. */
  record Span(Demand demand, BoolVar admitted, IntVar startMs, IntVar latencyMs) {}

  private ChainConstraint() {}

  /** Returns the chain's latency in ms, which is 0 if it is not admitted and its spans are 0. */
  static LinearExpr post(CpModel model, Chain chain, List<Span> streams) {
    BoolVar admitted = streams.get(0).admitted();
    int periodMs = streams.get(0).demand().spec().periodMs();
    LinearExprBuilder latencyMs = LinearExpr.newBuilder().add(streams.get(0).latencyMs());
    for (int next = 1; next < streams.size(); next++) {
      Span before = streams.get(next - 1);
      IntVar waitMs = model.newIntVar(0, periodMs - 1, "");
      IntVar periods =
          model.newIntVar(
              -2, chain.processingMs() / periodMs + MOST_PERIODS_BESIDES_PROCESSING, "");
      LinearExprBuilder gapMs =
          LinearExpr.newBuilder().addTerm(admitted, chain.processingMs()).add(waitMs);
      model.addEquality(
          LinearExpr.newBuilder().add(before.startMs()).add(before.latencyMs()).add(gapMs),
          LinearExpr.newBuilder().add(streams.get(next).startMs()).addTerm(periods, periodMs));
      latencyMs.add(gapMs).add(streams.get(next).latencyMs());
    }
    model.addLessOrEqual(latencyMs, chain.deadlineMs()).onlyEnforceIf(admitted);
    return latencyMs.build();
  }
}
