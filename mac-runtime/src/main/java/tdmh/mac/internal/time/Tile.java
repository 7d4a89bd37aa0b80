package tdmh.mac.internal.time;

/**
 * Where a tile stands in the network's cycles.
 *
 * @param uplinkSlot see {@link FrameTiming#uplinkSlot}
 * @param firstSlot the first of its control slots
 * @param endSlot the first slot of the next tile
 */
public record Tile(
    long number,
    long startNanos,
    boolean isDownlink,
    boolean isSync,
    long uplinkSlot,
    long firstSlot,
    long firstDataSlot,
    long endSlot) {}
