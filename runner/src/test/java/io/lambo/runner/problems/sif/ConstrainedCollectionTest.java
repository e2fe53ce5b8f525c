package io.lambo.runner.problems.sif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.lambo.runner.Reference;
import io.lambo.runner.SifCollection;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.problems.sif.evaluation.SumOfSquares;
import io.lambo.solver.Bounds;
import io.lambo.solver.Constraints;
import io.lambo.solver.Objective;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.Vectors;
import io.lambo.solver.autodiff.Autodiff;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Against CUTEst's own numbers, on S2MPJ's files with bounds, equations or constraints. */
@EnabledIfSystemProperty(named = SifCollection.PROPERTY, matches = ".+")
class ConstrainedCollectionTest {
  /** CUTEst reads some of their numbers in single precision, or keeps fewer digits. */
  private static final String ROUGH =
      "HELIXNE|HIMMELP[1-6]|HS87|LAUNCH|LUKVLE[56]|SPANHYD|TRIGON2B|YORKNET";

  @Test
  void everyRowOfTheReferenceHolds() {
    Catalog catalog = SifCollection.catalog();
    List<NamedCsvRecord> rows = Reference.rows("cutest-constrained.csv");
    assertThat(rows).hasSize(586);
    SoftAssertions softly = new SoftAssertions();
    for (NamedCsvRecord row : rows) {
      String name = row.getField("name");
      softly
          .assertThatCode(
              () ->
                  compare(row, catalog.sifFile("CUTEST/" + name.toUpperCase(Locale.ROOT)), softly))
          .as(name)
          .doesNotThrowAnyException();
    }
    softly.assertAll();
  }

  private static void compare(NamedCsvRecord row, SifFile file, SoftAssertions softly) {
    String name = row.getField("name");
    SifProblem problem = new SifProblem(name, file);
    int n = problem.mediumSize();
    softly.assertThat(problem.traits(n).type().label()).as(name).isEqualTo(row.getField("type"));
    Map<String, Double> ours = measure(problem, file, n);
    for (String column : row.getHeader().subList(2, row.getHeader().size())) {
      double theirs = Double.parseDouble(row.getField(column));
      softly
          .assertThat(ours.get(column))
          .as("%s %s", name, column)
          .isCloseTo(
              theirs, within((name.matches(ROUGH) ? 1e-5 : 1e-8) * Math.max(1, Math.abs(theirs))));
    }
  }

  /** The reference has a fit as equations with an objective of 0. */
  private static Map<String, Double> measure(SifProblem problem, SifFile file, int n) {
    Objective.WithHessian f = problem.objective(n);
    double[] x = problem.start(n);
    Constraints rows = problem.constraints(n).orElse(null);
    Map<String, Double> found = new HashMap<>();
    if (f instanceof SumOfSquares fit) {
      rows =
          new Constraints(
              fit.function(),
              Bounds.of(fit.residuals(x).length, 0, 0),
              file.model(Map.of()).constraints().linear()::get);
      f = Autodiff.sum(n, y -> y.times(0));
    }
    Bounds bounds = problem.bounds(n);
    found.put("n", (double) n);
    Map.of("lower", bounds.lower(), "upper", bounds.upper())
        .forEach(
            (side, values) -> {
              found.put(
                  side + "_bounds",
                  (double) Arrays.stream(values).filter(Double::isFinite).count());
              found.put(side + "_sum", Arrays.stream(values).filter(Double::isFinite).sum());
            });
    Bounds limits = rows == null ? Bounds.none(0) : rows.bounds();
    double equalities =
        IntStream.range(0, limits.size()).filter(i -> limits.lower(i) == limits.upper(i)).count();
    found.put("equalities", equalities);
    found.put("inequalities", limits.size() - equalities);
    found.put(
        "linear",
        rows == null ? 0.0 : IntStream.range(0, rows.size()).filter(rows.linear()).count());
    bounds.clip(x);
    found.put("f_x0", f.value(x));
    found.put("violation_x0", rows == null ? 0 : rows.violation(x));
    Arrays.setAll(x, j -> x[j] + 0.01 * Math.sin(j + 1) * Math.max(1, Math.abs(x[j])));
    bounds.clip(x);
    double[] v = IntStream.range(0, n).mapToDouble(j -> Math.cos(j + 1)).toArray();
    double[] product = new double[n];
    found.put("f_x1", f.value(x));
    f.gradient(x, product);
    found.put("gnorm_x1", Vectors.norm(product));
    f.hessianProduct(x, v, product);
    found.putAll(Map.of("violation_x1", 0.0, "cnorm_x1", 0.0, "jvnorm_x1", 0.0));
    if (rows != null) {
      VectorFunction.WithHessians c = (VectorFunction.WithHessians) rows.function();
      double[] curvature = new double[n];
      c.hessianProduct(x, c.values(x).clone(), v, curvature);
      Vectors.add(1, curvature, product);
      found.put("violation_x1", rows.violation(x));
      found.put("cnorm_x1", Vectors.norm(c.values(x)));
      found.put("jvnorm_x1", Vectors.norm(c.jacobian(x).times(v)));
    }
    found.put("hvnorm_x1", Vectors.norm(product));
    return found;
  }
}
