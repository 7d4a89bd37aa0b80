package tdmh.models.internal.tsch;

import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import tdmh.models.NetworkConfig;
import tdmh.models.Topology;
import tdmh.models.internal.tsch.NodeCells.Cell;
import tdmh.support.Arithmetic;
import tdmh.support.json.JsonText;

/** A Contiki-NG project. One image serves all nodes: each finds its cells by its own address. */
public final class ContikiExport {
  /** Two entries for the beacon and broadcast queues, and the rest for choosing a time source. */
  private static final int SPARE_NEIGHBOURS = 10;

  private static final int USUAL_JOIN_PRIORITY = 32;
  private static final int MIN_BEACON_SECONDS = 4;

  /** Contiki-NG's own period; with a longer one, clocks drift apart between beacons. */
  private static final int MAX_BEACON_SECONDS = 16;

  /** The beacons that a node hears should fill about a quarter of the shared slots at most. */
  private static final int SHARED_SLOTS_PER_BEACON = 4;

  private final TschPlan plan;
  private final NetworkConfig network;
  private final Topology topology;
  private final List<NodeCells> nodes;

  /** Refuses a schedule past Contiki-NG's limits. */
  public ContikiExport(TschPlan plan) {
    this.plan = plan;
    this.network = plan.problem().network();
    this.topology = plan.problem().topology();
    this.nodes = NodeCells.of(plan);
    ContikiLimits.require(plan, nodes);
  }

  /** The schedule with its code and settings, and then the files that the user is to edit. */
  public List<ExportFile> files() {
    return List.of(
        new ExportFile("tdmh-schedule.c", ContikiTables.schedule(plan, nodes)),
        ExportFile.resource("tdmh-schedule.h"),
        ExportFile.resource("tdmh-conf.h").filled(settings()),
        ExportFile.resource("tdmh.c"),
        ExportFile.resource("tdmh.h"),
        ExportFile.resource("tdmh-addresses.c")
            .filled(Map.of("addresses", ContikiTables.addressRows(plan))),
        ExportFile.resource("node.c"),
        ExportFile.resource("project-conf.h"),
        ExportFile.resource("Makefile"));
  }

  private Map<String, Object> settings() {
    int periods =
        most(node -> node.countDistinct(cell -> plan.streams().get(cell.stream()).slotframe()));
    // A time source need not lie on a shortest route to the master.
    int joinPriority = Math.max(USUAL_JOIN_PRIORITY, 2 * topology.hopDepth());
    return JsonText.object(
        "nodes", nodes.size(),
        "slotUs", network.slotMs() * 1_000,
        "tileSlots", network.slotsPerTile(),
        "sharedSlots", network.sharedSlots(),
        "nodeCells", most(node -> node.cells().size()),
        "nodeStreams", most(node -> node.countDistinct(Cell::stream)),
        "panId", "0x%04x".formatted(network.protocol().panId()),
        "channels",
            network.channels().stream().map(String::valueOf).collect(Collectors.joining(", ")),
        "slotframes", periods + 1,
        "neighbours", most(node -> node.countDistinct(Cell::peer)) + SPARE_NEIGHBOURS,
        "joinPriority", Math.min(joinPriority, ContikiLimits.MAX_JOIN_PRIORITY),
        "beaconSeconds", beaconSeconds());
  }

  private long beaconSeconds() {
    long senders = most(node -> topology.linksOf(node.node()).size()) + 1L;
    long seconds =
        Arithmetic.ceilDiv(
            senders * SHARED_SLOTS_PER_BEACON * network.tileMs(), network.sharedSlots() * 1_000L);
    return Math.min(Math.max(seconds, MIN_BEACON_SECONDS), MAX_BEACON_SECONDS);
  }

  /** The most that any node needs; at least 1, because C has no empty arrays. */
  private int most(ToIntFunction<NodeCells> need) {
    return nodes.stream().mapToInt(need).reduce(1, Math::max);
  }
}
