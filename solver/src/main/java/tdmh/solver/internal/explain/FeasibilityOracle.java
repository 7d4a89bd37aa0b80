package tdmh.solver.internal.explain;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.StreamSpec;
import tdmh.solver.internal.bound.FlowRelaxation;
import tdmh.solver.internal.bound.LagrangianBound;
import tdmh.solver.internal.bound.Presolve;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.RoutingGraph;
import tdmh.solver.internal.model.SolveTask;
import tdmh.solver.internal.portfolio.SolverRun;

/**
 * Answers whether all streams of a variant of the problem fit: yes, no, or undecided within the
 * budget.
 */
final class FeasibilityOracle {
  /** What a trial showed. */
  enum Answer {
    FITS,
    CANNOT_FIT,
    UNDECIDED
  }

  record Trial(Answer answer, Schedule schedule) {
    /** The schedule, if it holds every stream. */
    Optional<Schedule> fit() {
      return answer == Answer.FITS ? Optional.of(schedule) : Optional.empty();
    }
  }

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

  /** The groups of a variant, in the order of their first streams. */
  List<StreamGroup> groups(Problem variant) {
    return indexed(variant).groups().stream()
        .map(group -> new StreamGroup(group.demands().stream().map(Demand::spec).toList()))
        .toList();
  }

  /** Solves for up to {@code units}, and stops as soon as the answer is known either way. */
  Trial solve(Problem variant, double units, Budget budget) {
    Budget share = budget.atMost(units);
    Schedule schedule =
        SolverRun.auto(
            SolveTask.allOrNothing(unweighted(variant)),
            SolveOptions.defaults().withSeed(seed),
            share);
    boolean refuted =
        schedule.result().orElseThrow().bound().intValueExact() < variant.streams().size();
    budget.charge(share);
    budget.spend(Budget.STEPS_PER_UNIT);
    Answer answer =
        schedule.rejected().isEmpty()
            ? Answer.FITS
            : refuted ? Answer.CANNOT_FIT : Answer.UNDECIDED;
    return new Trial(answer, schedule.withResult(Optional.empty()));
  }

  /** A schedule of all streams with as little latency as {@code units} can find. */
  Optional<Schedule> quickest(Problem variant, double units, Budget budget) {
    Budget share = budget.atMost(units);
    Schedule schedule =
        SolverRun.auto(
            SolveTask.fromScratch(indexed(variant), Objective.LATENCY),
            SolveOptions.defaults().withSeed(seed),
            share);
    budget.charge(share);
    return Optional.of(schedule.withResult(Optional.empty()))
        .filter(found -> found.rejected().isEmpty());
  }

  /** The streams must each have routes. */
  Prices price(Problem streams, Budget budget) {
    Instance variant = unweighted(streams);
    Budget share = budget.share(0.25);
    LagrangianBound bound = FlowRelaxation.solve(variant, variant.demands(), share).bound();
    budget.charge(share);
    return new Prices(
        variant.demands().stream()
            .collect(Collectors.toMap(demand -> demand.spec().id(), bound::cost)),
        bound);
  }

  /** About how many transmissions per second a stream needs. */
  double load(StreamSpec stream) {
    int hops =
        instance.graphsOf(stream).stream().mapToInt(RoutingGraph::shortestHops).max().orElseThrow();
    return 1e3 * hops * stream.redundancy().copies() / stream.periodMs();
  }

  /**
   * A latency that the variant's one stream cannot beat; {@code Long.MAX_VALUE} if its period has
   * no open slot.
   */
  long leastLatencyMs(Problem variant) {
    Instance alone = indexed(variant);
    return new Presolve(alone).leastLatencyMs(alone.demands().get(0));
  }

  /** A variant on the same network shares its tables. */
  private Instance indexed(Problem variant) {
    return variant.network().equals(instance.network())
            && variant.topology().equals(instance.problem().topology())
        ? instance.withTraffic(variant.streams(), variant.chains())
        : new Instance(variant);
  }

  private Instance unweighted(Problem variant) {
    return indexed(
        variant.withStreams(
            variant.streams().stream().map(stream -> stream.withWeight(BigDecimal.ONE)).toList()));
  }
}
