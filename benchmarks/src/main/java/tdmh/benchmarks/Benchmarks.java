package tdmh.benchmarks;

import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import tdmh.benchmarks.compare.CompareCheckouts;
import tdmh.benchmarks.files.FileBenchmarks;
import tdmh.benchmarks.mac.MacBenchmarks;
import tdmh.benchmarks.solver.SolverBenchmarks;
import tdmh.benchmarks.verifier.VerifierBenchmarks;

/** The command behind {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    description = "Measures tdmh.",
    subcommands = {
      SolverBenchmarks.class,
      VerifierBenchmarks.class,
      MacBenchmarks.class,
      FileBenchmarks.class,
      CompareCheckouts.class
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(
        new CommandLine(new Benchmarks()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }
}
