package io.lambo.runner.execution.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.execution.batch.Batch;
import io.lambo.runner.execution.batch.Staging;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.scoring.steps.Part;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plays a cluster whose executors die, and checks which runs are blamed. */
class CrashBisectionTest {
  private static final LostAttempt CRASH = new LostAttempt(0, true, "Command exited with code 134");
  private static final LostAttempt TAKEN_AWAY =
      new LostAttempt(0, false, "Executor decommission: ");
  private static final LostAttempt YARN_ZERO =
      new LostAttempt(0, false, "Executor for container c exited because of a YARN event (e.g., ");
  private static final LostAttempt YARN_SIGTERM =
      new LostAttempt(0, true, "Container from a bad node: c on host: h. Exit status: 143. Diag");

  private final Map<String, String> marks = new HashMap<>();
  private final Staging staging =
      new Staging() {
        @Override
        public Folder folder() {
          throw new UnsupportedOperationException();
        }

        @Override
        public Part open(String id) {
          throw new UnsupportedOperationException();
        }

        @Override
        public void mark(String batch, String text) {
          marks.put(batch, text);
        }

        @Override
        public String markOf(String batch) {
          return marks.getOrDefault(batch, "");
        }
      };

  @Property(tries = 200, seed = "14")
  void exactlyTheFatalRunsAreBlamedAndAllOthersMadeOnce(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<RunKey> runs = runs(1 + random.nextInt(200));
    double share = random.nextDouble() * random.nextDouble();
    Set<RunKey> fatal =
        runs.stream().filter(key -> random.nextDouble() < share).collect(Collectors.toSet());
    CrashBisection bisection = new CrashBisection(staging);
    Deque<Batch> queue = new ArrayDeque<>(List.of(new Batch(runs, Batch.Precaution.NONE)));
    List<RunKey> made = new ArrayList<>();
    List<RunKey> blamed = new ArrayList<>();
    int kills = 0;
    while (!queue.isEmpty()) {
      Batch batch = queue.remove();
      int culprit =
          IntStream.range(0, batch.runs().size())
              .filter(i -> fatal.contains(batch.runs().get(i)))
              .findFirst()
              .orElse(-1);
      if (random.nextInt(3) == 0) {
        staging.mark(batch.attemptName(0), new ProgressMark(0, true).text());
        queue.addAll(bisection.lost(batch, List.of(TAKEN_AWAY)).again());
        continue;
      }
      // A neighbour may kill the executor first, unless the batch has it alone.
      int victim =
          batch.precaution() != Batch.Precaution.ALONE && random.nextInt(4) == 0
              ? random.nextInt(culprit < 0 ? batch.runs().size() : culprit + 1)
              : culprit;
      if (victim < 0) {
        made.addAll(batch.runs());
        bisection.progress();
        continue;
      }
      kills += victim == culprit && batch.precaution() != Batch.Precaution.NONE ? 1 : 0;
      ProgressMark mark = new ProgressMark(victim, batch.precaution() == Batch.Precaution.ALONE);
      staging.mark(
          batch.attemptName(0), batch.precaution() == Batch.Precaution.NONE ? "" : mark.text());
      CrashBisection.Verdict verdict = bisection.lost(batch, List.of(CRASH));
      queue.addAll(verdict.again());
      verdict.errors().stream().filter(RunRow::wasFatal).forEach(error -> blamed.add(error.key()));
    }
    assertThat(blamed).containsExactlyInAnyOrderElementsOf(fatal);
    assertThat(made).doesNotHaveDuplicates().hasSize(runs.size() - fatal.size());
    assertThat(kills).isEqualTo(2 * fatal.size());
  }

  @Test
  void aRunIsNotBlamedBesideAbandonedOnesHoweverManyExecutorsHoldThem() throws IOException {
    CrashBisection bisection = new CrashBisection(staging);
    Batch batch = new Batch(runs(1), Batch.Precaution.ALONE);
    for (int executor = 0; executor < 50; executor++) {
      staging.mark(batch.attemptName(0), new ProgressMark(0, false).text());
      CrashBisection.Verdict verdict = bisection.lost(batch, List.of(CRASH));
      assertThat(verdict.errors()).isEmpty();
      assertThat(verdict.again())
          .extracting(Batch::precaution)
          .containsExactly(Batch.Precaution.ALONE);
      batch = verdict.again().get(0);
    }
    staging.mark(batch.attemptName(0), new ProgressMark(0, true).text());
    assertThat(bisection.lost(batch, List.of(CRASH)).errors())
        .extracting(RunRow::key)
        .isEqualTo(runs(1));
  }

