package tdmh.cli.regress;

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
import tdmh.cli.regress.Expectations.Limit;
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
import tdmh.solver.AutoScheduler;
import tdmh.support.Spelling;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;
import tdmh.verifier.Verdict;

/**
 * Schedules, proves, replays and simulates one case, and holds the outcome against its
 * expectations.
 */
final class CaseRun {
  private final Case subject;
  private final Problem problem;
  private final Schedule schedule;
  private final Scheduler scheduler = new AutoScheduler();
  private final List<Check> checks = new ArrayList<>();
  private final Map<Measure, Double> totals = new EnumMap<>(Measure.class);
  private final Map<String, Map<Measure, Double>> streams = new LinkedHashMap<>();

  private CaseRun(Case subject) {
    this.subject = subject;
    problem = subject.problem();
    schedule = subject.schedule().orElseGet(() -> scheduler.schedule(problem, subject.solving()));
  }

  static CaseResult run(Case subject, Optional<Figures> baseline) {
    CaseRun run = new CaseRun(subject);
    run.measureSchedule();
    boolean valid = run.prove();
    run.checkFit();
    run.checkLimit(subject.expect().maxLatencyMs(), Measure.LATENCY, "has a latency of at most %s");
    run.simulate(valid);
    Optional<Replay> replay = subject.trace().map(run::replay);
    Map<String, Boolean> met = new LinkedHashMap<>();
    Map<String, List<String>> missedBy = new LinkedHashMap<>();
    for (Check check : run.checks) {
      met.put(check.name(), check.isMet());
      if (!check.culprits().isEmpty()) {
        missedBy.put(check.name(), check.culprits());
      }
    }
    Figures figures = new Figures(run.totals, run.streams, met, missedBy);
    return new CaseResult(
        subject.name(),
        figures,
        List.copyOf(run.checks),
        replay,
        baseline,
        baseline.map(old -> Comparison.of(old, figures)).orElse(List.of()));
  }

  private void measureSchedule() {
    Map<String, Long> latencies = new HashMap<>();
    schedule
        .streams()
        .forEach(stream -> latencies.put(stream.id(), stream.latencyMs(problem.network())));
    BigDecimal rejectedWeight = BigDecimal.ZERO;
    LongSummaryStatistics all = new LongSummaryStatistics();
    for (StreamSpec stream : problem.streams()) {
      Map<Measure, Double> figures = new EnumMap<>(Measure.class);
      Long latencyMs = latencies.get(stream.id());
      if (latencyMs == null) {
        rejectedWeight = rejectedWeight.add(stream.weight());
      } else {
        figures.put(Measure.LATENCY, (double) latencyMs);
        all.accept(latencyMs);
      }
      streams.put(stream.id(), figures);
    }
    totals.put(Measure.SCHEDULED_STREAMS, (double) all.getCount());
    totals.put(Measure.REJECTED_WEIGHT, rejectedWeight.doubleValue());
    totals.put(Measure.TOTAL_LATENCY, (double) all.getSum());
    totals.put(Measure.WORST_LATENCY, (double) Math.max(0, all.getMax()));
  }

  /** Whether the schedule keeps every rule, survival apart. */
  private boolean prove() {
    Expectations expect = subject.expect();
    Proof proof =
        new Prover()
            .withSurvival(expect.surviveLinks(), expect.surviveNodes())
            .prove(problem, schedule);
    if (proof.verdict() == Verdict.UNKNOWN) {
      throw new IllegalStateException(
          "Z3 gave no verdict on the case " + Spelling.quote(subject.name()));
    }
    Map<Boolean, List<Violation>> faults =
        proof.violations().stream()
            .collect(Collectors.partitioningBy(violation -> violation.rule() == Rule.SURVIVAL));
    List<Violation> broken = faults.getOrDefault(false, List.of());
    checks.add(Check.brokenBy("the schedule is proved valid", broken));
    StringJoiner failures = new StringJoiner(" or ");
    if (expect.surviveLinks() > 0) {
      failures.add(Spelling.count(expect.surviveLinks(), "failed link"));
    }
    if (expect.surviveNodes() > 0) {
      failures.add(Spelling.count(expect.surviveNodes(), "failed node"));
    }
    if (failures.length() > 0) {
      checks.add(
          Check.brokenBy(
              "every stream survives " + failures, faults.getOrDefault(true, List.of())));
    }
    return broken.isEmpty();
  }

