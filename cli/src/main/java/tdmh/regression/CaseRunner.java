package tdmh.regression;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import tdmh.mac.Planning;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationResult;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.Scheduler;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;
import tdmh.models.io.Recording;
import tdmh.regression.Expectations.StreamLimit;
import tdmh.solver.AutoScheduler;
import tdmh.support.Spelling;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;
import tdmh.verifier.Verdict;

/**
 * Schedules, proves, replays and simulates one case, and compares the outcome with its
 * expectations.
 */
final class CaseRunner {
  private final CaseSpec spec;
  private final Problem problem;
  private final Schedule schedule;
  private final Scheduler scheduler = new AutoScheduler();
  private final List<CheckResult> checks = new ArrayList<>();
  private final Map<Metric, Double> totals = new EnumMap<>(Metric.class);
  private final Map<String, Map<Metric, Double>> streams = new LinkedHashMap<>();

  private CaseRunner(CaseSpec spec) {
    this.spec = spec;
    problem = spec.problem();
    schedule = spec.schedule().orElseGet(() -> scheduler.schedule(problem, spec.solving()));
  }

  static CaseResult run(CaseSpec spec, Optional<CaseFigures> baseline) {
    CaseRunner run = new CaseRunner(spec);
    run.measureSchedule();
    boolean valid = run.prove();
    run.checkFit();
    run.checkLimit(spec.expect().maxLatencyMs(), Metric.LATENCY, "has a latency of at most %s");
    run.simulate(valid);
    Optional<TraceReplay> replay = spec.trace().map(run::replay);
    Map<String, Boolean> met = new LinkedHashMap<>();
    Map<String, List<String>> missedBy = new LinkedHashMap<>();
    for (CheckResult check : run.checks) {
      met.put(check.name(), check.isMet());
      if (!check.offenders().isEmpty()) {
        missedBy.put(check.name(), check.offenders());
      }
    }
    CaseFigures figures = new CaseFigures(run.totals, run.streams, met, missedBy);
    return new CaseResult(spec, figures, run.checks, replay, baseline);
  }

  private void measureSchedule() {
    Map<String, Long> latencies = new HashMap<>();
    schedule
        .streams()
        .forEach(stream -> latencies.put(stream.id(), stream.latencyMs(problem.network())));
    BigDecimal rejectedWeight = BigDecimal.ZERO;
    LongSummaryStatistics all = new LongSummaryStatistics();
    for (StreamSpec stream : problem.streams()) {
      Map<Metric, Double> figures = new EnumMap<>(Metric.class);
      Long latencyMs = latencies.get(stream.id());
      if (latencyMs == null) {
        rejectedWeight = rejectedWeight.add(stream.weight());
      } else {
        figures.put(Metric.LATENCY, (double) latencyMs);
        all.accept(latencyMs);
      }
      streams.put(stream.id(), figures);
    }
    totals.put(Metric.SCHEDULED_STREAMS, (double) all.getCount());
    totals.put(Metric.REJECTED_WEIGHT, rejectedWeight.doubleValue());
    totals.put(Metric.TOTAL_LATENCY, (double) all.getSum());
    totals.put(Metric.WORST_LATENCY, (double) Math.max(0, all.getMax()));
  }

  /** Proves the schedule, and returns whether it keeps every rule other than survival. */
  private boolean prove() {
    Expectations expect = spec.expect();
    Proof proof =
        new Prover()
            .withSurvival(expect.surviveLinks(), expect.surviveNodes())
            .prove(problem, schedule);
    if (proof.verdict() == Verdict.UNKNOWN) {
      throw new IllegalStateException(
          "Z3 gave no verdict on the case " + Spelling.quote(spec.name()));
    }
    Map<Boolean, List<Violation>> faults =
        proof.violations().stream()
            .collect(Collectors.partitioningBy(violation -> violation.rule() == Rule.SURVIVAL));
    List<Violation> broken = faults.getOrDefault(false, List.of());
    checks.add(CheckResult.brokenBy("the schedule is proved valid", broken));
    StringJoiner failures = new StringJoiner(" or ");
    if (expect.surviveLinks() > 0) {
      failures.add(Spelling.count(expect.surviveLinks(), "failed link"));
    }
    if (expect.surviveNodes() > 0) {
      failures.add(Spelling.count(expect.surviveNodes(), "failed node"));
    }
    if (failures.length() > 0) {
      checks.add(
          CheckResult.brokenBy(
              "every stream survives " + failures, faults.getOrDefault(true, List.of())));
    }
    return broken.isEmpty();
  }

