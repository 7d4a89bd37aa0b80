package tdmh.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static tdmh.cli.report.Site.FORK;
import static tdmh.cli.report.Site.FORK_A;
import static tdmh.cli.report.Site.FORK_B;
import static tdmh.cli.report.Site.stream;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tdmh.cli.Run;
import tdmh.models.io.SlotTableFiles;
import tdmh.models.testing.TestFiles;

/** What a page and its pictures hold, read without a browser. */
class ReportCommandTest {
  @TempDir Path folder;

  @Test
  void aProvedScheduleGetsASelfContainedPageThatIsTheSameEachTime() throws IOException {
    Site site = Site.paper(folder);
    Document page = page(site, 0);

    assertThat(page.select("#verdict.good h2").text())
        .contains("Proved, with all 3 streams scheduled");
    assertThat(page.select("#verdict .rules .good")).hasSize(18);
    assertThat(page.select("#graph .frame .node")).hasSize(9);
    assertThat(page.select("#chart .frame svg:not([hidden]) .box")).hasSize(17);
    assertThat(page.select("#chart .frame svg:not([hidden]) .column.control").eachAttr("data-slot"))
        .containsExactly("0", "1", "2", "3", "4", "5", "16");
    assertThat(page.select("[src], [href]:not([href^=#]):not([href^=data:])")).isEmpty();
    assertThat(site.run("report").out()).isEqualTo(Files.readString(folder.resolve("page.html")));
  }

  @Test
  void rejectedStreamsKeepAProvedScheduleFromLookingComplete() throws IOException {
    Site site = Site.of(folder, FORK);
    Files.writeString(
        site.schedule(),
        "{\"streams\": ["
            + FORK_A
            + "], \"rejected\": [{\"id\": \"b\", \"reason\": \"no <room>\"}]}");
    Document page = page(site, 0);

    assertThat(page.select("#verdict.caution h2").text()).contains("1 of 2 streams rejected");
    assertThat(page.select("#rejected tbody").text()).contains("no <room>");
  }

  @Test
  void anUnknownVerdictIsNeverAPass() throws IOException {
    Document page = page(Site.paper(folder), 3, "--time-limit", "1e-9");

    assertThat(page.select("#verdict.unknown h2").text()).contains("Not proved");
    assertThat(page.select("#streams .good")).isEmpty();
    assertThat(page.select("#absent-links").text()).contains("not examined");
  }

  @Test
  void aViolationIsMarkedInItsOwnRepetitionOnly() throws IOException {
    Document page = page(Site.colliding(folder), 1);

    assertThat(page.select("#verdict.bad .rules .bad").text()).contains("unique-sender-receiver");
    assertThat(page.select("#chart .frame svg:not([hidden]) .box.fault").eachAttr("data-box"))
        .containsExactly("0 0 1 0 67 0", "1 0 3 1 67 0");
    assertThat(page.select("#graph .frame .link.fault")).hasSize(2);
  }

  @Test
  void aViolationPointsAtItsOwnHopsAndNotAtTheirNeighboursInTheSlot() throws IOException {
    Document page = page(Site.of(folder, FORK, FORK_A, stream("b", "3>1@18 1>ghost@18")), 1);

    assertThat(page.select("#violations .pick:contains(connectivity)").attr("data-spot"))
        .endsWith("\"hops\": [[1, 0, 1, 4]]}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "3>ghost@18 ghost>0@23",
        "3>3@18",
        "3>1@23 1>0@18",
        "3>1@0 1>0@1000000000",
        "1>0@1000000000 0>1@1000000000 1>3@7"
      })
  void anyInvalidScheduleGetsItsPage(String pathOfB) throws IOException {
    Site site =
        Site.of(
            folder, FORK, FORK_A, FORK_A, stream("b", pathOfB), stream("stray", "x>y@999999999"));

    assertThat(page(site, 1).select("#violations tbody tr"))
        .hasSameSizeAs(site.run("verify", "--json").json().get("violations"));
    assertThat(site.run("analyze").exitCode()).isEqualTo(1);
  }

  @Test
  void aSlotTableIsDrawnRowForRow() throws IOException {
    Site site = Site.of(folder, FORK, FORK_A, FORK_B);
    String csv =
        SlotTableFiles.toCsv(
            TestFiles.problem(site.problem()), TestFiles.schedule(site.schedule()));
    Site table = new Site(site.problem(), Files.writeString(folder.resolve("slots.csv"), csv));
    assertThat(table.figures()).isEqualTo(site.figures());

    Files.writeString(table.schedule(), csv.replaceFirst("(?m)^66,.*\\R", ""));
    Document page = page(table, 1);

    assertThat(page.select("#violations").text()).contains("periodicity");
    assertThat(page.select("#chart .frame svg:not([hidden]) .box")).hasSize(15);
  }

