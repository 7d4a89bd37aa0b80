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
import tdmh.verifier.flat.LabelledPath;

/** Says that a stream has the wrong number of paths, or names the relays that its paths share. */
public final class RedundancyWording {
  private RedundancyWording() {}

  public static Violation of(StreamSpec spec, NodeId destination, List<LabelledPath> paths) {
    int fewest = spec.redundancy().copies();
    int most = spec.redundancy().maxCopies();
    String asked =
        Phrases.name(spec)
            + Phrases.to(spec, destination)
            + " has redundancy "
            + spec.redundancy()
            + ", which needs ";
    if (paths.size() < fewest || paths.size() > most) {
      return Violations.ofStream(
          Rule.REDUNDANCY,
          spec,
          OptionalLong.empty(),
          List.of(),
          asked
              + (fewest < most ? fewest + " to " : "")
              + Spelling.count(most, "path")
              + ", but it has "
              + paths.size()
              + ".");
    }
    Set<NodeId> seen = new HashSet<>();
    List<NodeId> shared =
        paths.stream()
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
