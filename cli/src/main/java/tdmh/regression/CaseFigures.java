package tdmh.regression;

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
 * The figures of one run of a case. A baseline is such figures, accepted and kept in a file.
 *
 * @param totals the figures of the whole schedule
 * @param streams the figures of every stream of the problem, by id; a rejected one has none
 * @param chains every chain of the problem, by id
 * @param checks whether each expectation, by its name, was met
 * @param missedBy the {@link CheckResult#offenders} of each missed expectation that has any
 */
public record CaseFigures(
    Map<Metric, Double> totals,
    Map<String, Map<Metric, Double>> streams,
    Map<String, ChainEntry> chains,
    Map<String, Boolean> checks,
    Map<String, List<String>> missedBy) {
  /** A chain's streams, and its figures from end to end. It has none unless it is scheduled. */
  public record ChainEntry(List<String> streams, Map<Metric, Double> figures) {}

  /** Whether these figures, as a baseline, already record this miss with all of its offenders. */
  boolean accepts(CheckResult missed) {
    String name = checks.containsKey(missed.name()) ? missed.name() : missed.formerName();
    return !checks.getOrDefault(name, true)
        && Set.copyOf(missedBy.getOrDefault(name, List.of())).containsAll(missed.offenders());
  }

  /** The ids of the streams that are scheduled. */
  public Set<String> scheduled() {
    return streams.keySet().stream()
        .filter(id -> !of(id).isEmpty())
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  Map<Metric, Double> of(String stream) {
    return streams.getOrDefault(stream, Map.of());
  }

  Map<String, Object> toJson() {
    Map<String, Object> byStream = new LinkedHashMap<>();
    streams.forEach((id, figures) -> byStream.put(id, toJson(figures)));
    Map<String, Object> byChain = new LinkedHashMap<>();
    chains.forEach(
        (id, chain) ->
            byChain.put(
                id,
                JsonText.object("streams", chain.streams(), "figures", toJson(chain.figures()))));
    return JsonText.object(
        "totals",
        toJson(totals),
        "streams",
        byStream,
        "chains",
        Optional.of(byChain).filter(all -> !all.isEmpty()),
        "checks",
        checks,
        "missedBy",
        Optional.of(missedBy).filter(all -> !all.isEmpty()));
  }

  static CaseFigures read(Value entry) {
    entry.requireFields("totals", "streams", "chains", "checks", "missedBy");
    return new CaseFigures(
        metrics(entry.required("totals")),
        fields(entry.required("streams"), CaseFigures::metrics),
        entry.read("chains", all -> fields(all, CaseFigures::chain)).orElse(Map.of()),
        fields(entry.required("checks"), Value::bool),
        entry.read("missedBy", all -> fields(all, CaseFigures::texts)).orElse(Map.of()));
  }

  static <T> Map<String, T> fields(Value object, Function<Value, T> reading) {
    Map<String, T> values = new LinkedHashMap<>();
    object.fieldNames().forEach(name -> values.put(name, reading.apply(object.required(name))));
    return values;
  }

  private static ChainEntry chain(Value entry) {
    entry.requireFields("streams", "figures");
    return new ChainEntry(texts(entry.required("streams")), metrics(entry.required("figures")));
  }

  private static List<String> texts(Value list) {
    return list.items().stream().map(Value::text).toList();
  }

  private static Map<Metric, Double> metrics(Value object) {
    object.requireFields(Arrays.stream(Metric.values()).map(Metric::key).toArray(String[]::new));
    Map<Metric, Double> values = new EnumMap<>(Metric.class);
    for (Metric metric : Metric.values()) {
      object
          .optional(metric.key())
          .ifPresent(value -> values.put(metric, value.decimal().doubleValue()));
    }
    return values;
  }

  private static Map<String, Object> toJson(Map<Metric, Double> figures) {
    Map<String, Object> fields = new LinkedHashMap<>();
    figures.forEach((metric, value) -> fields.put(metric.key(), value));
    return fields;
  }
}
