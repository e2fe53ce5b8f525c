package io.lambo.solver.internal.algebra;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.lambo.solver.Quadratic;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class NearestPointTest {
  /** A point p of a convex hull is nearest to 0 exactly when v·p ≥ p·p for every vertex v. */
  @Property(tries = 300, seed = "1")
  void itIsInTheHullAndNoVertexLiesNearerAlongIt(@ForAll long seed) {
    Random random = new Random(seed);
    int n = 1 + random.nextInt(6);
    double[] centre = Quadratic.vector(random, n, 1);
    double[][] vertices = new double[1 + random.nextInt(15)][];
    NearestPoint hull = new NearestPoint();
    for (int k = 0; k < vertices.length; k++) {
      vertices[k] = Quadratic.vector(random, n, 1);
      Vectors.add(1, centre, vertices[k]);
      hull.add(vertices[k]);
    }

    double[] weights = IntStream.range(0, vertices.length).mapToDouble(hull::weight).toArray();
    double[] mean = new double[n];
    Vectors.combine(weights, vertices, mean);
    assertThat(Arrays.stream(weights).min().orElseThrow()).isNotNegative();
    assertThat(Vectors.sumNorm(weights)).isCloseTo(1, within(1e-12));
    assertThat(hull.point()).containsExactly(mean, within(1e-12));
    for (double[] vertex : vertices) {
      assertThat(Vectors.dot(vertex, mean)).isGreaterThan(Vectors.dot(mean, mean) - 1e-10);
    }
  }
}
