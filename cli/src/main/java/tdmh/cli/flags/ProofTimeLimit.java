package tdmh.cli.flags;

import java.time.Duration;
import picocli.CommandLine.Option;
import tdmh.models.InputException;
import tdmh.verifier.Prover;

/** The {@code --time-limit} of a command that proves. Mix it in with {@code @Mixin}. */
public final class ProofTimeLimit {
  private static final double NANOS_PER_SECOND = 1e9;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Give up with the verdict unknown after this long (default: no limit).")
  private double seconds = Double.POSITIVE_INFINITY;

  /** A prover that keeps the limit. */
  public Prover prover() {
    if (!(seconds > 0)) {
      throw new InputException(
          "--time-limit is " + seconds + ", which leaves no time.",
          "Use a number of seconds above 0, or leave it out.");
    }
    return new Prover().withTimeLimit(Duration.ofNanos((long) (seconds * NANOS_PER_SECOND)));
  }
}
