package io.lambo.runner.report;

import static io.lambo.runner.report.ReportFiles.rows;
import static io.lambo.runner.report.ReportFiles.svg;
import static io.lambo.runner.report.WorkedCase.A;
import static io.lambo.runner.report.WorkedCase.B;
import static io.lambo.runner.report.WorkedCase.ODD_FORM;
import static io.lambo.runner.report.WorkedCase.ODD_PROBLEM;
import static io.lambo.runner.report.WorkedCase.PARTIAL;
import static io.lambo.runner.report.WorkedCase.TWIN;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.lambo.runner.execution.session.GuestSession;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.report.scope.ReportOptions;
import io.lambo.runner.report.scope.RunCounts;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.Slice;
import io.lambo.runner.report.scope.SolverStyle;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.scoring.Summaries;
import io.lambo.runner.scoring.Tables;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.Table;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** The files of a report against {@link WorkedCase}, with the expected numbers worked by hand. */
class ReportTest {
  private static final String ITERATIONS = "figures/all/performance-iterations-1e-3";

  @TempDir static Path scratch;
  private static SparkSession spark;
  private static Snapshot results;
  private static Path full;
  private static Path cut;

  /** The second report replaces a full one, has fewer solvers, and has room for little. */
  @BeforeAll
  static void writeReports() throws Exception {
    spark = WorkedCase.spark();
    results = WorkedCase.write(scratch.resolve("case [1]"));
    Report.of(
            results,
            new Settings().set(Setting.CONVERGENCE, "all", ""),
            Report.usualFolder(results.folder()))
        .write(new GuestSession(spark));
    cut = scratch.resolve("case [1]/report");
    full = scratch.resolve("full");
    org.apache.commons.io.FileUtils.copyDirectory(cut.toFile(), full.toFile());
    Files.writeString(cut.resolve("mine.txt"), "kept");
    new Report(
            results,
            solvers("S1," + PARTIAL),
            Report.usualFolder(results.folder()),
            new Scope.Budget(9, 0, 2, 0, 4, 0))
        .write(new GuestSession(spark));
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  @Test
  void performanceProfilesAreSharesOfAllInstances() throws IOException {
    Path csv = full.resolve(ITERATIONS + ".csv");
    assertThat(rows(csv, A, "alpha", "share")).containsExactly("1.0 0.5", "2.0 0.625", "3.0 0.75");
    assertThat(rows(csv, B, "alpha", "share")).containsExactly("1.0 0.5", "2.0 0.625");
    assertThat(rows(csv, PARTIAL, "alpha", "solved")).containsExactly("1.0 1", "2.0 2", "4.0 3");
    assertThat(
            rows(full.resolve("figures/all/performance-iterations-5e-1.csv"), A, "alpha", "solved"))
        .containsExactly("1.0 7");
  }

  @Test
  void theReportsProfilesAreThoseOfTheTable() throws IOException {

    for (String cost : List.of("iterations", "calls", "seconds")) {
      List<Row> table =
          new Tables(new GuestSession(spark), results, results.manifest().scoring())
              .get(Table.PROFILES)
              .where("tau = 1e-3 AND cost = '" + cost + "'")
              .orderBy("alpha")
              .collectAsList();
      for (String solver : List.of(A, B, PARTIAL)) {
        assertThat(
                rows(
                    full.resolve("figures/all/performance-" + cost + "-1e-3.csv"),
                    solver,
                    "alpha",
                    "share"))
            .containsExactlyElementsOf(
                table.stream()
                    .filter(row -> row.getString(0).equals(solver))
                    .map(row -> row.getDouble(3) + " " + row.getDouble(4))
                    .toList());
      }
      assertThat(table).isNotEmpty();
    }
  }

  @Test
  void aFormsProfileIsOfItsOwnInstances() throws IOException {
    Path smooth = full.resolve("figures/form-smooth/performance-iterations-1e-3.csv");
    assertThat(rows(smooth, A, "alpha", "share")).containsExactly("1.0 0.5", "2.0 0.75");
    String folder = new Slice(ODD_FORM, 0, 0, true).folder();
    Path odd = full.resolve("figures/" + folder + "/performance-iterations-1e-3.csv");
    assertThat(rows(odd, A, "alpha", "share")).containsExactly("1.0 0.5", "3.0 0.75");
    assertThat(rows(odd, A, "form")).containsOnly(ODD_FORM);
    assertThat(rows(odd, PARTIAL, "share")).isEmpty();
  }

  @Test
  void theSpreadIsTheLowestAndHighestReplicate() throws IOException {
    Path csv = full.resolve(ITERATIONS + ".csv");
    assertThat(rows(csv, A, "alpha", "share_lowest", "share_highest"))
        .containsExactly("1.0 0.0 1.0", "2.0 0.25 1.0", "3.0 0.5 1.0");
    assertThat(rows(csv, B, "alpha", "share_lowest", "share_highest"))
        .containsExactly("1.0 0.25 0.75", "2.0 0.5 0.75");
  }

  @Test
  void dataProfilesCountCallsPerVariable() throws IOException {
    Path csv = full.resolve("figures/all/data-1e-3.csv");
    assertThat(rows(csv, A, "kappa", "solved")).containsExactly("3.0 2", "4.5 3", "6.0 5", "9.0 6");
    assertThat(rows(csv, PARTIAL, "share")).isEmpty();
  }

  @Test
  void aTimeUnderTheFloorCountsAsTheFloor() throws Exception {
    String file = "figures/all/performance-seconds-1e-3";
    assertThat(rows(full.resolve(file + ".csv"), A, "alpha", "solved"))
        .containsExactly("1.0 0", "2000.0 2", "3000.0 3", "4000.0 5", "6000.0 6");
    assertThat(svg(full.resolve(file + ".svg")).getTextContent())
        .contains("under 1 ms count as ties", "Left out");
  }

  @Test
  void theDrawnCurveIsTheProfile() throws Exception {
    NodeList lines = svg(full.resolve(ITERATIONS + ".svg")).getElementsByTagName("polyline");
    List<String> own =
        IntStream.range(0, lines.getLength())
            .mapToObj(i -> (Element) lines.item(i))
            .filter(line -> line.getAttribute("stroke").equals(colour(B)))
            .map(line -> line.getAttribute("points"))
            .toList();
    // α runs from 1 at x = 40 to 8 at 326, and the share from 0 at y = 236 to 1 at 24.
    assertThat(own).first().isEqualTo("40,130 135.33,130 135.33,103.50 326,103.50");
  }

  @Test
  void theRankingIsTheEndsOfTheProfiles() throws IOException {
    assertThat(
            rows(
                full.resolve("ranking.csv"),
                B,
                "rank",
                "tau",
                "solved",
                "fewest_calls",
                "fewest_seconds"))
        .containsExactly("3 0.5 0.75 0.75 ", "3 0.001 0.625 0.625 ");
    assertThat(Files.readString(full.resolve("ranking.tex")))
        .containsSubsequence(
            "1 & =1+1 & 87.5 & 75.0 & ",
            "1 & s1 $\\mathcal{S}_{\\mathcal{B}}^{(1,0)}$",
            " & 50.0--100.0 ",
            "4 & o\\textquotesingle{}neil\\_2\\% 解法,Ж & 50.0 & 37.5 & ",
            " & 25.0--50.0 ",
            "1 & =1+1 & 50.0 & 25.0 & 75.0 & ",
            "$ & 50.0 & 25.0 & 0.0 & ",
            "Ж & 12.5 & -- & -- & ");
  }

  @Test
  void boxesHoldTheFiniteSamplesQuantiles() throws IOException {
    Path csv = full.resolve("figures/all/newton-errors.csv");
    assertThat(rows(csv, A, "samples", "not_finite", "q25", "q40", "median", "q60", "q75"))
        .containsExactly("21 1 0.5 0.8 1.0 1.2 1.5");
  }

  @Test
  void convergenceIsTheBestFiniteValueSoFar() throws IOException {
    Path csv =
        full.resolve(
            "figures/convergence/" + Wording.fileName(ODD_PROBLEM) + "-1-smooth-0-iterations.csv");
    assertThat(rows(csv, A, "iteration", "calls", "best_value", "gap"))
        .containsExactly("0 0 100.0 1.0", "1 3 40.0 0.4", "3 9 0.0 0.0");
    assertThat(rows(csv, B, "iteration", "calls", "gap"))
        .containsExactly("0 0 1.0", "1 1 0.4", "9 9 0.4");
    assertThat(rows(csv, PARTIAL, "iteration", "calls")).containsExactly("0 ", "1 ", "6 ");
    // The page has hundredths of a power of ten, and log₁₀ 0.4 = −0.398.
    assertThat(data(full).at("/instances/6/runs/3").toString())
        .endsWith("[[null,0,48],[null,48,96],[null,0,48]],[0,-39,-1200],[]]");
  }

  @Test
  void aThinnedRunKeepsTruePointsFromItsStartToItsEnd() throws IOException {
    List<String> points =
        rows(
            full.resolve("figures/convergence/p-1-smooth-1-iterations.csv"),
            PARTIAL,
            "iteration",
            "best_value");
    // Unthinned, it would pass through 250 hundredths of a power of ten.
    assertThat(points)
        .hasSizeBetween(150, 220)
        .startsWith("0 100.0", "1 40.0")
        .last()
        .asString()
        .startsWith("1000 ");
    for (String point : points) {
      String[] cells = point.split(" ");
      assertThat(
              100
                  * Math.log10(
                      Double.parseDouble(cells[1]) / WorkedCase.slow(Integer.parseInt(cells[0]))))
          .isBetween(0.0, 1.0);
    }
  }

  @Test
  void thePageSaysWhatIsMissing() throws IOException {
    assertThat(Files.readString(full.resolve("index.html")))
        .contains(
            "1 planned run is missing",
            "Left out for want of residuals",
            "Ж has no record of calls, and is left out",
            "ended in error on 1 run",
            "1 instance, counted in every share",
            "(n &#61; 1, ../a/b &lt;!--, replicate 1)</li>")
        .doesNotContain(B, WorkedCase.ERROR, "This report shows", "profiles are thinned");
  }

  @Test
  void namesStayTextInEveryFormat() throws Exception {
    assertThat(rows(full.resolve(ITERATIONS + ".csv"), "'" + TWIN, "share")).hasSize(3);
    assertThat(svg(full.resolve(ITERATIONS + ".svg")).getTextContent())
        .contains(B, PARTIAL, TWIN + " = " + A, "the same curve");
    try (PDDocument pdf = Loader.loadPDF(full.resolve(ITERATIONS + ".pdf").toFile())) {
      assertThat(new PDFTextStripper().getText(pdf)).contains(B, PARTIAL, TWIN);
      PDResources resources = pdf.getPage(0).getResources();
      assertThat(resources.getXObjectNames()).isEmpty();
      assertThat(resources.getFont(resources.getFontNames().iterator().next()).isEmbedded())
          .isTrue();
    }
    assertThat(full.resolve("figures").toFile().list())
        .hasSize(4)
        .allMatch(name -> name.matches("[a-z][a-z0-9.-]+"));
  }

  /** Without B, A is fastest wherever it solves, and PARTIAL alone solves one more. */
  @Test
  void theLeastCostIsAmongTheChosenSolvers() throws IOException {
    assertThat(rows(cut.resolve(ITERATIONS + ".csv"), A, "alpha", "solved", "instances"))
        .containsExactly("1.0 6 8");
    assertThat(rows(cut.resolve(ITERATIONS + ".csv"), B, "share")).isEmpty();
    assertThat(Files.readString(cut.resolve("index.html"))).contains("shows 2 of 4 solvers");
    assertThat(data(cut).get("solvers"))
        .extracting(solver -> solver.get("style"))
        .allMatch(style -> style.get("colour").asText().equals(colour(style.get("name").asText())));
  }

  @Test
  void thinningKeepsBothEndsAndSaysSo() throws IOException {
    List<String> steps = new ArrayList<>();
    for (JsonNode profile : data(cut).get("profiles")) {
      if (profile.get("file").asText().equals(ITERATIONS)) {
        profile.get("curves").forEach(group -> steps.add(group.get("steps").toString()));
      }
    }
    assertThat(steps).containsExactly("[1.0,1,4.0,3]", "[1.0,6]");
    assertThat(Files.readString(cut.resolve("index.html")))
        .contains(
            "less than 1/2 of",
            "by form are left out",
            "first 1 of 2 problems",
            "first 1 of 2 replicates");
    assertThat(data(cut).get("instances").findValuesAsText("file"))
        .hasSize(2)
        .allMatch(file -> file.contains("/p-1-"));
  }

  @Test
  void aNewReportLeavesNoFigureOfTheOldOne() throws IOException {
    assertThat(cut.resolve("figures").toFile().list()).containsExactly("all");
    assertThat(cut.resolve("mine.txt")).hasContent("kept");
    assertThat(report("S1," + PARTIAL).isCurrent()).isTrue();
    assertThat(report("").isCurrent()).isFalse();
  }

  private static Settings solvers(String names) {
    return new Settings().set(Setting.SOLVERS, names, "--solvers");
  }

  private static Report report(String solvers) throws IOException {
    return Report.of(results, solvers(solvers), Report.usualFolder(results.folder()));
  }

  private static String colour(String solver) {
    try {
      return SolverStyle.of(
              new RunCounts(
                  new Summaries(new GuestSession(spark), results, results.manifest().scoring()),
                  key -> true),
              ReportOptions.USUAL)
          .get(solver)
          .colour();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonNode data(Path report) throws IOException {
    String page = Files.readString(report.resolve("index.html"));
    int start = page.indexOf('>', page.indexOf("id=\"report-data\"")) + 1;
    return new ObjectMapper().readTree(page.substring(start, page.indexOf("</script>", start)));
  }
}
