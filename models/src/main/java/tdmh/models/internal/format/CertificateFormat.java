package tdmh.models.internal.format;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tdmh.models.BoundCertificate;
import tdmh.models.BoundCertificate.CapacityKind;
import tdmh.models.BoundCertificate.CountSplit;
import tdmh.models.BoundCertificate.PeriodSplit;
import tdmh.models.BoundCertificate.PricedCase;
import tdmh.models.BoundCertificate.Resource;
import tdmh.models.BoundCertificate.Step;
import tdmh.models.NodeId;
import tdmh.models.Rejection;
import tdmh.support.json.JsonText;
import tdmh.support.json.Value;

/** A schedule's {@code boundCertificate}. Whether it is true is for the verifier to say. */
public final class CertificateFormat {
  private CertificateFormat() {}

  public static BoundCertificate read(Value certificate) {
    certificate.requireFields("admittedBound", "impossible", "capacities", "steps");
    Map<String, Rejection.Cause> impossible = new LinkedHashMap<>();
    for (Value entry : items(certificate, "impossible")) {
      entry.requireFields("id", "cause");
      impossible.put(
          entry.required("id").text(), entry.required("cause").choice(Rejection.Cause.class));
    }
    return new BoundCertificate(
        certificate.required("admittedBound").decimal(),
        impossible,
        items(certificate, "capacities").stream().map(CertificateFormat::readCapacity).toList(),
        items(certificate, "steps").stream().map(CertificateFormat::readStep).toList());
  }

  public static Map<String, Object> write(BoundCertificate certificate) {
    return JsonText.object(
        "admittedBound",
        certificate.admittedBound(),
        "impossible",
        unlessEmpty(
            certificate.impossible().entrySet().stream()
                .map(entry -> JsonText.object("id", entry.getKey(), "cause", entry.getValue()))
                .toList()),
        "capacities",
        unlessEmpty(
            certificate.capacities().stream().map(CertificateFormat::writeCapacity).toList()),
        "steps",
        unlessEmpty(certificate.steps().stream().map(CertificateFormat::writeStep).toList()));
  }

  private static Resource readCapacity(Value capacity) {
    capacity.requireFields("kind", "node", "hops", "patternTiles", "limit");
    Map<NodeId, List<NodeId>> clique = new LinkedHashMap<>();
    for (Value hops : items(capacity, "hops")) {
      hops.requireFields("tx", "rx");
      clique
          .computeIfAbsent(hops.required("tx").nodeId(), unused -> new ArrayList<>())
          .addAll(hops.required("rx").items().stream().map(Value::nodeId).toList());
    }
    return new Resource(
        capacity.required("kind").choice(CapacityKind.class),
        capacity.read("node", Value::nodeId),
        clique,
        capacity.required("patternTiles").integer(),
        capacity.required("limit").integer());
  }

  private static Step readStep(Value step) {
    if (step.optional("streams").isPresent()) {
      step.requireFields("streams", "atMost");
      return new CountSplit(
          items(step, "streams").stream().map(Value::text).toList(),
          step.required("atMost").integer());
    }
    if (step.optional("capacity").isPresent()) {
      step.requireFields("capacity", "periodMs", "atMost");
      return new PeriodSplit(
          step.required("capacity").integer(),
          step.required("periodMs").integer(),
          step.required("atMost").integer());
    }
    step.requireFields("prices", "branchPrices");
    Map<Integer, BigDecimal> prices = new LinkedHashMap<>();
    for (Value entry : step.required("prices").items()) {
      List<Value> pair = entry.items();
      if (pair.size() != 2 || prices.put(pair.get(0).integer(), pair.get(1).decimal()) != null) {
        throw entry.error(
            "This is not the one price of a capacity.",
            "Give each capacity at most once, as [index, price].");
      }
    }
    return new PricedCase(
        prices, items(step, "branchPrices").stream().map(Value::decimal).toList());
  }

  private static Map<String, Object> writeCapacity(Resource capacity) {
    return JsonText.object(
        "kind",
        capacity.kind(),
        "node",
        capacity.node(),
        "patternTiles",
        capacity.patternTiles(),
        "limit",
        capacity.limit(),
        "hops",
        unlessEmpty(
            capacity.clique().entrySet().stream()
                .map(hops -> JsonText.object("tx", hops.getKey(), "rx", hops.getValue()))
                .toList()));
  }

  private static Object writeStep(Step step) {
    if (step instanceof PricedCase leaf) {
      return JsonText.object(
          "prices",
          leaf.prices().entrySet().stream()
              .map(price -> List.<Number>of(price.getKey(), price.getValue()))
              .toList(),
          "branchPrices",
          unlessEmpty(leaf.branchPrices()));
    }
    return step;
  }

  private static List<Value> items(Value parent, String field) {
    return parent.optional(field).map(Value::items).orElse(List.of());
  }

  private static Optional<List<?>> unlessEmpty(List<?> items) {
    return items.isEmpty() ? Optional.empty() : Optional.of(items);
  }
}
