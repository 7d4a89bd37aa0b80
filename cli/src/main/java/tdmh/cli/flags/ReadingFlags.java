package tdmh.cli.flags;

import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tdmh.models.InputException;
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
  private @Nullable String channel;

  @Option(
      names = "--channels",
      paramLabel = "LIST",
      description = "Use the channels that the network will hop over, such as 15,20,25,26.")
  private @Nullable String channels;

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
      description =
          "The column or attribute with the reliability, or none; A,B names one for each direction.")
  private @Nullable String column;

  @Option(names = "--percent", description = "Reliabilities without a sign are percentages.")
  private boolean percent;

  @Option(
      names = "--scale",
      paramLabel = "N",
      description =
          "The value of a perfect link, such as 255 for LQI, 3 for Thread or 128 for ETX.")
  private @Nullable String scale;

  @Option(
      names = "--metric",
      paramLabel = "KIND",
      description =
          "What the numbers are: reliability, loss, etx or rssi. Default: by their heading.")
  private @Nullable String metric;

  @Option(
      names = "--min-rssi",
      paramLabel = "DBM",
      description =
          "From signal strengths: usable if at least this both ways, else only interfering.")
  private @Nullable String minRssi;

  @Option(
      names = "--range",
      paramLabel = "METRES",
      description = "From positions: usable within this distance.")
  private @Nullable String range;

  @Option(
      names = "--interference-range",
      paramLabel = "METRES",
      description = "From positions: interfering within this distance.")
  private @Nullable String interferenceRange;

  @Option(
      names = "--layout",
      paramLabel = "KIND",
      description =
          "What a table's rows are: links, matrix, positions or adjacency. Default: by their shape.")
  private @Nullable String layout;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook.")
  private @Nullable String sheet;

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
    if (channel != null && channels != null) {
      throw new InputException("--channel and --channels are both given.", "Keep one of them.");
    }
    boolean isList = channel != null && channel.matches(".*\\d\\s*[-,; ]\\s*\\d.*");
    options = withField(options, "--channel", isList ? "channels" : "channel", channel);
    options = withField(options, "--channels", "channels", channels);
    options = withField(options, "--scale", "scale", scale);
    options = withField(options, "--metric", "metric", metric);
    options = withField(options, "--min-rssi", "minRssi", minRssi);
    options = withField(options, "--range", "range", range);
    options = withField(options, "--interference-range", "interferenceRange", interferenceRange);
    options = withField(options, "--layout", "layout", layout);
    options = withField(options, "--sheet", "sheet", sheet);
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
    return withField(options, "--encoding", "encoding", encoding);
  }

  private static ImportOptions withField(
      ImportOptions options, String flag, String field, @Nullable String text) {
    return apply(options, flag, text, (given, value) -> given.withField(field, value));
  }

  /** Applies a flag if it was given, and names it in any error. */
  public static <T, V> T apply(
      T target, String flag, @Nullable V value, BiFunction<T, V, T> change) {
    return Places.at(flag, () -> value == null ? target : change.apply(target, value));
  }
}
