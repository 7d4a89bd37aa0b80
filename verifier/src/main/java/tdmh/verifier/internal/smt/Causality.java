package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import tdmh.models.Hop;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.verifier.internal.Flow;
import tdmh.verifier.internal.Route;
import tdmh.verifier.internal.StreamViolations;

/**
 * Is there a path that is not a chain from its source to its destination, through distinct nodes,
 * in rising slots? Paths of one length share a query, with three columns for each hop.
 */
final class Causality extends Encoding {
  private static final int PATHS_PER_QUERY = 64;

  /** Comparing all nodes of a symbolic path is quadratic, so a longer path is asked about alone. */
  private static final int LONG_PATH_HOPS = 64;

  private record Copy(StreamSpec spec, Route route) {
    Hop hop(int position) {
      return route.hops().get(position);
    }

    int length() {
      return route.hops().size();
    }
  }

  Causality(Facts facts) {
    super(facts, Rule.CAUSALITY);
  }

  @Override
  void ask(BiConsumer<Query, Query.Reader> solver) {
    List<Copy> copies = new ArrayList<>();
    for (Flow flow : facts.subject.flows()) {
      flow.routes().forEach(route -> copies.add(new Copy(flow.spec(), route)));
    }
    for (List<Copy> alike : groups(copies, Copy::length)) {
      for (List<Copy> batch :
          batches(alike, alike.get(0).length() > LONG_PATH_HOPS ? 1 : PATHS_PER_QUERY)) {
        Query query = new Query();
        Choice<Copy> path = query.choose("$path", batch);
        query.require(Terms.not(isChain(path, batch)));
        solver.accept(
            query,
            path.reporting(
                (copy, findings) ->
                    findings.add(
                        StreamViolations.causality(facts.subject, copy.spec(), copy.route()))));
      }
    }
  }

  private String isChain(Choice<Copy> path, List<Copy> batch) {
    int slotBits =
        Terms.bitsFor(
            batch.stream()
                .flatMap(copy -> copy.route().hops().stream())
                .mapToInt(Hop::slot)
                .max()
                .orElse(0));
    List<String> visited =
        new ArrayList<>(
            List.of(path.number("src", facts.nodeBits, copy -> facts.node(copy.spec().src()))));
    List<String> slots = new ArrayList<>();
    List<String> demands = new ArrayList<>();
    int length = batch.get(0).length();
    for (int position = 0; position < length; position++) {
      int at = position;
      String sender = path.number("tx" + at, facts.nodeBits, copy -> facts.node(copy.hop(at).tx()));
      visited.add(path.number("rx" + at, facts.nodeBits, copy -> facts.node(copy.hop(at).rx())));
      slots.add(path.number("slot" + at, slotBits, copy -> copy.hop(at).slot()));
      demands.add(Terms.equal(sender, visited.get(at)));
      if (at > 0) {
        demands.add("(bvult " + slots.get(at - 1) + " " + slots.get(at) + ")");
      }
    }
    demands.add(
        Terms.equal(
            visited.get(length),
            path.number("dst", facts.nodeBits, copy -> facts.node(copy.spec().dst()))));
    if (length > 0) {
      demands.add("(distinct " + String.join(" ", visited) + ")");
    }
    return Terms.and(demands);
  }
}
