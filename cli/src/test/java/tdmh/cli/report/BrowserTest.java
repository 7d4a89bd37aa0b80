package tdmh.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static tdmh.cli.report.Site.FORK;
import static tdmh.cli.report.Site.FORK_A;
import static tdmh.cli.report.Site.FORK_B;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;
import org.openqa.selenium.remote.RemoteWebDriver;
import tdmh.cli.Run;
import tdmh.models.ScheduledStream;
import tdmh.models.testing.TestFiles;
import tdmh.support.json.JsonText;

/** Opens pages in headless Chromium and uses them. No test may leave anything in the console. */
class BrowserTest {
  private static final String CHART = "#chart .frame svg:not([hidden]) ";
  private static final Dimension DESKTOP = new Dimension(1300, 1000);

  private static ChromeDriverService service;
  private static RemoteWebDriver browser;

  @TempDir Path folder;

  @BeforeAll
  static void startBrowser() throws IOException {
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    ChromeOptions options = new ChromeOptions().setBinary(TestFiles.program("chromium").toFile());
    // The sandbox does not start as root, which CI is. No host name resolves: pages must work
    // offline.
    options.addArguments(
        "--headless",
        "--no-sandbox",
        "--disable-dev-shm-usage",
        "--host-resolver-rules=MAP * ~NOTFOUND");
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(TestFiles.program("chromedriver").toFile())
            .build();
    service.start();
    browser = new RemoteWebDriver(service.getUrl(), options, false);
  }

  @AfterAll
  static void stopBrowser() {
    try {
      Optional.ofNullable(browser).ifPresent(RemoteWebDriver::quit);
    } finally {
      Optional.ofNullable(service).ifPresent(ChromeDriverService::stop);
    }
  }

  @AfterEach
  void theConsoleIsEmpty() {
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
  }

  @Test
  void aStreamOrASlotLightsUpInBothPicturesOfThePapersExample() throws IOException {
    open(Site.paper(folder));

    find(CHART + ".row[data-stream='1']").click();
    assertThat(texts("#graph .node.on .label")).containsExactly("0", "2", "4", "5", "6", "7", "8");
    assertThat(all("#graph .arrow.head")).hasSize(7);
    assertThat(all(CHART + ".box.on")).hasSize(7);
    assertThat(find(CHART + ".box.on").getCssValue("opacity")).isEqualTo("1");
    assertThat(find(CHART + ".box:not(.on)").getCssValue("opacity")).isNotEqualTo("1");

    find(CHART + ".slot[data-slot='8']").click();
    assertThat(texts("#graph .node.on .label")).containsExactly("0", "2", "5", "6");
    find("#by-node").click();
    assertThat(all(CHART + ".box.on")).hasSize(4);
  }

  @Test
  void aViolationPointsAtItsSlotAndLinks() throws IOException {
    open(Site.colliding(folder));

    find("#streams .pick").click();
    assertThat(all(CHART + ".box.on")).hasSize(12);

    find("#violations .pick").click();
    assertThat(texts(CHART + ".slot.on")).containsExactly("67");
    assertThat(all(CHART + ".box.on")).hasSize(2);
    assertThat(all("#graph .overlay .link.fault")).hasSize(2);
    assertThat(isInChartsView(find(CHART + ".box.on"))).isTrue();
  }

  @Test
  void aStreamAmong240NodesIsBroughtIntoView() {
    Site site =
        new Site(
            TestFiles.shared("suite/geo240-p2p-over.json"),
            TestFiles.shared("cases/geo240-p2p-over.schedule.json"));
    open(site);
    WebElement button = find("#streams tbody tr:nth-child(100) .pick");
    ScheduledStream stream =
        TestFiles.schedule(site.schedule()).stream(button.getDomProperty("textContent"))
            .orElseThrow();

    button.click();

    assertThat(texts("#graph .node.on .label"))
        .hasSameElementsAs(
            stream.hops().stream()
                .flatMap(hop -> Stream.of(hop.tx().name(), hop.rx().name()))
                .toList());
    assertThat(isInChartsView(find(CHART + ".box.on"))).isTrue();
    assertThat(find("#verdict").getText()).contains("21 of 184 streams rejected");
  }

  @Test
  void namesStayTextAndTheKeyboardSuffices() throws IOException {
    open(Site.of(folder, FORK, FORK_A, FORK_B).renamed());

    find("#streams .pick").sendKeys(Keys.ENTER);
    assertThat(find("#choice").getText())
        .startsWith(Site.HOSTILE_STREAM + ": " + Site.HOSTILE_NODE + " to 0");
    assertThat(texts("b")).containsExactly("Network", "Slots");

    find("#choose-slot").sendKeys("18");
    assertThat(find("#choice").getText()).isEqualTo("Slot 18, at 112 ms: 3 \u2192 1 (b).");
    find("#choose-slot").sendKeys(Keys.ESCAPE);
    assertThat(all(".on")).isEmpty();
  }

