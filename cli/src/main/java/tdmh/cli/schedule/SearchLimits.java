package tdmh.cli.schedule;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tdmh.models.InputException;
import tdmh.models.SolveOptions;

/** The options that limit a search and make it repeatable. */
public final class SearchLimits {
  private static final double MAX_SECONDS = 1e8;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop searching after this long.")
  private @Nullable Double seconds;

  @Option(
      names = "--work-limit",
      paramLabel = "UNITS",
      description =
          "Stop after this much counted work instead, so that a seed gives the same output every time. A unit is roughly a millisecond.")
  private @Nullable Long workUnits;

  @Option(names = "--seed", paramLabel = "N", description = "Seed of the search (default: 0).")
  private long seed;

  /** The options that were given, with {@code defaultLimit} if there is no limit among them. */
  public SolveOptions toOptions(Duration defaultLimit) {
    SolveOptions options = SolveOptions.defaults().withSeed(seed);
    if (workUnits != null) {
      if (workUnits < 0) {
        throw new InputException(
            "--work-limit", workUnits + " is negative.", "Use 0 units or more.");
      }
      options = options.withWorkLimit(workUnits);
    }
    if (seconds == null) {
      return workUnits == null ? options.withTimeLimit(defaultLimit) : options;
    }
    if (!(seconds > 0 && seconds <= MAX_SECONDS)) {
      throw new InputException(
          "--time-limit",
          seconds + " is out of range.",
          "Give a time above 0 and up to " + (long) MAX_SECONDS + " seconds.");
    }
    return options.withTimeLimit(Duration.ofNanos((long) (seconds * 1e9)));
  }
}
