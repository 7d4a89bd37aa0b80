package tdmh.verifier.internal.bound;

import java.util.stream.IntStream;
import tdmh.models.NetworkConfig;
import tdmh.support.Arithmetic;

/**
 * The slots in which a hop may lie without any repetition falling in a control slot. For a period
 * of n tiles they repeat after gcd(n, tiles of the control superframe) tiles.
 */
final class OpenSlots {
  private final NetworkConfig network;
  private final int[] closedByTile;

  /** {@code patternTiles} divides the control superframe. */
  OpenSlots(NetworkConfig network, int patternTiles) {
    this.network = network;
    closedByTile = new int[patternTiles];
    for (int tile = 0; tile < network.superframe().length(); tile++) {
      closedByTile[tile % patternTiles] =
          Math.max(closedByTile[tile % patternTiles], network.controlSlotsInTile(tile));
    }
  }

  static OpenSlots ofPeriod(NetworkConfig network, int periodMs) {
    return new OpenSlots(network, patternTiles(network, periodMs));
  }

  static int patternTiles(NetworkConfig network, int periodMs) {
    return (int) Arithmetic.gcd(periodMs / network.tileMs(), network.superframe().length());
  }

  /** For each place in a tile, in how many of these tiles it is open; later places in no fewer. */
  long[] byPlace(int tiles) {
    return IntStream.range(0, network.slotsPerTile())
        .mapToLong(
            place ->
                IntStream.of(closedByTile).filter(closed -> place >= closed).count()
                    * (tiles / closedByTile.length))
        .toArray();
  }

  /** The open slots of the pattern's first repetition. */
  int[] inPattern() {
    int perTile = network.slotsPerTile();
    return IntStream.range(0, closedByTile.length * perTile)
        .filter(slot -> slot % perTile >= closedByTile[slot / perTile])
        .toArray();
  }

  int patternSlots() {
    return closedByTile.length * network.slotsPerTile();
  }
}