  private void checkFit() {
    Map<String, String> reasons = new HashMap<>();
    schedule.rejected().forEach(rejection -> reasons.put(rejection.id(), rejection.reason()));
    List<String> left =
        streams.entrySet().stream()
            .filter(stream -> stream.getValue().isEmpty())
            .map(
                stream ->
                    (notScheduled(stream.getKey())
                            + " "
                            + reasons.getOrDefault(stream.getKey(), "").replaceAll("\\p{Cc}", " "))
                        .strip())
            .toList();
    if (subject.expect().allFit()) {
      checks.add(new Check("all streams fit", left));
    }
    int fitting = streams.size() - left.size();
    subject
        .expect()
        .minStreams()
        .ifPresent(
            least ->
                checks.add(
                    new Check(
                        "at least " + Spelling.count(least, "stream") + " fit",
                        fitting >= least
                            ? List.of()
                            : List.of(
                                "Only " + fitting + " of " + streams.size() + " are scheduled."))));
  }

  private void simulate(boolean valid) {
    Limit limit = subject.expect().minDelivery();
    if (valid && (limit.isSet() || subject.simulated().isPresent())) {
      Simulation simulation =
          new Simulation(problem, Planning.fixed(schedule)).seed(subject.solving().seed());
      subject.simulated().ifPresent(simulation::duration);
      for (SimulationResult.StreamResult stream : simulation.run().streams()) {
        double delivery = (double) stream.delivered() / Math.max(1, stream.sent());
        putIfScheduled(stream.id(), Measure.DELIVERY, delivery);
        putIfScheduled(stream.id(), Measure.PACKETS, (double) stream.sent());
      }
    }
    checkLimit(limit, Measure.DELIVERY, "delivers at least %s in simulation");
  }

  private Replay replay(Recording trace) {
    Expectations expect = subject.expect();
    Replay replay = new Replayer(problem, schedule, scheduler, subject.solving()).replay(trace);
    totals.put(Measure.VALID_SHARE, Measure.rounded(replay.validShare()));
    totals.put(Measure.SERVED_SHARE, Measure.rounded(replay.servedShare()));
    streams.keySet().forEach(id -> putIfScheduled(id, Measure.HOLD_SHARE, replay.holdShare(id)));
    expect.minValidShare().ifPresent(least -> checkValidShare(replay, least));
    checkLimit(expect.minHoldShare(), Measure.HOLD_SHARE, "holds for at least %s of the time");
    if (expect.recovers()) {
      checks.add(
          new Check(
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

  private void checkValidShare(Replay replay, double least) {
    Optional<Replay.Window> first =
        replay.windows().stream().filter(window -> !window.isValid()).findFirst();
    checks.add(
        new Check(
            least == 1
                ? "the schedule stays valid in every window"
                : "the schedule is valid for at least "
                    + Measure.VALID_SHARE.show(least)
                    + " of the time",
            first
                .filter(window -> least == 1 || replay.validShare() < least)
                .map(
                    window ->
                        "It is valid for %s of the time, and first breaks at %s: %s"
                            .formatted(
                                Measure.VALID_SHARE.show(replay.validShare()),
                                replay.when(window.start()),
                                window.firstFault()))
                .stream()
                .toList()));
  }

  private void checkLimit(Limit limit, Measure measure, String wording) {
    if (limit.forAll().isPresent()) {
      double bound = limit.forAll().get();
      Map<String, String> misses = new LinkedHashMap<>();
      streams.keySet().stream()
          .filter(this::isScheduled)
          .forEach(id -> miss(id, measure, bound).ifPresent(fault -> misses.put(id, fault)));
      checks.add(
          new Check(
              "every stream " + wording.formatted(measure.show(bound)),
              List.copyOf(misses.values()),
              List.copyOf(misses.keySet())));
    }
    limit
        .byStream()
        .forEach(
            (id, bound) ->
                checks.add(
                    new Check(
                        Spelling.quote(id) + " " + wording.formatted(measure.show(bound)),
                        miss(id, measure, bound).stream().toList())));
  }

  private Optional<String> miss(String id, Measure measure, double bound) {
    Double value = figuresOf(id).get(measure);
    if (value == null) {
      return Optional.of(
          isScheduled(id)
              ? Spelling.quote(id) + " was not simulated, as the schedule is not valid."
              : notScheduled(id));
    }
    return measure.isWorse(value, bound)
        ? Optional.of(Spelling.quote(id) + " has " + measure.show(value) + ".")
        : Optional.empty();
  }

  private void putIfScheduled(String id, Measure measure, double value) {
    if (isScheduled(id)) {
      figuresOf(id).put(measure, Measure.rounded(value));
    }
  }

  private boolean isScheduled(String id) {
    return !figuresOf(id).isEmpty();
  }

  private Map<Measure, Double> figuresOf(String id) {
    return streams.getOrDefault(id, Map.of());
  }

  private static String notScheduled(String id) {
    return Spelling.quote(id) + " is not scheduled.";
  }
}
