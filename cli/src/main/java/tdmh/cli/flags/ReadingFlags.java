package tdmh.cli.flags;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tdmh.models.io.ImportOptions;
import tdmh.models.io.ImportOptions.DateOrder;
import tdmh.support.input.Choices;
import tdmh.support.input.Durations;
import tdmh.support.input.Places;

/** The flags that say how to read a recorded topology, for every command that takes one. */
public final class ReadingFlags {
  @Option(
      names = "--channel",
      paramLabel = "N",
      description = "Use this radio channel, not the mean of all.")
  private @Nullable Integer channel;

  @Option(
      names = "--symmetric",
      description = "Take a direction without rows to be as good as the other.")
  private boolean symmetric;

  @Option(
      names = "--directed",
      description = "Take each row as one direction, even if no pair is listed both ways.")
  private boolean directed;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The column or attribute with the reliability, or none.")
  private @Nullable String column;

  @Option(names = "--percent", description = "Reliabilities without a sign are percentages.")
  private boolean percent;

  @Option(
      names = "--window",
      paramLabel = "LENGTH",
      description =
          "Cut a trace into windows such as 30m or 6h. Default: one round of measurements.")
  private @Nullable String window;

  @Option(
      names = "--hold",
      description = "Each row stands until the next: the trace lists only changes.")
  private boolean hold;

  @Option(
      names = "--date-order",
      paramLabel = "ORDER",
      description = "day-first or month-first, for dates such as 01/02/2024.")
  private @Nullable String dateOrder;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The code page of a file that is not Unicode, such as windows-1250.")
  private @Nullable String encoding;

  public ImportOptions options() {
    ImportOptions options =
        ImportOptions.defaults()
            .withSymmetric(symmetric)
            .withDirected(directed)
            .withPercent(percent)
            .withHold(hold);
    options = channel == null ? options : options.withChannel(channel);
    options = column == null ? options : options.withColumn(column);
    options =
        apply(
            options, "--window", window, (given, text) -> given.withWindow(Durations.parse(text)));
    options =
        apply(
            options,
            "--date-order",
            dateOrder,
            (given, text) -> given.withDateOrder(Choices.parse(DateOrder.class, text)));
    return apply(
        options, "--encoding", encoding, (given, text) -> given.withField("encoding", text));
  }

  /** Applies a flag if it was given, and names it in any error. */
  public static <T, V> T apply(
      T target, String flag, @Nullable V value, BiFunction<T, V, T> change) {
    return Places.at(flag, () -> value == null ? target : change.apply(target, value));
  }
}
