package tdmh.benchmarks;

import java.util.List;
import java.util.Locale;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command behind {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    description = "Measures tdmh.")
public final class Benchmarks {
  private static final List<String> BENCHMARKS =
      List.of(
          "solver.SolverBenchmarks",
          "verifier.VerifierBenchmarks",
          "mac.MacBenchmarks",
          "files.FileBenchmarks");

  private Benchmarks() {}

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    CommandLine line = new CommandLine(new Benchmarks());
    for (String name : BENCHMARKS) {
      try {
        line.addSubcommand(Class.forName("tdmh.benchmarks." + name));
      } catch (ClassNotFoundException absent) {
        // A command is offered only if its class is on the class path.
      }
    }
    System.exit(line.setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }
}
