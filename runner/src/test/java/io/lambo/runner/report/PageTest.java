package io.lambo.runner.report;

import static io.lambo.runner.report.WorkedCase.A;
import static io.lambo.runner.report.WorkedCase.B;
import static io.lambo.runner.report.WorkedCase.PARTIAL;
import static io.lambo.runner.report.WorkedCase.TWIN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambo.runner.Browser;
import io.lambo.runner.execution.session.GuestSession;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The page of {@link WorkedCase} in headless Chromium. */
@Tag("slow")
class PageTest {
  @TempDir static Path scratch;
  private static ChromeDriver browser;
  private static String address;

  @BeforeAll
  static void writeThePageAndStartTheBrowser() throws Exception {
    browser = Browser.chromium();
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
    "tolerance, 1, performance-profile data-profile form-profiles heat-map convergence-curves"
        + " log-ratio",
    "cost, 2, performance-profile data-profile form-profiles convergence-curves log-ratio",
    "form, 3, performance-profile data-profile heat-map log-ratio",
    "by-form-kind, 2, form-profiles",
    "convergence-problem, 2, convergence-curves",
    "convergence-form, 2, convergence-curves",
    "convergence-replicate, 2, convergence-curves",
    "pair-second, 3, log-ratio"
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
    new Actions(browser).moveToElement(find("#performance-profile .chart"), 100, 0).perform();
    assertThat(browser.findElements(By.cssSelector(faint))).isEmpty();
    assertThat(find("#performance-profile .chart").getDomProperty("textContent"))
        .contains(B + "5 / 8");
  }

  @Test
  void thePlotsShowTheNumbersWorkedByHand() {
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
    assertThat(curves("performance-profile"))
        .contains(
            "[[0,0.5],[1,0.5],[1,0.625],[3,0.625],[3,0.625]]",
            "[[0,0.125],[1,0.125],[1,0.25],[2,0.25],[2,0.375],[3,0.375],[3,0.375]]");
  }

  @Test
  void onAPhoneTheControlsAndNamesStayInViewAndFocusIsNeverCovered() {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 390, "height", 700, "deviceScaleFactor", 1, "mobile", false));
    try {
      browser.findElement(By.linkText("Settings")).click();
      for (String selector :
          List.of("#tolerance", "#solver-choice", "nav a:last-child", "#settings h2")) {
        assertThat(isInView(find(selector))).as(selector).isTrue();
      }
      for (int stop = 0; stop < 45; stop++) {
        new Actions(browser).keyDown(Keys.SHIFT).sendKeys(Keys.TAB).keyUp(Keys.SHIFT).perform();
        WebElement focused = browser.switchTo().activeElement();
        assertThat(isInView(focused)).as(focused.getText()).isTrue();
      }
      for (String table : List.of("#ranking", "#pairs", "#instance", "#heat")) {
        browser.executeScript(
            "const box = arguments[0]; box.scrollIntoView(); box.scrollLeft = 999",
            find(table + " .scroll"));
        assertThat(isInView(find(table + " tbody th"))).as(table).isTrue();
      }
      assertThat(browser.executeScript("return document.documentElement.scrollWidth <= 390"))
          .isEqualTo(true);
    } finally {
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  /** Whether an element is what the reader sees near its top left corner. */
  private static boolean isInView(WebElement element) {
    return (Boolean)
        browser.executeScript(
            "const { x, y } = arguments[0].getClientRects()[0];"
                + " return arguments[0].contains(document.elementFromPoint(x + 4, y + 6))",
            element);
  }

  @Test
  void namesAndMessagesStayText() {
    assertThat(texts("#legend button")).containsExactly(B, TWIN, PARTIAL, A + "S(1,0)B");
    assertThat(texts("#reasons .message")).containsExactly(WorkedCase.ERROR);
    assertThat(texts("#instance .ending")).contains("converged: at iteration 2");
    assertThat(texts("#form option")).contains(WorkedCase.ODD_FORM);
    assertThat(browser.findElements(By.cssSelector("b, img"))).isEmpty();
  }

  @Test
  void aProblemInTheHeatMapLeadsToItsConvergence() {
    find("#heat-map tbody tr:nth-child(2) a").click();
    assertThat(find("#convergence-curves .heading").getText()).contains(WorkedCase.ODD_PROBLEM);
  }

  @Test
  void aCellOpensTheInstanceOfTheChosenFormOnWhichItsSolverFailed() {
    Browser.choose(browser, "form", WorkedCase.ODD_FORM);
    find("#heat-map tbody tr:nth-child(1) a").click();
    assertThat(find("#instance-about").getText()).startsWith("P (n = 1), " + WorkedCase.ODD_FORM);

    Browser.choose(browser, "form", "smooth");
    find("#heat-map tbody tr:nth-child(2) td:last-child a").click();

    assertThat(find("#instance-about").getText())
        .isEqualTo(
            WorkedCase.ODD_PROBLEM
                + " (n = 1), smooth, replicate 1. At τ = 1e-3, the target is f ≤ 0.1.");
    assertThat(texts("#instance-rows tr:last-child td"))
        .containsExactly("Stopped early", "40", "39.9", "–", "–", "9", "stalled: at iteration 9");
  }

  /** B's curve by iterations rises from 4 to 5 at α = 2, which is a third of the way along. */
  @Test
  void theReadingsAreOfTheStepUnderThePointer() {
    browser.executeScript("document.getElementById('performance').scrollIntoView()");
    WebElement chart = find("#performance-profile .chart");
    int width = chart.getSize().getWidth();
    int step = 62 + (width - 62 - 22) / 3 - width / 2;

    new Actions(browser).moveToElement(chart, step - 5, 0).perform();
    assertThat(texts("#performance-profile .reading")).contains(B + "4 / 8");
    new Actions(browser).moveToElement(chart, step + 5, 0).perform();
    assertThat(texts("#performance-profile .reading")).contains(B + "5 / 8");
  }

  @Test
  void theControlsComeFirstAndTheHeatMapIsOneStop() {
    for (String id : List.of("tolerance", "cost", "form")) {
      new Actions(browser).sendKeys(Keys.TAB).perform();
      assertThat(browser.switchTo().activeElement().getDomAttribute("id")).isEqualTo(id);
    }
    assertThat(texts("#heat-map a:not([tabindex='-1'])")).hasSize(1);
    find("#heat-map a").sendKeys(Keys.ARROW_DOWN, Keys.ARROW_RIGHT);
    assertThat(browser.switchTo().activeElement())
        .isEqualTo(find("#heat-map tbody tr:nth-child(2) td a"));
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
            "log-ratio",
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
    return Browser.curves(browser, figure);
  }

  private static WebElement legend(String solver) {
    return browser
        .findElements(By.cssSelector("#legend button"))
        .get(texts("#legend button").indexOf(solver));
  }

  private static List<String> texts(String selector) {
    return Browser.texts(browser, selector);
  }

  private static WebElement find(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }
}
