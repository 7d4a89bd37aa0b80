package tdmh.cli.simulate;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.OutboundStream;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.SimulationResult.NodeResult;
import tdmh.mac.sim.SimulationResult.Recovery;
import tdmh.mac.sim.SimulationResult.StreamResult;
import tdmh.report.page.Sheet;
import tdmh.support.Spelling;
import tdmh.support.json.JsonText;

/** A simulation's result for people: the tables first, so that the summary stays on the screen. */
public record ResultText(SimulationResult result, Terminal terminal) {
  private static final int MOST_EVENTS = 30;
  private static final String NONE = "-";

  String render() {
    return Stream.of(
            nodes().text(terminal),
            streams().text(terminal),
            events(MOST_EVENTS).text(terminal) + moreEvents(),
            summary())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n"));
  }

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
          node.hop().isPresent() ? node.hop().getAsInt() : NONE,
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
              : NONE,
          stream.delivered() == 0 ? NONE : format("%.1f", stream.maxLatencyMs()));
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

  private String moreEvents() {
    int more = result.recoveries().size() - MOST_EVENTS;
    return more > 0 ? "and " + more + " more, which --json lists\n" : "";
  }

  private String summary() {
    long sent = result.streams().stream().mapToLong(StreamResult::sent).sum();
    long delivered = result.streams().stream().mapToLong(StreamResult::delivered).sum();
    long established =
        result.streams().stream()
            .filter(it -> it.state() == OutboundStream.State.ESTABLISHED)
            .count();
    return """
        Simulated   %s s, and the network ended %s
        In sync     %s
        Formed      %s
        Streams     %s of %s established, after %s
        Packets     %s of %s delivered%s
        Collisions  %s
        """
        .formatted(
            JsonText.line(result.durationSeconds()),
            result.settled()
                ? terminal.paint(Terminal.Style.GOOD, "settled")
                : terminal.paint(Terminal.Style.CAUTION, "unsettled"),
            when("%.0f", result.syncSeconds())
                + (result.syncSeconds().isEmpty()
                    ? ""
                    : ", with an error of at most " + result.maxSyncErrorNs() + " ns"),
            when("%.1f", result.formationSeconds()),
            established,
            result.streams().size(),
            Spelling.count(result.schedules(), "schedule"),
            delivered,
            sent,
            (sent == 0 ? "" : " (" + percent(delivered, sent) + ")")
                + (result.faultyPackets() == 0
                    ? ""
                    : ", and " + result.faultyPackets() + " faulty"),
            terminal.paint(
                result.collisions() == 0 ? Terminal.Style.GOOD : Terminal.Style.BAD,
                Long.toString(result.collisions())));
  }

  public static String when(String pattern, OptionalDouble seconds) {
    return seconds.isPresent() ? "after " + format(pattern, seconds) + " s" : "not within this run";
  }

  /** Rounded down, so that only a perfect record shows as 100%. */
  public static String percent(long part, long whole) {
    return whole == 0 ? NONE : format("%.2f%%", Math.floor(10_000.0 * part / whole) / 100);
  }

  private static String format(String pattern, OptionalDouble value) {
    return value.isPresent() ? format(pattern, value.getAsDouble()) : NONE;
  }

  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
