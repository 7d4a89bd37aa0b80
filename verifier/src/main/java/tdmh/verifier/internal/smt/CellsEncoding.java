package tdmh.verifier.internal.smt;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import tdmh.models.Rule;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.internal.violation.CellsWording;

/** Is there a node whose cells, added up over its streams, are more than its {@code maxCells}? */
final class CellsEncoding extends RuleEncoding {
  CellsEncoding(SymbolTable symbols) {
    super(symbols, Rule.CELLS);
  }

  @Override
  void forEachQuery(BiConsumer<Query, Query.ModelReader> solver) {
    askForRow(
        solver,
        "$node",
        List.copyOf(
            schedule.transmissionsAt(settings -> settings.maxCells().isPresent()).entrySet()),
        (query, node) ->
            "(> %s %s)"
                .formatted(
                    Terms.sum(cellsByStream(node.getValue()).map(String::valueOf).toList()),
                    schedule.topology().settings(node.getKey()).maxCells().orElseThrow()),
        (node, found) ->
            found.add(
                CellsWording.of(
                    schedule,
                    node.getKey(),
                    node.getValue(),
                    cellsByStream(node.getValue()).reduce(0, Integer::sum))));
  }

  private Stream<Integer> cellsByStream(List<Transmission> hops) {
    return groups(hops, sent -> symbols.stream(sent.stream())).stream()
        .map(stream -> groups(stream, schedule::cellSlot).size());
  }
}
