package io.lambo.solver.internal.adaptive;

/** The iterate of a run with derivatives, which its parts share. */
final class Point {
  double[] x;
  double[] g;
  double f;

  Point(double[] x) {
    this.x = x;
    g = new double[x.length];
  }

  /** Moves to the trial point, and leaves its own arrays to the move. */
  void advance(Move move) {
    double[] left = x;
    x = move.point;
    move.point = left;
    left = g;
    g = move.gradient;
    move.gradient = left;
    f = move.value;
  }
}
