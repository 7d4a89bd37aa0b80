package tdmh.verifier.internal;

import tdmh.models.Hop;
import tdmh.models.NodeId;

/**
 * A hop on the air, again every {@code periodSlots}.
 *
 * @param number its place in {@link Subject#transmissions}
 * @param stream the id that it carries, which may be unknown or empty
 * @param pathNumber tells its path from every other path of the schedule
 * @param pathLabel what people call that path within its stream
 */
public record Transmission(
    int number, String stream, int pathNumber, String pathLabel, Hop hop, int periodSlots) {
  public NodeId tx() {
    return hop.tx();
  }

  public NodeId rx() {
    return hop.rx();
  }

  public int slot() {
    return hop.slot();
  }
}
