package tdmh.cli.report;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.cli.proof.ProofReport;
import tdmh.cli.proof.SheetText;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.energy.RadioEstimate;
import tdmh.mac.sim.RadioProfile;
import tdmh.models.Mac;
import tdmh.report.Analysis;
import tdmh.report.AnalysisSheets;
import tdmh.report.Conclusion;
import tdmh.report.NodeSheets;
import tdmh.report.page.Units;
import tdmh.support.input.Numbers;
import tdmh.verifier.analysis.SlotUtilization;

/** An analysis for a terminal. The conclusion comes last, so that it stays on the screen. */
final class AnalysisText {
  private static final int MOST_ABSENT_LINKS = 10;

  private AnalysisText() {}

  static String of(Analysis analysis, Terminal terminal) {
    AnalysisSheets sheets = new AnalysisSheets(analysis, Optional.empty());
    NodeSheets nodes = new NodeSheets(analysis, Optional.empty());
    RadioProfile radio = analysis.radio();
    String profile =
        "Radio: %s mA sending, %s mA receiving, %s mA asleep, %s us to wake, on %s mAh.\n"
            .formatted(
                Numbers.plain(radio.txMa()),
                Numbers.plain(radio.rxMa()),
                Numbers.plain(radio.sleepMa()),
                Numbers.plain(radio.wakeUs()),
                Numbers.plain(radio.batteryMah()));

    return Stream.of(
            SheetText.of(sheets.streams(Integer.MAX_VALUE), terminal),
            SheetText.of(sheets.rejected(Integer.MAX_VALUE), terminal),
            SheetText.of(sheets.chains(Integer.MAX_VALUE), terminal),
            SheetText.of(nodes.power(), terminal)
                + (RadioEstimate.covers(analysis.problem())
                    ? profile
                    : NodeSheets.NO_ESTIMATE + "\n"),
            SheetText.of(nodes.limits(), terminal),
            overhead(analysis) + "\n" + sheets.slotUse() + "\n",
            SheetText.of(sheets.regions(), terminal),
            sheets.absentLinkCount(MOST_ABSENT_LINKS)
                + "\n"
                + SheetText.of(sheets.absentLinks(MOST_ABSENT_LINKS), terminal),
            new ProofReport(analysis.proof()).findings(terminal),
            analysis.cautions().stream()
                .map(caution -> caution + "\n")
                .collect(Collectors.joining()),
            conclusion(analysis, terminal) + "\n")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("\n"));
  }

  private static String overhead(Analysis analysis) {
    SlotUtilization use = analysis.figures().utilization();
    String control = "Control overhead is " + Units.percent(use.controlShare(), 1) + " of the time";
    String data = "Data slots are " + Units.percent(use.dataShare(), 1);
    return analysis.problem().network().mac() == Mac.TSCH
        ? control + ", in shared slots. " + data + "."
        : "%s: %s downlink and %s uplink. %s, and slack %s."
            .formatted(
                control,
                Units.percent(use.downlinkShare(), 1),
                Units.percent(use.uplinkShare(), 1),
                data,
                Units.percent(use.slackShare(), 1));
  }

  static String conclusion(Analysis analysis, Terminal terminal) {
    Conclusion conclusion = Conclusion.of(analysis);
    Terminal.Style style =
        switch (conclusion.tone()) {
          case GOOD -> Terminal.Style.GOOD;
          case CAUTION, UNKNOWN -> Terminal.Style.CAUTION;
          case BAD -> Terminal.Style.BAD;
        };
    return terminal.paint(style, conclusion.headline() + ".") + " " + conclusion.explanation();
  }
}
