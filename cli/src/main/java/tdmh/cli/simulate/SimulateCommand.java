package tdmh.cli.simulate;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.Engine;
import tdmh.cli.flags.MinDeliveryFlag;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Interruption;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.MacNetwork;
import tdmh.mac.Planning;
import tdmh.mac.sim.Scenario;
import tdmh.mac.sim.Simulation;
import tdmh.mac.sim.SimulationResult;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.ProtocolSettings;
import tdmh.models.Rule;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.Violation;
import tdmh.models.io.ScheduleFiles;
import tdmh.report.SimulationPage;
import tdmh.solver.AutoScheduler;
import tdmh.support.input.Choices;
import tdmh.support.input.Places;
import tdmh.verifier.DirectChecker;

/** {@code tdmh simulate}: runs the protocol on a simulated radio. */
@Command(
    name = "simulate",
    sortOptions = false,
    description =
        "Runs the whole protocol on a simulated radio, from switching on to carrying data.",
    footer = {
      "",
      "Examples:",
      "  tdmh simulate plant.yaml",
      "  tdmh simulate plant.yaml --schedule plant.schedule.json --lossless --json",
      "  tdmh simulate plant.yaml --scenario faults.yaml --duration 900 --pcap air.pcap",
      "  tdmh simulate site.json --trace site.k7.gz --channel 26 --speed 60"
    })
public final class SimulateCommand implements Callable<Integer> {
  @Mixin private Terminal terminal;

  @Parameters(paramLabel = "PROBLEM", description = "The problem, as JSON or YAML.")
  private Path problemFile;

  @Option(
      names = "--schedule",
      paramLabel = "FILE",
      description = "Flood this schedule instead of computing one.")
  private @Nullable Path scheduleFile;

  @Option(names = "--unchecked", description = "Let that schedule be an invalid one.")
  private boolean unchecked;

  @Option(names = "--survey", description = "Start the master from the problem's links.")
  private boolean survey;

  @Option(
      names = "--duration",
      paramLabel = "SECONDS",
      description = "Simulated time (default: until the network has settled, and a minute more).")
  private @Nullable Double durationSeconds;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of all draws (default: 0).")
  private long seed;

  @Option(
      names = "--lossless",
      description = "Turn random loss off; links that are not usable deliver weakly.")
  private boolean lossless;

  @Option(
      names = "--profile",
      paramLabel = "NAME",
      description = "fast or paper, in place of the problem's profile.")
  private @Nullable String profile;

  @Option(
      names = "--work-limit",
      paramLabel = "UNITS",
      description =
          "Work for each of the master's solves (default: " + Engine.QUICK_WORK_UNITS + ").")
  private long workLimit = Engine.QUICK_WORK_UNITS;

  @Option(names = "--json", description = "Print the result as one JSON document.")
  private boolean json;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the result here instead of standard output.")
  private @Nullable Path output;

  @Mixin private MinDeliveryFlag minDelivery;

  @Mixin private Recorder recorder;

  @Option(
      names = "--scenario",
      paramLabel = "FILE",
      description = "Timed faults and stream events, bursts, clocks and currents.")
  private @Nullable Path scenarioFile;

  @Mixin private TraceFlags trace;

