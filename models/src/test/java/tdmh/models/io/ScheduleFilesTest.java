package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tdmh.models.Rejection;
import tdmh.models.Schedule;
import tdmh.models.SolveResult;

class ScheduleFilesTest {
  static final String SCHEDULE =
      """
      {"format": 1,
       "streams": [{"id": "a", "paths": [[{"tx": 1, "rx": "plc", "slot": 6}], []]}],
       "rejected": [{"id": "b", "reason": "Too far.", "cause": "no-route", "proved": true}],
       "result": {"status": "optimal", "objective": "admit", "value": 1, "bound": 1}}
      """;

  @Test
  void readsEveryPartEvenIfTheRulesAreBroken() {
    Schedule schedule = ScheduleFiles.parse(SCHEDULE);

    assertThat(schedule.streams().get(0).paths()).hasToString("[[1->plc@6], []]");
    assertThat(schedule.rejected())
        .containsExactly(new Rejection("b", "Too far.", Rejection.Cause.NO_ROUTE, true));
    assertThat(schedule.result().orElseThrow().status()).isEqualTo(SolveResult.Status.OPTIMAL);
    assertThat(ScheduleFiles.parse(ScheduleFiles.toJson(schedule))).isEqualTo(schedule);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "slot": 6   | "slot": -1     | streams[0].paths[0][0]: slot is -1
          "slot": 6   | "slot": 6.5    | streams[0].paths[0][0].slot: Expected a whole number
          "tx"        | "from"         | Unknown field "from"
          "optimal"   | "best"         | result.status: Unknown value "best"
          "format": 1 | "topology": {} | This is a problem, where a schedule was expected
          """)
  void saysWhereAScheduleIsWrong(String sound, String faulty, String message) {
    assertThatThrownBy(() -> ScheduleFiles.parse(SCHEDULE.replace(sound, faulty)))
        .hasMessageContaining(message);
  }
}
