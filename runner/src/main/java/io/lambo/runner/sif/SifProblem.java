package io.lambo.runner.sif;

import io.lambo.runner.sif.evaluation.Evaluator;
import io.lambo.runner.sif.model.SifModel;
import io.lambo.runner.sif.syntax.ListedSizes;
import io.lambo.runner.sif.syntax.Parameter;
import io.lambo.runner.sif.syntax.UnusableSif;
import io.lambo.solver.Objective;
import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The problem of a SIF file, with some of its parameters set. */
public final class SifProblem implements Problem.General {
  private final String name;
  private final SifFile file;
  private final Map<String, Double> given;

  /** Makes it with the file's own values. */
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
      // NaN tells a value that is not given from one that equals the default: only that is pinned.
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
    return Arrays.copyOf(model(n).start(), n);
  }

  @Override
  public Objective.WithHessian objective(int n) {
    return new Evaluator(model(n));
  }

  @Override
  public int mediumSize() {
    return file.size(given);
  }

  @Override
  public int largeSize() {
    return mediumSize();
  }

  /** Returns the smallest size that the file lists with that many variables, or its largest. */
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

  /** A listed size that cannot be read is passed over, unless none can. */
  private Map<String, Double> listedFor(int atLeast) {
    List<Parameter> open =
        file.parameters().stream().filter(each -> !given.containsKey(each.name())).toList();
    Map<String, Double> largest = given;
    int most = -1;
    for (Map<String, Double> listed : ListedSizes.of(open, each -> sizeOrNone(with(each)))) {
      int n = sizeOrNone(with(listed));
      if (n >= atLeast) {
        return with(listed);
      }
      if (n < 0 && most >= 0) {
        break;
      }
      largest = n > most ? with(listed) : largest;
      most = Math.max(most, n);
    }
    return largest;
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
