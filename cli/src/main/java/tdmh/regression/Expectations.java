package tdmh.regression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tdmh.models.Problem;
import tdmh.models.StreamSpec;
import tdmh.support.Limits;
import tdmh.support.Spelling;
import tdmh.support.input.Require;
import tdmh.support.json.Value;

/** The {@code expect} section of a case: what it demands beyond a valid schedule. */
record Expectations(
    boolean allFit,
    Optional<Integer> minStreams,
    StreamLimit maxLatencyMs,
    int surviveLinks,
    int surviveNodes,
    StreamLimit minDelivery,
    Optional<Double> minValidShare,
    StreamLimit minHoldShare,
    boolean recovers) {

  static final Expectations NONE =
      new Expectations(
          false,
          Optional.empty(),
          StreamLimit.NONE,
          0,
          0,
          StreamLimit.NONE,
          Optional.empty(),
          StreamLimit.NONE,
          false);

  /**
   * A limit on a metric of streams: either one value for every scheduled stream, or a value for
   * each of some streams by id. A stream that is named must be scheduled.
   */
  record StreamLimit(Optional<Double> forAll, Map<String, Double> byStream) {
    static final StreamLimit NONE = new StreamLimit(Optional.empty(), Map.of());

    boolean isSet() {
      return forAll.isPresent() || !byStream.isEmpty();
    }
  }

  static Expectations read(Value section, Problem problem, boolean hasTrace) {
    section.requireFields(
        "allFit",
        "minStreams",
        "maxLatencyMs",
        "surviveLinks",
        "surviveNodes",
        "minDelivery",
        "staysValid",
        "minValidShare",
        "minHoldShare",
        "recovers");
    // An expectation left blank would check nothing.
    section.fieldNames().forEach(section::required);
    for (String field : List.of("minValidShare", "minHoldShare", "recovers")) {
      if (!hasTrace && section.optional(field).isPresent()) {
        throw section
            .required(field)
            .error(
                "This expectation is about a trace, and the case has none.",
                "Add \"trace\" to the case, or give the problem a topology file that records time.");
      }
    }
    return new Expectations(
        flag(section, "allFit"),
        section.read("minStreams", value -> count(value, Limits.MAX_STREAMS)),
        limit(section, "maxLatencyMs", problem, value -> (double) count(value, Integer.MAX_VALUE)),
        section.read("surviveLinks", value -> count(value, Limits.MAX_LINKS)).orElse(0),
        section.read("surviveNodes", value -> count(value, Limits.MAX_NODES)).orElse(0),
        limit(section, "minDelivery", problem, Value::probability),
        flag(section, "staysValid")
            ? Optional.of(1.0)
            : section.read("minValidShare", Value::probability),
        limit(section, "minHoldShare", problem, Value::probability),
        flag(section, "recovers"));
  }

  private static boolean flag(Value section, String field) {
    return section.read(field, Value::bool).orElse(false);
  }

  private static int count(Value value, int most) {
    return Require.between("The value", value.integer(), 0, most);
  }

  private static StreamLimit limit(
      Value section, String field, Problem problem, Function<Value, Double> reading) {
    Optional<Value> named = section.optional(field).filter(Value::isObject);
    if (named.isEmpty()) {
      return new StreamLimit(section.read(field, reading), Map.of());
    }
    Map<String, Double> byStream = new LinkedHashMap<>();
    for (String id : named.get().fieldNames()) {
      Value value = named.get().required(id);
      if (problem.stream(id).isEmpty()) {
        throw value.error(
            "The problem has no stream " + Spelling.quote(id) + ".",
            Spelling.didYouMean(id, problem.streams().stream().map(StreamSpec::id).toList())
                + "Use a stream's id.");
      }
      byStream.put(id, value.locate(() -> reading.apply(value)));
    }
    return new StreamLimit(Optional.empty(), byStream);
  }
}
