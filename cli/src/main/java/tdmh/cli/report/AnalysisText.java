package tdmh.cli.report;

import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tdmh.cli.proof.ProofReport;
import tdmh.cli.proof.SheetText;
import tdmh.cli.terminal.Terminal;
import tdmh.mac.sim.RadioProfile;
import tdmh.report.Analysis;
import tdmh.report.AnalysisSheets;
import tdmh.report.Conclusion;
import tdmh.report.page.Units;
import tdmh.support.input.Numbers;
import tdmh.verifier.analysis.SlotUtilization;

/** An analysis for a terminal. The conclusion comes last, so that it stays on the screen. */
final class AnalysisText {
  private static final int MOST_ABSENT_LINKS = 10;

  private AnalysisText() {}

  static String of(Analysis analysis, Terminal terminal) {
    AnalysisSheets sheets = new AnalysisSheets(analysis, Optional.empty());
    RadioProfile radio = analysis.radio();
    String profile =
        "Radio: %s mA sending, %s mA receiving, %s mA asleep, %s us to wake, on %s mAh.\n"
            .formatted(
                Numbers.plain(radio.txMa()),
                Numbers.plain(radio.rxMa()),
                Numbers.plain(radio.sleepMa()),
                Numbers.plain(radio.wakeUs()),
                Numbers.plain(radio.batteryMah()));
    SlotUtilization utilization = analysis.figures().utilization();
    return Stream.of(
            SheetText.of(sheets.streams(Integer.MAX_VALUE), terminal),
            SheetText.of(sheets.rejected(Integer.MAX_VALUE), terminal),
            SheetText.of(sheets.nodes(), terminal) + profile,
            "Control overhead is %s of the time: %s downlink and %s uplink. Data slots are %s, and slack %s.\n%s\n"
                .formatted(
                    Units.percent(utilization.controlShare(), 1),
                    Units.percent(utilization.downlinkShare(), 1),
                    Units.percent(utilization.uplinkShare(), 1),
                    Units.percent(utilization.dataShare(), 1),
                    Units.percent(utilization.slackShare(), 1),
                    sheets.slotUse()),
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