  @Override
  public Integer call() {
    recorder.requireOutputs(
        output,
        Stream.of(problemFile, scheduleFile, scenarioFile, trace.file())
            .filter(Objects::nonNull)
            .toArray(Path[]::new));
    Optional<Duration> duration =
        Optional.ofNullable(durationSeconds)
            .map(seconds -> Places.at("--duration", () -> Simulation.seconds(seconds)));
    if (unchecked && scheduleFile == null) {
      throw new InputException(
          "--unchecked", "There is no schedule to leave unchecked.", "Name one with --schedule.");
    }
    if (survey && scheduleFile != null) {
      throw new InputException(
          "--survey",
          "A master that floods a --schedule has no use for links.",
          "Leave one of the two out.");
    }
    Problem problem = readProblem();
    recorder.requireKeysIn(problem);
    Scenario scenario =
        scenarioFile == null
            ? Scenario.quiet()
            : Scenario.read(scenarioFile, problem, terminal::warn);
    Optional<TraceFlags.Playback> playback = trace.read(problem, terminal::warn);
    if (playback.isPresent()) {
      duration = duration.or(() -> playback.map(TraceFlags.Playback::length));
      scenario = scenario.plus(playback.get().events());
    }
    Optional<Planning> planning =
        scheduleFile == null ? Optional.of(solving(problem)) : fixed(scheduleFile, problem);
    if (planning.isEmpty()) {
      return ExitCode.NO;
    }
    Simulation simulation =
        new Simulation(problem, planning.get()).scenario(scenario).seed(seed).lossless(lossless);
    duration.ifPresent(simulation::duration);
    try (Interruption interruption = Interruption.watch()) {
      SimulationResult result = recorder.run(simulation, problem, terminal, interruption);
      result.warnings().forEach(terminal::warn);
      if (scheduleFile == null && result.collisions() > 0) {
        terminal.warn(
            "Frames collided while the master had not heard of a link, or a node had missed a schedule."
                + " A weak link can take long to be heard; --survey tells the master of those that the problem lists.");
      }
      ResultText text = new ResultText(result, terminal);
      terminal.emit(json ? ResultJson.of(result, seed) : text.render(), output);
      recorder.report(new SimulationPage(problemFile, result, scenario.radio(), seed, lossless));
    }
    return ExitCode.YES;
  }

  private Problem readProblem() {
    Problem problem = minDelivery.read(problemFile, terminal::warn);
    Places.at(problemFile, () -> MacNetwork.of(problem));
    if (profile == null) {
      return problem;
    }
    String name = profile;
    ProtocolSettings settings =
        problem
            .network()
            .protocol()
            .withProfile(
                Places.at("--profile", () -> Choices.parse(ProtocolSettings.Profile.class, name)));
    return problem.withNetwork(problem.network().toBuilder().protocol(settings).build());
  }

  private Planning solving(Problem problem) {
    SolveOptions options =
        Places.at(
            "--work-limit", () -> SolveOptions.defaults().withSeed(seed).withWorkLimit(workLimit));
    Planning planning = Planning.solving(new AutoScheduler(), new DirectChecker(), options);
    return survey ? planning.withSurvey(problem.topology()) : planning;
  }

  /** Empty if the schedule breaks a rule and may not. */
  private Optional<Planning> fixed(Path file, Problem problem) {
    Schedule schedule = ScheduleFiles.read(file, terminal::warn);
    List<Violation> violations = new DirectChecker().check(problem, schedule);
    if (!violations.isEmpty() && !unchecked) {
      terminal
          .err()
          .println(
              "error: %s: The schedule breaks the rule %s: %s%n  See all faults with tdmh verify, or run it anyway with --unchecked."
                  .formatted(file, violations.get(0).rule(), violations.get(0).message()));
      if (json) {
        terminal.emit(ResultJson.ofInvalid(problem.network(), violations), output);
      }
      return Optional.empty();
    }
    schedule.streams().stream()
        .flatMap(stream -> stream.hops().stream())
        .flatMap(hop -> Stream.of(hop.tx(), hop.rx()))
        .forEach(node -> Places.at(file, () -> problem.topology().requireNode(node)));
    violations.stream()
        .map(Violation::rule)
        .distinct()
        .sorted()
        .forEach(
            rule -> terminal.warn("The schedule breaks the rule " + rule + "." + effect(rule)));
    return Optional.of(Planning.fixed(schedule));
  }

  /** Explains why breaking this rule causes no collision or loss in a run. */
  private static String effect(Rule rule) {
    return switch (rule) {
      case CONTROL_SLOT ->
          " Nodes drop a copy that is due in a control slot, so it collides with nothing.";
      case NO_SPURIOUS ->
          " A stream that the problem lacks has no period, so it is left out of the run.";
      default -> "";
    };
  }
}
