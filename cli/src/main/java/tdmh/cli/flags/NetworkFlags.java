package tdmh.cli.flags;

import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import tdmh.cli.terminal.Terminal;
import tdmh.models.NetworkConfig;

/** The flags that give a network's settings, for files that do not record them. */
public final class NetworkFlags {
  @Option(
      names = "--max-hops",
      paramLabel = "N",
      description = "The hops that a flood covers. Default: 6, or the depth if that is more.")
  private @Nullable Integer maxHops;

  @Option(names = "--max-nodes", paramLabel = "N", description = "The limit on nodes.")
  private @Nullable Integer maxNodes;

  @Option(
      names = "--tile-ms",
      paramLabel = "MS",
      description = "The length of a tile. Default: 100, or more if a flood needs it.")
  private @Nullable Integer tileMs;

  @Option(names = "--slot-ms", paramLabel = "MS", description = "The length of a slot. Default: 6.")
  private @Nullable Integer slotMs;

  @Option(
      names = "--superframe",
      paramLabel = "LETTERS",
      description = "The control superframe. Default: DU.")
  private @Nullable String superframe;

  @Option(
      names = "--uplink-frames",
      paramLabel = "N",
      description = "Frames in an uplink tile. Default: 1.")
  private @Nullable Integer uplinkFrames;

  @Option(
      names = "--downlink-slots",
      paramLabel = "N",
      description = "Control slots in a downlink tile. Default: from the hops.")
  private @Nullable Integer downlinkSlots;

  @Option(
      names = "--uplink-slots",
      paramLabel = "N",
      description = "Control slots in an uplink tile. Default: from the frames.")
  private @Nullable Integer uplinkSlots;

  public boolean anyGiven() {
    return Stream.of(
            maxHops, maxNodes, tileMs, slotMs, superframe, uplinkFrames, downlinkSlots, uplinkSlots)
        .anyMatch(Objects::nonNull);
  }

  /** Warns unless the flags fix the length of a flood, which is the setting that differs most. */
  public void warnIfAssumed(NetworkConfig assumed, Terminal terminal) {
    if (maxHops == null && downlinkSlots == null) {
      terminal.warn(
          "A log does not record the network's settings. maxHops is taken as "
              + assumed.maxHops()
              + "; give the real one with --max-hops.");
    }
  }

  /** The settings of {@code base}, with those that were given in their place. */
  public NetworkConfig over(NetworkConfig base) {
    NetworkConfig.Builder network = base.toBuilder();
    ReadingFlags.apply(network, "--max-hops", maxHops, NetworkConfig.Builder::maxHops);
    ReadingFlags.apply(network, "--max-nodes", maxNodes, NetworkConfig.Builder::maxNodes);
    ReadingFlags.apply(network, "--tile-ms", tileMs, NetworkConfig.Builder::tileMs);
    ReadingFlags.apply(network, "--slot-ms", slotMs, NetworkConfig.Builder::slotMs);
    ReadingFlags.apply(network, "--superframe", superframe, NetworkConfig.Builder::superframe);
    ReadingFlags.apply(
        network, "--uplink-frames", uplinkFrames, NetworkConfig.Builder::uplinkFrames);
    ReadingFlags.apply(
        network, "--downlink-slots", downlinkSlots, NetworkConfig.Builder::downlinkSlots);
    ReadingFlags.apply(network, "--uplink-slots", uplinkSlots, NetworkConfig.Builder::uplinkSlots);
    return network.build();
  }
}
