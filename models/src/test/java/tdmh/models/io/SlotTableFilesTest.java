package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.Hop;
import tdmh.models.InputException;
import tdmh.models.NodeId;
import tdmh.models.Problem;
import tdmh.models.Schedule;
import tdmh.models.ScheduledStream;
import tdmh.models.SlotTable;

class SlotTableFilesTest {
  private static final Problem PROBLEM =
      ProblemFiles.parse(
          """
          topology: {links: [[0, "=A1"], ["=A1", "b, \\"c\\""]]}
          streams: [{id: "@up", src: "b, \\"c\\"", dst: 0, periodMs: 100}]
          """);
  private static final List<SlotTable.Row> ONE_ROW =
      List.of(new SlotTable.Row(6, NodeId.of(1), NodeId.of(0), "a", "0"));

  @TempDir Path folder;

  @Test
  void writesOneWholeSuperframeWithNamesGuardedAndReadsThemBack() throws IOException {
    NodeId relay = NodeId.of("=A1");
    NodeId source = NodeId.of("b, \"c\"");
    List<Hop> path = List.of(new Hop(source, relay, 15), new Hop(relay, NodeId.of(0), 22));
    String csv =
        SlotTableFiles.toCsv(
            PROBLEM, Schedule.of(List.of(new ScheduledStream("@up", List.of(path))), List.of()));

    assertThat(csv.lines())
        .containsExactly(
            "slot,tx,rx,stream,path",
            "6,'=A1,0,'@up,0",
            "15,\"b, \"\"c\"\"\",'=A1,'@up,0",
            "22,'=A1,0,'@up,0",
            "31,\"b, \"\"c\"\"\",'=A1,'@up,0");
    assertThat(read(csv).rows())
        .hasSize(4)
        .contains(new SlotTable.Row(15, source, relay, "@up", "0"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "slot,tx,rx,stream,path\n6,1,0,a,0\n",
        "\uFEFFSLOT;Tx;Rx;Stream;Path\r\n\r\n 6 ; 1 ;0;a;0;\r\n;;;;\r\n",
        "Plant schedule, by slot\n\npath\tstream\trx\ttx\tslot\n0\ta\t0\t1\t6",
        "# slot tx rx stream path\n  6  1 0   a 0\n",
        "sep=;\n\"slot\";\"tx\";\"rx\";\"stream\";\"path\"\n\"6,0\";\"1\";\"0\";\"a\";\"0\"\n"
      })
  void readsATableHoweverItWasSaved(String text) throws IOException {
    assertThat(SlotTableFiles.isSlotTable(write(text))).isTrue();
    assertThat(read(text).rows()).isEqualTo(ONE_ROW);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"streams\": []}", "streams:\n - paths: [[{slot: 6, tx: 1, rx: 0}]]"})
  void aScheduleIsNoTable(String text) throws IOException {
    assertThat(SlotTableFiles.isSlotTable(write(text))).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          slot,tx,rx,path/6,1,0,0                       | table:1: No header names the columns that are needed; missing: stream.
          slot,tx,rx,stream,path/x,1,0,a,0              | table:2: column "slot": Expected a number
          slot,tx,rx,stream,path//6,,0,a,0              | table:3: column "tx": The cell is empty.
          slot,tx,rx,stream,path/6,1,0,a,0,9            | table:2: This row has 6 cells
          slot,tx,rx,stream,path/-1,1,0,a,0             | table:2: slot is -1
          slot,tx,rx,stream,path/1.000,1,0,a,0          | may mean 1 or 1000
          slot,tx,rx,stream,path/6,1,0,"a,0/7,1,0,a,0/  | table:2: A quote
          """)
  void saysWhereATableIsWrong(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  private SlotTable read(String text) throws IOException {
    return SlotTableFiles.read(write(text), warning -> {});
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("table"), text);
  }
}
