package io.lambo.runner.grid.costs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lambo.runner.errors.BadInput;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CostTest {

  /** Each measure has spent its own power of ten, so a sum shows its weights. */
  @ParameterizedTest
  @CsvSource({
    "f_evals, 1",
    "values, 10001",
    "gradients, 100010",
    "calls, 1000",
    "hessians, 11e9",
    "points, 1e11",
    "f_evals+3*g_evals, 31",
    " F_evals + 3 g_evals , 31",
    "f_evals+n*g_evals, 41",
    "2n*g_evals+0.5*hv_evals, 130",
    "(n+1)*g_evals, 50",
    "1e+2*f_evals+0*seconds, 100"
  })
  void aCostIsAWeightedSum(String text, double expected) {
    double[] spent =
        IntStream.range(0, Measure.ALL.size()).mapToDouble(k -> Math.pow(10, k)).toArray();
    assertThat(Cost.parse(text).of(spent, 4)).isEqualTo(expected);
    assertThat(Cost.parse(Cost.parse(text).label())).isEqualTo(Cost.parse(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "values+",
        "+values",
        "values-gradients",
        "3",
        "n",
        "0*calls",
        "valeus",
        "1e999*calls",
        "values*3"
      })
  void anythingElseIsRefused(String text) {
    assertThatThrownBy(() -> Cost.parse(text)).isInstanceOf(BadInput.class);
  }

  @Test
  void whatAnImportLacksIsNotTakenForFree() {
    double[] valuesAlone = Measure.amounts(List.of(Measure.F_EVALS), new Object[] {7L}, 0);
    assertThat(Cost.parse("values").of(valuesAlone, 4)).isEqualTo(7);
    assertThat(Cost.parse("values+3*gradients").of(valuesAlone, 4)).isNaN();
    assertThat(Cost.parse("n*values").of(valuesAlone, 0)).isNaN();
    double[] timeAlone = Measure.amounts(List.of(Measure.SECONDS), new Object[] {7.0}, 0);
    assertThat(Cost.parse("products").of(timeAlone, 4)).isNaN();
  }
}
