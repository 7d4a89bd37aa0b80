package tdmh.verifier.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import tdmh.models.Hop;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;
import tdmh.support.Spelling;
import tdmh.support.input.Numbers;

/** Words the violations of paths and of whole streams. */
public final class StreamViolations {
  private static final int PROBABILITY_DIGITS = 6;

  private StreamViolations() {}

  /** Tells the first place at which a path goes wrong. */
  public static Violation causality(Subject subject, StreamSpec spec, Route route) {
    String path =
        "Path "
            + (route.label().isEmpty() ? "" : route.label() + " ")
            + "of "
            + Spelling.quote(spec.id());
    Set<NodeId> visited = new HashSet<>(List.of(spec.src()));
    Hop previous = null;
    for (Hop hop : route.hops()) {
      NodeId holder = previous == null ? spec.src() : previous.rx();
      String fault = null;
      if (!hop.tx().equals(holder)) {
        fault =
            (previous == null
                    ? "does not start at its source, "
                    : "has a gap: the packet is at node ")
                + holder;
      } else if (previous != null && hop.slot() <= previous.slot()) {
        fault =
            "forwards too early: node "
                + holder
                + " receives the packet in "
                + HopViolations.time(subject.network(), previous.slot());
      } else if (!visited.add(hop.rx())) {
        fault = "has a loop: it has been at node " + hop.rx();
      }
      if (fault != null) {
        return of(
            Rule.CAUSALITY,
            spec,
            OptionalLong.of(hop.slot()),
            List.of(holder, hop.tx(), hop.rx()),
            "%s %s, but sends %s->%s in %s."
                .formatted(
                    path,
                    fault,
                    hop.tx(),
                    hop.rx(),
                    HopViolations.time(subject.network(), hop.slot())));
      }
      previous = hop;
    }
    if (previous == null) {
      return of(
          Rule.CAUSALITY,
          spec,
          OptionalLong.empty(),
          List.of(spec.src(), spec.dst()),
          "%s has no hop, so nothing goes from %s to %s.".formatted(path, spec.src(), spec.dst()));
    }
    return of(
        Rule.CAUSALITY,
        spec,
        OptionalLong.of(previous.slot()),
        List.of(previous.rx(), spec.dst()),
        "%s ends at node %s in %s, not at its destination, %s."
            .formatted(
                path,
                previous.rx(),
                HopViolations.time(subject.network(), previous.slot()),
                spec.dst()));
  }

  public static Violation deadline(Subject subject, Flow flow) {
    NetworkConfig network = subject.network();
    StreamSpec spec = flow.spec();
    var slots = flow.scheduled().hops().stream().mapToInt(Hop::slot).summaryStatistics();
    return of(
        Rule.DEADLINE,
        spec,
        OptionalLong.of(slots.getMax()),
        List.of(spec.src(), spec.dst()),
        "%s takes %s ms from the start of %s to the end of %s, and its deadline is %s ms."
            .formatted(
                name(spec),
                network.spanMs(slots.getMin(), slots.getMax()),
                HopViolations.time(network, slots.getMin()),
                HopViolations.time(network, slots.getMax()),
                spec.deadlineMs()));
  }

  public static Violation redundancy(Flow flow) {
    StreamSpec spec = flow.spec();
    String asked = name(spec) + " has redundancy " + spec.redundancy() + ", which needs ";
    if (flow.routes().size() != spec.redundancy().copies()) {
      return of(
          Rule.REDUNDANCY,
          spec,
          OptionalLong.empty(),
          List.of(),
          asked
              + Spelling.count(spec.redundancy().copies(), "path")
              + ", but it has "
              + flow.routes().size()
              + ".");
    }
    Set<NodeId> seen = new HashSet<>();
    List<NodeId> shared =
        flow.routes().stream()
            .flatMap(route -> route.relays().stream().distinct())
            .filter(relay -> !seen.add(relay))
            .distinct()
            .toList();
    return of(
        Rule.REDUNDANCY,
        spec,
        OptionalLong.empty(),
        shared,
        asked
            + (shared.isEmpty()
                ? "a path through a relay, but all its paths are direct."
                : "two paths with no relay in common, but its paths share "
                    + list("node", shared)
                    + "."));
  }

  public static Violation coverage(Subject subject, StreamSpec spec, int listings) {
    String fault;
    if (listings > 0) {
      fault = " is listed " + listings + " times; list it once, as scheduled or as rejected.";
    } else if (subject.table().isPresent()) {
      fault =
          " has no row, and a slot table cannot list a stream as rejected; give it slots, or take it out of the problem.";
    } else {
      fault = " is listed neither as scheduled nor as rejected.";
    }
    return of(Rule.COVERAGE, spec, OptionalLong.empty(), List.of(), name(spec) + fault);
  }

  public static Violation delivery(Subject subject, Flow flow) {
    // Rounded down, so that a near miss never reads as equal to the demand.
    BigDecimal probability =
        flow.scheduled()
            .deliveryProbability(subject.topology())
            .round(new MathContext(PROBABILITY_DIGITS, RoundingMode.FLOOR));
    return of(
        Rule.DELIVERY,
        flow.spec(),
        OptionalLong.empty(),
        List.of(),
        "%s arrives with probability %s, below its minDelivery of %s."
            .formatted(
                name(flow.spec()),
                Numbers.plain(probability),
                Numbers.plain(flow.spec().minDelivery())));
  }

  /** Names the links, or else the relays, whose failure cuts every path of a stream. */
  public static Violation survival(StreamSpec spec, List<Link> links, List<NodeId> relays) {
    List<?> failed = links.isEmpty() ? relays : links;
    String fault =
        failed.isEmpty()
            ? " has no path that could deliver it, even with no failure."
            : " is cut if "
                + list(links.isEmpty() ? "relay" : "link", failed)
                + (failed.size() == 1 ? " fails." : " fail.");
    return new Violation(
        Rule.SURVIVAL, List.of(spec.id()), OptionalLong.empty(), relays, links, name(spec) + fault);
  }

  private static String list(String noun, List<?> items) {
    List<String> names = items.stream().map(Object::toString).toList();
    int last = names.size() - 1;
    return last == 0
        ? noun + " " + names.get(0)
        : noun + "s " + String.join(", ", names.subList(0, last)) + " and " + names.get(last);
  }

  private static String name(StreamSpec spec) {
    return "Stream " + Spelling.quote(spec.id());
  }

  private static Violation of(
      Rule rule, StreamSpec spec, OptionalLong slot, List<NodeId> nodes, String message) {
    return new Violation(
        rule, List.of(spec.id()), slot, nodes.stream().distinct().toList(), List.of(), message);
  }
}
