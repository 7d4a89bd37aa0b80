package tdmh.report;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import tdmh.models.Problem;
import tdmh.models.SlotTable;
import tdmh.report.drawing.ChartRows;
import tdmh.report.drawing.Pictures;
import tdmh.support.input.Require;
import tdmh.verifier.flat.TransmissionIndex;

/**
 * The report on a schedule: one self-contained HTML page, and its two pictures as SVG.
 *
 * <pre>{@code
 * Analysis analysis = Analysis.of(problem, schedule);
 * String page = ScheduleReport.of(analysis).html(problemFile, Map.of("Problem", problemFile));
 * }</pre>
 */
public final class ScheduleReport {
  private final Analysis analysis;
  private final Pictures pictures;

  private ScheduleReport(Analysis analysis, Pictures pictures) {
    this.analysis = analysis;
    this.pictures = pictures;
  }

  /** A report whose slot chart starts at slot 0. */
  public static ScheduleReport of(Analysis analysis) {
    return of(analysis, Optional.empty(), 0);
  }

  /**
   * A report whose slot chart starts at {@code firstSlot} of the data superframe.
   *
   * @param table the slot table that was analysed, if it was one. The chart then draws its rows, so
   *     that a missing repetition shows.
   */
  public static ScheduleReport of(Analysis analysis, Optional<SlotTable> table, int firstSlot) {
    Problem problem = analysis.problem();
    Require.between("The first slot", firstSlot, 0, problem.dataSuperframeSlots() - 1);
    TransmissionIndex drawn =
        table
            .map(rows -> TransmissionIndex.of(problem, rows))
            .orElseGet(() -> TransmissionIndex.of(problem, analysis.schedule()));
    return new ScheduleReport(
        analysis,
        new Pictures(
            problem, analysis.schedule(), drawn, ReportPage.listed(analysis.proof()), firstSlot));
  }

  /**
   * The page.
   *
   * @param problemFile gives the page its title; it need not exist
   * @param files the inputs whose SHA-256 digests the page lists, by role, such as "Problem"
   */
  public String html(Path problemFile, Map<String, Path> files) {
    return new ReportPage(analysis, pictures, problemFile, files).render();
  }

  public String graphSvg() {
    return pictures.graphFile();
  }

  public String chartSvg(ChartRows rows) {
    return pictures.chartFile(rows);
  }
}
