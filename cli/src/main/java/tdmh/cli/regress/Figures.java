package tdmh.cli.regress;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import tdmh.models.internal.JsonText;
import tdmh.models.internal.Value;

/**
 * What a baseline keeps of a case's result.
 *
 * @param streams the figures of every stream of the problem; a rejected one has none
 * @param checks whether each expectation, by its wording, was met
 */
record Figures(
    Map<Measure, Double> totals,
    Map<String, Map<Measure, Double>> streams,
    Map<String, Boolean> checks) {
  /** The ids of the streams that are scheduled. */
  Set<String> scheduled() {
    return streams.keySet().stream()
        .filter(id -> !of(id).isEmpty())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  Map<Measure, Double> of(String stream) {
    return streams.getOrDefault(stream, Map.of());
  }

  Map<String, Object> toJson() {
    Map<String, Object> byStream = new LinkedHashMap<>();
    streams.forEach((id, figures) -> byStream.put(id, toJson(figures)));
    return JsonText.object("totals", toJson(totals), "streams", byStream, "checks", checks);
  }

  static Figures read(Value entry) {
    entry.requireFields("totals", "streams", "checks");
    return new Figures(
        measures(entry.required("totals")),
        fields(entry.required("streams"), Figures::measures),
        fields(entry.required("checks"), Value::bool));
  }

  static <T> Map<String, T> fields(Value object, Function<Value, T> reading) {
    Map<String, T> values = new LinkedHashMap<>();
    object.fieldNames().forEach(name -> values.put(name, reading.apply(object.required(name))));
    return values;
  }

  private static Map<Measure, Double> measures(Value object) {
    object.requireFields(Arrays.stream(Measure.values()).map(Measure::key).toArray(String[]::new));
    Map<Measure, Double> values = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      object
          .optional(measure.key())
          .ifPresent(value -> values.put(measure, value.decimal().doubleValue()));
    }
    return values;
  }

  private static Map<String, Object> toJson(Map<Measure, Double> figures) {
    Map<String, Object> fields = new LinkedHashMap<>();
    figures.forEach((measure, value) -> fields.put(measure.key(), value));
    return fields;
  }
}
