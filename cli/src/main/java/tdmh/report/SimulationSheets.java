package tdmh.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.SimulationResult.NodeResult;
import tdmh.mac.sim.SimulationResult.Recovery;
import tdmh.mac.sim.SimulationResult.StreamResult;
import tdmh.models.Chain;
import tdmh.report.page.Sheet;
import tdmh.report.page.Units;
import tdmh.support.Spelling;

/** A simulation's result as tables, for both the page and the text. */
public record SimulationSheets(SimulationResult result) {
  public Sheet nodes() {
    Sheet table =
        new Sheet(
            "Node",
            ">Hop",
            ">Sending s",
            ">Receiving s",
            ">Mean mA",
            ">In sync mA",
            ">Sync error ns");
    for (NodeResult node : result.nodes()) {
      table.row(
          node.id(),
          node.hop().isPresent() ? node.hop().getAsInt() : Units.NONE,
          Units.fixed(node.txSeconds(), 2),
          Units.fixed(node.rxSeconds(), 2),
          Units.fixed(node.meanCurrentMa(), 3),
          fixed(node.steadyCurrentMa(), 3),
          node.maxSyncErrorNs());
    }
    return table;
  }

  public Sheet streams() {
    Sheet table =
        new Sheet(
            "Stream",
            "State",
            ">From s",
            ">Sent",
            ">Delivered",
            ">Delivery",
            ">Expected",
            ">Worst ms");
    for (StreamResult stream : result.streams()) {
      table.row(
          stream.id(),
          Spelling.of(stream.state())
              + stream.refusal().map(cause -> ": " + Spelling.of(cause)).orElse(""),
          fixed(stream.establishedSeconds(), 1),
          stream.sent(),
          stream.delivered(),
          percent(stream.delivered(), stream.sent()),
          expected(stream.expectedDelivery()),
          latency(stream.maxLatencyMs()));
    }
    return table;
  }

  /** A row for each destination of each multicast stream. */
  public Sheet destinations() {
    Sheet table =
        new Sheet(
            "Multicast stream", "Destination", ">Delivered", ">Delivery", ">Expected", ">Worst ms");
    for (StreamResult stream : result.streams()) {
      for (SimulationResult.DestinationResult end : stream.destinations()) {
        table.row(
            stream.id(),
            end.id(),
            end.delivered(),
            percent(end.delivered(), stream.sent()),
            expected(end.expectedDelivery()),
            latency(end.maxLatencyMs()));
      }
    }
    return table;
  }

  public Sheet chains() {
    Sheet table =
        new Sheet("Chain", ">Sent", ">Delivered", ">Delivery", ">Worst ms", ">Deadline ms");
    Map<String, Integer> deadlinesMs =
        result.view().chains().stream().collect(Collectors.toMap(Chain::id, Chain::deadlineMs));
    for (SimulationResult.ChainResult chain : result.chains()) {
      table.row(
          chain.id(),
          chain.sent(),
          chain.delivered(),
          percent(chain.delivered(), chain.sent()),
          latency(chain.maxLatencyMs()),
          deadlinesMs.getOrDefault(chain.id(), 0));
    }
    return table;
  }

  public Sheet events(int most) {
    Sheet table = new Sheet(">At s", "Event", ">Known after s", ">Settled after s");
    List<Recovery> all = result.recoveries();
    for (Recovery recovery : all.subList(0, Math.min(most, all.size()))) {
      table.row(
          Units.fixed(recovery.event().seconds(), 1),
          recovery.event().change().description(),
          fixed(recovery.detectionSeconds(), 1),
          fixed(recovery.recoverySeconds(), 0));
    }
    return table;
  }

  public static String when(int decimals, OptionalDouble seconds) {
    return seconds.isPresent() ? "after " + fixed(seconds, decimals) + " s" : "not within this run";
  }

  /** Rounded down, so that only a perfect record shows as 100%. */
  public static String percent(long part, long whole) {
    return whole == 0
        ? Units.NONE
        : Units.fixed(Math.floor(10_000.0 * part / whole) / 100, 2) + "%";
  }

  private static String expected(OptionalDouble probability) {
    return probability.isPresent()
        ? Units.probability(BigDecimal.valueOf(probability.getAsDouble()))
        : Units.NONE;
  }

  /** A latency of 0 means that nothing arrived. */
  private static String latency(double ms) {
    return ms == 0 ? Units.NONE : Units.fixed(ms, 1);
  }

  private static String fixed(OptionalDouble value, int decimals) {
    return value.isPresent() ? Units.fixed(value.getAsDouble(), decimals) : Units.NONE;
  }
}
