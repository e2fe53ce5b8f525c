package io.lambo.runner.problems;

import io.lambo.solver.Problem;
import io.lambo.solver.autodiff.Vec;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** A built-in problem: its residuals, its start and its sizes. */
public record BuiltInProblem(
    String name,
    String description,
    ValidSizes sizes,
    int largeSize,
    IntFunction<double[]> starts,
    UnaryOperator<Vec> formula)
    implements Problem {

  @Override
  public double[] start(int n) {
    return starts.apply(n);
  }

  @Override
  public Vec residuals(Vec x) {
    return formula.apply(x);
  }

  @Override
  public int validSize(int atLeast) {
    return sizes.atLeast(atLeast);
  }

  @Override
  public int mediumSize() {
    return sizes.nearest(100);
  }

  @Override
  public int maxSize() {
    return sizes.max();
  }

  /** Returns f(1), …, f(n): the formulas count from 1. */
  public static double[] each(int n, IntToDoubleFunction f) {
    return IntStream.rangeClosed(1, n).mapToDouble(f).toArray();
  }

  /** Returns the start that repeats these values. */
  public static IntFunction<double[]> repeating(double... values) {
    return n -> each(n, i -> values[(i - 1) % values.length]);
  }

  /** Returns the start with one first value and another for the rest. */
  public static IntFunction<double[]> firstThen(double first, double rest) {
    return n -> each(n, i -> i == 1 ? first : rest);
  }
}
