package io.lambo.runner.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.analysis.Sparks;
import io.lambo.runner.execution.Background;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Digest;
import io.lambo.runner.experiment.Names;
import io.lambo.runner.report.figures.Figures;
import io.lambo.runner.report.figures.RankingTable;
import io.lambo.runner.report.findings.Convergence;
import io.lambo.runner.report.findings.Findings;
import io.lambo.runner.report.findings.Notes;
import io.lambo.runner.report.findings.Ranking;
import io.lambo.runner.report.findings.RunCounts;
import io.lambo.runner.report.findings.Scope;
import io.lambo.runner.report.findings.Scores;
import io.lambo.runner.report.findings.SolverStyle;
import io.lambo.runner.report.page.Page;
import io.lambo.runner.store.Folder;
import io.lambo.runner.store.Manifest;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Versions;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The folder report of a results directory: a page, figures and tables. */
public final class Report {
  private static final String PAGE = "index.html";
  private static final String STAMP = "_stamp";
  private static final String RANKING_CSV = "ranking.csv";
  private static final String RANKING_TEX = "ranking.tex";

  private final Results results;
  private final Folder folder;
  private final List<String> chosen;
  private final Scope scope;

  Report(Results results, List<String> solvers, Scope.Budget budget) throws IOException {
    this.results = results;
    folder = results.folder().child("report");
    RunCounts counts = new RunCounts(results);
    Set<String> named = Names.resolve("solver", solvers, counts.solvers());
    chosen =
        counts.solvers().stream()
            .filter(each -> solvers.isEmpty() || named.contains(each))
            .toList();
    scope = new Scope(counts, chosen, results.manifest().scoring(), budget);
  }

  /**
   * Plans a report, without Spark and without writing.
   *
   * @param solvers names, or lists of them with commas; none for every solver
   * @throws BadInput if the directory has no run of one of them
   */
  public static Report of(Results results, List<String> solvers) throws IOException {
    return new Report(results, solvers, Scope.Budget.USUAL);
  }

  /** Returns where the page of a directory's report is. */
  public static String page(Folder directory) {
    return directory.child("report").child(PAGE).toString();
  }

  /** Whether the directory holds this very report already. */
  public boolean isCurrent() throws IOException {
    return folder.read(STAMP).equals(Optional.of(stamp()))
        && folder.names().containsAll(List.of(PAGE, RANKING_CSV, RANKING_TEX, Figures.FOLDER));
  }

  /** Writes the report in place of any earlier one. Other files in its folder stay. */
  public void write(Sparks spark) throws IOException {
    write(spark, () -> results);
  }

  /**
   * Does the same, but starts on the convergence curves while the scores are still being stored.
   */
  public void write(Sparks spark, Scores.Source scored) throws IOException {
    try (Background<Convergence> convergence =
        new Background<>(() -> Convergence.of(results, scope, spark))) {
      write(Findings.of(scored.get(), scope, spark), convergence);
    }
  }

  private void write(Findings findings, Background<Convergence> convergence) throws IOException {
    Map<String, SolverStyle> styles = SolverStyle.of(scope.counts());
    Ranking ranking = new Ranking(scope, styles, findings.profiles());
    List<String> notes = Notes.onComparison(scope, chosen.size());
    // The stamp goes first and comes last, so a report that was cut short is never current.
    for (String name : List.of(STAMP, PAGE, RANKING_CSV, RANKING_TEX, Figures.FOLDER)) {
      folder.delete(name);
    }
    Figures.write(folder, scope, styles, findings);
    folder.write(RANKING_CSV, Figures.csv(ranking::writeCsv));
    folder.write(RANKING_TEX, RankingTable.of(ranking, scope, notes).getBytes(UTF_8));
    folder.write(
        PAGE,
        new Page(results, scope, styles, findings, convergence.get())
            .html(ranking, notes)
            .getBytes(UTF_8));
    folder.write(STAMP, stamp().getBytes(UTF_8));
  }

  /** Returns a digest of all that the report's contents depend on. */
  private String stamp() {
    Manifest manifest = results.manifest();
    Digest digest = new Digest().add(results.fingerprint()).add(Versions.current().lambo());
    Stream.of(manifest.settings(), manifest.plugIns(), manifest.writers(), scope.counts().missing())
        .forEach(part -> digest.add(part.toString()));
    digest.add(results.folder().path().getName());
    chosen.forEach(digest::add);
    return digest.hex() + "\n";
  }
}
