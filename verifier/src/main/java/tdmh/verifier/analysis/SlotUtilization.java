package tdmh.verifier.analysis;

import java.util.stream.IntStream;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.Problem;
import tdmh.verifier.flat.TransmissionIndex;

/**
 * How time divides into control slots, data slots and slack. The five shares add up to 1, and the
 * counts are of one data superframe.
 *
 * @param sharedShare TSCH's control slots, which take the place of downlinks and uplinks
 * @param slackShare the ends of tiles, which are too short for a slot
 * @param usedDataSlots those with a transmission anywhere in the network
 * @param transmissions frames on the air, a multicast frame counted once
 */
public record SlotUtilization(
    double downlinkShare,
    double uplinkShare,
    double sharedShare,
    double dataShare,
    double slackShare,
    long dataSlots,
    long usedDataSlots,
    long transmissions) {

  public static SlotUtilization of(Problem problem, TransmissionIndex index) {
    NetworkConfig network = problem.network();
    int tiles = network.superframe().length();
    long downlinks = IntStream.range(0, tiles).filter(network::isDownlinkTile).count();
    double downlinkMs = (double) downlinks * network.downlinkSlots() * network.slotMs();
    double uplinkMs = (double) (tiles - downlinks) * network.uplinkSlots() * network.slotMs();
    double slottedMs = (double) tiles * network.slotsPerTile() * network.slotMs();
    double wholeMs = (double) tiles * network.tileMs();
    boolean tsch = network.mac() == Mac.TSCH;
    DataSlots slots = new DataSlots(problem);
    return new SlotUtilization(
        tsch ? 0 : downlinkMs / wholeMs,
        uplinkMs / wholeMs,
        tsch ? downlinkMs / wholeMs : 0,
        (slottedMs - downlinkMs - uplinkMs) / wholeMs,
        (wholeMs - slottedMs) / wholeMs,
        slots.all(),
        slots.takenBy(index.all()),
        FrameCount.sent(problem, index.all()));
  }

  /** The control overhead. */
  public double controlShare() {
    return downlinkShare + uplinkShare + sharedShare;
  }
}
