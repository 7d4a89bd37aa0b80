package tdmh.cli.regress;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/**
 * What a baseline keeps of a case's result.
 *
 * @param streams the figures of every stream of the problem; a rejected one has none
 * @param checks whether each expectation, by its wording, was met
 * @param missedBy the culprits of each missed expectation that has any
 */
record Figures(
    Map<Measure, Double> totals,
    Map<String, Map<Measure, Double>> streams,
    Map<String, Boolean> checks,
    Map<String, List<String>> missedBy) {
  /** Whether this expectation was missed here too, and by all of its culprits. */
  boolean accepts(Check missed) {
    return !checks.getOrDefault(missed.name(), true)
        && Set.copyOf(missedBy.getOrDefault(missed.name(), List.of()))
            .containsAll(missed.culprits());
  }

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
    return JsonText.object(
        "totals",
        toJson(totals),
        "streams",
        byStream,
        "checks",
        checks,
        "missedBy",
        Optional.of(missedBy).filter(all -> !all.isEmpty()));
  }

  static Figures read(Value entry) {
    entry.requireFields("totals", "streams", "checks", "missedBy");
    return new Figures(
        measures(entry.required("totals")),
        fields(entry.required("streams"), Figures::measures),
        fields(entry.required("checks"), Value::bool),
        entry
            .read(
                "missedBy",
                all -> fields(all, ids -> ids.items().stream().map(Value::text).toList()))
            .orElse(Map.of()));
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
