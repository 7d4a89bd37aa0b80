package tdmh.models.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.models.io.ImportOptions.DateOrder;

class TraceTest {
  private static final ImportOptions DEFAULTS = ImportOptions.defaults();
  private static final String SNAPSHOTS =
      "time,a,b,pdr\n0,0,1,1\n0,1,2,0.9\n60,0,1,0.9\n60,1,2,0.5\n60,0,2,1\n300,0,1,1\n300,1,2,1\n";

  private Samples samples;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    samples = new Samples(folder);
  }

  @Test
  void snapshotsAreTheWindows() {
    assertThat(windows(SNAPSHOTS, DEFAULTS))
        .containsExactly(
            "0-60: 0-1 1, 1-2 0.9", "60-300: 0-1 0.9, 0-2 1, 1-2 0.5", "300-450: 0-1 1, 1-2 1");
  }

  @Test
  void theSafeTopologyIsUsableInEveryWindowAndInterferesInAny() {
    assertThat(Samples.links(samples.read(SNAPSHOTS, DEFAULTS.withSafe(true)).topology()))
        .isEqualTo("0-1 0.9, 0-2 0, 1-2 0.5");
  }

  @Test
  void anUndirectedLinkCountsFromEitherEndAndInterferesAtZero() {
    String trace = "time,a,b,pdr\n0,0,1,1\n0,1,2,0\n60,1,0,0.9\n60,1,2,0\n";
    assertThat(windows(trace, DEFAULTS))
        .containsExactly("0-60: 0-1 1, 1-2 0", "60-120: 0-1 0.9, 1-2 0");
    assertThat(Samples.links(samples.read(trace, DEFAULTS.withSafe(true)).topology()))
        .isEqualTo("0-1 0.9, 1-2 0");
  }

  @Test
  void aMissedRoundIsALossButJitterIsNot() {
    // Rounds of 100 s. Link 0-1 is measured a little late once, and link 1-2 misses its third
    // round.
    String trace =
        "time,a,b,pdr\n0,0,1,1\n99,0,1,0.9\n201,0,1,1\n300,0,1,1\n400,0,1,1\n"
            + "50,1,2,1\n150,1,2,1\n350,1,2,1\n450,1,2,1\n"
            + "20,2,3,1\n120,2,3,1\n220,2,3,1\n320,2,3,1\n420,2,3,1\n";

    assertThat(windows(trace, DEFAULTS))
        .startsWith(
            "0-100: 0-1 0.95, 1-2 1, 2-3 1",
            "100-200: 0-1 0.95, 1-2 1, 2-3 1",
            "200-300: 0-1 1, 2-3 1")
        .hasSize(5);
    assertThat(windows(trace, DEFAULTS.withWindow(Duration.ofSeconds(250))))
        .containsExactly("0-250: 0-1 0.966666667, 1-2 1, 2-3 1", "250-500: 0-1 1, 1-2 1, 2-3 1");
  }

  @Test
  void heldRowsStandUntilTheyChange() {
    assertThat(
            windows(
                "time,a,b,pdr\n0,0,1,1\n0,1,2,1\n10,1,2,0\n20,1,2,0.9\n", DEFAULTS.withHold(true)))
        .containsExactly("0-10: 0-1 1, 1-2 1", "10-20: 0-1 1, 1-2 0", "20-30: 0-1 1, 1-2 0.9");
  }

  @Test
  void aLogsTopologiesLastUntilTheNextNetworkTime() {
    assertThat(windows(Samples.text("master.log"), DEFAULTS))
        .containsExactly("0-3: 0-1 1, 1-2 1", "3-4: 0-1 1, 0-2 1, 1-2 1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2018-01-13T16:32:22.0",
        "2018-01-13 16:32:22",
        "2018-01-13_16.32.22",
        "2018/1/13 16:32:22",
        "2018-01-13T16:32:22.000123Z",
        "2018-01-13T17:32:22+01:00",
        "20180113T163222",
        "13.01.2018 16:32:22",
        "13/01/2018 16:32:22",
        "1/13/2018 4:32:22 PM",
        "13-Jan-2018 16:32:22",
        "Jan 13, 2018 16:32:22",
        "Sat Jan 13 16:32:22 2018",
        "1515861142",
        "1515861142000",
        "43113,68914352"
      })
  void aDateMayBeSpelledInManyWays(String date) {
    assertThat(trace("datetime;a;b;pdr\n" + date + ";0;1;1\n", DEFAULTS).startDate())
        .contains(LocalDateTime.of(2018, 1, 13, 16, 32, 22));
  }

  @Test
  void anAmbiguousDateMattersOnlyForWindowsAndCanBeSettled() {
    String text = "date,time,a,b,pdr\n01/02/2024,10:00,0,1,1\n";

    assertThat(samples.linksOf(text)).isEqualTo("0-1 1");
    assertThatThrownBy(() -> trace(text, DEFAULTS))
        .hasMessageContainingAll("01/02/2024", "--date-order");
    assertThat(trace(text, DEFAULTS.withDateOrder(DateOrder.DAY_FIRST)).startDate())
        .contains(LocalDateTime.of(2024, 2, 1, 10, 0));
    assertThat(trace(text + "01/13/2024,10:00,0,1,1\n", DEFAULTS).startDate())
        .contains(LocalDateTime.of(2024, 1, 2, 10, 0));
  }

  @Test
  void tooManyWindowsAreRefused() {
    assertThatThrownBy(() -> trace(SNAPSHOTS, DEFAULTS.withWindow(Duration.ofMillis(1))))
        .hasMessageContaining("300001 windows");
  }

  private Trace trace(String text, ImportOptions options) {
    return samples.read(text, options).trace().orElseThrow();
  }

  private List<String> windows(String text, ImportOptions options) {
    return trace(text, options).windows().stream()
        .map(
            window ->
                window.start().toSeconds()
                    + "-"
                    + window.end().toSeconds()
                    + ": "
                    + Samples.links(window.topology()))
        .toList();
  }
}
