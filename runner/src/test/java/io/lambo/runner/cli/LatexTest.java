package io.lambo.runner.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Browser;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.text.NaturalOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The figures and tables as pdfLaTeX sets them in the class article. */
@Tag("slow")
class LatexTest {
  @TempDir static Path temp;
  private static CommandSession session;
  private static Path out;

  @BeforeAll
  static void run() {
    Browser.program("pdflatex");
    session = new CommandSession("local[2]");
    session.spark();
    out = temp.resolve("out");
    Cli.run(
            "run --problems ROSENBR,CUBE,ARTIF --size 10 --forms smooth,nondiff --replicates 2"
                + " --out",
            out)
        .exits(0);
  }

  @AfterAll
  static void stop() {
    if (session != null) {
      session.close();
    }
  }

  @Test
  void eachEntryOfTheLegendNamesAllTheSolversThatShareItsCurve() throws Exception {
    Path csv = out.resolve("report/figures/all/performance-calls-1e-3.csv");
    Map<String, String> curves = new TreeMap<>(NaturalOrder.OF_NAMES);
    Files.readAllLines(csv).stream()
        .skip(1)
        .map(line -> line.split(",", 2))
        .forEach(cells -> curves.merge(cells[0], cells[1], String::concat));
    List<String> shared =
        curves.keySet().stream().collect(Collectors.groupingBy(curves::get)).values().stream()
            .filter(group -> group.size() > 1)
            .map(group -> String.join(" = ", group))
            .toList();

    String text = compile(out.resolve("report/figures/all/performance-calls-1e-3.tex"));

    assertThat(Pattern.compile("s\\d+( = s\\d+)+").matcher(text).results().map(MatchResult::group))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(shared);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--forms smooth",
        "--shift 1 --cost values+3*gradients+n*products --tolerances"
            + " 0.5,0.25,1e-1,1e-2,1e-3,1e-4,1e-5,1e-6,1e-7,1e-8,1e-9,1e-10",
        "--label s1=scipy:method=trust-constr:initial_tr_radius=10 --label"
            + " s2=AVeryLongNameWithoutAnyPlaceToBreakIt",
        "--label s1=MD-LAMBO-WOW-MMW --tolerances 1e-1,1e-2,1e-3"
      })
  void theRankingFitsTheText(String flags) throws Exception {
    Path report = Files.createTempDirectory(temp, "report");
    Cli.run("report", out, flags, "--out", report).exits(0);
    assertThat(compile(report.resolve("ranking.tex"))).contains("Solver", "score", "s16");
  }

  /** Returns the text of a document that holds a file, in which nothing may be too wide. */
  private static String compile(Path file) throws Exception {
    Files.writeString(
        temp.resolve("main.tex"),
        "\\documentclass{article}\\usepackage{booktabs,pgfplots}\\pgfplotsset{compat=1.16}"
            + "\\begin{document}\\noindent\\input{"
            + file
            + "}\\end{document}");
    Process latex =
        new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "main.tex")
            .directory(temp.toFile())
            .start();
    assertThat(new String(latex.getInputStream().readAllBytes(), UTF_8))
        .doesNotContain("Overfull \\hbox", "\n!");
    assertThat(latex.waitFor()).isZero();
    try (PDDocument pdf = Loader.loadPDF(temp.resolve("main.pdf").toFile())) {
      return new PDFTextStripper().getText(pdf);
    }
  }
}
