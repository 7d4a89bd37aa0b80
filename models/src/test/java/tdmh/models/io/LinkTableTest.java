package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.InputException;
import tdmh.models.Topology;

class LinkTableTest {
  private static final ImportOptions DEFAULTS = ImportOptions.defaults();

  private Samples samples;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    samples = new Samples(folder);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Source;Target;Reliability\r\n0;1;0,97\r\n\r\n;;\r\n 1 ; 2 ; 0,5 \r\n",
        "Survey of the hall, 3 March\n\nFROM\tTO\tPRR (%)\n0\t1\t97\n1\t2\t50\n",
        "node_a,node_b,delivery ratio\n0,1,97%\n1,2,50 %\n",
        "src,dst,pdr\n0,1,97\n1,2,50\n",
        "src,dst,pdr\n0,1,\"0,97\"\n1,2,\"0,5\"\nsrc,dst,pdr\n",
        "# src  dst   pdr\n  0    1  0.97 # good\n  1\t2  0.5\n",
        "src,dst,pdr\n0.0,1.0,0.97\n1.0,2,0.5\n",
        "Survey 2024\nHall March 2024\n0 1 0.97\n1 2 0.5\n",
        "0 1 0,97\n1 2 0,5\n",
        "Site survey\n0, 1, 0.97\n1, 2, 0.5\n",
        "sep=;\n0;1;97%\n1;2;50%\n",
        "left,right,pdr\n0,1,0.97\n1,2,0.5\n",
        "#,src,dst,pdr\n7,0,1,0.97\n8,1,2,0.5\n",
        "| src | dst | pdr |\n|---|---|---|\n| 0 | 1 | 0.97 |\n| 1 | 2 | 0.5 |\n",
        "src,dst,loss\n0,1,0.03\n1,2,0.5\n",
        "src,dst,sent,received\n0,1,100,97\n1,2,10,5\n",
        "tx,rx,pdr,remark\n0,1,0.97,\"two\nlines\"\n1,0,0.99,\n1,2,0.75,\n2,1,0.5,\n",
        "src,dst,pdr\n0,1,0.98\n0,1,0.96\n1,2,0.5\n2,2,1\n"
      })
  void aTableGivesTheSameLinksHoweverItIsWritten(String text) {
    assertThat(samples.linksOf(text)).isEqualTo("0-1 0.97, 1-2 0.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,b/b,c                                | a-b 1, b-c 1
          gw,a/a,b/b,c                           | a-b 1, a-gw 1, b-c 1
          A B 0.9/C D 0.5                        | A-B 0.9, C-D 0.5
          node0,node1,0.9/node1,node2,0.5        | node0-node1 0.9, node1-node2 0.5
          a,b,pdr/a,c,0.5                        | a-c 0.5
          src,dst/src,relay                      | relay-src 1
          """)
  void nodesMayBeCalledWhatColumnsAre(String text, String links) {
    assertThat(samples.linksOf(text.replace('/', '\n'))).isEqualTo(links);
  }

  @Test
  void aChannelMayBeARangeOrMinusOneForAll() {
    String table = "a,b,channel,pdr\n0,1,-1,1\n1,2,11-26,1\n2,3,[11;26],1\n3,4,15.0,1\n";
    assertThat(Samples.links(samples.read(table, DEFAULTS.withChannel(15)).topology()))
        .isEqualTo("0-1 1, 1-2 1, 3-4 1");
  }

  @Test
  void repeatedCountsAreAddedUpSoThatAShortTestCountsForLittle() {
    assertThat(samples.linksOf("a,b,sent,received\n0,1,2,2\n0,1,98,68\n")).isEqualTo("0-1 0.7");
    assertThat(samples.warnings).singleElement().asString().contains("Added up the counts");
  }

  @Test
  void theCountsOfAWindowAreAddedUpToo() {
    String table = "time,a,b,sent,received\n0,0,1,2,2\n10,0,1,98,68\n70,0,1,10,9\n130,0,1,10,9\n";

    Trace trace = samples.read(table, Samples.options("window=60s")).trace().orElseThrow();

    assertThat(Samples.links(trace.windows().get(0).topology())).isEqualTo("0-1 0.7");
  }

  @Test
  void chosenChannelsBecomeTheNetworksEvenIfTheTableNamesNone() {
    Recording recording = samples.read("a,b,pdr\n0,1,0.9\n", Samples.options("channels=15,20"));

    assertThat(recording.network().channels()).containsExactly(15, 20);
    assertThat(samples.warnings).singleElement().asString().contains("hold on every chosen one");
  }

  @Test
  void namesSurviveAsTyped() {
    assertThat(samples.linksOf("00-12-4B-00-06-0D-9F-01,007,1\n007,pump house,1\n"))
        .isEqualTo("00-12-4B-00-06-0D-9F-01-007 1, 007-pump house 1");
  }

  @Test
  void mostlyOneWayLinksRaiseAWarningThatOffersSymmetry() {
    String table = "src,dst,pdr\n0,1,1\n1,0,0.9\n1,2,1\n2,3,1\n";

    assertThat(samples.linksOf(table)).isEqualTo("0-1 0.9, 1-2 0, 2-3 0");
    assertThat(samples.warnings).singleElement().asString().contains("2 of 3 links", "--symmetric");
    assertThat(Samples.links(samples.read(table, DEFAULTS.withSymmetric(true)).topology()))
        .isEqualTo("0-1 0.9, 1-2 1, 2-3 1");
    assertThat(samples.warnings).isEmpty();
  }

  @Test
  void aListedPairAtZeroInterferesUnlessRowsAreDirections() {
    String table = "src,dst,pdr\n0,1,1\n1,2,0\n";

    assertThat(samples.linksOf(table)).isEqualTo("0-1 1, 1-2 0");
    assertThat(Samples.links(samples.read(table, DEFAULTS.withDirected(true)).topology()))
        .isEqualTo("0-1 0");
  }

  @Test
  void aChannelKeepsItsOwnRowsAndThoseWithoutOne() {
    String trace = Samples.text("site.k7");
    Topology topology = samples.read(trace, DEFAULTS.withChannel(26)).topology();

    assertThat(Samples.links(topology)).isEqualTo("0-1 1, 0-2 0.25, 1-2 0.8");
    assertThat(topology.nodes()).hasSize(4);
    assertThatThrownBy(() -> samples.read(trace, DEFAULTS.withChannel(12)))
        .hasMessageContainingAll("No row is on channel 12", "[11, 26]");
  }

  @Test
  void theUserMayNameTheColumnAndItsScale() {
    String table = "src,dst,rssi,ok\n0,1,-70,1\n";

    assertThat(
            Samples.links(
                samples.read(table, DEFAULTS.withColumn("OK").withPercent(true)).topology()))
        .isEqualTo("0-1 0.01");
    assertThat(Samples.links(samples.read(table, DEFAULTS.withColumn("none")).topology()))
        .isEqualTo("0-1 1");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Survey/src,dst,pdr/0,1,1                        | input:1: Skipped 1 line above the table
          src,dst,pdr/0,1,1/#1,2,0.9                      | input:3: Skipped 1 row commented out
          src,dst,pdr/0,1,1/1,1,1                         | input:3: Skipped 1 link from a node to itself
          src,dst,pdr/0,1,1/0,1,0.5                       | input:3: Took the mean for 1 row
          src,dst,pdr/0,1,97/1,2,88/2,3,1                 | input:4: This value is read as 1% or less
          0 1 0.9/1 2                                     | input:2: Found no number for 1 direction
          a,b,pdr,date/0,1,1,last week                    | input:2: The table cannot be replayed
          tx,rx,pdr/0,1,1                                 | was taken as symmetric
          time,src,dst,pdr/5,0,1,1                        | was taken as symmetric
          a,b/b,0                                         | input:1: Took this line as a link
          a,b/0,Pump/0,pump                               | differ only in letter case
          {}/datetime,src,dst,pdr/5,0,1,1/5,1,0,1/5,,,0.7 | input:5: Skipped 1 row without a src or a dst
          """)
  void nothingIsDroppedOrAssumedInSilence(String text, String warning) {
    samples.read(text.replace('/', '\n'));

    assertThat(samples.warnings).singleElement().asString().contains(warning);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          src,dst,pdr/0,1,0.9/1,2,0.8/2,3,97 | input:4: "pdr" is above 1 here
          date,a,pdr/2024-03-14,x,1/2024-03-14,y,1 | The format is not recognised
          src,dst,pdr/0,1,1.5                | input:2: "pdr" is above 1 here
          src,dst,pdr/0,1,220%               | input:2: column "pdr": "220%" is not a reliability
          src,dst,pdr/0,1,-0.1               | input:2: column "pdr": "-0.1" is not a reliability
          src,dst,pdr/0,1,1/#REF!,1,1        | input:3: A cell holds a spreadsheet
          src,dst,pdr/0,,1                   | input:2: column "dst": The cell is empty
          src,dst,pdr/0,1,0,97               | input:2: This row has 4 cells
          src,dst,rssi/0,1,-70               | "rssi" gives a signal strength
          src,dst,lq2/0,1,/1,2,0.1           | "lq2" holds numbers of unknown meaning
          src,dst,pdr,prr/0,1,1,1            | "pdr" and "prr" could both give the reliability
          0,1,high/1,2,0.9/2,3,0.9           | input:1: column "reliability": Expected a number
          src,dst,pdr                        | holds no nodes or links
          """)
  void anAmbiguousOrWrongTableIsRefusedWithItsCause(String text, String message) {
    assertThatThrownBy(() -> samples.read(text.replace('/', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
