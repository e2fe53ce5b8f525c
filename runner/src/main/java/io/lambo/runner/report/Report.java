package io.lambo.runner.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Digest;
import io.lambo.runner.store.Folder;
import io.lambo.runner.store.Manifest;
import io.lambo.runner.store.Results;
import io.lambo.runner.store.Versions;
import io.lambo.solver.internal.Words;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;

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

  /** Starts Spark, or hands over a session that runs already. */
  @FunctionalInterface
  public interface Sparks {
    /** Returns the session, which the caller stops. */
    SparkSession get() throws IOException;
  }

  Report(Results results, List<String> solvers, Scope.Budget budget) throws IOException {
    this.results = results;
    folder = results.folder().child("report");
    Census census = new Census(results);
    Set<String> named = new HashSet<>();
    solvers.forEach(typed -> named.addAll(resolve(typed, census.solvers())));
    chosen =
        census.solvers().stream()
            .filter(each -> solvers.isEmpty() || named.contains(each))
            .toList();
    scope = new Scope(census, chosen, results.manifest().scoring(), budget);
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
    Findings findings =
        chosen.isEmpty() ? Findings.NONE : Findings.collect(spark.get(), results, scope);
    Map<String, Look> looks = Look.of(scope.census());
    Ranking ranking = new Ranking(scope, looks, findings.profiles());
    List<String> notes = Notes.onComparison(scope, chosen.size());
    // The stamp goes first and comes last, so a report that was cut short is never current.
    for (String name : List.of(STAMP, PAGE, RANKING_CSV, RANKING_TEX, Figures.FOLDER)) {
      folder.delete(name);
    }
    Figures.write(folder, scope, looks, findings);
    folder.write(RANKING_CSV, Figures.csv(ranking::writeCsv));
    folder.write(RANKING_TEX, ranking.latex(notes).getBytes(UTF_8));
    folder.write(
        PAGE, new Page(results, scope, looks, findings).html(ranking, notes).getBytes(UTF_8));
    folder.write(STAMP, stamp().getBytes(UTF_8));
  }

  /** Returns a digest of all that the report's contents depend on. */
  private String stamp() {
    Manifest manifest = results.manifest();
    Digest digest = new Digest().add(results.fingerprint()).add(Versions.current().lambo());
    Stream.of(manifest.settings(), manifest.plugIns(), manifest.writers(), scope.census().missing())
        .forEach(part -> digest.add(part.toString()));
    digest.add(results.folder().path().getName());
    chosen.forEach(digest::add);
    return digest.hex() + "\n";
  }

  /** An imported name may hold a comma, or differ from another in letter case alone. */
  private static List<String> resolve(String typed, List<String> known) {
    String name = typed.strip();
    List<String> found =
        known.contains(name)
            ? List.of(name)
            : known.stream().filter(name::equalsIgnoreCase).toList();
    if (!found.isEmpty()) {
      return found;
    }
    List<String> parts = Arrays.stream(name.split(",")).filter(part -> !part.isBlank()).toList();
    if (!name.contains(",") || parts.isEmpty()) {
      throw new BadInput("--solvers: " + Words.unknown("solver", name, known));
    }
    return parts.stream().flatMap(part -> resolve(part, known).stream()).toList();
  }
}
