package tdmh.regression;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.mac.Planning;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationResult;
import tdmh.models.Chain;
import tdmh.models.Mac;
import tdmh.models.Problem;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.Scheduler;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;
import tdmh.models.io.Recording;
import tdmh.solver.AutoScheduler;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;
import tdmh.verifier.Proof;
import tdmh.verifier.Prover;
import tdmh.verifier.Verdict;
import tdmh.verifier.analysis.ChainFigures;
import tdmh.verifier.analysis.NetworkCautions;

/**
 * Schedules, proves, replays and simulates one case, and compares the outcome with its
 * expectations.
 */
final class CaseRunner {
  private static final int DELIVERY_DECIMALS = 12;

  private final CaseSpec spec;
  private final Problem problem;
  private final Schedule schedule;
  private final Scheduler scheduler = new AutoScheduler();
  private final NetworkCautions cautions;
  private final CheckLog checks = new CheckLog();
  private final Map<Metric, Double> totals = new EnumMap<>(Metric.class);
  private final Map<String, Map<Metric, Double>> streams = new LinkedHashMap<>();

  private final Map<String, Map<Metric, Double>> chains = new LinkedHashMap<>();
  private final LimitCheck onStreams = new LimitCheck("stream", streams);

  private CaseRunner(CaseSpec spec) {
    this.spec = spec;
    problem = spec.problem();
    schedule = spec.schedule().orElseGet(() -> scheduler.schedule(problem, spec.solving()));
    cautions = NetworkCautions.of(problem, schedule);
  }

  static CaseResult run(CaseSpec spec, Optional<CaseFigures> baseline) {
    CaseRunner run = new CaseRunner(spec);
    run.measureSchedule();
    boolean valid = run.prove();
    run.checkFit();
    run.checkLatencies();
    if (spec.expect().strict()) {
      run.checks.add(
          new CheckResult(
              "the network can run the schedule as planned",
              run.cautions.messages(),
              run.cautionSubjects()));
    }
    run.checkDelivery(valid);
    Optional<TraceReplay> replay = spec.trace().map(run::replay);
    Map<String, Boolean> met = new LinkedHashMap<>();
    Map<String, List<String>> missedBy = new LinkedHashMap<>();
    for (CheckResult check : run.checks.checks()) {
      met.put(check.name(), check.isMet());
      if (!check.offenders().isEmpty()) {
        missedBy.put(check.name(), check.offenders());
      }
    }
    Map<String, CaseFigures.ChainEntry> chains = new LinkedHashMap<>();
    for (Chain chain : run.problem.chains()) {
      chains.put(
          chain.id(),
          new CaseFigures.ChainEntry(
              chain.streams(), run.chains.getOrDefault(chain.id(), Map.of())));
    }
    CaseFigures figures = new CaseFigures(run.totals, run.streams, chains, met, missedBy);
    run.checks.finish();
    return new CaseResult(spec, figures, run.checks, run.cautions, replay, baseline);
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
    totals.put(Metric.TOTAL_LATENCY, measureChains(latencies));
    totals.put(Metric.WORST_LATENCY, (double) Math.max(0, all.getMax()));
  }

  /** Returns the sum of the latencies, with each chain in place of its streams. */
  private double measureChains(Map<String, Long> streamLatencies) {
    Map<String, Long> unchained = new HashMap<>(streamLatencies);
    long sumMs = 0;
    for (ChainFigures chain : ChainFigures.of(problem, schedule)) {
      Map<Metric, Double> figures = new EnumMap<>(Metric.class);
      chains.put(chain.chain().id(), figures);
      if (chain.latencyMs().isPresent()) {
        figures.put(Metric.LATENCY, (double) chain.latencyMs().getAsLong());
        sumMs += chain.latencyMs().getAsLong();
        chain.chain().streams().forEach(unchained::remove);
      }
    }
    return (double) (sumMs + unchained.values().stream().mapToLong(Long::longValue).sum());
  }

