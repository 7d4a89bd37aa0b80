package tdmh.verifier.analysis;

import java.util.List;
import java.util.OptionalInt;
import tdmh.models.NodeId;

/**
 * The pairs of nodes between which a new link, however weak, would cause interference.
 *
 * @param count of all such pairs
 * @param nearest the likeliest of them first: fewest hops apart, then most neighbours in common
 */
public record AbsentLinks(long count, List<Pair> nearest) {
  /**
   * One such pair.
   *
   * @param hopsApart over any links; empty if none join them
   * @param slot one in which the link would do harm
   * @param streams all that would then break the rule
   */
  public record Pair(
      NodeId a,
      NodeId b,
      OptionalInt hopsApart,
      int sharedNeighbours,
      long slot,
      List<String> streams) {}
}
