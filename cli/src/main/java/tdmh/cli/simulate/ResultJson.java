package tdmh.cli.simulate;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import tdmh.cli.proof.ProofReport;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.SimulationResult.Recovery;
import tdmh.mac.sim.SimulationResult.StreamResult;
import tdmh.models.NetworkConfig;
import tdmh.models.Violation;
import tdmh.support.json.JsonText;

/** A simulation's result for programs. What did not happen is null. */
final class ResultJson {
  private static final int DECIMALS = 6;

  private ResultJson() {}

  static String of(SimulationResult result, long seed) {
    return JsonText.document(
        JsonText.object(
            "format",
            1,
            "seed",
            seed,
            "durationSeconds",
            number(result.durationSeconds()),
            "syncSeconds",
            number(result.syncSeconds()),
            "formationSeconds",
            number(result.formationSeconds()),
            "settled",
            result.settled(),
            "collisions",
            result.collisions(),
            "maxSyncErrorNs",
            result.maxSyncErrorNs(),
            "schedules",
            result.schedules(),
            "faultyPackets",
            result.faultyPackets(),
            "security",
            fields(result.security()),
            "streams",
            result.streams().stream().map(ResultJson::stream).toList(),
            "chains",
            result.chains().stream().map(ResultJson::fields).toList(),
            "nodes",
            result.nodes().stream().map(ResultJson::fields).toList(),
            "recoveries",
            result.recoveries().stream().map(ResultJson::recovery).toList(),
            "series",
            result.series().stream().map(ResultJson::fields).toList()));
  }

  /** The document for a schedule that was not run. */
  static String ofInvalid(NetworkConfig network, List<Violation> violations) {
    return JsonText.document(
        JsonText.object(
            "format",
            1,
            "verdict",
            "violated",
            "violations",
            violations.stream().map(it -> ProofReport.json(network, it)).toList()));
  }

  private static Map<String, Object> stream(StreamResult stream) {
    Map<String, Object> fields =
        JsonText.object(
            "id", stream.id(),
            "state", stream.state(),
            "refusal", stream.refusal(),
            "sent", stream.sent(),
            "delivered", stream.delivered(),
            "maxLatencyMs", number(stream.maxLatencyMs()),
            "meanLatencyMs", number(stream.meanLatencyMs()),
            "expectedDelivery", number(stream.expectedDelivery()),
            "establishedSeconds", number(stream.establishedSeconds()),
            "lastDeliverySeconds", number(stream.lastDeliverySeconds()));
    if (!stream.destinations().isEmpty()) {
      fields.put("destinations", stream.destinations().stream().map(ResultJson::fields).toList());
    }
    return fields;
  }

  /** A record's components, with every fraction rounded. */
  private static Map<String, Object> fields(Record record) {
    Map<String, Object> fields = JsonText.fields(record);
    fields.replaceAll((name, value) -> rounded(value));
    return fields;
  }

  private static Object rounded(Object value) {
    if (value instanceof OptionalDouble optional && optional.isPresent()) {
      return number(optional.getAsDouble());
    }
    return value instanceof Double fraction ? number(fraction) : value;
  }

  private static Map<String, Object> recovery(Recovery recovery) {
    return JsonText.object(
        "atSeconds", number(recovery.event().seconds()),
        "event", recovery.event().change().description(),
        "detectionSeconds", number(recovery.detectionSeconds()),
        "recoverySeconds", number(recovery.recoverySeconds()));
  }

  private static @Nullable BigDecimal number(OptionalDouble value) {
    return value.isPresent() ? number(value.getAsDouble()) : null;
  }

  private static BigDecimal number(double value) {
    return BigDecimal.valueOf(value).setScale(DECIMALS, RoundingMode.HALF_EVEN);
  }
}
