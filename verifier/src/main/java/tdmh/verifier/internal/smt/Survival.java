package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private static final int STREAMS_PER_QUERY = 8;

  private final int failedLinks;
  private final int failedRelays;

  /** Links or relays: how many fail, which a path needs, and how to tell that some cut a stream. */
  private record Kind<P>(
      int failures,
      Function<Route, List<P>> parts,
      BiFunction<StreamSpec, List<P>, Violation> wording) {}

  Survival(Facts facts, int failedLinks, int failedRelays) {
    super(facts, Rule.SURVIVAL);
    this.failedLinks = failedLinks;
    this.failedRelays = failedRelays;
  }

  @Override
  void ask(BiConsumer<Query, Query.Witness> solver) {
    Topology topology = facts.subject.topology();
    Kind<Link> links =
        new Kind<>(
            failedLinks,
            route ->
                route.hops().stream()
                    .flatMap(hop -> topology.link(hop.tx(), hop.rx()).stream())
                    .toList(),
            (spec, cut) -> StreamViolations.survival(spec, cut, List.of()));
    Kind<NodeId> relays =
        new Kind<>(
            failedRelays,
            Route::relays,
            (spec, cut) -> StreamViolations.survival(spec, List.of(), cut));
    for (Kind<?> kind : List.of(links, relays)) {
      if (kind.failures() > 0) {
        batches(facts.subject.flows(), STREAMS_PER_QUERY)
            .forEach(batch -> ask(kind, batch, solver));
      }
    }
  }

  private static <P> void ask(
      Kind<P> kind, List<Flow> flows, BiConsumer<Query, Query.Witness> solver) {
    List<P> parts =
        flows.stream()
            .flatMap(flow -> flow.routes().stream())
            .map(kind.parts())
            .flatMap(List::stream)
            .distinct()
            .toList();
    // One failure for each path is all that a cut can need. Failures may coincide, so fewer count
    // too.
    int mostPaths = flows.stream().mapToInt(flow -> flow.routes().size()).max().orElse(0);
    Query query = new Query();
    List<Choice<P>> failures =
        IntStream.range(0, Math.min(kind.failures(), mostPaths))
            .mapToObj(i -> query.choose("$failure" + i, parts))
            .toList();
    Map<P, String> failed = new HashMap<>();
    for (P part : parts) {
      int row = failed.size();
      failed.put(
          part,
          query.fact(
              "$failed-" + row,
              () -> Terms.or(failures.stream().map(failure -> failure.is(row)).toList())));
    }
    Choice<Flow> stream = query.choose("$stream", flows);
    query.require(
        stream.satisfies(
            flow ->
                Terms.and(
                    needsOf(kind, flow).stream()
                        .map(path -> Terms.or(path.stream().map(failed::get).toList()))
                        .toList())));
    solver.accept(
        query,
        (model, findings) -> {
          int row = stream.number(model);
          List<P> cut =
              failures.stream()
                  .mapToInt(failure -> failure.number(model))
                  .filter(part -> part < parts.size())
                  .sorted()
                  .distinct()
                  .mapToObj(parts::get)
                  .toList();
          findings.add(
              kind.wording()
                  .apply(
                      flows.get(row).spec(), withoutSurplus(cut, needsOf(kind, flows.get(row)))));
          return stream.is(row);
        });
  }

  /** What each path needs. One with no hop is left out, as it delivers nothing anyway. */
  private static <P> List<List<P>> needsOf(Kind<P> kind, Flow flow) {
    return flow.routes().stream()
        .filter(route -> !route.hops().isEmpty())
        .map(kind.parts())
        .toList();
  }

  /** Drops the failures that the solver chose but that the cut can do without. */
  private static <P> List<P> withoutSurplus(List<P> failures, List<List<P>> paths) {
    List<P> cut = new ArrayList<>(failures);
    for (P failure : failures) {
      cut.remove(failure);
      if (paths.stream().anyMatch(parts -> Collections.disjoint(cut, parts))) {
        cut.add(failure);
      }
    }
    return cut;
  }
}
