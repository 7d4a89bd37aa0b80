package tdmh.report;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.SimulationResult.NodeResult;
import tdmh.mac.sim.SimulationResult.Recovery;
import tdmh.mac.sim.SimulationResult.StreamResult;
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
          stream.expectedDelivery().isPresent()
              ? format("%.2f%%", 100 * stream.expectedDelivery().getAsDouble())
              : Units.NONE,
          stream.delivered() == 0 ? Units.NONE : format("%.1f", stream.maxLatencyMs()));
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

  private static String format(String pattern, OptionalDouble value) {
    return value.isPresent() ? format(pattern, value.getAsDouble()) : Units.NONE;
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