  @Test
  void aLongSuperframeIsWindowedAndSaysSoAndStillShowsItsViolation() throws IOException {
    Site site =
        Site.of(
            folder,
            FORK.replace("periodMs: 300", "periodMs: 3000000"),
            FORK_A,
            stream("b", "3>1@400003 1>0@400007"));
    Document page = page(site, 1, "--first-slot", 1_000);

    assertThat(page.select("#chart .screen").text())
        .contains(
            "Only slots 1000 to 1638 of the data superframe's 480000", "1 more with violations");
    assertThat(page.select("#chart .frame svg:not([hidden]) .slot.fault").eachAttr("data-slot"))
        .containsExactly("400003");
  }

  @Test
  void recordedPositionsAreKeptToScaleWithNorthUp() throws IOException {
    String placed =
        FORK.replace(
            "topology: {",
            "topology: {nodes: [{id: 0, x: 0, y: 0}, {id: 1, x: 40, y: 0}, {id: 2, x: 40, y: 30}, {id: 3, x: 80, y: 0}], ");
    List<int[]> places = places(page(Site.of(folder, placed, FORK_A, FORK_B), 0));

    double pixelsPerMetre = (places.get(3)[0] - places.get(0)[0]) / 80.0;
    assertThat(places.get(2)[0]).isEqualTo(places.get(1)[0]);
    assertThat((places.get(1)[1] - places.get(2)[1]) / pixelsPerMetre).isCloseTo(30, within(0.5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7, 8, 9",
        "{id: 0, x: 5, y: 5}, {id: 1, x: 5, y: 5}, {id: 2, x: 90, y: 5}, 7",
        "{id: 0, x: -1e300, y: 0}, {id: 1, x: 1e300, y: 0}"
      })
  void nodesNeverCoverOneAnother(String nodes) throws IOException {
    List<int[]> places =
        places(
            page(
                Site.of(
                    folder,
                    FORK.replace("topology: {", "topology: {nodes: [" + nodes + "], "),
                    FORK_A,
                    FORK_B),
                0));

    assertThat(places)
        .hasSizeGreaterThan(3)
        .allSatisfy(
            one ->
                assertThat(places)
                    .filteredOn(other -> Math.hypot(one[0] - other[0], one[1] - other[1]) < 30)
                    .hasSize(1));
  }

  @Test
  void thePicturesAreWellFormedSvgWhateverTheNames() throws Exception {
    Site site = Site.of(folder, FORK, FORK_A, FORK_B).renamed();
    Path graph = folder.resolve("graph.svg");
    Path chart = folder.resolve("chart.svg");

    Run run = site.run("report", "--graph", graph, "--chart", chart, "--chart-by", "node");

    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.out()).isEmpty();
    for (Path file : List.of(graph, chart)) {
      var root =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .parse(file.toFile())
              .getDocumentElement();
      assertThat(root.getNamespaceURI()).isEqualTo("http://www.w3.org/2000/svg");
      assertThat(root.hasAttribute("viewBox")).isTrue();
      assertThat(root.getTextContent()).contains(Site.HOSTILE_NODE);
    }
  }

  @Test
  void badInputTouchesNoOutput() throws IOException {
    Site site = Site.paper(folder);
    Path page = Files.writeString(folder.resolve("page.html"), "old");
    Path radio = Files.writeString(folder.resolve("radio.yaml"), "radio: {batteryMah: 0}");
    Map<String, Run> runs =
        Map.of(
            "batteryMah", site.run("report", "-o", page, "--radio", radio),
            "--first-slot", site.run("report", "-o", page, "--first-slot", 32),
            "Two outputs", site.run("report", "-o", page, "--graph", page),
            "replace an input", site.run("report", "-o", page, "--chart", site.schedule()));

    runs.forEach(
        (cause, run) -> {
          assertThat(run.exitCode()).isEqualTo(2);
          assertThat(run.err()).contains(cause);
        });
    assertThat(page).hasContent("old");
  }

  private Document page(Site site, int exitCode, Object... options) throws IOException {
    Path file = folder.resolve("page.html");
    Run run =
        site.run("report", Stream.concat(Stream.of("-o", file), Arrays.stream(options)).toArray());
    assertThat(run.exitCode()).as(run.err()).isEqualTo(exitCode);
    return Jsoup.parse(file);
  }

  private static List<int[]> places(Document page) {
    return page.select("#graph .frame .node").eachAttr("transform").stream()
        .map(
            move ->
                Arrays.stream(move.replaceAll("[a-z()]", "").split(" "))
                    .mapToInt(Integer::parseInt)
                    .toArray())
        .toList();
  }
}