  private void checkLatencies() {
    String wording = "has a latency of at most %s";
    onStreams.of(spec.expect().maxLatencyMs(), Metric.LATENCY, wording).forEach(checks::add);
    new LimitCheck("chain", chains)
        .of(spec.expect().maxChainLatencyMs(), Metric.LATENCY, wording)
        .forEach(checks::add);
  }

  /** What the cautions name, so that a baseline that accepts them does not cover new ones. */
  private List<String> cautionSubjects() {
    return Stream.of(
            cautions.unreachableNodes().stream().map(node -> "node: " + node),
            cautions.unreachableStreams().stream().map(id -> "stream: " + id),
            cautions.poorHopping().stream().map(period -> "period: " + period.periodMs() + " ms"))
        .flatMap(subjects -> subjects)
        .toList();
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
                    (LimitCheck.notScheduled(stream.getKey())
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

  private void checkDelivery(boolean valid) {
    Optional<DeliveryEvidence> delivery = valid ? Optional.of(measureDelivery()) : Optional.empty();
    onStreams
        .of(
            spec.expect().minDelivery(),
            least ->
                "delivers at least "
                    + Numbers.plain(BigDecimal.valueOf(least).movePointRight(2))
                    + "%",
            least -> "delivers at least " + Metric.DELIVERY.show(least) + " in simulation",
            (id, least) ->
                delivery.isPresent()
                    ? delivery.get().miss(id, least)
                    : Optional.of(
                        Spelling.quote(id) + " has no figure, as the schedule is not valid."))
        .forEach(checks::add);
  }

  private DeliveryEvidence measureDelivery() {
    DeliveryEvidence delivery = new DeliveryEvidence(problem, schedule, cautions);
    delivery
        .calculated()
        .forEach(
            (id, probability) ->
                figuresOf(id)
                    .put(
                        Metric.CALCULATED_DELIVERY,
                        probability.setScale(DELIVERY_DECIMALS, RoundingMode.FLOOR).doubleValue()));
    boolean wanted = spec.expect().minDelivery().isSet() || spec.simulated().isPresent();
    if (wanted && problem.network().mac() == Mac.TDMH) {
      Simulation simulation =
          new Simulation(problem, Planning.fixed(schedule)).seed(spec.solving().seed());
      spec.simulated().ifPresent(simulation::duration);
      for (SimulationResult.StreamResult stream : simulation.run().streams()) {
        delivery.add(stream);
        putIfScheduled(
            stream.id(), Metric.DELIVERY, (double) stream.delivered() / Math.max(1, stream.sent()));
        putIfScheduled(stream.id(), Metric.PACKETS, (double) stream.sent());
      }
    }
    return delivery;
  }

  private TraceReplay replay(Recording trace) {
    Expectations expect = spec.expect();
    TraceReplay replay = new Replayer(problem, schedule, scheduler, spec.solving()).replay(trace);
    totals.put(Metric.VALID_SHARE, Metric.rounded(replay.validShare()));
    totals.put(Metric.SERVED_SHARE, Metric.rounded(replay.servedShare()));
    streams.keySet().forEach(id -> putIfScheduled(id, Metric.HOLD_SHARE, replay.holdShare(id)));
    for (Chain chain : problem.chains()) {
      Map<Metric, Double> figures = chains.getOrDefault(chain.id(), Map.of());
      if (!figures.isEmpty()) {
        figures.put(Metric.HOLD_SHARE, Metric.rounded(replay.holdShare(chain)));
      }
    }
    expect.minValidShare().ifPresent(least -> checkValidShare(replay, least));
    onStreams
        .of(expect.minHoldShare(), Metric.HOLD_SHARE, "holds for at least %s of the time")
        .forEach(checks::add);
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
                                  LimitCheck.notScheduled(window.lost().get(0).id()),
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
}