  private void checkFit() {
    Map<String, String> reasons = new HashMap<>();
    schedule.rejected().forEach(rejection -> reasons.put(rejection.id(), rejection.reason()));
    List<String> unscheduled =
        streams.entrySet().stream()
            .filter(stream -> stream.getValue().isEmpty())
            .map(
                stream ->
                    (notScheduled(stream.getKey())
                            + " "
                            + reasons.getOrDefault(stream.getKey(), "").replaceAll("\\p{Cc}", " "))
                        .strip())
            .toList();
    if (spec.expect().allFit()) {
      checks.add(new CheckResult("all streams fit", unscheduled));
    }
    int fitting = streams.size() - unscheduled.size();
    spec.expect()
        .minStreams()
        .ifPresent(
            least ->
                checks.add(
                    new CheckResult(
                        "at least " + Spelling.count(least, "stream") + " fit",
                        fitting >= least
                            ? List.of()
                            : List.of(
                                "Only " + fitting + " of " + streams.size() + " are scheduled."))));
  }

  private void simulate(boolean valid) {
    StreamLimit limit = spec.expect().minDelivery();
    if (valid && (limit.isSet() || spec.simulated().isPresent())) {
      Simulation simulation =
          new Simulation(problem, Planning.fixed(schedule)).seed(spec.solving().seed());
      spec.simulated().ifPresent(simulation::duration);
      for (SimulationResult.StreamResult stream : simulation.run().streams()) {
        double delivery = (double) stream.delivered() / Math.max(1, stream.sent());
        putIfScheduled(stream.id(), Metric.DELIVERY, delivery);
        putIfScheduled(stream.id(), Metric.PACKETS, (double) stream.sent());
      }
    }
    checkLimit(limit, Metric.DELIVERY, "delivers at least %s in simulation");
  }

  private TraceReplay replay(Recording trace) {
    Expectations expect = spec.expect();
    TraceReplay replay = new Replayer(problem, schedule, scheduler, spec.solving()).replay(trace);
    totals.put(Metric.VALID_SHARE, Metric.rounded(replay.validShare()));
    totals.put(Metric.SERVED_SHARE, Metric.rounded(replay.servedShare()));
    streams.keySet().forEach(id -> putIfScheduled(id, Metric.HOLD_SHARE, replay.holdShare(id)));
    expect.minValidShare().ifPresent(least -> checkValidShare(replay, least));
    checkLimit(expect.minHoldShare(), Metric.HOLD_SHARE, "holds for at least %s of the time");
    if (expect.recovers()) {
      checks.add(
          new CheckResult(
              "rescheduling recovers every window",
              replay.windows().stream()
                  .filter(window -> !window.isServed())
                  .map(
                      window ->
                          "At %s: %s %s"
                              .formatted(
                                  replay.when(window.start()),
                                  notScheduled(window.lost().get(0).id()),
                                  window.lost().get(0).reason()))
                  .toList()));
    }
    return replay;
  }

  private void checkValidShare(TraceReplay replay, double least) {
    Optional<TraceReplay.WindowResult> first =
        replay.windows().stream().filter(window -> !window.isValid()).findFirst();
    checks.add(
        new CheckResult(
            least == 1
                ? "the schedule stays valid in every window"
                : "the schedule is valid for at least "
                    + Metric.VALID_SHARE.show(least)
                    + " of the time",
            first
                .filter(window -> least == 1 || replay.validShare() < least)
                .map(
                    window ->
                        "It is valid for %s of the time, and first breaks at %s: %s"
                            .formatted(
                                Metric.VALID_SHARE.show(replay.validShare()),
                                replay.when(window.start()),
                                window.firstFault()))
                .stream()
                .toList()));
  }

  private void checkLimit(StreamLimit limit, Metric metric, String wording) {
    if (limit.forAll().isPresent()) {
      double bound = limit.forAll().get();
      Map<String, String> misses = new LinkedHashMap<>();
      streams.keySet().stream()
          .filter(this::isScheduled)
          .forEach(id -> miss(id, metric, bound).ifPresent(fault -> misses.put(id, fault)));
      checks.add(
          new CheckResult(
              "every stream " + wording.formatted(metric.show(bound)),
              List.copyOf(misses.values()),
              List.copyOf(misses.keySet())));
    }
    limit
        .byStream()
        .forEach(
            (id, bound) ->
                checks.add(
                    new CheckResult(
                        Spelling.quote(id) + " " + wording.formatted(metric.show(bound)),
                        miss(id, metric, bound).stream().toList())));
  }

  private Optional<String> miss(String id, Metric metric, double bound) {
    Double value = figuresOf(id).get(metric);
    if (value == null) {
      return Optional.of(
          isScheduled(id)
              ? Spelling.quote(id) + " was not simulated, as the schedule is not valid."
              : notScheduled(id));
    }
    return metric.isWorse(value, bound)
        ? Optional.of(Spelling.quote(id) + " has " + metric.show(value) + ".")
        : Optional.empty();
  }

  private void putIfScheduled(String id, Metric metric, double value) {
    if (isScheduled(id)) {
      figuresOf(id).put(metric, Metric.rounded(value));
    }
  }

  private boolean isScheduled(String id) {
    return !figuresOf(id).isEmpty();
  }

  private Map<Metric, Double> figuresOf(String id) {
    return streams.getOrDefault(id, Map.of());
  }

  private static String notScheduled(String id) {
    return Spelling.quote(id) + " is not scheduled.";
  }
}
