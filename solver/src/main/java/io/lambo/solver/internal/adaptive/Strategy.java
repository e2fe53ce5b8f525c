package io.lambo.solver.internal.adaptive;

/** Chooses the model: a cheap one first, and a dearer one once that has had its chance. */
final class Strategy {
  /** The most variables for Gauss-Newton's model on the whole space. */
  static final int MOST_FITTED = 64;

  /** The most variables for which a slow descent turns to Newton's model. */
  private static final int MOST_DENSE = 30;

  /** A fit that gains under 1% this often in a row has residuals whose own curvature matters. */
  private static final int MOST_SLOW = 20;

  private final Oracle oracle;
  private final Adaptive options;
  private final Point at;
  private final int n;
  private Model model;
  private int iterations;
  private int slow;
  private int nextRescale;
  private double checkedAt = Double.POSITIVE_INFINITY;

  Strategy(Oracle oracle, Adaptive options, Point at) {
    this.oracle = oracle;
    this.options = options;
    this.at = at;
    n = at.x.length;
    boolean blind = n <= MOST_DENSE && Units.areUnknown(at.x, at.g);
    model = isSmallFit() || blind ? whole(isSmallFit()) : new SubspaceModel(oracle, options, at);
    nextRescale = Units.areInDoubt(at.g) ? 8 : 60;
  }

  Model model() {
    return model;
  }

  /** Takes note of a trial, before the iterate moves. */
  void learn(Move move) {
    iterations++;
    if (move.accepted) {
      slow = move.value > 0.99 * at.f ? slow + 1 : 0;
    }
    model.learn(move);
  }

  /** Changes the model or its units if it is time to, and returns whether it did. */
  boolean adapt() {
    if (model instanceof WholeModel whole) {
      return whole.isGaussNewton() && slow > MOST_SLOW && oracle.isExact() && becomeNewton();
    }
    SubspaceModel subspace = (SubspaceModel) model;
    if (subspace.seesKinks()) {
      return false;
    }
    if (n <= MOST_DENSE && iterations >= 10 + 4 * n) {
      return becomeNewton();
    }
    if (iterations < nextRescale) {
      return false;
    }
    nextRescale = 3 * iterations;
    return subspace.rescale(false);
  }

  /**
   * Changes to the best model there is, unless that has already failed at about this value.
   *
   * @param noise the noise in the values
   */
  boolean escalate(double noise) {
    if (n <= Verdict.MOST_TRIED) {
      return !(model instanceof WholeModel whole && !whole.isGaussNewton()) && becomeNewton();
    }
    double resolution = model.resolution();
    if (!(checkedAt - at.f > 1e3 * (Math.ulp(at.f) + noise + resolution))) {
      return false;
    }
    checkedAt = at.f;
    ((SubspaceModel) model).beThorough();
    return true;
  }

  /** Begins again at a point that no model led to. */
  void resume() {
    model.clear();
    model = isSmallFit() ? whole(true) : model;
    checkedAt = Double.POSITIVE_INFINITY;
    slow = 0;
  }

  private boolean isSmallFit() {
    return oracle instanceof Fit && n <= MOST_FITTED;
  }

  private boolean becomeNewton() {
    model = whole(false);
    return true;
  }

  private Model whole(boolean gaussNewton) {
    return new WholeModel(
        oracle, gaussNewton && oracle instanceof Fit fit ? fit : null, at, options.radius());
  }
}
