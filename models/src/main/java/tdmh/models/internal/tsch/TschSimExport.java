package tdmh.models.internal.tsch;

import static tdmh.support.json.JsonText.object;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import tdmh.models.Chain;
import tdmh.models.Link;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.internal.tsch.TschStream.Transmission;
import tdmh.support.Arithmetic;
import tdmh.support.json.JsonText;

/**
 * A run for tsch-sim. The schedule is data in the configuration, and the script is always the same,
 * so no name of the user's is ever read as code.
 */
public final class TschSimExport {
  private static final String SCRIPT = "tdmh.js";
  private static final int LEAST_SECONDS = 60;
  private static final int LEAST_PERIODS = 10;

  /** No frame is this much stronger than another, so every overlap is a collision. */
  private static final int CAPTURE_DB = -200;

  private static final int LOG_WARNINGS = 2;

  private final TschPlan plan;
  private final NetworkConfig network;

  public TschSimExport(TschPlan plan) {
    this.plan = plan;
    this.network = plan.problem().network();
  }

  /** One configuration with perfect links, one with the surveyed links, and their script. */
  public List<ExportFile> files() {
    return List.of(
        new ExportFile("config.json", configuration("results", link -> 1)),
        new ExportFile("surveyed.json", configuration("results-surveyed", Link::reliability)),
        ExportFile.resource(SCRIPT));
  }

  private String configuration(String results, ToDoubleFunction<Link> quality) {
    Map<String, Object> settings =
        object(
            "COMMENT",
            ExportFile.MARK,
            "SIMULATION_DURATION_SEC",
            durationSeconds(),
            "SIMULATION_SEED",
            0,
            "SIMULATION_SCRIPT_FILE",
            SCRIPT,
            "RESULTS_DIR",
            results,
            "WEB_ENABLED",
            false,
            "LOG_LEVELS",
            object("App", LOG_WARNINGS, "Node", LOG_WARNINGS, "TSCH", LOG_WARNINGS),
            "SCHEDULING_ALGORITHM",
            "6tischMin",
            "ROUTING_ALGORITHM",
            "NullRouting",
            "MAC_START_JOINED",
            true,
            "MAC_EB_PERIOD_SEC",
            0,
            "MAC_KEEPALIVE_TIMEOUT_SEC",
            0,
            "MAC_DESYNC_THRESHOLD_SEC",
            0,
            "MAC_MAX_RETRIES",
            0,
            "MAC_SLOT_DURATION_US",
            network.slotMs() * 1_000,
            "MAC_HOPPING_SEQUENCE",
            network.channels(),
            "AWGN_GAUSSIAN_STD",
            0,
            "PHY_CO_CHANNEL_REJECTION_DB",
            CAPTURE_DB);
    settings.put(
        "NODE_TYPES", List.of(object("NAME", "node", "START_ID", 1, "COUNT", plan.nodes().size())));
    // One position stops tsch-sim from making up a layout.
    settings.put("POSITIONS", List.of(object("ID", 1, "X", 0, "Y", 0)));
    settings.put("CONNECTIONS", connections(quality));
    settings.put("TDMH", schedule());
    return JsonText.document(settings);
  }

  /** Long enough for the slowest stream, and then the slowest chain, to finish several times. */
  private long durationSeconds() {
    long periodMs =
        plan.streams().stream().mapToLong(stream -> stream.spec().periodMs()).max().orElse(0);
    long chainMs =
        plan.problem().chains().stream()
            .flatMapToLong(chain -> plan.latencyMs(chain).stream())
            .max()
            .orElse(0);
    return Math.max(LEAST_SECONDS, Arithmetic.ceilDiv(LEAST_PERIODS * periodMs + chainMs, 1_000L));
  }

  private List<Map<String, Object>> connections(ToDoubleFunction<Link> quality) {
    return plan.problem().topology().links().stream()
        .flatMap(
            link ->
                Stream.of(link.a(), link.b())
                    .map(
                        from ->
                            object(
                                "FROM_ID", id(from),
                                "TO_ID", id(link.other(from)),
                                "LINK_MODEL", "Fixed",
                                "LINK_QUALITY", quality.applyAsDouble(link))))
        .toList();
  }

  private Map<String, Object> schedule() {
    return object(
        "tileSlots", network.slotsPerTile(),
        "sharedSlots", network.sharedSlots(),
        "nodes", plan.nodes().stream().map(node -> object("id", id(node), "name", node)).toList(),
        "streams", plan.streams().stream().map(this::stream).toList(),
        "chains", chains());
  }

  private Map<String, Object> stream(TschStream stream) {
    return object(
        "id", stream.spec().id(),
        "destinations", stream.spec().destinations(),
        "periodSlots", stream.periodSlots(),
        "slotframe", stream.slotframe(),
        "provedLatencyMs", stream.latencyMs(),
        "hops", stream.transmissions().stream().map(this::hop).toList());
  }

  private Map<String, Object> hop(Transmission transmission) {
    return object(
        "tx", id(transmission.hop().tx()),
        "rx", id(transmission.hop().rx()),
        "slot", transmission.hop().slot(),
        "channel", transmission.hop().channel(),
        "startsPath", transmission.startsPath(),
        "after", transmission.after(),
        "destination", transmission.destination());
  }

  private List<Map<String, Object>> chains() {
    Map<String, Integer> indices = new HashMap<>();
    plan.streams().forEach(stream -> indices.put(stream.spec().id(), indices.size()));
    List<Map<String, Object>> chains = new ArrayList<>();
    for (Chain chain : plan.problem().chains()) {
      plan.latencyMs(chain)
          .ifPresent(
              latencyMs ->
                  chains.add(
                      object(
                          "id", chain.id(),
                          "streams", chain.streams().stream().map(indices::get).toList(),
                          "processingMs", chain.processingMs(),
                          "provedLatencyMs", latencyMs)));
    }
    return chains;
  }

  /** The simulator counts from 1, which is its root. */
  private int id(NodeId node) {
    return plan.indexOf(node) + 1;
  }
}
