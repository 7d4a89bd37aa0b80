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
import tdmh.models.Topology;
import tdmh.models.Violation;
import tdmh.verifier.flat.LabelledPath;
import tdmh.verifier.internal.violation.SurvivalWording;

/**
 * Is there a set of at most so many links, or so many relays, that cuts every path to some
 * destination?
 *
 * <p>This is a hitting-set problem, and Z3 solves it exactly. A deletion filter then makes the
 * reported cut minimal, though not always the smallest.
 */
final class SurvivalEncoding extends RuleEncoding {
  private static final int DESTINATIONS_PER_QUERY = 8;

  private final int failedLinks;
  private final int failedRelays;

  /**
   * What may fail, links or relays: how many of them, which ones a path needs, and the wording of a
   * cut.
   */
  private record FailureKind<P>(
      int failures,
      Function<LabelledPath, List<P>> parts,
      BiFunction<StreamDestination, List<P>, Violation> wording) {}

  SurvivalEncoding(SymbolTable symbols, int failedLinks, int failedRelays) {
    super(symbols, Rule.SURVIVAL);
    this.failedLinks = failedLinks;
    this.failedRelays = failedRelays;
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    Topology topology = schedule.topology();
    FailureKind<Link> links =
        new FailureKind<>(
            failedLinks,
            path ->
                path.hops().stream()
                    .flatMap(hop -> topology.link(hop.tx(), hop.rx()).stream())
                    .toList(),
            (to, cut) -> SurvivalWording.of(to.spec(), to.node(), cut, List.of()));
    FailureKind<NodeId> relays =
        new FailureKind<>(
            failedRelays,
            LabelledPath::relays,
            (to, cut) -> SurvivalWording.of(to.spec(), to.node(), List.of(), cut));
    for (FailureKind<?> kind : List.of(links, relays)) {
      if (kind.failures() > 0) {
        batches(destinations(), DESTINATIONS_PER_QUERY)
            .forEach(batch -> forEachQuery(kind, batch, solver));
      }
    }
  }

  private static <P> void forEachQuery(
      FailureKind<P> kind,
      List<StreamDestination> destinations,
      BiConsumer<Query, Query.ModelReader> solver) {
    List<P> parts =
        destinations.stream()
            .flatMap(destination -> destination.paths().stream())
            .map(kind.parts())
            .flatMap(List::stream)
            .distinct()
            .toList();
    // One failure for each path is all that a cut can need.
    // Failures may coincide, so smaller cuts are found too.
    int mostPaths =
        destinations.stream().mapToInt(destination -> destination.paths().size()).max().orElse(0);
    Query query = new Query();
    List<SymbolicRow<P>> failures =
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
    SymbolicRow<StreamDestination> chosen = query.choose("$destination", destinations);
    query.require(
        chosen.satisfies(
            destination ->
                Terms.and(
                    needsOf(kind, destination).stream()
                        .map(path -> Terms.or(path.stream().map(failed::get).toList()))
                        .toList())));
    solver.accept(
        query,
        (model, found) -> {
          int row = chosen.number(model);
          List<P> cut =
              failures.stream()
                  .mapToInt(failure -> failure.number(model))
                  .filter(part -> part < parts.size())
                  .sorted()
                  .distinct()
                  .mapToObj(parts::get)
                  .toList();
          List<List<P>> needs = needsOf(kind, destinations.get(row));
          found.add(
              kind.wording()
                  .apply(destinations.get(row), withoutSurplus(movedLate(cut, needs), needs)));
          return chosen.is(row);
        });
  }

  /** What each path needs. One with no hop is left out, as it delivers nothing anyway. */
  private static <P> List<List<P>> needsOf(FailureKind<P> kind, StreamDestination destination) {
    return destination.paths().stream()
        .filter(path -> !path.hops().isEmpty())
        .map(kind.parts())
        .toList();
  }

  /**
   * Swaps each failure for the last part that would do in its place, so that a single point of
   * failure is named the same whichever one the solver met first.
   */
  private static <P> List<P> movedLate(List<P> failures, List<List<P>> paths) {
    List<P> cut = new ArrayList<>(failures);
    for (int i = 0; i < cut.size(); i++) {
      for (P part : paths.stream().flatMap(List::stream).toList()) {
        P before = cut.set(i, part);
        if (paths.stream().anyMatch(parts -> Collections.disjoint(cut, parts))) {
          cut.set(i, before);
        }
      }
    }
    return cut.stream().distinct().toList();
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
