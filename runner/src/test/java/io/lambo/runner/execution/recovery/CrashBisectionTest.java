package io.lambo.runner.execution.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.execution.batch.Batch;
import io.lambo.runner.execution.batch.Staging;
import io.lambo.runner.files.Folder;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.RunRow;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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

/** Plays a cluster whose executors die, and checks which runs are blamed. */
class CrashBisectionTest {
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
    CrashBisection bisection = new CrashBisection(staging, executor -> "");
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
      ProgressMark mark =
          new ProgressMark(victim, batch.precaution() == Batch.Precaution.ALONE, "7");
      staging.mark(batch.id(), batch.precaution() == Batch.Precaution.NONE ? "" : mark.text());
      CrashBisection.Verdict verdict = bisection.lost(batch);
      queue.addAll(verdict.again());
      verdict.errors().stream().filter(RunRow::wasFatal).forEach(error -> blamed.add(error.key()));
    }
    assertThat(blamed).containsExactlyInAnyOrderElementsOf(fatal);
    assertThat(made).doesNotHaveDuplicates().hasSize(runs.size() - fatal.size());
    assertThat(kills).isEqualTo(2 * fatal.size());
  }

  @Test
  void aRunIsNotBlamedBesideAbandonedOnesHoweverManyExecutorsHoldThem() throws IOException {
    CrashBisection bisection = new CrashBisection(staging, executor -> "");
    Batch batch = new Batch(runs(1), Batch.Precaution.ALONE);
    for (int executor = 0; executor < 50; executor++) {
      staging.mark(batch.id(), new ProgressMark(0, false, String.valueOf(executor)).text());
      CrashBisection.Verdict verdict = bisection.lost(batch);
      assertThat(verdict.errors()).isEmpty();
      assertThat(verdict.again())
          .extracting(Batch::precaution)
          .containsExactly(Batch.Precaution.ALONE);
      batch = verdict.again().get(0);
    }
    staging.mark(batch.id(), new ProgressMark(0, true, "50").text());
    assertThat(bisection.lost(batch).errors()).extracting(RunRow::key).isEqualTo(runs(1));
  }

  @Test
  void executorsThatDieBeforeAnyRunBlameNoneAndEndTheJob() {
    CrashBisection bisection = new CrashBisection(staging, executor -> "");
    Deque<Batch> queue = new ArrayDeque<>(List.of(new Batch(runs(1), Batch.Precaution.ALONE)));
    assertThatThrownBy(
            () -> {
              for (int deaths = 0; deaths < 10; deaths++) {
                Batch batch = queue.remove();
                staging.mark(batch.id(), "0 on");
                CrashBisection.Verdict verdict = bisection.lost(batch);
                assertThat(verdict.errors()).isEmpty();
                queue.addAll(verdict.again());
              }
            })
        .hasMessageContaining("executors keep dying");
  }

  private static List<RunKey> runs(int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new RunKey("CUBE", 3, "smooth", "s6", i))
        .toList();
  }
}
