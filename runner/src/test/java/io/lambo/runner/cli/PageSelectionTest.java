package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lambo.runner.Browser;
import io.lambo.runner.ConstrainedProblems;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.scoring.profiles.Scores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.remote.RemoteWebDriver;

/** What a selection shows, on runs with forms, replicates, omissions and solvers of both kinds. */
class PageSelectionTest {
  private static final List<String> SOLVERS = List.of("bobyqa", "lbfgs", "s2", "s3", "s6");
  private static final String PLUG_INS =
      """
      public static class SolverCareless implements Solver {
        public String name() { return "careless"; }
        public java.util.Set<ProblemType> takes() { return java.util.Set.of(ProblemType.NONLINEAR); }
        public void minimize(Search s) { s.answer(new double[s.size()]); } }
      public static class SolverAnswer extends SolverCareless {
        public String name() { return "answer"; }
        public void minimize(Search s) { s.answer(s.size() == 3 ? new double[] {1.75, 0.75, 0.5} : new double[] {2, 0}); } }
      """;

  @TempDir static Path temp;
  private static CommandSession session;
  private static ChromeDriver browser;
  private static String page;

  @BeforeAll
  static void run() {
    browser = Browser.chromium();
    session = new CommandSession("local[2]");
    session.spark();
    Path out = temp.resolve("it's here");
    Cli.run(
            "run --problems MW07,MW09,MW11,MW13,MW15,MW17,MW19,MW25,MW26 --forms"
                + " smooth,nondiff,noisy --replicates 2 --max-calls 300 --max-evaluations 150"
                + " --f-best found --solvers",
            String.join(",", SOLVERS),
            "--out",
            out)
        .exits(0);
    Cli.run("report --shift 5 --label s3=Three --out", temp.resolve("shown"), out).exits(0);
    page = temp.resolve("shown/index.html").toUri().toString();
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.quit();
      session.close();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tolerance=1e-2",
        "tolerance=1e-3&form=nondiff&solver=s2&solver=s3&solver=s6&pair=s6&pair=s3",
        "cost=iterations&solver=lbfgs&solver=s2&solver=bobyqa",
        "cost=seconds&tolerance=1e-4&form=noisy",
        "form=smooth&tolerance=1e-1&solver=bobyqa&solver=s3"
      })
  void aSelectionIsWhatItsCommandReports(String selection) throws Exception {
    open(page + "#" + selection);
    List<String> ranking = texts("#ranking tbody tr");
    List<String> pairs = texts("#pair-rows tr");
    String ratios = Browser.curves(browser, "log-ratio");
    String profile = Browser.curves(browser, "performance-profile");
    String file = texts("#performance-profile .recipe, #performance-profile a[href$=csv]").get(0);
    Path out = Files.createTempDirectory(temp, "selection");
    String pair = selection.contains("pair") ? " --compare=s6,s3" : "";

    Cli.run(
            words(texts("#ranking .command").get(0) + pair).stream()
                .skip(1)
                .map(word -> word.equals("selection") ? out : Cli.whole(word))
                .toArray())
        .exits(0);

    open(out.resolve("index.html").toUri().toString());
    assertThat(ranking).hasSizeGreaterThan(1).isEqualTo(texts("#ranking tbody tr"));
    assertThat(pairs).isNotEmpty().isEqualTo(texts("#pair-rows tr"));
    assertThat(heights(ratios)).isEqualTo(heights(Browser.curves(browser, "log-ratio")));
    String stored =
        browser
            .findElement(By.cssSelector("#performance-profile a[href$=csv]"))
            .getDomAttribute("href");
    assertThat(file).containsAnyOf("CSV", stored.replace(".csv", ".pdf"));
    assertThat(corners(profile)).containsAll(steps(out.resolve(stored)));
  }

  @Test
  void theUsualPairDiffers() {
    open(page + "#solver=s2&solver=s6&solver=s3");
    assertThat(texts("#log-ratio .heading").get(0)).startsWith("s2 against Three");
  }

  @Test
  void onlyTheFigureOnTheScreenIsLinked() throws Exception {
    open(page + "#tolerance=1e-3&form=nondiff");
    assertThat(links("#performance-profile"))
        .contains("figures/form-nondiff/performance-calls-1e-3.pdf");
    assertThat(links("#ranking, #pairs, #convergence")).isEmpty();

    open(page + "#solver=s3&solver=s6");
    assertThat(links("main")).allMatch(link -> link.startsWith("#") || link.equals("ranking.csv"));
    Path downloads = Files.createDirectory(temp.resolve("downloads"));
    browser.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
    browser.findElement(By.cssSelector("#convergence-curves button")).click();
    Path saved = downloads.resolve("mw07-2-smooth-0-calls.svg");
    for (int wait = 0; !Files.exists(saved) && wait < 200; wait++) {
      Thread.sleep(50);
    }
    assertThat(saved)
        .content(UTF_8)
        .contains("Convergence on MW07", ">Three<", ">s6<")
        .doesNotContain("lbfgs");
  }

  @Test
  void backAndReloadKeepTheSelection() {
    assertBackKeepsTheSelection(browser);
  }

  @Test
  @Tag("slow")
  void soTheyDoInFirefox() {
    RemoteWebDriver firefox = Browser.firefox();
    try {
      assertBackKeepsTheSelection(firefox);
    } finally {
      firefox.quit();
    }
  }

  private static void assertBackKeepsTheSelection(RemoteWebDriver any) {
    any.get("about:blank");
    any.get(page);
    String usual = Browser.curves(any, "performance-profile");
    Browser.choose(any, "tolerance", "1e-3");
    Browser.choose(any, "cost", "iterations");
    Browser.choose(any, "form", "nondiff");
    String chosen = Browser.curves(any, "performance-profile");
    By svg = By.cssSelector("#performance-profile a");
    any.findElement(svg).click();
    assertThat(any.getCurrentUrl()).endsWith("form-nondiff/performance-iterations-1e-3.svg");
    for (Runnable step : List.<Runnable>of(any.navigate()::back, any.navigate()::refresh)) {
      step.run();
      assertThat(Browser.texts(any, "aside option:checked"))
          .containsExactly("1e-3", "iterations", "nondiff");
      assertThat(Browser.curves(any, "performance-profile")).isEqualTo(chosen).isNotEqualTo(usual);
      assertThat(any.findElement(svg).getDomAttribute("href"))
          .endsWith("form-nondiff/performance-iterations-1e-3.svg");
    }
    any.navigate().back();
    assertThat(Browser.texts(any, "aside option:checked"))
        .containsExactly("1e-3", "iterations", "all forms");
  }

  @Test
  void aRunThatEndsInfeasibleIsMarkedAndHasCurvesOfItsValueAndViolation() throws IOException {
    Path out = temp.resolve("constrained");
    Cli.run(
            "run --problems plane,box --forms smooth --solvers careless,answer --jars",
            ConstrainedProblems.jar(temp, PLUG_INS),
            "--out",
            out)
        .exits(0);
    open(out.resolve("report/index.html").toUri().toString());

    assertThat(texts("#reasons dd")).contains("PLANE (n = 3, violation 3)");
    browser.findElement(By.cssSelector("#heat-map td.infeasible a")).click();

    assertThat(texts("#instance-rows tr:last-child .failed"))
        .containsExactly("Ended at an infeasible point", "3");
    // The violation goes from 4 at the start to 3, which is 10^0.48.
    assertThat(Browser.curves(browser, "violation-curves")).contains("0.48]");
    assertThat(texts("#convergence-curves .chart").get(0)).contains("|f − f_best|");
    assertThat(
            Cli.run("sql --format csv", out, Cli.whole("SELECT * FROM problems ORDER BY 1"))
                .exits(0)
                .out())
        .isEqualTo(
            "problem,n,type,bounds,equalities,inequalities\n"
                + "BOX,2,bounds,4,0,0\n"
                + "PLANE,3,linear,0,1,1\n");
  }

  private static void open(String address) {
    browser.get("about:blank");
    browser.get(address);
    assertThat(browser.manage().logs().get(LogType.BROWSER).getAll()).isEmpty();
  }

  private static List<String> texts(String selector) {
    return Browser.texts(browser, selector);
  }

  private static List<String> links(String parts) {
    return browser.findElements(By.cssSelector(":is(" + parts + ") a")).stream()
        .map(link -> link.getDomAttribute("href"))
        .toList();
  }

  /** Returns the words that a shell makes of a command. */
  private static List<String> words(String command) throws IOException {
    Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\n' " + command).start();
    return new String(shell.getInputStream().readAllBytes(), UTF_8).lines().toList();
  }

  private static List<List<Float>> corners(String curves) throws IOException {
    List<List<Float>> corners = new ArrayList<>();
    new ObjectMapper()
        .readTree(curves)
        .forEach(
            curve ->
                curve.forEach(
                    point ->
                        corners.add(
                            List.of(point.get(0).floatValue(), point.get(1).floatValue()))));
    return corners;
  }

  private static List<Float> heights(String curves) throws IOException {
    return corners(curves).stream().map(point -> point.get(1)).toList();
  }

  /** Returns log₂ α and the share at each step of a stored profile. */
  private static List<List<Float>> steps(Path csv) throws IOException {
    Map<List<String>, List<Float>> steps = new LinkedHashMap<>();
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(csv)) {
      for (NamedCsvRecord row : rows) {
        steps.putIfAbsent(
            List.of(row.getField("solver"), row.getField("share")),
            List.of(
                (float) Scores.log2(Double.parseDouble(row.getField("alpha"))),
                Float.parseFloat(row.getField("share"))));
      }
    }
    return steps.values().stream().filter(step -> Float.isFinite(step.get(0))).toList();
  }
}
