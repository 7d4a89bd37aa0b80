package tdmh.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.NetworkConfig;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.StreamSpec;
import tdmh.models.Topology;
import tdmh.report.drawing.ChartRows;

/** A Java program builds the analysis and the report with no command and no file. */
class ScheduleReportTest {
  private static final Problem LINE =
      new Problem(
          NetworkConfig.defaults(),
          Topology.builder().link(0, 1, 1).link(1, 2, 1).build(),
          List.of(StreamSpec.of("level", NodeId.of(2), NodeId.of(0), 200)));

  @Test
  void reportsAProvedSchedule() {
    Analysis analysis = analyse(Hop.of(2, 1, 6), Hop.of(1, 0, 7));
    assertThat(analysis.figures().streams().get(0).latencyMs()).hasValue(12);
    ScheduleReport report = ScheduleReport.of(analysis);
    assertThat(report.html(Path.of("line"), Map.of()))
        .contains("Schedule report: line", "Proved, with its one stream scheduled");
    assertThat(report.graphSvg()).startsWith("<svg");
    assertThat(report.chartSvg(ChartRows.STREAM)).startsWith("<svg").contains("level");
  }

  @Test
  void reportsAViolation() {
    assertThat(ScheduleReport.of(analyse(Hop.of(2, 0, 6))).html(Path.of("line"), Map.of()))
        .contains("Invalid: 1 violation of 1 rule", "no link joins 2 and 0");
  }

  @Test
  void refusesAFirstSlotBeyondTheSuperframe() {
    Analysis analysis = analyse(Hop.of(2, 1, 6), Hop.of(1, 0, 7));
    assertThatThrownBy(() -> ScheduleReport.of(analysis, Optional.empty(), 32))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("first slot");
  }

  private static Analysis analyse(Hop... path) {
    return Analysis.of(
        LINE,
        Schedule.of(List.of(new ScheduledStream("level", List.of(List.of(path)))), List.of()));
  }
}
