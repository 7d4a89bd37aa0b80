package tdmh.models.internal.format;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import tdmh.models.InputException;
import tdmh.models.io.ImportOptions;
import tdmh.models.io.ImportOptions.DateOrder;
import tdmh.support.Spelling;
import tdmh.support.input.Durations;
import tdmh.support.json.Value;

/** A section that names a recorded topology, and says how to read it. */
public final class ImportFormat {
  private ImportFormat() {}

  /** The section's options, on top of {@code base}. */
  public static ImportOptions read(Value section, ImportOptions base) {
    Map<String, BiFunction<ImportOptions, Value, ImportOptions>> fields = new LinkedHashMap<>();
    fields.put("file", (options, value) -> options);
    fields.put("master", (options, value) -> options.withMaster(value.nodeId()));
    fields.put(
        "minReliability", (options, value) -> options.withMinReliability(value.probability()));
    fields.put("channel", (options, value) -> options.withChannel(value.integer()));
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
    if (section.optional("links").isPresent()) {
      throw section.error(
          "A topology has either \"links\" or a \"file\", not both.", "Keep one of them.");
    }
    section.requireFields(fields.keySet().toArray(String[]::new));
    ImportOptions options = base;
    for (var field : fields.entrySet()) {
      ImportOptions before = options;
      options =
          section
              .read(field.getKey(), value -> field.getValue().apply(before, value))
              .orElse(before);
    }
    return options;
  }

  public static Charset charset(String name) {
    try {
      return Charset.forName(name.strip());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "Unknown encoding " + Spelling.quote(name) + ".",
          "Use a name such as windows-1250 or GBK.");
    }
  }
}
