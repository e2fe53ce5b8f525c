package io.lambo.runner.problems.sif;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.runner.Reference;
import io.lambo.runner.SifCollection;
import io.lambo.runner.grid.Instance;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.problems.Noise;
import io.lambo.runner.problems.forms.Form;
import io.lambo.runner.problems.forms.NoisyObjective;
import io.lambo.runner.problems.forms.ProblemCheck;
import io.lambo.solver.Objective;
import io.lambo.solver.Problem;
import io.lambo.solver.VectorFunction;
import io.lambo.solver.arrays.CsrMatrix;
import io.lambo.solver.arrays.Vectors;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Assembled Hessians against the products, which other tests hold to CUTEst's numbers. */
class SifHessiansTest {
  private static void assertSame(
      CsrMatrix hessian, CsrMatrix elsewhere, double[] v, double[] product, String what) {
    assertThat(hessian.columns())
        .as(what)
        .isEqualTo(elsewhere.columns())
        .isEqualTo(hessian.transposed().columns());
    double[] sizes =
        hessian
            .withValues(Arrays.stream(hessian.values()).map(Math::abs).toArray())
            .times(Arrays.stream(v).map(Math::abs).toArray());
    double[] ours = hessian.times(v);
    for (int j = 0; j < v.length; j++) {
      if (Double.isFinite(product[j])) {
        assertThat(ours[j])
            .as(what)
            .isCloseTo(
                product[j],
                within(
                    1e-9 * Vectors.maxNorm(Arrays.stream(sizes).filter(Double::isFinite).toArray())
                        + 1e-12));
      }
    }
  }

  private static void check(Catalog catalog, String name, String form) {
    RunKey key = new RunKey(name, catalog.problem(name).mediumSize(), form, "", 0);
    NoisyObjective problem = new Instance(key, Reference.conditions(), catalog).objective("values");
    Random random = new Random(1);
    double[] x = problem.start();
    Arrays.setAll(x, j -> x[j] + 0.01 * random.nextDouble());
    problem.bounds().clip(x);
    double[] v = random.doubles(x.length, -1, 1).toArray();
    double[] product = new double[x.length];
    problem.hessianProduct(x, v, product);
    assertSame(problem.sparseHessian(x), problem.sparseHessian(problem.start()), v, product, name);
    if (problem.constraints() != null) {
      VectorFunction.WithHessians rows =
          (VectorFunction.WithHessians) problem.constraints().function();
      double[] y = random.doubles(problem.constraints().size(), -1, 1).toArray();
      rows.hessianProduct(x, y, v, product);
      assertSame(
          rows.sparseHessian(x, y), rows.sparseHessian(x, new double[y.length]), v, product, name);
    }
  }

  @Test
  void ourFilesInEachChangeOfVariables() {
    for (String folder : List.of("sif", "sif-constrained")) {
      Catalog catalog =
          new Catalog(
              getClass().getClassLoader(),
              SifFolder.local(Path.of("src/test/resources", folder), ""));
      assertThat(catalog.sif().files()).isNotEmpty();
      for (String form : List.of("smooth", "permuted", "rescaled")) {
        catalog.sif().files().keySet().forEach(name -> check(catalog, name, form));
      }
    }
  }

  @Test
  void checkFindsAMatrixThatLacksATriangle() {
    for (double corner : new double[] {1, 0}) {
      Problem problem =
          new Problem.General() {
            @Override
            public String name() {
              return "saddle";
            }

            @Override
            public double[] start(int n) {
              return new double[] {1, 2};
            }

            @Override
            public Objective objective(int n) {
              return new Saddle(corner);
            }
          };
      assertThat(
              new ProblemCheck(
                      new NoisyObjective(problem, 2, Form.SMOOTH, 0, new Noise(0, "check")))
                  .agrees())
          .isEqualTo(corner == 1);
    }
  }

  /** x³ + xy, with right products. */
  private record Saddle(double corner) implements Objective.WithHessian {
    @Override
    public double value(double[] x) {
      return x[0] * (x[0] * x[0] + x[1]);
    }

    @Override
    public void gradient(double[] x, double[] out) {
      out[0] = 3 * x[0] * x[0] + x[1];
      out[1] = x[0];
    }

    @Override
    public void hessianProduct(double[] x, double[] v, double[] out) {
      out[0] = 6 * x[0] * v[0] + v[1];
      out[1] = v[0];
    }

    @Override
    public CsrMatrix sparseHessian(double[] x) {
      return CsrMatrix.ofRows(2, new double[][] {{6 * x[0], corner}, {1, 0}});
    }

    @Override
    public boolean assemblesHessian() {
      return true;
    }
  }

  @Test
  @EnabledIfSystemProperty(named = SifCollection.PROPERTY, matches = ".+")
  void everyFileOfTheCollection() {
    Catalog catalog = SifCollection.catalog();
    assertThat(catalog.sif().files()).isNotEmpty();
    org.junit.jupiter.api.Assertions.assertAll(
        catalog.sif().files().keySet().stream()
            // lambo refuses this file, which has Fortran routines.
            .filter(name -> !name.equals("CUTEST/HS67"))
            .map(name -> () -> check(catalog, name, "smooth")));
  }
}
