package io.lambo.runner.problems.sif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lambo.runner.Reference;
import io.lambo.runner.SifCollection;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.solver.DerivativeCheck;
import io.lambo.solver.Objective;
import io.lambo.solver.arrays.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Against CUTEst's own numbers, on the files of S2MPJ: mvn verify -Dlambo.sif=DIR. */
@EnabledIfSystemProperty(named = SifCollection.PROPERTY, matches = ".+")
class CollectionTest {
  /** CUTEst reads some of their numbers in single precision, or keeps fewer digits. */
  private static final Set<String> ROUGH =
      Set.of(
          "FLETBV3M",
          "GULF",
          "HELIX",
          "INDEFM",
          "MGH10SLS",
          "SCHMVETT",
          "SCOSINE",
          "STRTCHDV",
          "TRIGON2");

  private final Catalog catalog = SifCollection.catalog();

  @Test
  void everyRowOfTheReferenceHolds() {
    List<NamedCsvRecord> rows = Reference.rows("cutest.csv");
    assertThat(rows).hasSize(160);
    SoftAssertions softly = new SoftAssertions();
    for (NamedCsvRecord row : rows) {
      SifProblem problem = problem(row);
      int n = Integer.parseInt(row.getField("n"));
      softly.assertThat(problem.mediumSize()).as(problem.name()).isEqualTo(n);
      softly
          .assertThat(problem.description())
          .isEqualToIgnoringCase(row.getField("classification"));
      double[] x = problem.start(n);
      Objective.WithHessian f = problem.objective(n);
      compare(row, "_x0", f, x, softly);
      Arrays.setAll(x, j -> x[j] + 0.01 * Math.sin(j + 1) * Math.max(1, Math.abs(x[j])));
      compare(row, "_x1", f, x, softly);
    }
    softly.assertAll();
  }

  @Test
  void theCheckFailsJustTheFiveWrongHessians() {
    List<String> failed =
        Reference.rows("cutest.csv").stream()
            .limit(155)
            .map(this::problem)
            .filter(
                each ->
                    !new DerivativeCheck(
                            each.objective(each.mediumSize()), each.start(each.mediumSize()))
                        .agrees())
            .map(each -> each.name().substring("CUTEST/".length()))
            .toList();
    assertThat(failed).containsExactly("ECKERLE4LS", "GULF", "HIMMELBB", "HIMMELBF", "WATSON");
  }

  private SifProblem problem(NamedCsvRecord row) {
    String options = (";" + row.getField("parameters")).replaceFirst(";$", "").replace(';', ':');
    return (SifProblem) catalog.problem("cutest/" + row.getField("name") + options);
  }

  private static void compare(
      NamedCsvRecord row, String at, Objective.WithHessian f, double[] x, SoftAssertions softly) {
    double[] v = new double[x.length];
    double[] g = new double[x.length];
    double[] product = new double[x.length];
    Arrays.setAll(v, j -> Math.cos(j + 1));
    f.gradient(x, g);
    f.hessianProduct(x, v, product);
    double[] ours = {f.value(x), Vectors.norm(g), Vectors.dot(g, v), Vectors.norm(product)};
    List<String> columns = List.of("f", "gnorm", "gdotcos", "hvnorm");
    double tolerance = ROUGH.contains(row.getField("name")) ? 1e-5 : 1e-9;
    for (int k = 0; k < ours.length; k++) {
      double theirs = Double.parseDouble(row.getField(columns.get(k) + at));
      double scale = k == 2 ? ours[1] * Vectors.norm(v) : Math.abs(theirs);
      softly
          .assertThat(ours[k])
          .as("%s %s%s", row.getField("name"), columns.get(k), at)
          .isCloseTo(theirs, within(tolerance * scale));
    }
  }
}
