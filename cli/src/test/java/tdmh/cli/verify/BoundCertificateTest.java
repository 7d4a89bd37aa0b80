package tdmh.cli.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tdmh.cli.Main;
import tdmh.models.BoundCertificate;
import tdmh.models.BoundCertificate.CapacityKind;
import tdmh.models.BoundCertificate.CountSplit;
import tdmh.models.BoundCertificate.PeriodSplit;
import tdmh.models.BoundCertificate.PricedCase;
import tdmh.models.BoundCertificate.Resource;
import tdmh.models.BoundCertificate.Step;
import tdmh.models.NodeId;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.SolveResult;
import tdmh.models.StreamSpec;
import tdmh.models.io.ProblemFiles;
import tdmh.models.io.ScheduleFiles;
import tdmh.models.testing.Exhaustive;
import tdmh.models.testing.TinyProblems;
import tdmh.solver.AutoScheduler;
import tdmh.verifier.BoundCheck;
import tdmh.verifier.BoundCheck.BoundVerdict;

/** The solver's certificates pass the verifier, and nothing passes for a bound that is false. */
class BoundCertificateTest {
  private static final SolveOptions WORK = SolveOptions.defaults().withWorkLimit(2_000);
  private static final BigDecimal LEAST_WEIGHT = new BigDecimal("0.001");

  /** Two slots a tile. Their load would fit, but periods of 2 and 5 tiles cannot share one. */
  private static final String COPRIME =
      """
      network: {slotMs: 50, downlinkSlots: 0, uplinkSlots: 0}
      topology: {links: [[0, 1], [1, 2], [2, 3], [3, 4]]}
      streams:
        - {id: a, src: 1, dst: 0, periodMs: 200, redundancy: triple}
        - {id: b, src: 1, dst: 0, periodMs: 500}
      """;

