package tdmh.solver.internal.explain;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.bound.FlowRelaxation;
import tdmh.solver.internal.bound.LagrangianBound;
import tdmh.solver.internal.bound.Presolve;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.SolveTask;
import tdmh.solver.internal.portfolio.SolverRun;

/**
 * Answers whether a set of streams fits on the problem's network: yes, no, or undecided within the
 * budget.
 */
final class FeasibilityOracle {
  /** What a trial showed. */
  enum Answer {
    FITS,
    CANNOT_FIT,
    UNDECIDED
  }

  record Trial(Answer answer, Schedule schedule) {}

  /**
   * The price of each stream's cheapest routes, by id, under the multipliers of the tightest bound.
   */
  record Prices(Map<String, Double> costs, LagrangianBound bound) {
    double cost(StreamSpec stream) {
      return costs.getOrDefault(stream.id(), 0.0);
    }

    boolean ruleOut(List<StreamSpec> streams) {
      return bound.exceedsCapacityValue(streams.stream().mapToDouble(this::cost).sum());
    }
  }

  private final Instance instance;
  private final long seed;

  FeasibilityOracle(Problem problem, long seed) {
    instance = new Instance(problem);
    this.seed = seed;
  }

  Problem problem() {
    return instance.problem();
  }

  /** Solves for up to {@code units}, and stops as soon as the answer is known either way. */
  Trial solve(List<StreamSpec> streams, double units, Budget budget) {
    Budget share = budget.atMost(units);
    Schedule schedule =
        SolverRun.auto(
            SolveTask.allOrNothing(unweighted(streams)),
            SolveOptions.defaults().withSeed(seed),
            share);
    boolean refuted = schedule.result().orElseThrow().bound().intValueExact() < streams.size();
    budget.charge(share);
    budget.spend(Budget.STEPS_PER_UNIT);
    Answer answer =
        schedule.rejected().isEmpty()
            ? Answer.FITS
            : refuted ? Answer.CANNOT_FIT : Answer.UNDECIDED;
    return new Trial(answer, schedule.withResult(Optional.empty()));
  }

  /** The streams must each have routes. */
  Prices price(List<StreamSpec> streams, Budget budget) {
    Instance variant = unweighted(streams);
    Budget share = budget.share(0.25);
    LagrangianBound bound = FlowRelaxation.solve(variant, variant.demands(), share).bound();
    budget.charge(share);
    return new Prices(
        variant.demands().stream()
            .collect(Collectors.toMap(demand -> demand.spec().id(), bound::cost)),
        bound);
  }

  /** The transmissions per second that a stream needs at least. */
  double load(StreamSpec stream) {
    int hops = instance.graphOf(stream).shortestHops();
    return 1e3 * hops * stream.redundancy().copies() / stream.periodMs();
  }

  /**
   * A latency that the stream cannot beat; {@code Long.MAX_VALUE} if its period has no open slot.
   */
  long leastLatencyMs(StreamSpec stream) {
    Instance alone = unweighted(List.of(stream));
    return new Presolve(alone).leastLatencyMs(alone.demands().get(0));
  }

  private Instance unweighted(List<StreamSpec> streams) {
    return instance.withStreams(
        streams.stream().map(stream -> stream.withWeight(BigDecimal.ONE)).toList());
  }
}
