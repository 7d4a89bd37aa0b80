package tdmh.models.io;

import java.nio.charset.Charset;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.internal.format.ImportFormat;
import tdmh.models.internal.importing.ImportSettings;
import tdmh.models.internal.importing.LinkMetric;
import tdmh.models.internal.importing.SurveyLayout;
import tdmh.support.Spelling;
import tdmh.support.input.Durations;
import tdmh.support.input.Require;
import tdmh.support.json.Value;

/** How to read a recorded topology. Immutable; start with {@link #defaults}. */
public final class ImportOptions {
  /** Which comes first in a date such as 01/02/2024. */
  public enum DateOrder {
    DAY_FIRST,
    MONTH_FIRST
  }

  private static final Map<String, BiFunction<ImportOptions, Value, ImportOptions>> FIELDS =
      fields();

  private final ImportSettings settings;

  private ImportOptions(ImportSettings settings) {
    this.settings = settings;
  }

  public static ImportOptions defaults() {
    return new ImportOptions(new ImportSettings());
  }

  /** The fields that a problem's {@code topology} may have when it names a file. */
  public static List<String> fieldNames() {
    return List.copyOf(FIELDS.keySet());
  }

  /** Sets one of the {@link #fieldNames} from its text, as a problem file would. */
  public ImportOptions withField(String name, String text) {
    BiFunction<ImportOptions, Value, ImportOptions> field = FIELDS.get(name);
    if (field == null) {
      throw new InputException(
          "Unknown option " + Spelling.quote(name) + ".",
          "Use one of: " + String.join(", ", FIELDS.keySet()) + ".");
    }
    return field.apply(this, Value.of(text));
  }

  public ImportOptions withMaster(NodeId node) {
    return with(copy -> copy.master = Optional.of(node));
  }

  public ImportOptions withMinReliability(double reliability) {
    Require.probability("minReliability", reliability);
    return with(copy -> copy.minReliability = OptionalDouble.of(reliability));
  }

  /**
   * Uses the rows of this radio channel, and those that name none. {@link Recording#network} then
   * runs on it.
   */
  public ImportOptions withChannel(int number) {
    return with(
        copy -> {
          copy.channel = OptionalInt.of(number);
          copy.channels = List.of();
        });
  }

  /**
   * Uses the rows of the channels that the network will hop over. A link interferes if it is heard
   * on any. Its reliability is their mean under TDMH, and the worst of them under TSCH.
   */
  public ImportOptions withChannels(List<Integer> numbers) {
    List<Integer> checked = NetworkConfig.builder().channels(numbers).build().channels();
    return with(
        copy -> {
          copy.channels = checked;
          copy.channel = OptionalInt.empty();
        });
  }

  public ImportOptions withMac(Mac chosen) {
    return with(copy -> copy.mac = Optional.of(chosen));
  }

  /** Reads the file for this network: under its MAC, and on its channels if it lists any. */
  public ImportOptions withNetwork(NetworkConfig network) {
    List<Integer> listed = network.givenChannels();
    return withMac(network.mac())
        .with(
            copy -> {
              copy.networkChannels = listed;
              copy.networkChannel =
                  listed.isEmpty()
                      ? OptionalInt.of(network.protocol().channel())
                      : OptionalInt.empty();
            });
  }

  /** The value that stands for a perfect link, such as 255 for LQI or 128 for fixed-point ETX. */
  public ImportOptions withScale(double perfect) {
    return with(copy -> copy.scale = positive("scale", perfect));
  }

  /** Makes a link perfect if its worse direction is at least this strong, and otherwise 0. */
  public ImportOptions withMinRssiDbm(double weakest) {
    if (!Double.isFinite(weakest)) {
      throw new InputException("minRssi is not finite.", "Use a signal strength such as -85.");
    }
    return with(copy -> copy.minRssiDbm = OptionalDouble.of(weakest));
  }

  /** Makes a perfect link between nodes that stand at most this far apart. */
  public ImportOptions withRangeMetres(double range) {
    return with(copy -> copy.rangeMetres = positive("range", range));
  }

  /** Makes nodes interfere that stand at most this far apart. */
  public ImportOptions withInterferenceRangeMetres(double range) {
    return with(copy -> copy.interferenceRangeMetres = positive("interferenceRange", range));
  }

  /** Applies {@link tdmh.models.StreamSpec#orMinDelivery} to the file's own streams. */
  public ImportOptions withMinDelivery(double probability) {
    Require.probability("minDelivery", probability);
    return with(copy -> copy.minDelivery = probability);
  }

  /** The column or attribute that holds a link's quality; "none" makes every link perfect. */
  public ImportOptions withColumn(String heading) {
    return with(copy -> copy.column = Optional.of(heading));
  }

  /** Cuts a trace into windows of this length, instead of one for each round of measurements. */
  public ImportOptions withWindow(Duration length) {
    if (length.toMillis() < 1) {
      throw new InputException("The window is shorter than 1 ms.", "Use a length such as 30m.");
    }
    return with(copy -> copy.window = Optional.of(length));
  }

