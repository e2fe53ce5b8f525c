package io.lambo.runner.report;

import static io.lambo.runner.report.WorkedCase.A;
import static io.lambo.runner.report.WorkedCase.B;
import static io.lambo.runner.report.WorkedCase.PARTIAL;
import static io.lambo.runner.report.WorkedCase.TWIN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambo.runner.execution.session.GuestSession;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.store.Snapshot;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** The page of {@link WorkedCase} in headless Chromium. */
class PageTest {
  @TempDir static Path scratch;
  private static ChromeDriver browser;
  private static String address;

  @BeforeAll
  static void writeThePageAndStartTheBrowser() throws Exception {
    Optional<File> chromium = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> driver = onPath("chromedriver");
    if (chromium.isEmpty() || driver.isEmpty()) {
      String why = "chromium and chromedriver are not both on PATH";
      assertThat(System.getProperty("lambo.browser")).as(why).isNotEqualTo("required");
      System.out.println("Skipped the report's browser test: " + why + ".");
      abort(why);
    }
    SparkSession spark = WorkedCase.spark();
    try {
      Snapshot results = WorkedCase.write(scratch.resolve("case"));
      Report.of(results, new Settings(), Report.usualFolder(results.folder()))
          .write(new GuestSession(spark));
    } finally {
      spark.stop();
    }
    // Alone in a folder, the page can lean on no other file.
    address =
        Files.copy(scratch.resolve("case/report/index.html"), scratch.resolve("alone.html"))
            .toUri()
            .toString();

    ChromeOptions options = new ChromeOptions().setBinary(chromium.get());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-sync",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-dev-shm-usage",
        "--window-size=1400,1000");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    LoggingPreferences logs = new LoggingPreferences();
    logs.enable(LogType.BROWSER, Level.ALL);
    logs.enable(LogType.PERFORMANCE, Level.ALL);
    options.setCapability(ChromeOptions.LOGGING_PREFS, logs);
    // Given both programs, Selenium styles for none and downloads nothing.
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(driver.get()).build(), options);
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void open() {
    browser.get("about:blank");
    browser.manage().logs().get(LogType.PERFORMANCE);
    browser.get(address);
  }

  @AfterEach
  void theConsoleIsEmptyAndNothingWasFetched() throws IOException {
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
    List<String> requests = new ArrayList<>();
    for (LogEntry entry : browser.manage().logs().get(LogType.PERFORMANCE)) {
      JsonNode event = new ObjectMapper().readTree(entry.getMessage()).get("message");
      if (event.get("method").asText().equals("Network.requestWillBeSent")) {
        requests.add(event.at("/params/request/url").asText());
      }
    }
    assertThat(requests).filteredOn(url -> !url.startsWith("data:")).containsExactly(address);
  }

  @ParameterizedTest
  @CsvSource({
    "tolerance, 1, performance-profile data-profile form-profiles heat-map convergence-curves",
    "cost, 2, performance-profile form-profiles",
    "cost, 3, performance-profile form-profiles",
    "form, 2, performance-profile data-profile heat-map",
    "by-form-kind, 2, form-profiles",
    "convergence-problem, 2, convergence-curves",
    "convergence-form, 2, convergence-curves",
    "convergence-replicate, 2, convergence-curves",
    "convergence-replicate, 3, convergence-curves",
    "convergence-cost, 2, convergence-curves",
    "convergence-scale, 2, convergence-curves"
  })
  void aControlChangesItsPlotsAndNoOthers(String control, int option, String plots) {
    Map<String, String> before = drawings();
    find("#" + control + " option:nth-child(" + option + ")").click();
    assertThat(changedSince(before)).containsExactlyInAnyOrder(plots.split(" "));
  }

  @Test
  void theLegendHidesASolverEverywhere() {
    Map<String, String> before = drawings();
    assertThat(find("#performance-profile figcaption").getText()).contains(TWIN + " = " + A);
    legend(TWIN).click();
    assertThat(changedSince(before)).containsExactlyInAnyOrderElementsOf(before.keySet());
    assertThat(find("#performance-profile figcaption").getText()).doesNotContain("coincide");
    find("#hide-all").click();
    assertThat(curves("performance-profile")).isEqualTo("[]");
    find("#show-all").click();
    assertThat(changedSince(before)).isEmpty();
  }

  @Test
  void theLegendHighlights() {
    browser.executeScript("document.getElementById('performance').scrollIntoView()");
    String faint = "#performance-profile .chart path[stroke-opacity='0.13']";
    assertThat(browser.findElements(By.cssSelector(faint))).isEmpty();
    new Actions(browser).moveToElement(legend(B)).perform();
    assertThat(browser.findElements(By.cssSelector(faint))).hasSize(2);
    new Actions(browser).moveToElement(find("#performance-profile .chart")).perform();
    assertThat(browser.findElements(By.cssSelector(faint))).isEmpty();
    assertThat(find("#performance-profile .chart").getDomProperty("textContent"))
        .contains(B + "5 / 8");
  }

  @Test
  void thePlotsShowTheNumbersWorkedByHand() {
    assertThat(curves("performance-profile"))
        .contains("[[0,0.5],[1,0.625],[3,0.625]]", "[[0,0.125],[1,0.25],[2,0.375],[3,0.375]]");
    assertThat(texts("#heat-map tbody td"))
        .containsExactly("100", "100", "50", "100", "25", "50", "100", "50");
    assertThat(texts("#ranking tbody tr:nth-child(3) td"))
        .containsExactly(
            "3",
            "75.0",
            "62.5",
            "14.0–100.0",
            "50.0–75.0",
            "50.0",
            "62.5",
            "–",
            "68.1",

            // The eighth root of 14 × 12³ × 15 × 1010³, less the shift. The slow run took 1,000.
            "56.31",
            "within noise (few problems)");
  }

  @Test
  void onAPhoneTheLegendAndControlsStayBesideThePlot() {
    browser.manage().window().setSize(new org.openqa.selenium.Dimension(400, 850));
    try {
      browser.executeScript("document.getElementById('performance-profile').scrollIntoView()");
      for (String id : List.of("tolerance", "legend")) {
        assertThat(
                browser.executeScript(
                    "const top = document.getElementById(arguments[0]).getBoundingClientRect().top;"
                        + " return top > 0 && top < innerHeight",
                    id))
            .isEqualTo(true);
      }
    } finally {
      browser.manage().window().setSize(new org.openqa.selenium.Dimension(1400, 1000));
    }
  }

  @Test
  void namesAndMessagesStayText() {
    assertThat(texts("#legend button")).containsExactly(B, TWIN, PARTIAL, A + "S(1,0)B");
    assertThat(texts("#reasons td")).contains(WorkedCase.ERROR, "at iteration k");
    assertThat(texts("#form option")).contains(WorkedCase.ODD_FORM);
    assertThat(browser.findElements(By.cssSelector("b, img"))).isEmpty();
  }

  @Test
  void aProblemInTheHeatMapLeadsToItsConvergence() {
    find("#heat-map tbody tr:nth-child(2) a").click();
    assertThat(find("#convergence-curves .heading").getText()).startsWith(WorkedCase.ODD_PROBLEM);
  }

  /** Returns the shapes and colours in each plot, and the heat map's text. */
  private static Map<String, String> drawings() {
    new Actions(browser).moveToElement(find("aside nav")).perform();
    Map<String, String> drawings = new HashMap<>(Map.of("heat-map", find("#heat-map").getText()));
    for (String id :
        List.of(
            "performance-profile",
            "data-profile",
            "form-profiles",
            "convergence-curves",
            "newton-boxes")) {
      Object paths =
          browser.executeScript(
              "return [...document.querySelectorAll(arguments[0])]"
                  + ".map((path) => path.getAttribute('d') + path.getAttribute('stroke')).join()",
              "#" + id + " .chart svg path");
      assertThat((String) paths).as(id).isNotEmpty().doesNotContain("NaN");
      drawings.put(id, (String) paths);
    }
    return drawings;
  }

  @ParameterizedTest
  @ValueSource(ints = {768, 1024, 1280, 1920})
  void noColumnIsCutOffBesideALongName(int width) {
    Dimension before = browser.manage().window().getSize();
    browser.manage().window().setSize(new Dimension(width, before.getHeight()));
    try {
      // Four more tolerances make the usual six.
      Object hidden =
          browser.executeScript(
              """
              for (const row of document.querySelectorAll('#ranking tbody tr')) {
                row.querySelector('th').append('scipy:method=nelder-mead:adaptive=true');
                for (let i = 0; i < 4; i++) row.cells[2].after(row.cells[2].cloneNode(true));
              }
              window.dispatchEvent(new Event('resize'));
              return [...document.querySelectorAll('#ranking .scroll, #pairs .scroll, html')]
                  .map((box) => box.scrollWidth - box.clientWidth);
              """);
      assertThat(hidden).isEqualTo(List.of(0L, 0L, 0L));
      assertThat(browser.findElements(By.cssSelector("#ranking td.lead")))
          .filteredOn(WebElement::isDisplayed)
          .hasSize(4);
    } finally {
      browser.manage().window().setSize(before);
    }
  }

  private static List<String> changedSince(Map<String, String> before) {
    Map<String, String> now = drawings();
    return before.keySet().stream().filter(id -> !before.get(id).equals(now.get(id))).toList();
  }

  private static String curves(String figure) {
    return (String)
        browser.executeScript(
            "return JSON.stringify(echarts.getInstanceByDom(arguments[0]).getOption().series"
                + ".filter((series) => series.type === 'line').map((series) => series.data))",
            find("#" + figure + " .chart"));
  }

  private static WebElement legend(String solver) {
    return browser
        .findElements(By.cssSelector("#legend button"))
        .get(texts("#legend button").indexOf(solver));
  }

  private static List<String> texts(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .map(each -> each.getDomProperty("textContent"))
        .toList();
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }
}
