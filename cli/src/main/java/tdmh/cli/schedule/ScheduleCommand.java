package tdmh.cli.schedule;

import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.Engine;
import tdmh.cli.flags.MinDeliveryFlag;
import tdmh.cli.flags.StrictFlag;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Interruption;
import tdmh.cli.terminal.Terminal;
import tdmh.models.Objective;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.SolveOptions;
import tdmh.models.io.ScheduleFiles;
import tdmh.verifier.BoundCheck;
import tdmh.verifier.Prover;
import tdmh.verifier.analysis.NetworkCautions;

/** {@code tdmh schedule}: finds a schedule, proves it, and writes it. */
@Command(
    name = "schedule",
    description = {
      "Find routes and slots for a problem's streams, and prove the result.",
      "The search takes at most 10 s unless told otherwise; Ctrl-C keeps the best so far."
    },
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  tdmh schedule plant.yaml -o plant.schedule.json",
      "  tdmh schedule plant.yaml --objective latency --time-limit 60",
      "  tdmh schedule plant.yaml --min-delivery 99.9%%",
      "  tdmh schedule plant.yaml --previous old.json -o new.json",
      "  tdmh schedule plant.yaml --seed 7 --work-limit 5000 --json",
      "",
      "Exit codes: 0 all scheduled, 1 some rejected, 2 bad input, 3 no answer."
    })
public final class ScheduleCommand implements Callable<Integer> {
  @Mixin private Terminal terminal;

  @Parameters(paramLabel = "PROBLEM", description = "The problem, as JSON or YAML.")
  private Path problemFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the schedule here.")
  private @Nullable Path output;

  @Option(names = "--json", description = "Print the schedule instead of the summary.")
  private boolean json;

  @Option(
      names = "--objective",
      paramLabel = "GOAL",
      description =
          "admit (default): the greatest weight; latency or energy: that, and then the least sum of latencies, a chain counted once, or the longest life of the first battery to run out.")
  private Objective objective = Objective.ADMIT;

  @Option(
      names = "--engine",
      paramLabel = "ENGINE",
      description = "auto (default), cpsat (the exact model) or greedy (the baseline).")
  private Engine engine = Engine.AUTO;

  @Option(
      names = "--previous",
      paramLabel = "SCHEDULE",
      description = "Keep this schedule's streams first, and move as few hops as possible.")
  private @Nullable Path previousFile;

  @Mixin private MinDeliveryFlag minDelivery;
  @Mixin private StrictFlag strict;
  @Mixin private SearchLimits limits;

  @Override
  public Integer call() {
    Prover.preload();
    SolveOptions options =
        limits.toOptions(SolveOptions.DEFAULT_TIME_LIMIT).withObjective(objective);
    Problem problem = minDelivery.read(problemFile, terminal::warn);
    if (previousFile != null) {
      options = options.withPrevious(ScheduleFiles.read(previousFile, terminal::warn));
    }
    Terminal.requireOutput(output, problemFile);
    try (Interruption interruption = Interruption.watch()) {
      // Said before a search that may be long. Only the schedule shows which relays are affected.
      NetworkCautions known = NetworkCautions.of(problem);
      StrictFlag.warn(known, terminal);

      Schedule schedule;
      try (SearchProgressMonitor monitor =
          new SearchProgressMonitor("Scheduling", options, terminal, interruption)) {
        schedule = engine.scheduler().schedule(problem, options.withMonitor(monitor));
      }
      if (interruption.isRequested()) {
        terminal.warn("Interrupted. Proving the best schedule so far.");
      }
      Proofs.require(problem, schedule);
      Optional<BoundCheck> bound = Proofs.requireBound(problem, schedule);
      if (output != null) {
        terminal.emit(ScheduleFiles.toJson(schedule), output);
      }
      terminal.emit(
          json
              ? ScheduleFiles.toJson(schedule)
              : new ScheduleSummary(problem, schedule, terminal).render(options.previous(), bound),
          null);
      NetworkCautions cautions =
          known.unreachableNodes().isEmpty() ? known : NetworkCautions.of(problem, schedule);
      cautions.messages().stream()
          .filter(message -> !known.messages().contains(message))
          .forEach(terminal::warn);
      return strict.exitCode(schedule.rejected().isEmpty() ? ExitCode.YES : ExitCode.NO, cautions);
    }
  }
}