  @Property(tries = 150, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyCertificateIsCheckedAndTrue(@ForAll long seed, @ForAll boolean plant) {
    Exhaustive truth = plant ? TinyProblems.drawPlant(seed) : TinyProblems.draw(seed);
    Schedule schedule =
        ScheduleFiles.parse(
            ScheduleFiles.toJson(new AutoScheduler().schedule(truth.problem(), WORK)));
    BigDecimal optimum = truth.optimum(Objective.ADMIT).weight();

    BoundCheck check = BoundCheck.of(truth.problem(), schedule).orElseThrow();

    assertThat(check.verdict())
        .as("%s: %s", check, truth.problem())
        .isEqualTo(BoundVerdict.CHECKED);
    assertThat(check.admittedBound()).as("%s", truth.problem()).isGreaterThanOrEqualTo(optimum);
    BoundCertificate own = certificate(schedule);
    Random random = new Random(seed);
    for (int attempt = 0; attempt < 20; attempt++) {
      assertNoFalseBound(truth, attempt == 0 ? own : changed(own, truth.problem(), random));
    }
    assertNoFalseBound(TinyProblems.drawPlant(seed + 1), own);
  }

  @Property(tries = 150, seed = "2", shrinking = ShrinkingMode.OFF)
  void onlyAnImpossibleStreamIsConfirmedAsImpossible(@ForAll long seed) {
    Exhaustive truth = TinyProblems.drawPlant(seed);
    for (StreamSpec stream : truth.problem().streams()) {
      for (Rejection.Cause cause : Rejection.Cause.values()) {
        BoundCertificate claim =
            new BoundCertificate(
                new BigDecimal("1e12"), Map.of(stream.id(), cause), List.of(), List.of());

        assertThat(
                check(truth.problem(), claim).verdict() == BoundVerdict.CHECKED
                    && truth.fitsAlone(stream.id()))
            .as("%s by %s in %s", stream.id(), cause, truth.problem())
            .isFalse();
      }
    }
  }

  @Test
  void coprimePeriodsAreProvedNotToShareAPlace(@TempDir Path folder) throws IOException {
    Problem problem = coprime(folder);

    Schedule schedule = new AutoScheduler().schedule(problem, WORK);

    assertThat(certificate(schedule).steps()).hasAtLeastOneElementOfType(PeriodSplit.class);
    assertThat(BoundCheck.of(problem, schedule).orElseThrow().provesAdmission()).isTrue();
    assertThat(schedule.streams()).hasSize(1);
  }

  @Test
  void eachFalseStatementIsNamed(@TempDir Path folder) throws IOException {
    Problem problem = coprime(folder);
    BoundCertificate own = certificate(new AutoScheduler().schedule(problem, WORK));
    Map<NodeId, List<NodeId>> apart =
        Map.of(NodeId.of(1), List.of(NodeId.of(0)), NodeId.of(3), List.of(NodeId.of(4)));
    Resource clique = new Resource(CapacityKind.CLIQUE, Optional.empty(), apart, 2, 20);
    Resource radio = new Resource(CapacityKind.RADIO, Optional.of(NodeId.of(0)), Map.of(), 2, 19);
    Step negative = new PricedCase(Map.of(0, BigDecimal.ONE.negate()), List.of());

    Map.of(
            "not a clique: 1->0 and 3->4", own.withCapacities(List.of(clique)),
            "a limit of 20, not 19", own.withCapacities(List.of(radio)),
            "negative price", own.withSteps(List.of(negative)),
            "without prices", own.withSteps(own.steps().subList(0, own.steps().size() - 1)),
            "its reasons allow 2", own.withSteps(List.of()))
        .forEach(
            (words, changed) -> {
              assertThat(check(problem, changed).verdict()).isEqualTo(BoundVerdict.REFUTED);
              assertThat(check(problem, changed).reason()).contains(words);
            });
    assertThat(check(problem, own.withSteps(Collections.nCopies(5_000, negative))).verdict())
        .isEqualTo(BoundVerdict.UNCHECKED);
  }

  @Test
  void verifyReportsTheBoundAndFailsOnAFalseOne(@TempDir Path folder) throws IOException {
    String problem = Files.writeString(folder.resolve("p.yaml"), COPRIME).toString();
    Path schedule = folder.resolve("s.json");

    assertThat(run(1, "schedule", problem, "-o", schedule.toString())).contains("optimal, checked");
    assertThat(run(0, "verify", problem, schedule.toString(), "--json"))
        .containsPattern("\"verdict\": \"checked\",\\s+\"admittedBound\": 1,");
    assertThat(run(0, "report", problem, schedule.toString())).contains("optimal, checked");
    Files.writeString(schedule, Files.readString(schedule).replace("\"bound\": 1", "\"bound\": 0"));
    assertThat(run(1, "verify", problem, schedule.toString())).contains("Bound refuted");
    assertThat(run(1, "schedule", problem, "--objective", "latency"))
        .contains("admits more is checked, its latency is not");
  }

  private static String run(int exitCode, String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    assertThat(Main.run(new PrintWriter(out, true), new PrintWriter(err, true), args))
        .as("%s", err)
        .isEqualTo(exitCode);
    return out.toString();
  }

  private static Problem coprime(Path folder) throws IOException {
    return ProblemFiles.read(Files.writeString(folder.resolve("p.yaml"), COPRIME), warning -> {});
  }

  /** The schedule is left empty, so only the certificate's own reasons can give it away. */
  private static void assertNoFalseBound(Exhaustive truth, BoundCertificate certificate) {
    BoundCertificate lie =
        certificate.withAdmittedBound(
            truth.optimum(Objective.ADMIT).weight().subtract(LEAST_WEIGHT));
    assertThat(check(truth.problem(), lie).verdict())
        .as("%s for %s", lie, truth.problem())
        .isNotEqualTo(BoundVerdict.CHECKED);
  }

  /** Changes the prices and some capacities, and puts a random split on top. */
  private static BoundCertificate changed(BoundCertificate own, Problem problem, Random random) {
    List<Resource> capacities = new ArrayList<>(own.capacities());
    capacities.replaceAll(each -> random.nextInt(4) == 0 ? changed(each, problem, random) : each);
    StreamSpec stream = problem.streams().get(random.nextInt(problem.streams().size()));
    List<Step> steps = new ArrayList<>();
    steps.add(
        capacities.isEmpty() || random.nextBoolean()
            ? new CountSplit(List.of(stream.id()), random.nextInt(2))
            : new PeriodSplit(
                random.nextInt(capacities.size()), stream.periodMs(), random.nextInt(3)));
    for (int side = 0; side < 2; side++) {
      Map<Integer, BigDecimal> prices = new HashMap<>();
      for (int index = 0; index < capacities.size(); index++) {
        prices.put(index, BigDecimal.valueOf(random.nextInt(100), 2));
      }
      steps.add(new PricedCase(prices, List.of(BigDecimal.valueOf(random.nextInt(100), 2))));
    }
    return own.withCapacities(capacities).withSteps(random.nextBoolean() ? steps : own.steps());
  }

  private static Resource changed(Resource capacity, Problem problem, Random random) {
    var link = problem.topology().links().get(random.nextInt(problem.topology().links().size()));
    Map<NodeId, List<NodeId>> clique = new HashMap<>(capacity.clique());
    clique.putIfAbsent(link.a(), List.of(link.b()));
    return new Resource(
        capacity.kind(),
        capacity.node(),
        clique,
        capacity.patternTiles(),
        capacity.limit() - random.nextInt(2));
  }

  private static BoundCheck check(Problem problem, BoundCertificate certificate) {
    BigDecimal bound = certificate.admittedBound();
    SolveResult result =
        new SolveResult(
                SolveResult.Status.FEASIBLE,
                Objective.ADMIT,
                BigDecimal.ZERO,
                bound,
                Optional.of(bound))
            .withBoundCertificate(Optional.of(certificate));
    return BoundCheck.of(problem, new Schedule(List.of(), List.of(), Optional.of(result)))
        .orElseThrow();
  }

  private static BoundCertificate certificate(Schedule schedule) {
    return schedule.result().orElseThrow().boundCertificate().orElseThrow();
  }
}
