package tdmh.models.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.StreamSpec;
import tdmh.support.Arithmetic;
import tdmh.support.Limits;
import tdmh.support.Spelling;

/** The checks of a whole problem, shared with readers so that they can say where one failed. */
public final class ProblemChecks {
  private ProblemChecks() {}

  public static void requireNewId(String id, boolean isNew) {
    if (!isNew) {
      throw new InputException(
          "Duplicate stream id " + Spelling.quote(id) + ".", "Give each stream an id of its own.");
    }
  }

  /** The length of the data superframe; the refusal names the periods that stretch it. */
  public static int dataSuperframeTiles(NetworkConfig network, List<StreamSpec> streams) {
    long tiles = network.superframe().length();
    List<String> causes = new ArrayList<>();
    for (int periodMs :
        streams.stream().mapToInt(StreamSpec::periodMs).distinct().sorted().toArray()) {
      long longer = Arithmetic.lcm(tiles, periodMs / network.tileMs());
      if (longer > tiles) {
        causes.add(Integer.toString(periodMs));
      }
      tiles = longer;
      if (tiles > Limits.MAX_DATA_SUPERFRAME_TILES) {
        throw new InputException(
            "Periods of %s ms make a data superframe of at least %s tiles, and the limit is %s."
                .formatted(String.join(", ", causes), tiles, Limits.MAX_DATA_SUPERFRAME_TILES),
            "Choose periods that divide one another, such as 1, 2, 10 and 20 tiles.");
      }
    }
    return (int) tiles;
  }

  /** A mistyped name hides its links from the node that was meant, and so from every proof. */
  public static void warnOfLetterCase(List<NodeId> nodes, Consumer<String> warnings) {
    Map<String, NodeId> seen = new HashMap<>();
    for (NodeId node : nodes) {
      NodeId twin = seen.put(node.name().toLowerCase(Locale.ROOT), node);
      if (twin != null) {
        warnings.accept(
            "%s and %s differ only in letter case, and were taken as two nodes."
                .formatted(Spelling.quote(twin.name()), Spelling.quote(node.name())));
        return;
      }
    }
  }
}
