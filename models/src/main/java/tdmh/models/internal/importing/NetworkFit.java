package tdmh.models.internal.importing;

import java.util.List;
import java.util.function.Consumer;
import tdmh.models.InputException;
import tdmh.models.Mac;
import tdmh.models.NetworkConfig;
import tdmh.models.Topology;
import tdmh.support.Arithmetic;
import tdmh.support.Limits;

/** Network settings under which floods reach every node, and tiles keep room for data. */
public final class NetworkFit {
  private static final List<Integer> TILES_MS =
      List.of(100, 200, 500, 1_000, 2_000, 5_000, 10_000, 20_000, Limits.MAX_TILE_MS);

  private NetworkFit() {}

  public static NetworkConfig of(
      Topology topology, Survey survey, Mac mac, Consumer<String> warnings) {
    if (mac == Mac.TSCH) {
      return NetworkConfig.builder().mac(mac).build();
    }
    int depth = topology.hopDepth();
    int hops = Math.max(depth, survey.maxHops.orElse(NetworkConfig.defaults().maxHops()));
    if (survey.maxHops.orElse(hops) < hops) {
      warnings.accept(
          "Its limit on hops is below the depth, so maxHops was raised to " + hops + ".");
    }
    NetworkConfig.Builder network = forHops(hops).toBuilder();
    if (survey.maxNodes.orElse(Limits.MAX_NODES) < topology.nodes().size()) {
      warnings.accept("It has more nodes than its own limit allows, so maxNodes was left out.");
    } else {
      survey.maxNodes.ifPresent(network::maxNodes);
    }
    return network.build();
  }

  /**
   * The default settings, with the shortest round tile that a flood of so many hops leaves room in.
   */
  private static NetworkConfig forHops(int hops) {
    NetworkConfig.Builder network = NetworkConfig.builder();
    for (int tileMs : TILES_MS) {
      int slotMs =
          Math.max(
              NetworkConfig.defaults().slotMs(),
              (int) Arithmetic.ceilDiv(tileMs, Limits.MAX_SLOTS_PER_TILE));
      network = NetworkConfig.builder().tileMs(tileMs).slotMs(slotMs).maxHops(hops);
      if (leavesDataSlots(network)) {
        break;
      }
    }
    return network.build();
  }

  private static boolean leavesDataSlots(NetworkConfig.Builder settings) {
    try {
      NetworkConfig network = settings.build();
      return network.downlinkSlots() < network.slotsPerTile();
    } catch (InputException floodTooLong) {
      return false;
    }
  }
}
