package tdmh.cli.simulate;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.cli.proof.SheetText;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.OutboundStream;
import tdmh.mac.sim.SimulationResult;
import tdmh.mac.sim.SimulationResult.StreamResult;
import tdmh.report.SimulationSheets;
import tdmh.support.Spelling;
import tdmh.support.json.JsonText;

/** A simulation's result for people: the tables first, so that the summary stays on the screen. */
record ResultText(SimulationResult result, Terminal terminal) {
  private static final int MOST_EVENTS = 30;

  String render() {
    SimulationSheets sheets = new SimulationSheets(result);
    return Stream.of(
            SheetText.of(sheets.nodes(), terminal),
            SheetText.of(sheets.streams(), terminal),
            SheetText.of(sheets.destinations(), terminal),
            SheetText.of(sheets.chains(), terminal),
            SheetText.of(sheets.events(MOST_EVENTS), terminal) + moreEvents(),
            summary() + security())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private String moreEvents() {
    int more = result.recoveries().size() - MOST_EVENTS;
    return more > 0 ? "and " + more + " more, which --json lists\n" : "";
  }

  /** Nothing, unless there was a stranger or a nonce was used twice. */
  private String security() {
    SimulationResult.SecurityResult security = result.security();
    long breaches = security.forgedPackets() + security.reusedNonces();
    if (security.strangerFrames() + breaches == 0) {
      return "";
    }
    String outcome =
        "%s delivered, %s used twice"
            .formatted(
                Spelling.count(security.forgedPackets(), "forged packet"),
                Spelling.count(security.reusedNonces(), "nonce"));
    return "Stranger    %s sent; %s\n"
        .formatted(
            Spelling.count(security.strangerFrames(), "frame"),
            terminal.paint(breaches == 0 ? Terminal.Style.GOOD : Terminal.Style.BAD, outcome));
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
            SimulationSheets.when(0, result.syncSeconds())
                + (result.syncSeconds().isEmpty()
                    ? ""
                    : ", with an error of at most " + result.maxSyncErrorNs() + " ns"),
            SimulationSheets.when(1, result.formationSeconds()),
            established,
            result.streams().size(),
            Spelling.count(result.schedules(), "schedule"),
            delivered,
            sent,
            (sent == 0 ? "" : " (" + SimulationSheets.percent(delivered, sent) + ")")
                + (result.faultyPackets() == 0
                    ? ""
                    : ", and " + result.faultyPackets() + " faulty"),
            terminal.paint(
                result.collisions() == 0 ? Terminal.Style.GOOD : Terminal.Style.BAD,
                Long.toString(result.collisions())));
  }
}
