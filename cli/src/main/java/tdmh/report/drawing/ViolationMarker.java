package tdmh.report.drawing;

import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Violation;
import tdmh.verifier.flat.Transmission;
import tdmh.verifier.flat.TransmissionIndex;

/**
 * Where a violation shows in the pictures.
 *
 * @param slot within the data superframe
 * @param hops those that break the rule in that slot
 * @param links the ends of the links responsible, or else of those hops
 */
record ViolationMarker(
    Violation violation, OptionalLong slot, List<Transmission> hops, List<List<NodeId>> links) {
  private static final int MOST_HOPS = 10;

  static ViolationMarker of(Violation violation, Problem problem, TransmissionIndex index) {
    OptionalLong slot =
        violation.slot().stream().map(at -> at % problem.dataSuperframeSlots()).findAny();
    Set<NodeId> nodes = Set.copyOf(violation.nodes());
    List<Transmission> suspects =
        slot.stream()
            .boxed()
            .flatMap(at -> index.inSlot(at).stream())
            .filter(sent -> violation.streams().contains(sent.stream()) || sent.stream().isEmpty())
            .toList();
    // Most violations name both ends of their hops, but some name one end, or none.
    ToLongFunction<Transmission> endsNamed =
        sent -> Stream.of(sent.tx(), sent.rx()).filter(nodes::contains).count();
    long most = suspects.stream().mapToLong(endsNamed).max().orElse(0);
    List<Transmission> hops =
        suspects.stream()
            .filter(sent -> endsNamed.applyAsLong(sent) == most)
            .limit(MOST_HOPS)
            .toList();
    List<List<NodeId>> links =
        violation.links().isEmpty()
            ? hops.stream().map(sent -> List.of(sent.tx(), sent.rx())).toList()
            : violation.links().stream().map(link -> List.of(link.a(), link.b())).toList();
    return new ViolationMarker(violation, slot, hops, links);
  }
}
