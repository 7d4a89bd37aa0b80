package tdmh.verifier.internal.violation;

import java.util.HashSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import tdmh.models.NodeId;
import tdmh.models.Rule;
import tdmh.models.StreamSpec;
import tdmh.models.Violation;
import tdmh.support.Spelling;
import tdmh.verifier.flat.RoutedStream;

/** Says that a stream has the wrong number of paths, or names the relays that its paths share. */
public final class RedundancyWording {
  private RedundancyWording() {}

  public static Violation of(RoutedStream routed) {
    StreamSpec spec = routed.spec();
    String asked = Phrases.name(spec) + " has redundancy " + spec.redundancy() + ", which needs ";
    if (routed.paths().size() != spec.redundancy().copies()) {
      return Violations.ofStream(
          Rule.REDUNDANCY,
          spec,
          OptionalLong.empty(),
          List.of(),
          asked
              + Spelling.count(spec.redundancy().copies(), "path")
              + ", but it has "
              + routed.paths().size()
              + ".");
    }
    Set<NodeId> seen = new HashSet<>();
    List<NodeId> shared =
        routed.paths().stream()
            .flatMap(path -> path.relays().stream().distinct())
            .filter(relay -> !seen.add(relay))
            .distinct()
            .toList();
    return Violations.ofStream(
        Rule.REDUNDANCY,
        spec,
        OptionalLong.empty(),
        shared,
        asked
            + (shared.isEmpty()
                ? "a path through a relay, but all its paths are direct."
                : "two paths with no relay in common, but its paths share "
                    + Phrases.list("node", shared)
                    + "."));
  }
}
