package io.lambo.solver.internal.adaptive;

/** A quadratic model of f at the iterate, with the norm in which its steps are measured. */
sealed interface Model permits SubspaceModel, WholeModel {

  /** Returns a radius to begin with. */
  double firstRadius();

  /** Writes the step within the radius. */
  void solve(double radius, Move move);

  /**
   * Writes a move from the trial point back toward the floor of a curved valley.
   *
   * @return false if the model has none to offer
   */
  boolean correct(Move move, double[] out);

  /** Takes in what a trial has shown, before the iterate moves. */
  void learn(Move move);

  /** Forgets the iterate, which has moved in another way. */
  void clear();

  /** Returns the size of the curvature along each variable; none if it has not been measured. */
  double[] curvatures();

  /** Returns about how much f can change when each variable moves by its resolution. */
  double resolution();
}
