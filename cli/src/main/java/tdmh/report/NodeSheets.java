package tdmh.report;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import tdmh.mac.energy.RadioEstimate;
import tdmh.models.NodeId;
import tdmh.models.NodeSettings;
import tdmh.report.drawing.Pictures;
import tdmh.report.page.Cell;
import tdmh.report.page.Markup;
import tdmh.report.page.Sheet;
import tdmh.report.page.Units;
import tdmh.support.input.Numbers;

/** The tables of an analysis that have a row for each node. */
public record NodeSheets(Analysis analysis, Optional<Pictures> pictures) {
  public static final String NO_ESTIMATE =
      "Current and battery life are not estimated under TSCH, where they depend on the firmware.";

  /** What each node's radio does, and what that costs. */
  public Sheet power() {
    Sheet sheet =
        new Sheet(
            "Node",
            ">Hop",
            ">Sends/s",
            ">Receives/s",
            ">Buffers",
            ">Radio on",
            ">Mean mA",
            ">Battery days");
    for (NodeFigures node : analysis.nodes()) {
      Optional<NodeFigures.Power> power = node.power();
      Cell radioOn =
          Cell.of(power.map(known -> Units.percent(known.dutyCycle(), 2)).orElse(Units.NONE));
      power
          .map(NodeFigures.Power::use)
          .ifPresent(
              use ->
                  radioOn.attributes(
                      Markup.with(
                          "data-use",
                          use.txShare() + " " + use.listenShare() + " " + use.wakesPerSecond(),
                          "data-battery",
                          battery(node))));
      sheet.row(
          name(node),
          node.depth().isPresent() ? node.depth().getAsInt() : Units.NONE,
          Units.fixed(node.load().sendsPerSecond(), 2),
          Units.fixed(node.load().receivesPerSecond(), 2),
          (node.load().buffers().exact() ? "" : "at most ") + node.load().buffers().count(),
          radioOn,
          power.map(known -> Units.fixed(known.meanCurrentMa(), 3)).orElse(Units.NONE),
          node.batteryPowered() || power.isEmpty()
              ? node.batteryDays().map(days -> Units.fixed(days, 1)).orElse(Units.NONE)
              : "mains");
    }
    return RadioEstimate.covers(analysis.problem()) ? sheet : sheet.withoutEmptyColumns();
  }

  /** The gateways and the nodes with settings of their own, each against its limits. */
  public Sheet limits() {
    Sheet sheet =
        new Sheet("Node", "Settings", ">Data duty cycle", ">maxDutyCycle", ">Cells", ">maxCells");
    for (NodeFigures node : analysis.nodes()) {
      NodeSettings own = node.settings();
      boolean gateway = analysis.problem().topology().isGateway(node.id());
      if (gateway || !own.equals(NodeSettings.DEFAULTS)) {
        Cell dutyCycle = Cell.of(Units.percent(node.load().dataDutyCycle(), 2));
        Cell cells = Cell.of(node.load().cells());
        own.maxDutyCycle()
            .ifPresent(most -> dutyCycle.gauge(share(node.load().dataDutyCycle(), most)));
        own.maxCells().ifPresent(most -> cells.gauge(share(node.load().cells(), most)));
        sheet.row(
            name(node),
            settings(own, gateway),
            dutyCycle,
            own.maxDutyCycle().isPresent()
                ? Units.percent(own.maxDutyCycle().getAsDouble(), 2)
                : Units.NONE,
            cells,
            own.maxCells().isPresent() ? own.maxCells().getAsInt() : Units.NONE);
      }
    }
    return sheet;
  }

  /** The node's name, and its label in the pictures if that differs. */
  String label(NodeId node) {
    return node
        + pictures
            .flatMap(drawn -> drawn.abbreviation(node))
            .map(text -> " (" + text + ")")
            .orElse("");
  }

  private Cell name(NodeFigures node) {
    Cell cell = Cell.of(label(node.id()));
    return pictures.map(drawn -> cell.picks(drawn.node(node.id()))).orElse(cell);
  }

  private static double share(double used, double limit) {
    return used == 0 ? 0 : used / limit;
  }

  private static String settings(NodeSettings own, boolean gateway) {
    StringJoiner words = new StringJoiner(", ").setEmptyValue(Units.NONE);
    if (gateway) {
      words.add("gateway");
    }
    if (!own.relay()) {
      words.add("no relay");
    }
    if (own.mains()) {
      words.add("mains");
    }
    own.batteryMah().ifPresent(charge -> words.add(Numbers.plain(charge) + " mAh"));
    return words.toString();
  }

  /** For the page's script: "mains", the node's own charge, or nothing for the profile's. */
  private static String battery(NodeFigures node) {
    OptionalDouble charge = node.settings().batteryMah();
    return charge.isPresent()
        ? Numbers.plain(charge.getAsDouble())
        : node.batteryPowered() ? "" : "mains";
  }
}
