package tdmh.verifier.internal.smt;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import tdmh.models.Mac;
import tdmh.support.Arithmetic;
import tdmh.verifier.flat.Transmission;

/**
 * Has Z3 clear whole slots of collisions, in time that grows with their hops rather than with their
 * pairs of hops.
 *
 * <p>A slot is clear if the ends of its hops are distinct nodes and, at each channel offset, its
 * senders are distinct from the nodes that must keep quiet: the neighbours of each receiver, apart
 * from its own sender. A slot that is not clear goes to the search for pairs, which may still find
 * nothing, as with a multicast frame. So do hops whose periods have too little in common for their
 * slots to be listed.
 */
final class CollisionScreen {
  private static final int HOPS_PER_QUERY = 512;
  private static final int MOST_REPETITIONS_PER_HOP = 8;

  private final SymbolTable symbols;
  private final BiConsumer<List<Transmission>, BiConsumer<Query, Query.ModelReader>> pairSearch;
  private final boolean acknowledged;
  private final int[][] neighbours;

  CollisionScreen(
      SymbolTable symbols,
      BiConsumer<List<Transmission>, BiConsumer<Query, Query.ModelReader>> pairSearch) {
    this.symbols = symbols;
    this.pairSearch = pairSearch;
    acknowledged = symbols.schedule.network().mac() == Mac.TSCH;
    neighbours =
        symbols.nodes().stream()
            .map(
                node ->
                    symbols.schedule.topology().linksOf(node).stream()
                        .mapToInt(link -> symbols.node(link.other(node)))
                        .toArray())
            .toArray(int[][]::new);
  }

  /** Hops that differ modulo the gcd of all periods never meet, so each remainder stands alone. */
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    List<Transmission> all = symbols.schedule.transmissions();
    long step = all.stream().mapToLong(Transmission::periodSlots).reduce(0, Arithmetic::gcd);
    List<Transmission> unscreened = new ArrayList<>();
    List<Transmission> batch = new ArrayList<>();
    List<String> clear = new ArrayList<>();
    for (List<Transmission> together : RuleEncoding.groups(all, sent -> sent.slot() % step)) {
      long cycle =
          together.stream().mapToLong(Transmission::periodSlots).reduce(1, Arithmetic::lcm);
      if (together.stream().mapToLong(sent -> cycle / sent.periodSlots()).sum()
          > (long) MOST_REPETITIONS_PER_HOP * together.size()) {
        unscreened.addAll(together);
        continue;
      }
      batch.addAll(together);
      slots(together, cycle).forEach(slot -> clear.add(isClear(slot)));
      if (batch.size() >= HOPS_PER_QUERY) {
        flush(batch, clear, solver);
      }
    }
    flush(batch, clear, solver);
    pairSearch.accept(unscreened, solver);
  }

  private void flush(
      List<Transmission> batch, List<String> clear, BiConsumer<Query, Query.ModelReader> solver) {
    if (batch.isEmpty()) {
      return;
    }
    List<Transmission> hops = List.copyOf(batch);
    Query query = new Query();
    query.require(Terms.not(Terms.and(clear)));
    query.screens(exact -> pairSearch.accept(hops, exact));
    solver.accept(query, (model, found) -> "true");
    batch.clear();
    clear.clear();
  }

  /** The hops of each slot in which there are any, until all of them repeat. */
  private static Collection<List<Transmission>> slots(List<Transmission> hops, long cycle) {
    Map<Long, List<Transmission>> bySlot = new HashMap<>();
    for (Transmission sent : hops) {
      for (long slot = sent.phase(); slot < cycle; slot += sent.periodSlots()) {
        bySlot.computeIfAbsent(slot, unused -> new ArrayList<>()).add(sent);
      }
    }
    return bySlot.values();
  }

  private String isClear(List<Transmission> slot) {
    StringBuilder term = new StringBuilder("(and (distinct");
    for (Transmission sent : slot) {
      term.append(' ').append(symbols.node(sent.tx())).append(' ').append(symbols.node(sent.rx()));
    }
    term.append(')');
    for (List<Transmission> onChannel : RuleEncoding.groups(slot, Transmission::channel)) {
      // The number -1 is no node's. It gives the term the two operands that it needs.
      term.append(" (distinct (- 1)");
      BitSet quiet = new BitSet();
      for (Transmission sent : onChannel) {
        int tx = symbols.node(sent.tx());
        int rx = symbols.node(sent.rx());
        addFrame(tx, rx, term, quiet);
        if (acknowledged) {
          addFrame(rx, tx, term, quiet);
        }
      }
      quiet.stream().forEach(node -> term.append(' ').append(node));
      term.append(')');
    }
    return term.append(')').toString();
  }

  private void addFrame(int sender, int receiver, StringBuilder senders, BitSet quiet) {
    senders.append(' ').append(sender);
    for (int neighbour : neighbours[receiver]) {
      if (neighbour != sender) {
        quiet.set(neighbour);
      }
    }
  }
}