  public ImportOptions withDateOrder(DateOrder order) {
    return with(copy -> copy.dayFirst = Optional.of(order == DateOrder.DAY_FIRST));
  }

  /** The code page of a file that is not Unicode. */
  public ImportOptions withEncoding(Charset codePage) {
    return with(copy -> copy.encoding = Optional.of(codePage));
  }

  /** Whether a direction without rows is taken to be as good as the other. */
  public ImportOptions withSymmetric(boolean on) {
    return with(copy -> copy.symmetric = on);
  }

  /** Whether each row is one direction, even in a file that lists no pair both ways. */
  public ImportOptions withDirected(boolean on) {
    return with(copy -> copy.directed = on);
  }

  /** Whether reliabilities without a sign are percentages. */
  public ImportOptions withPercent(boolean on) {
    return with(copy -> copy.percent = on);
  }

  /** Whether a row stands until the next one, as in a trace that lists only changes. */
  public ImportOptions withHold(boolean on) {
    return with(copy -> copy.hold = on);
  }

  /** Whether the topology is {@link Trace#safeTopology}, instead of the mean over time. */
  public ImportOptions withSafe(boolean on) {
    return with(copy -> copy.safe = on);
  }

  public Optional<NodeId> master() {
    return settings.master;
  }

  public OptionalDouble minReliability() {
    return settings.minReliability;
  }

  public OptionalInt channel() {
    return settings.channel;
  }

  public Optional<String> column() {
    return settings.column;
  }

  public Optional<Duration> window() {
    return settings.window;
  }

  public Optional<DateOrder> dateOrder() {
    return settings.dayFirst.map(
        dayFirst -> dayFirst ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST);
  }

  public Optional<Charset> encoding() {
    return settings.encoding;
  }

  public boolean symmetric() {
    return settings.symmetric;
  }

  public boolean directed() {
    return settings.directed;
  }

  public boolean percent() {
    return settings.percent;
  }

  public boolean hold() {
    return settings.hold;
  }

  public boolean safe() {
    return settings.safe;
  }

  /** For the readers, which must not change them. */
  ImportSettings settings() {
    return settings;
  }

  private static OptionalDouble positive(String name, double value) {
    if (!(value > 0) || Double.isInfinite(value)) {
      throw new InputException(name + " is " + value + ".", "Use a number above 0.");
    }
    return OptionalDouble.of(value);
  }

  /** A number, which may be followed by its unit. */
  private static double number(Value value, String unit) {
    return Value.of(value.text().strip().replaceFirst("(?i)\\h*" + unit + "$", ""))
        .decimal()
        .doubleValue();
  }

  private static Map<String, BiFunction<ImportOptions, Value, ImportOptions>> fields() {
    Map<String, BiFunction<ImportOptions, Value, ImportOptions>> fields = new LinkedHashMap<>();
    fields.put("file", (options, value) -> options.with(copy -> copy.namedByFile = true));
    fields.put("master", (options, value) -> options.withMaster(value.nodeId()));
    fields.put(
        "minReliability", (options, value) -> options.withMinReliability(value.probability()));
    fields.put("channel", (options, value) -> options.withChannel(value.integer()));
    fields.put(
        "channels", (options, value) -> options.withChannels(ImportFormat.channels(value.text())));
    fields.put("scale", (options, value) -> options.withScale(value.decimal().doubleValue()));
    fields.put(
        "metric",
        (options, value) ->
            options.with(copy -> copy.metric = Optional.of(value.choice(LinkMetric.class))));
    fields.put("minRssi", (options, value) -> options.withMinRssiDbm(number(value, "dBm?")));
    fields.put("range", (options, value) -> options.withRangeMetres(number(value, "m")));
    fields.put(
        "interferenceRange",
        (options, value) -> options.withInterferenceRangeMetres(number(value, "m")));
    fields.put(
        "layout",
        (options, value) ->
            options.with(copy -> copy.layout = Optional.of(value.choice(SurveyLayout.class))));
    fields.put(
        "sheet", (options, value) -> options.with(copy -> copy.sheet = Optional.of(value.text())));
    fields.put("symmetric", (options, value) -> options.withSymmetric(value.bool()));
    fields.put("directed", (options, value) -> options.withDirected(value.bool()));
    fields.put("column", (options, value) -> options.withColumn(value.text()));
    fields.put("percent", (options, value) -> options.withPercent(value.bool()));
    fields.put("safe", (options, value) -> options.withSafe(value.bool()));
    fields.put("window", (options, value) -> options.withWindow(Durations.parse(value.text())));
    fields.put("hold", (options, value) -> options.withHold(value.bool()));
    fields.put(
        "dateOrder", (options, value) -> options.withDateOrder(value.choice(DateOrder.class)));
    fields.put("encoding", (options, value) -> options.withEncoding(charset(value.text())));
    return fields;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name.strip());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "Unknown encoding " + Spelling.quote(name) + ".",
          "Use a name such as windows-1250 or GBK.");
    }
  }

  private ImportOptions with(Consumer<ImportSettings> change) {
    ImportSettings copy = settings.clone();
    change.accept(copy);
    return new ImportOptions(copy);
  }
}
