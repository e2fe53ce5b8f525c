package io.lambo.runner.scoring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.CrashPoints;
import io.lambo.runner.Experiment;
import io.lambo.runner.Reference;
import io.lambo.runner.Results;
import io.lambo.runner.Stored;
import io.lambo.runner.execution.session.GuestSession;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.recording.RecordedRun;
import io.lambo.runner.report.Report;
import io.lambo.runner.report.ranking.RankingRow;
import io.lambo.runner.store.Snapshot;
import io.lambo.runner.store.StagedPart;
import io.lambo.runner.store.StoreWriter;
import io.lambo.runner.store.changes.Compaction;
import io.lambo.runner.store.manifest.Manifest;
import io.lambo.runner.text.Csv;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scoring of a directory that grows, and of many runs. */
@Tag("slow")
class ScorerTest {
  private static final Conditions CONDITIONS = Reference.conditions("max-iterations", "8");
  private static SparkSession spark;
  private static Session session;

  @TempDir Path temp;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.sql.files.maxRecordsPerFile", "1000")
            .config("spark.sql.adaptive.coalescePartitions.enabled", "false")
            .getOrCreate();
    session = new GuestSession(spark);
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @Test
  void aGrownDirectoryHasTheScoresOfOneMadeWhole() throws Exception {
    List<RunKey> first = List.of(key("s9", 0), key("adaptive", 0));
    List<RunKey> replicate = List.of(key("s9", 1), key("adaptive", 1));
    List<RunKey> better = List.of(key("s6", 0), key("s3", 0));
    Path grown = temp.resolve("grown");
    add(grown, first, false);

    add(grown, replicate, false);
    assertAsIfMadeWhole(grown, List.of(first, replicate));

    List<String> targets = Stored.rows(grown, "instances");
    add(grown, better, false);
    assertThat(Stored.rows(grown, "instances")).isNotEqualTo(targets);
    assertAsIfMadeWhole(grown, List.of(first, replicate, better));

    add(grown, List.of(key("s1", 2)), true);

    assertAsIfMadeWhole(grown, List.of(first, replicate, better, List.of(key("s1", 2))));
  }

  @Test
  void storedScoresGiveTheRankingOfTheTracesAndTheProfilesOfPlainSql() throws Exception {
    Path out = temp.resolve("many");
    Results results =
        Experiment.on(spark)
            .set("problems", "rosenbr,cube,powellsg,extrosnb,broydn3d,arglale,freuroth")
            .set("forms", "smooth,relnormal")
            .set("solvers", "s1,s6,s9")
            .set("size", 4)
            .set("max-iterations", 4)
            .set("perturb-start", 0.1)
            .set("replicates", 500)
            .run(out.toString());
    assertThat(out.resolve("scores").toFile().list()).hasSizeGreaterThan(1);

    Path bare = Stored.copy(out, temp.resolve("bare"));
    org.apache.commons.io.FileUtils.deleteDirectory(bare.resolve("scores").toFile());
    Snapshot snapshot = Snapshot.open(Stored.folder(bare));
    List<RankingRow> fromTraces =
        Report.of(snapshot, new Settings(), Report.usualFolder(snapshot.folder()))
            .standings(session)
            .rows();
    StringWriter text = new StringWriter();
    RankingRow.writeCsv(fromTraces, new Csv(text));
    assertThat(out.resolve("report/ranking.csv")).content(UTF_8).isEqualTo(text.toString());

    results.table("scores").createOrReplaceTempView("scores");
    List<Row> expected =
        spark
            .sql(
                """
                SELECT solver, tau, alpha, sum(count(*)) OVER (PARTITION BY solver, tau ORDER BY alpha) / 7000D
                FROM (SELECT solver, tau, calls / min(calls) OVER (PARTITION BY problem, form, replicate, tau) AS alpha
                      FROM scores WHERE solved)
                GROUP BY solver, tau, alpha
                """)
            .collectAsList();
    assertThat(expected).hasSizeGreaterThan(50);
    assertThat(
            results
                .table("profiles")
                .where("cost = 'calls' AND share > 0")
                .drop("cost")
                .collectAsList())
        .containsExactlyInAnyOrderElementsOf(expected);
  }

  private void assertAsIfMadeWhole(Path grown, List<List<RunKey>> runs) throws Exception {
    Path whole = temp.resolve("whole" + runs.size());
    add(whole, runs.stream().flatMap(List::stream).toList(), false);
    Stored.assertSameTables(grown, whole);
  }

  private static RunKey key(String solver, int replicate) {
    return new RunKey("ROSENBR", 4, "smooth", solver, replicate);
  }

  private static void add(Path directory, List<RunKey> runs, boolean merge) throws Exception {
    try (StoreWriter writer = StoreWriter.open(Stored.folder(directory), note -> {})) {
      writer.save(Manifest.empty().withThisWriter());
      Scorer scorer = new Scorer(session, writer);
      writer.dropScores();

      StagedPart part = writer.stage();
      try (part) {
        for (RunKey key : runs) {
          part.add(new RecordedRun(key, CONDITIONS, Reference.CATALOG, row -> {}).run());
        }
      }
      writer.commit(part.output());
      if (merge) {
        Compaction.Thresholds eager = new Compaction.Thresholds(1 << 20, 1, 100, 1);
        new Compaction(writer, CrashPoints.WORKERS, Assertions::fail, eager).finish();
      }

      scorer.storeProfiles(scorer.storeScores());
    }
  }
}
