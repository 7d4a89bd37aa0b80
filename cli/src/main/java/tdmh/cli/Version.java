package tdmh.cli;

import java.util.Objects;
import picocli.CommandLine;
import tdmh.solver.CpSatScheduler;
import tdmh.verifier.Prover;

/** The text of {@code --version}. It loads both solvers, so it also shows that they work here. */
final class Version implements CommandLine.IVersionProvider {
  @Override
  public String[] getVersion() {
    return new String[] {
      "tdmh "
          + Objects.requireNonNullElse(
              Main.class.getPackage().getImplementationVersion(), "(unpackaged)"),
      "OR-Tools " + CpSatScheduler.orToolsVersion(),
      "Z3 " + Prover.z3Version(),
      "Java " + Runtime.version()
    };
  }
}
