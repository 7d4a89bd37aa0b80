package tdmh.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.ShrinkingMode;
import tdmh.models.Objective;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.Scheduler;
import tdmh.models.SolveOptions;
import tdmh.models.SolveResult;
import tdmh.models.testing.Exhaustive;
import tdmh.models.testing.TinyProblems;
import tdmh.solver.internal.bound.EndpointBound;
import tdmh.solver.internal.bound.FlowRelaxation;
import tdmh.solver.internal.bound.IntegerFlowRelaxation;
import tdmh.solver.internal.bound.ObjectiveBounds;
import tdmh.solver.internal.bound.Presolve;
import tdmh.solver.internal.cpsat.ExactModel;
import tdmh.solver.internal.cpsat.SingleStreamFeasibility;
import tdmh.solver.internal.cpsat.SlotDomains;
import tdmh.solver.internal.model.Budget;
import tdmh.solver.internal.model.Demand;
import tdmh.solver.internal.model.DemandGroup;
import tdmh.solver.internal.model.Instance;
import tdmh.solver.internal.model.Plan;
import tdmh.solver.internal.model.SolveTask;

@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class AgainstExhaustiveSearchTest {
  private static final SolveOptions AMPLE = SolveOptions.defaults().withWorkLimit(20_000);

  /** Plain problems are drawn larger, and plants twice as often. */
  enum Sample {
    PLAIN,
    PLANT,
    ANOTHER_PLANT;

    Exhaustive draw(long seed) {
      return this == PLAIN ? TinyProblems.draw(seed) : TinyProblems.drawPlant(seed + ordinal());
    }
  }

  @Property(tries = 90, seed = "1")
  void theExactModelAloneReachesTheTrueOptimum(
      @ForAll long seed, @ForAll Sample sample, @ForAll Objective objective) {
    Exhaustive truth = sample.draw(seed);
    SolveTask task = SolveTask.fromScratch(new Instance(truth.problem()), objective);

    ExactModel.Outcome outcome =
        new ExactModel(new Plan(task), task.demands(), SlotDomains.complete())
            .solve(Budget.of(AMPLE), 1, 0);

    List<ScheduledStream> streams =
        task.demands().stream()
            .filter(outcome.plan()::has)
            .map(demand -> outcome.plan().get(demand).toStream(demand, task.mesh()))
            .toList();
    assertThat(outcome.exhausted()).isTrue();
    assertThat(truth.evaluate(streams, objective))
        .as("%s", truth.problem())
        .isEqualTo(truth.optimum(objective));
  }

  @Property(tries = 150, seed = "2")
  void noBoundIsBelowTheTrueOptimum(@ForAll long seed, @ForAll Sample sample) {
    Exhaustive truth = sample.draw(seed);
    Instance instance = new Instance(truth.problem());
    Presolve presolve = new Presolve(instance);
    List<Demand> possible =
        instance.groups().stream()
            .filter(group -> presolve.obstacles(group).isEmpty())
            .flatMap(group -> group.demands().stream())
            .toList();
    BigDecimal optimum = truth.optimum(Objective.ADMIT).weight();

    FlowRelaxation.Result flows = FlowRelaxation.solve(instance, possible, Budget.of(AMPLE));
    long whole =
        IntegerFlowRelaxation.bound(
            instance,
            possible,
            flows.caps(),
            0,
            Math.max(1, instance.totalWeight()),
            Budget.of(AMPLE));
    long endpoint = EndpointBound.bound(instance, possible, Budget.of(AMPLE)).weight();

    assertThat(Stream.of(flows.bound().weight(), whole, endpoint).map(instance::weightOf))
        .as("%s", truth.problem())
        .allSatisfy(bound -> assertThat(bound).isGreaterThanOrEqualTo(optimum));
  }

  @Property(tries = 150, seed = "3")
  void aStreamIsImpossibleAloneExactlyWhenTheExactModelSaysSo(
      @ForAll long seed, @ForAll Sample sample) {
    Exhaustive truth = sample.draw(seed);
    Instance instance = new Instance(truth.problem());
    for (DemandGroup group : instance.groups()) {
      Demand demand = group.first();
      boolean impossible =
          !new Presolve(instance).obstacles(group).isEmpty()
              || (group.chains().isEmpty()
                  ? SingleStreamFeasibility.search(
                          instance, demand, demand.deadlineSlots(), Budget.of(AMPLE))
                      .impossible()
                  : SingleStreamFeasibility.failsAlone(instance, group, Budget.of(AMPLE)));

      assertThat(impossible)
          .as("%s in %s", demand.spec(), truth.problem())
          .isEqualTo(!truth.fitsAlone(demand.spec().id()));
    }
  }

  @Property(tries = 60, seed = "6")
  void noBoundOnLatencyOrEnergyIsAboveTheTrueOptimum(@ForAll long seed, @ForAll Sample sample) {
    Exhaustive truth = sample.draw(seed);
    Instance instance = new Instance(truth.problem());
    List<Demand> possible =
        instance.demands().stream().filter(demand -> truth.fitsAlone(demand.spec().id())).toList();
    long weight =
        truth.optimum(Objective.ADMIT).weight().divide(instance.weightOf(1)).longValueExact();

    assertThat(
            ObjectiveBounds.latencyMs(
                instance, possible, new Presolve(instance)::leastLatencyMs, weight))
        .as("%s", truth.problem())
        .isLessThanOrEqualTo(truth.optimum(Objective.LATENCY).costMs());
    assertThat(ObjectiveBounds.energyMs(instance, possible, weight, Budget.of(AMPLE)))
        .as("%s", truth.problem())
        .isLessThanOrEqualTo(truth.optimum(Objective.ENERGY).costMs());
  }

  @Property(tries = 40, seed = "4")
  void autoAndCpSatProveTheTrueOptimum(
      @ForAll long seed, @ForAll Sample sample, @ForAll Objective objective) {
    Exhaustive truth = sample.draw(seed);
    for (Scheduler scheduler : List.of(new AutoScheduler(), new CpSatScheduler())) {
      Schedule schedule = scheduler.schedule(truth.problem(), AMPLE.withObjective(objective));

      assertThat(schedule.result().orElseThrow().status())
          .as("%s", truth.problem())
          .isEqualTo(SolveResult.Status.OPTIMAL);
      assertTruthful(schedule, truth, objective);
    }
  }

  @Property(tries = 150, seed = "5")
  void withLittleWorkEveryEngineStillClaimsOnlyWhatIsTrue(
      @ForAll long seed, @ForAll Sample sample, @ForAll Objective objective) {
    Exhaustive truth = sample.draw(seed);
    for (Scheduler scheduler :
        List.of(new AutoScheduler(), new CpSatScheduler(), new GreedyScheduler())) {
      SolveOptions options =
          SolveOptions.defaults().withWorkLimit(Math.floorMod(seed, 8)).withObjective(objective);

      assertTruthful(scheduler.schedule(truth.problem(), options), truth, objective);
    }
  }

  private static void assertTruthful(Schedule schedule, Exhaustive truth, Objective objective) {
    Exhaustive.Optimum reached = truth.evaluate(schedule.streams(), objective);
    Exhaustive.Optimum optimum = truth.optimum(objective);
    SolveResult result = schedule.result().orElseThrow();
    assertThat(result.value())
        .isEqualByComparingTo(
            objective == Objective.ADMIT ? reached.weight() : BigDecimal.valueOf(reached.costMs()));
    assertThat(result.admittedBound().orElseThrow()).isGreaterThanOrEqualTo(optimum.weight());
    if (objective != Objective.ADMIT) {
      assertThat(result.bound().longValueExact())
          .isLessThanOrEqualTo(Math.min(reached.costMs(), optimum.costMs()));
    }
    if (result.status() == SolveResult.Status.OPTIMAL) {
      assertThat(reached).as("%s", truth.problem()).isEqualTo(optimum);
    }
    assertThat(schedule.streams().size() + schedule.rejected().size())
        .isEqualTo(truth.problem().streams().size());
    for (Rejection rejection : schedule.rejected()) {
      assertThat(rejection.reason()).isNotBlank();
      if (rejection.proved()) {
        assertThat(truth.fitsBeside(rejection.id(), schedule.streams()))
            .as("%s", rejection)
            .isFalse();
      }
      if (rejection.reason().endsWith("Proved impossible.")) {
        assertThat(truth.fitsAlone(rejection.id())).as("%s", rejection).isFalse();
      }
    }
  }
}