  @Test
  void executorsThatDieBeforeAnyRunBlameNoneAndEndTheJob() {
    CrashBisection bisection = new CrashBisection(staging);
    Deque<Batch> queue = new ArrayDeque<>(List.of(new Batch(runs(1), Batch.Precaution.ALONE)));
    assertThatThrownBy(
            () -> {
              for (int deaths = 0; deaths < 10; deaths++) {
                Batch batch = queue.remove();
                staging.mark(batch.attemptName(0), "0 al");
                CrashBisection.Verdict verdict = bisection.lost(batch, List.of(CRASH));
                assertThat(verdict.errors()).isEmpty();
                queue.addAll(verdict.again());
              }
            })
        .hasMessageContaining("executors keep dying");
  }

  @Test
  void aLossThatSparkDoesNotCountNeverCountsAgainstARun() throws IOException {
    for (Shutdown shutdown : EnumSet.complementOf(EnumSet.of(Shutdown.EXIT))) {
      assertThat(aloneUntilBlamed(shutdown, TAKEN_AWAY)).isEqualTo("never");
    }
    assertThat(aloneUntilBlamed(Shutdown.SIGNAL, YARN_ZERO)).isEqualTo("never");
    assertThat(aloneUntilBlamed(Shutdown.OTHER, YARN_ZERO)).isEqualTo("never");
  }

  @Test
  void theMessageSaysWhatIsKnown() throws IOException {
    assertThat(aloneUntilBlamed(Shutdown.EXIT, YARN_ZERO))
        .isEqualTo("1: killed its JVM: it called System.exit");
    assertThat(aloneUntilBlamed(Shutdown.NONE, YARN_ZERO))
        .startsWith("1: killed its JVM: exit code 0");
    assertThat(aloneUntilBlamed(Shutdown.OUT_OF_MEMORY, YARN_SIGTERM))
        .startsWith("1: killed its JVM: out of memory");
    assertThat(aloneUntilBlamed(Shutdown.NONE, CRASH))
        .startsWith("1: killed its JVM: a crash")
        .contains("code 134");
    assertThat(aloneUntilBlamed(Shutdown.SIGNAL, YARN_SIGTERM))
        .startsWith("4: may have killed its JVM")
        .contains("SIGTERM, with no sign of lack of memory");
    assertThat(aloneUntilBlamed(Shutdown.NONE, new LostAttempt(0, true, "heartbeat timed out")))
        .startsWith("4: may have killed its JVM")
        .contains("heartbeat timed out");
  }

  @Test
  void aSpeculativeCopyIsJudgedByItsOwnMark() throws IOException {
    CrashBisection bisection = new CrashBisection(staging);
    Batch batch = new Batch(runs(1), Batch.Precaution.ALONE);
    staging.mark(batch.attemptName(0), new ProgressMark(0, true).text());
    List<LostAttempt> losses = List.of(TAKEN_AWAY, new LostAttempt(1, true, CRASH.reason()));
    assertThat(bisection.lost(batch, losses).errors()).isEmpty();
    staging.mark(batch.attemptName(1), new ProgressMark(0, true).text());
    assertThat(bisection.lost(batch, losses).errors()).hasSize(1);
  }

  /** Loses one run's executor again and again. Returns the loss that blames it, and the message. */
  private String aloneUntilBlamed(Shutdown shutdown, LostAttempt loss) throws IOException {
    CrashBisection bisection = new CrashBisection(staging);
    Batch batch = new Batch(runs(1), Batch.Precaution.ALONE);
    for (int losses = 1; losses < 100; losses++) {
      staging.mark(batch.attemptName(0), new ProgressMark(0, true).text());
      staging.mark(ShutdownNote.markName(batch.attemptName(0)), shutdown.name());
      CrashBisection.Verdict verdict = bisection.lost(batch, List.of(loss));
      if (!verdict.errors().isEmpty()) {
        assertThat(verdict.errors()).allMatch(RunRow::wasFatal);
        return losses + ": " + verdict.errors().get(0).message();
      }
      batch = verdict.again().get(0);
    }
    return "never";
  }

  private static List<RunKey> runs(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new RunKey("CUBE", 3, "smooth", "s6", i))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {53, 56, 57})
  void anExitOfSparksOwnIsNoCrashOfARun(int code) {
    LostAttempt lost = new LostAttempt(0, true, "Command exited with code " + code);
    for (Shutdown shutdown : List.of(Shutdown.EXIT, Shutdown.NONE)) {
      assertThat(ExecutorLoss.of(lost, shutdown).cause()).isEqualTo(ExecutorLoss.Cause.UNCERTAIN);
    }
  }
}
