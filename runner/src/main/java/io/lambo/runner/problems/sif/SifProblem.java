package io.lambo.runner.problems.sif;

import io.lambo.runner.problems.Traits;
import io.lambo.runner.problems.sif.evaluation.Evaluator;
import io.lambo.runner.problems.sif.evaluation.RowEvaluator;
import io.lambo.runner.problems.sif.evaluation.SumOfSquares;
import io.lambo.runner.problems.sif.model.SifModel;
import io.lambo.runner.problems.sif.syntax.ListedSizes;
import io.lambo.runner.problems.sif.syntax.Parameter;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import io.lambo.solver.Bounds;
import io.lambo.solver.Constraints;
import io.lambo.solver.Objective;
import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The problem of a SIF file, with some of its parameters set. */
public final class SifProblem implements Problem.General, Traits.Known {
  /**
   * Once a setting gives enough variables, settings of up to this many times its {@link
   * ListedSizes#bulk} are still tried, since they may give a smaller n.
   */
  private static final double FURTHER = 1.5;

  private final String name;
  private final SifFile file;
  private final Map<String, Double> given;

  /** Makes the problem with the file's default parameters. */
  public SifProblem(String name, SifFile file) {
    this(name, file, Map.of());
  }

  private SifProblem(String name, SifFile file, Map<String, Double> given) {
    this.name = name;
    this.file = file;
    this.given = given;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return file.classification();
  }

  /** Returns each parameter with its default, and in brackets the other values that are listed. */
  public String parameters() {
    return file.parameters().stream().map(Parameter::toString).collect(Collectors.joining(" "));
  }

  @Override
  public SifProblem configure(Parameters options) {
    Map<String, Double> changed = new HashMap<>();
    for (Parameter each : file.parameters()) {
      double any = Double.POSITIVE_INFINITY;
      // The fallback NaN distinguishes an absent option from one that equals the default. Only a
      // given option fixes its parameter.
      double value = options.number(each.name(), Double.NaN, -any, any);
      if (!Double.isNaN(value)) {
        changed.put(
            each.name(),
            each.isInteger()
                ? options.integer(each.name(), 0, -Integer.MAX_VALUE, Integer.MAX_VALUE)
                : value);
      }
    }
    return new SifProblem(name, file, Map.copyOf(changed));
  }

  @Override
  public double[] start(int n) {
    return Arrays.copyOf(model(n).objective().start(), n);
  }

  @Override
  public Objective.WithHessian objective(int n) {
    SifModel model = model(n);
    SifModel.ConstraintRows rows = model.constraints();
    return rows != null && rows.areResiduals()
        ? new SumOfSquares(new RowEvaluator(rows))
        : new Evaluator(model.objective());
  }

  @Override
  public Bounds bounds(int n) {
    return model(n).bounds();
  }

  @Override
  public Optional<Constraints> constraints(int n) {
    return Optional.ofNullable(model(n).constraints())
        .filter(rows -> !rows.areResiduals())
        .map(rows -> new Constraints(new RowEvaluator(rows), rows.bounds(), rows.linear()::get));
  }

  @Override
  public Traits traits(int n) {
    SifModel model = model(n);
    SifModel.ConstraintRows rows = model.constraints();
    return new Traits(
        model.type(),
        Traits.count(model.bounds()),
        Traits.isBoxed(model.bounds()),
        rows == null || rows.areResiduals() ? 0 : rows.places().length,
        rows == null || rows.areResiduals() ? 0 : Traits.equalities(rows.bounds()),
        rows != null && rows.areResiduals(),
        /* hasGradient= */ true,
        /* lacksJacobian= */ false,
        /* isFiniteSum= */ false);
  }

  @Override
  public int mediumSize() {
    return file.size(given);
  }

  @Override
  public int largeSize() {
    return mediumSize();
  }

  /**
   * Returns the smallest size that the file lists with at least that many variables, or else its
   * largest size.
   */
  @Override
  public int validSize(int atLeast) {
    return file.size(listedFor(atLeast));
  }

  private SifModel model(int n) {
    SifModel model = file.model(sizeOrNone(given) == n ? given : listedFor(n));
    if (model.n() != n) {
      throw new IllegalArgumentException(name + " has no size " + n);
    }
    return model;
  }

  /**
   * Returns the listed setting with the smallest n that is at least {@code atLeast}, or else the
   * largest. Unreadable settings are skipped until one can be read; after that, one ends the
   * search.
   */
  private Map<String, Double> listedFor(int atLeast) {
    List<Parameter> open =
        file.parameters().stream().filter(each -> !given.containsKey(each.name())).toList();
    Map<String, Double> best = given;
    int size = -1;
    double reach = Double.POSITIVE_INFINITY;
    for (Map<String, Double> listed : ListedSizes.of(open, each -> sizeOrNone(with(each)))) {
      int n = ListedSizes.bulk(listed) < reach ? sizeOrNone(with(listed)) : -1;
      if (n < 0 && size >= 0) {
        break;
      }
      if (size < atLeast ? n > size : n >= atLeast && n < size) {
        best = with(listed);
        size = n;
      }
      reach = n >= atLeast ? Math.min(reach, FURTHER * ListedSizes.bulk(listed)) : reach;
    }
    return best;
  }

  private Map<String, Double> with(Map<String, Double> listed) {
    Map<String, Double> setting = new HashMap<>(listed);
    file.parameters().forEach(each -> setting.remove(each.name(), each.fallback()));
    setting.putAll(given);
    return setting;
  }

  private int sizeOrNone(Map<String, Double> setting) {
    try {
      return file.size(setting);
    } catch (UnusableSif e) {
      return -1;
    }
  }
}
