package io.lambo.runner.grid.costs;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What solvers are compared by: a weighted sum of what their runs have spent. */
public final class Cost implements Serializable {
  private static final long serialVersionUID = 1;

  /** The names that a cost may use, each with the measures that it adds up. */
  private static final Map<String, List<Measure>> NAMES = names();

  /**
   * Matches one term of a cost. A sign of multiplication may be left out, as in 3gradients or
   * 2n*gradients.
   */
  private static final Pattern TERM =
      Pattern.compile(
          "(?:(?<weight>(?:\\d+\\.?\\d*|\\.\\d+)(?:e[+-]?\\d+)?)\\*?)?"
              + "(?:(?<size>n|\\(n\\+1\\))\\*)?(?<name>[a-z_]+)(?:\\+(?!$)|$)");

  public static final Cost ITERATIONS = parse("iterations");
  public static final Cost CALLS = parse("calls");
  public static final Cost SECONDS = parse("seconds");

  /** The costs by which every report has performance profiles. */
  public static final List<Cost> USUAL = List.of(ITERATIONS, CALLS, SECONDS);

  /**
   * The cost in calls when each derivative counts as the n values that finite differences would
   * take.
   */
  public static final Cost DEAR_DERIVATIVES =
      new Cost(
          "calls with derivatives at n",
          Measure.KINDS_OF_CALL.stream()
              .map(each -> each.isDerivative() ? new Term(each, 0, 1) : new Term(each, 1, 0))
              .toList());

  private final String label;
  private final Term[] terms;

  /** A measure with the weight fixed + perVariable · n. */
  private record Term(Measure measure, double fixed, double perVariable) implements Serializable {}

  private Cost(String label, List<Term> terms) {
    this.label = label;
    this.terms = terms.toArray(Term[]::new);
  }

  private static Map<String, List<Measure>> names() {
    Map<String, List<Measure>> names = new LinkedHashMap<>();
    names.put("values", List.of(Measure.F_EVALS, Measure.R_EVALS));
    names.put("gradients", List.of(Measure.G_EVALS, Measure.J_EVALS));
    names.put("products", List.of(Measure.HV_EVALS, Measure.LV_EVALS));
    names.put("hessians", List.of(Measure.H_EVALS, Measure.LH_EVALS));
    names.put("constraints", List.of(Measure.C_EVALS));
    names.put("constraint_jacobians", List.of(Measure.CJ_EVALS));
    Measure.ALL.forEach(each -> names.put(each.label(), List.of(each)));
    return names;
  }

  /**
   * Reads a name, or a sum such as {@code values+3*gradients} or {@code values+n*gradients}.
   *
   * @throws BadInput if it is neither
   */
  public static Cost parse(String text) {
    String label = text.toLowerCase(Locale.ROOT).replaceAll("\\s*([+*()])\\s*", "$1").strip();
    label = label.replaceAll("(?<=[\\d.n])\\s+(?=[a-z])", "*");
    List<Term> terms = new ArrayList<>();
    Matcher term = TERM.matcher(label);
    for (int at = 0; at == 0 || at < label.length(); at = term.end()) {
      if (!term.region(at, label.length()).lookingAt()) {
        throw new BadInput(
            "expected a name such as calls, or a sum such as values+3*gradients or"
                + " values+n*gradients, not '"
                + text
                + "'");
      }
      List<Measure> measures = NAMES.get(term.group("name"));
      if (measures == null) {
        throw new BadInput(Words.unknown("cost", term.group("name"), NAMES.keySet()));
      }
      double weight = Double.parseDouble(Objects.requireNonNullElse(term.group("weight"), "1"));
      if (!Double.isFinite(weight)) {
        throw new BadInput("the weight " + term.group("weight") + " is too large");
      }
      String size = term.group("size");
      for (Measure measure : weight == 0 ? List.<Measure>of() : measures) {
        terms.add(new Term(measure, "n".equals(size) ? 0 : weight, size == null ? 0 : weight));
      }
    }
    if (terms.isEmpty()) {
      throw new BadInput("every weight in '" + text + "' is 0");
    }
    return new Cost(label, terms);
  }

  /**
   * Returns the cost of what a run has spent, or NaN if a part of it is not known.
   *
   * @param spent an amount for each measure, indexed by {@link Measure#place}
   * @param n the number of variables, or 0 if that is not known
   */
  public double of(double[] spent, int n) {
    boolean hasValues = !Double.isNaN(spent[Measure.F_EVALS.place()]);
    double sum = 0;
    for (Term term : terms) {
      double amount = spent[term.measure.place()];
      if (term.perVariable > 0 && n == 0) {
        return Double.NaN;
      } else if (!Double.isNaN(amount) || !hasValues || !term.measure.isOptional()) {
        sum += (term.fixed + term.perVariable * n) * amount;
      }
    }
    return sum;
  }

  /** Returns the measures that are needed to work out some costs. */
  public static List<Measure> measures(List<Cost> costs) {
    boolean anyOptional =
        costs.stream()
            .flatMap(cost -> Stream.of(cost.terms))
            .anyMatch(term -> term.measure.isOptional());
    return Measure.ALL.stream()
        .filter(
            measure ->
                (anyOptional && measure == Measure.F_EVALS)
                    || costs.stream().anyMatch(cost -> cost.weighs(measure)))
        .toList();
  }

  /**
   * Returns the floor on this cost in a ratio of two costs: one unit of its cheapest count, or 0 if
   * the cost includes seconds.
   */
  public double least() {
    return Stream.of(terms)
        .mapToDouble(term -> (term.fixed + term.perVariable) * term.measure.unit())
        .min()
        .orElseThrow();
  }

  /** Whether this cost gives a measure any weight. */
  public boolean weighs(Measure measure) {
    for (Term term : terms) {
      if (term.measure == measure) {
        return true;
      }
    }
    return false;
  }

  /**
   * Whether this cost is one measure under that measure's own name, and so a column of the tables.
   */
  public boolean isColumn() {
    return terms.length == 1 && terms[0].measure.label().equals(label);
  }

  /** Returns the text for which {@link #parse} gives the same weights. */
  public String expression() {
    return equals(DEAR_DERIVATIVES)
        ? Stream.of(terms)
            .map(term -> (term.perVariable > 0 ? "n*" : "") + term.measure.label())
            .collect(Collectors.joining("+"))
        : label;
  }

  /** Returns its name in the tables. */
  public String label() {
    return label;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Cost cost && label.equals(cost.label);
  }

  @Override
  public int hashCode() {
    return label.hashCode();
  }

  @Override
  public String toString() {
    return label;
  }
}
