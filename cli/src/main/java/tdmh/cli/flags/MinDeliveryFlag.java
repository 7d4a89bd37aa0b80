package tdmh.cli.flags;

import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tdmh.models.InputException;
import tdmh.models.Problem;
import tdmh.models.io.ProblemFiles;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/** The {@code --min-delivery} of a command that reads a problem. Mix it in with {@code @Mixin}. */
public final class MinDeliveryFlag {
  private static final String FLAG = "--min-delivery";

  @Option(
      names = FLAG,
      paramLabel = "P",
      description =
          "The minDelivery, such as 0.999 or 99.9%%, of every stream without its own. Those"
              + " without redundancy get as many copies as it takes.")
  private @Nullable String target;

  /** The target as a fraction, or 0 if none was given. */
  public double value() {
    if (target == null) {
      return 0;
    }
    String text = target.strip();
    double fraction = Numbers.isNumeric(text) ? Numbers.fraction(text, false) : Double.NaN;
    if (!(fraction >= 0 && fraction <= 1)) {
      throw new InputException(
          FLAG,
          Spelling.quote(text) + " is not a probability.",
          "Use a fraction such as 0.999, or a percentage with its sign, such as 99.9%.");
    }
    return fraction;
  }

  /** Reads a problem, and gives the target to its streams that have none. */
  public Problem read(Path problemFile, Consumer<String> warnings) {
    return ProblemFiles.read(problemFile, value(), warnings);
  }
}
