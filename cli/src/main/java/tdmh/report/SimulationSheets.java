package tdmh.report;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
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
          format("%.2f", node.txSeconds()),
          format("%.2f", node.rxSeconds()),
          format("%.3f", node.meanCurrentMa()),
          format("%.3f", node.steadyCurrentMa()),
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
          format("%.1f", stream.establishedSeconds()),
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
          format("%.1f", recovery.event().seconds()),
          recovery.event().change().description(),
          format("%.1f", recovery.detectionSeconds()),
          format("%.0f", recovery.recoverySeconds()));
    }
    return table;
  }

  public static String when(String pattern, OptionalDouble seconds) {
    return seconds.isPresent() ? "after " + format(pattern, seconds) + " s" : "not within this run";
  }

  /** Rounded down, so that only a perfect record shows as 100%. */
  public static String percent(long part, long whole) {
    return whole == 0 ? Units.NONE : format("%.2f%%", Math.floor(10_000.0 * part / whole) / 100);
  }

  private static String expected(OptionalDouble probability) {
    return probability.isPresent()
        ? Units.probability(BigDecimal.valueOf(probability.getAsDouble()))
        : Units.NONE;
  }

  /** A latency of 0 means that nothing arrived. */
  private static String latency(double ms) {
    return ms == 0 ? Units.NONE : format("%.1f", ms);
  }

  private static String format(String pattern, OptionalDouble value) {
    return value.isPresent() ? format(pattern, value.getAsDouble()) : Units.NONE;
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
