package tdmh.cli.schedule;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import tdmh.cli.flags.MinDeliveryFlag;
import tdmh.cli.flags.StrictFlag;
import tdmh.cli.terminal.ExitCode;
import tdmh.cli.terminal.Interruption;
import tdmh.cli.terminal.Terminal;
import tdmh.models.Problem;
import tdmh.models.SolveOptions;
import tdmh.models.io.ProblemFiles;
import tdmh.solver.Explainer;
import tdmh.solver.Explanation;
import tdmh.verifier.Prover;
import tdmh.verifier.analysis.NetworkCautions;

/** {@code tdmh explain}: says why a problem does not fit, and what would make it fit. */
@Command(
    name = "explain",
    description = {
      "Find streams that cannot all fit, and small changes that make everything fit.",
      "It takes at most 30 s unless told otherwise."
    },
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  tdmh explain plant.yaml",
      "  tdmh explain plant.yaml -o eased.json",
      "",
      "Exit codes: 0 everything fits, 1 it does not, 2 bad input, 3 no answer."
    })
public final class ExplainCommand implements Callable<Integer> {
  private static final Duration DEFAULT_LIMIT = Duration.ofSeconds(30);

  @Mixin private Terminal terminal;

  @Parameters(paramLabel = "PROBLEM", description = "The problem, as JSON or YAML.")
  private Path problemFile;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Write the problem here with the first remedy applied.")
  private @Nullable Path output;

  @Option(names = "--json", description = "Print JSON instead of text.")
  private boolean json;

  @Mixin private MinDeliveryFlag minDelivery;
  @Mixin private SearchLimits limits;

  @Override
  public Integer call() {
    Prover.preload();
    SolveOptions options = limits.toOptions(DEFAULT_LIMIT);
    Problem problem = minDelivery.read(problemFile, terminal::warn);
    Terminal.requireOutput(output, problemFile);
    try (Interruption interruption = Interruption.watch()) {
      Explanation explanation;
      try (SearchProgressMonitor monitor =
          new SearchProgressMonitor("Explaining", options, terminal, interruption)) {
        explanation = new Explainer().explain(problem, options.withMonitor(monitor));
      }
      Proofs.require(problem, explanation.schedule());
      explanation.remedies().forEach(remedy -> Proofs.require(remedy.problem(), remedy.schedule()));
      boolean fits = explanation.schedule().rejected().isEmpty();
      if (output != null) {
        explanation.remedies().stream()
            .map(Explanation.Remedy::problem)
            .findFirst()
            .or(() -> Optional.of(problem).filter(unused -> fits))
            .ifPresentOrElse(
                relaxed -> terminal.emit(ProblemFiles.toJson(relaxed), output),
                () -> terminal.warn("No remedy was found, so " + output + " was not written."));
      }
      ExplanationText text = new ExplanationText(problem, explanation);
      terminal.emit(json ? text.json() : text.text(terminal), null);
      StrictFlag.warn(NetworkCautions.of(problem, explanation.schedule()), terminal);
      return fits ? ExitCode.YES : ExitCode.NO;
    }
  }
}
