package io.lambo.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** NIST's 27 regressions from both starts, with default options: mvn verify -Dlambo.nist=DIR. */
@EnabledIfSystemProperty(named = "lambo.nist", matches = ".+")
class NistTest {

  @ParameterizedTest
  @CsvSource({
    "FORMULA, 54, 50",
    "JACOBIAN, 54, 50",
    "RESIDUALS, 54, 250",
    "GRADIENT, 53, 150",
    "VALUES, 51, 600"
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
    assertThat(misleading).isZero();
    assertThat(median).isLessThanOrEqualTo(medianCalls);
  }

  /** Lanczos1's residuals are rounding errors, so its deviations have only two or three digits. */
  @ParameterizedTest
  @EnumSource(names = {"FORMULA", "RESIDUALS"})
  void theStandardErrorsAreTheCertifiedOnes(Fits.Way way) throws IOException {
    double worst = 0;
    for (Nist fit : Nist.all(Path.of(System.getProperty("lambo.nist")))) {
      double[] start = fit.parameters()[1];
      double[] certified = fit.parameters()[3];

      Covariance covariance =
          Lambo.minimize(way.of(start.length, fit::residuals), start).covariance();

      assertThat(covariance.reason()).as(fit.name()).isEmpty();
      for (int j = 0; j < start.length; j++) {
        double error = Math.abs(covariance.standardErrors()[j] / certified[j] - 1);
        boolean rounding = fit.name().equals("Lanczos1");
        assertThat(error).as(fit.name()).isLessThan(rounding ? 1e-2 : 1e-4);
        worst = rounding ? worst : Math.max(worst, error);
      }
    }
    System.out.printf("NIST, %s: standard errors within %.0e%n", way, worst);
  }
}
