package io.lambo.runner.recording;

import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Reference;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.solver.Objective;
import io.lambo.solver.Problem;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A plug-in problem with noise of its own is scored by its true objective. */
class NoisyPlugInTest {
  /** The sum of squares of x, seen through noise that is far larger than the value. */
  public static final class Shaky implements Problem.General {
    @Override
    public String name() {
      return "shaky";
    }

    @Override
    public double[] start(int n) {
      return new double[] {1, 2};
    }

    @Override
    public int validSize(int atLeast) {
      return 2;
    }

    @Override
    public Objective objective(int n) {
      Random noise = new Random(1);
      return x -> x[0] * x[0] + x[1] * x[1] - 1000 * noise.nextDouble();
    }

    @Override
    public Optional<Objective> trueObjective(int n) {
      return Optional.of(x -> x[0] * x[0] + x[1] * x[1]);
    }
  }

  @Test
  void theScoresUseTheTrueValuesWhichTheSolverDoesNotSee(@TempDir Path folder) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(Problem.class.getName()), Shaky.class.getName());
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      RunKey key = new RunKey("SHAKY", 2, "smooth", "bobyqa", 0);
      Conditions conditions = Reference.conditions("max-evaluations", "30");

      Outcome outcome = new RecordedRun(key, conditions, new Catalog(loader), row -> {}).run();

      assertThat(outcome.run().startValue()).isEqualTo(5);
      assertThat(outcome.trace()).allMatch(row -> row.trueValue() >= 0);
      assertThat(outcome.trace()).anyMatch(row -> row.f() < -100);
    }
  }
}
