package io.lambo.runner.problems.sif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.problems.sif.syntax.UnusableSif;
import io.lambo.solver.Objective;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each mutation of a sound file gives a problem or a message. -Dlambo.fuzz=N tries N of each. */
class FuzzTest {
  private static final String CHARACTERS = " ()*,-+.$_;'/0129DEXZNIRGHFTAV\t\0ÿ";
  private static final List<String> WORDS =
      List.of(
          "'DEFAULT'",
          "'SCALE'",
          "2147483647",
          "-1",
          "0",
          "1D999",
          "FREE FORMAT",
          "ENDATA",
          "$-PARAMETER",
          "**",
          ".NOT.",
          "X()",
          "(,)");

  @ParameterizedTest
  @ValueSource(strings = {"CHAIN", "MEDLEY", "LOOSE"})
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void neverAStackTraceOrAHang(String name) {
    List<String> sound = Samples.text(name).lines().toList();
    int tries = Integer.getInteger("lambo.fuzz", 1500);
    int problems = 0;
    for (int seed = 0; seed < tries; seed++) {
      Random random = new Random(31L * seed + name.hashCode());
      List<String> lines = new ArrayList<>(sound);
      for (int k = random.nextInt(3); k >= 0; k--) {
        mutate(lines, random);
      }
      String text = String.join("\n", lines);
      try {
        use(text);
        problems++;
      } catch (UnusableSif e) {
        assertThat(e.getMessage()).as(text).matches("(?s)T\\.SIF(:\\d+: |: it has bounds).+");
      } catch (RuntimeException e) {
        throw new AssertionError("seed " + seed + ":\n" + text, e);
      }
    }
    assertThat(problems).isBetween(tries / 50, tries - tries / 50);
  }

  private static void use(String text) {
    SifProblem problem = new SifProblem("T", Samples.file(text.getBytes(ISO_8859_1)));
    problem.parameters();
    for (int n : new int[] {problem.mediumSize(), problem.validSize(11)}) {
      double[] x = problem.start(n);
      Objective.WithHessian f = problem.objective(n);
      f.hessianProduct(x, x, new double[n]);
    }
  }

  private static void mutate(List<String> lines, Random random) {
    int at = random.nextInt(lines.size());
    String line = lines.get(at) + " ";
    int column = random.nextInt(line.length());
    String other = lines.get(random.nextInt(lines.size())) + " ".repeat(line.length());
    String insert =
        random.nextBoolean()
            ? WORDS.get(random.nextInt(WORDS.size()))
            : String.valueOf(CHARACTERS.charAt(random.nextInt(CHARACTERS.length())));
    String head = line.substring(0, column);
    switch (random.nextInt(8)) {
      case 0 -> lines.remove(at);
      case 1 -> lines.add(at, other);
      case 2 -> Collections.swap(lines, at, random.nextInt(lines.size()));
      case 3 -> lines.set(at, head);
      case 4 -> lines.set(at, head + other.substring(column));
      case 5 -> lines.set(at, head + insert + line.substring(column));
      default ->
          lines.set(
              at,
              head + insert + line.substring(Math.min(line.length(), column + insert.length())));
    }
  }
}
