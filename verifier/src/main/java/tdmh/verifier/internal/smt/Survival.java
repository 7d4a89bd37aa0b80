package tdmh.verifier.internal.smt;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import tdmh.models.Link;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.models.Violation;
import tdmh.verifier.internal.Flow;
import tdmh.verifier.internal.Route;
import tdmh.verifier.internal.StreamViolations;

/**
 * Are there so many links, or so many relays, that every path of some stream passes one of them?
 */
final class Survival extends Encoding {
  private static final int STREAMS_PER_QUERY = 32;

  private final int failedLinks;
  private final int failedRelays;

  /** What can fail: links or relays, each with a number. */
  private record Kind(
      int failures,
      int bits,
      Function<Route, List<Integer>> parts,
      BiFunction<StreamSpec, List<Integer>, Violation> wording) {}

  Survival(Facts facts, int failedLinks, int failedRelays) {
    super(facts, Rule.SURVIVAL);
    this.failedLinks = failedLinks;
    this.failedRelays = failedRelays;
  }

  @Override
  void ask(BiConsumer<Query, Query.Reader> solver) {
    if (failedLinks > 0) {
      ask(links(), solver);
    }
    if (failedRelays > 0) {
      List<NodeId> nodes = facts.nodes();
      ask(
          new Kind(
              failedRelays,
              facts.nodeBits,
              route -> route.relays().stream().map(facts::node).toList(),
              (spec, cut) ->
                  StreamViolations.survival(
                      spec, List.of(), cut.stream().map(nodes::get).toList())),
          solver);
    }
  }

  private Kind links() {
    Topology topology = facts.subject.topology();
    List<Link> links = topology.links();
    Map<Link, Integer> numbers = new HashMap<>();
    links.forEach(link -> numbers.put(link, numbers.size()));
    return new Kind(
        failedLinks,
        Terms.bitsFor(links.size()),
        route ->
            route.hops().stream()
                .flatMap(hop -> topology.link(hop.tx(), hop.rx()).stream())
                .map(numbers::get)
                .toList(),
        (spec, cut) ->
            StreamViolations.survival(spec, cut.stream().map(links::get).toList(), List.of()));
  }

  private void ask(Kind kind, BiConsumer<Query, Query.Reader> solver) {
    for (List<Flow> alike : groups(facts.subject.flows(), flow -> flow.routes().size())) {
      // One failure for each path is all that a cut can need. Unknowns may be equal, so fewer count
      // too.
      int failures = Math.min(kind.failures(), alike.get(0).routes().size());
      for (List<Flow> batch : batches(alike, STREAMS_PER_QUERY)) {
        Query query = new Query();
        List<Query.Unknown> failed =
            IntStream.range(0, failures)
                .mapToObj(i -> query.unknown("$failure" + i, kind.bits()))
                .toList();
        query.defineFunction(
            "$failed",
            "(part " + Terms.sort(kind.bits()) + ")",
            "Bool",
            Terms.or(failed.stream().map(failure -> Terms.equal("part", failure.name())).toList()));
        Choice<Flow> stream = query.choose("$stream", batch);
        query.require(
            stream.column(
                "cut",
                "Bool",
                flow ->
                    Terms.and(flow.routes().stream().map(route -> isCut(kind, route)).toList())));
        solver.accept(
            query,
            (model, findings) -> {
              Flow flow = stream.chosen(model);
              findings.add(
                  kind.wording()
                      .apply(
                          flow.spec(),
                          needed(kind, flow, failed.stream().map(model::valueOf).toList())));
              return stream.isAsIn(model);
            });
      }
    }
  }

  private static String isCut(Kind kind, Route route) {
    return route.hops().isEmpty()
        ? "true"
        : Terms.or(
            kind.parts().apply(route).stream()
                .map(part -> "($failed " + Terms.number(part, kind.bits()) + ")")
                .toList());
  }

  /** Drops the failures that the solver chose but that the cut can do without. */
  private static List<Integer> needed(Kind kind, Flow flow, List<Integer> failures) {
    List<List<Integer>> paths =
        flow.routes().stream().filter(route -> !route.hops().isEmpty()).map(kind.parts()).toList();
    Set<Integer> cut = new TreeSet<>(failures);
    for (int failure : new TreeSet<>(failures)) {
      cut.remove(failure);
      if (paths.stream().anyMatch(parts -> Collections.disjoint(cut, parts))) {
        cut.add(failure);
      }
    }
    return List.copyOf(cut);
  }
}