  @Test
  void aProfileTypedIntoThePageGivesTheFiguresOfOneFromAFile() throws IOException {
    Site site = Site.paper(folder);
    Path radio =
        Files.writeString(
            folder.resolve("radio.yaml"),
            "radio: {txMa: 9, rxMa: 60, sleepMa: 2, wakeUs: 900, batteryMah: 500}");
    open(site, "--radio", radio);
    List<String> fromFile = texts("#nodes tbody tr, #battery");
    open(site);
    assertThat(texts("#nodes tbody tr, #battery")).doesNotContainAnyElementsOf(fromFile);

    Map.of("txMa", "9", "rxMa", "60", "sleepMa", "2", "wakeUs", "900", "batteryMah", "500")
        .forEach(
            (name, value) ->
                find("input[name=" + name + "]").sendKeys(Keys.chord(Keys.CONTROL, "a"), value));

    assertThat(texts("#nodes tbody tr, #battery")).isEqualTo(fromFile);
  }

  @Test
  void tablesSortAndTheGraphZoomsAndAnErrorWouldBeSeen() throws IOException {
    open(Site.paper(folder));
    String whole = find("#graph .frame svg").getDomAttribute("viewBox");

    find("#zoom-in").click();
    assertThat(find("#graph .frame svg").getDomAttribute("viewBox")).isNotEqualTo(whole);
    find("#streams th:nth-child(4) button").click();
    assertThat(texts("#streams .pick")).containsExactly("3-to-0", "4-to-0", "6-to-0");

    // The page's policy refuses any script but its own, and says so in the console.
    browser.executeScript(
        "document.body.appendChild(document.createElement('script')).text = 'document.title = 1'");
    assertThat(browser.getTitle()).startsWith("Schedule report");
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).hasSize(1);
  }

  @Test
  void aNarrowWindowDoesNotScrollSideways() throws IOException {
    open(Site.colliding(folder));

    browser.manage().window().setSize(new Dimension(390, 800));

    assertThat(
            browser.executeScript(
                "return innerWidth <= 500 && document.documentElement.scrollWidth <= innerWidth"))
        .isEqualTo(true);
  }

  @Test
  void aSimulationIsPlottedOverTime() throws IOException {
    Site site = Site.paper(folder);
    Path page = folder.resolve("simulation.html");
    JsonNode result =
        Run.tdmh(
                "simulate",
                site.problem(),
                "--schedule",
                site.schedule(),
                "--json",
                "--report",
                page)
            .json();
    show(page);

    assertThat(all(".plot canvas")).hasSize(5);
    assertThat(find(".plot [role=img]").getDomAttribute("aria-label"))
        .contains("Nodes in sync: 1 to 9", "Streams established: 0 to 3");
    assertThat(texts("#streams td:nth-child(5)"))
        .isEqualTo(result.get("streams").findValuesAsText("delivered"));
    assertThat(find("#verdict.good").getText()).contains("settled, with no collision");
  }

  @Test
  void aReplayIsPlottedOverTime() throws IOException {
    Path suite =
        Files.writeString(
            folder.resolve("suite.yaml"),
            JsonText.document(
                Map.of(
                    "problem", TestFiles.example("regression/hall.yaml"),
                    "schedule", TestFiles.example("regression/hall.schedule.json"),
                    "expect", Map.of("staysValid", true))));
    Path page = folder.resolve("regression.html");
    assertThat(Run.tdmh("regress", suite, "--report", page).exitCode()).isEqualTo(1);
    show(page);

    assertThat(find("#verdict.bad").getText()).contains("1 of 1 case failed");
    assertThat(all(".plot canvas")).hasSize(1);
    assertThat(texts(".plot script").get(0))
        .contains("\"times\": [0, 4, 6, 8, 10]", "\"lines\": [[0, 1, 0, 1, 1], [0, 0, 0, 1, 1]]");
    assertThat(browser.getPageSource()).contains("The MIT License");
  }

  private void open(Site site, Object... options) {
    Path page = folder.resolve("page" + options.length + ".html");
    site.run("report", Stream.concat(Stream.of("-o", page), Arrays.stream(options)).toArray());
    show(page);
  }

  private static void show(Path page) {
    browser.manage().window().setSize(DESKTOP);
    browser.get(page.toUri().toString());
  }

  private static boolean isInChartsView(WebElement box) {
    return Boolean.TRUE.equals(
        browser.executeScript(
            """
        const [box, frame] = [arguments[0], arguments[0].closest(".frame")].map((each) => each.getBoundingClientRect());
        return box.left >= frame.left && box.right <= frame.right && box.top >= frame.top && box.bottom <= frame.bottom;
        """,
            box));
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static List<WebElement> all(String selector) {
    return browser.findElements(By.cssSelector(selector));
  }

  private static List<String> texts(String selector) {
    return all(selector).stream().map(element -> element.getDomProperty("textContent")).toList();
  }
}
