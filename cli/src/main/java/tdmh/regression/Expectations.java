package tdmh.regression;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import tdmh.models.Chain;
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
    Limit maxLatencyMs,
    Limit maxChainLatencyMs,
    int surviveLinks,
    int surviveNodes,
    Limit minDelivery,
    Optional<Double> minValidShare,
    Limit minHoldShare,
    boolean recovers,
    boolean strict) {

  static final Expectations NONE =
      new Expectations(
          false,
          Optional.empty(),
          Limit.NONE,
          Limit.NONE,
          0,
          0,
          Limit.NONE,
          Optional.empty(),
          Limit.NONE,
          false,
          false);

  /**
   * A limit on a metric of streams, or of chains: either one value for all that are scheduled, or a
   * value for each of some by id. One that is named must be scheduled.
   */
  record Limit(Optional<Double> forAll, Map<String, Double> byId) {
    static final Limit NONE = new Limit(Optional.empty(), Map.of());

    boolean isSet() {
      return forAll.isPresent() || !byId.isEmpty();
    }
  }

  static Expectations read(Value section, Problem problem, boolean hasTrace) {
    section.requireFields(
        "allFit",
        "minStreams",
        "maxLatencyMs",
        "maxChainLatencyMs",
        "surviveLinks",
        "surviveNodes",
        "minDelivery",
        "staysValid",
        "minValidShare",
        "minHoldShare",
        "recovers",
        "strict");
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
    if (problem.chains().isEmpty() && section.optional("maxChainLatencyMs").isPresent()) {
      throw section
          .required("maxChainLatencyMs")
          .error(
              "This expectation is about chains, and the problem has none.",
              "Add \"chains\" to the problem, or use maxLatencyMs.");
    }
    List<String> streams = problem.streams().stream().map(StreamSpec::id).toList();
    List<String> chains = problem.chains().stream().map(Chain::id).toList();
    Function<Value, Double> milliseconds = value -> (double) count(value, Integer.MAX_VALUE);
    return new Expectations(
        flag(section, "allFit"),
        section.read("minStreams", value -> count(value, Limits.MAX_STREAMS)),
        limit(section, "maxLatencyMs", "stream", streams, milliseconds),
        limit(section, "maxChainLatencyMs", "chain", chains, milliseconds),
        section.read("surviveLinks", value -> count(value, Limits.MAX_LINKS)).orElse(0),
        section.read("surviveNodes", value -> count(value, Limits.MAX_NODES)).orElse(0),
        limit(section, "minDelivery", "stream", streams, Value::probability),
        flag(section, "staysValid")
            ? Optional.of(1.0)
            : section.read("minValidShare", Value::probability),
        limit(section, "minHoldShare", "stream", streams, Value::probability),
        flag(section, "recovers"),
        flag(section, "strict"));
  }

  private static boolean flag(Value section, String field) {
    return section.read(field, Value::bool).orElse(false);
  }

  private static int count(Value value, int most) {
    return Require.between("The value", value.integer(), 0, most);
  }

  private static Limit limit(
      Value section, String field, String kind, List<String> ids, Function<Value, Double> reading) {
    Optional<Value> named = section.optional(field).filter(Value::isObject);
    if (named.isEmpty()) {
      return new Limit(section.read(field, reading), Map.of());
    }
    Map<String, Double> byId = new LinkedHashMap<>();
    for (String id : named.get().fieldNames()) {
      Value value = named.get().required(id);
      if (!ids.contains(id)) {
        throw value.error(
            "The problem has no " + kind + " " + Spelling.quote(id) + ".",
            Spelling.didYouMean(id, ids) + "Use a " + kind + "'s id.");
      }
      byId.put(id, value.locate(() -> reading.apply(value)));
    }
    return new Limit(Optional.empty(), byId);
  }
}
