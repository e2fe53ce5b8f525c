package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** NIST's 27 regressions from both starts, with default options: mvn verify -Dlambo.nist=DIR. */
@EnabledIfSystemProperty(named = "lambo.nist", matches = ".+")
class NistTest {

  @ParameterizedTest
  @CsvSource({
    "FORMULA, 53, 50",
    "JACOBIAN, 53, 50",
    "RESIDUALS, 53, 500",
    "GRADIENT, 50, 1000",
    "VALUES, 46, 5000"
  })
  void mostAreRightAndTheRestSaySo(Fits.Way way, int right, long medianCalls) throws IOException {
    List<Result> wrong = new ArrayList<>();
    List<Long> calls = new ArrayList<>();
    for (Nist fit : Nist.all(Path.of(System.getProperty("lambo.nist")))) {
      for (double[] start : List.of(fit.parameters()[0], fit.parameters()[1])) {
        Result result = Lambo.minimize(way.of(start.length, fit::residuals), start);
        calls.add(result.counts().calls());
        if (!fit.isRight(result)) {
          wrong.add(result);
        }
      }
    }
    long median = calls.stream().sorted().toList().get(calls.size() / 2);
    long misleading = wrong.stream().filter(each -> each.status() == Status.CONVERGED).count();
    System.out.printf(
        "NIST, %s: %d right, %d wrong yet converged, median %d calls%n",
        way, calls.size() - wrong.size(), misleading, median);
    assertThat(calls).hasSize(54);
    assertThat(wrong).hasSizeLessThanOrEqualTo(54 - right);
    assertThat(misleading).isLessThanOrEqualTo(1);
    assertThat(median).isLessThanOrEqualTo(medianCalls);
  }
}
