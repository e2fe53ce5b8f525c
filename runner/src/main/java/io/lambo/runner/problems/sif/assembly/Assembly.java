package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.model.GroupModel;
import io.lambo.runner.problems.sif.model.SifModel;
import io.lambo.runner.problems.sif.model.SparseMatrix;
import io.lambo.runner.problems.sif.model.TypeFormula;
import io.lambo.runner.problems.sif.syntax.Deck;
import io.lambo.runner.problems.sif.syntax.SifLimit;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import io.lambo.solver.Bounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Makes a model from what the cards declare: checks that it is whole, and sorts it by type. */
public final class Assembly {
  private final Declarations declared;
  private final LimitUsage budget;

  private final Deck deck;
  private final int[] free;

  /**
   * The position of each declared variable in x, where the free variables come before the fixed
   * ones.
   */
  private final int[] variablePlaces;

  private final double[] start;

  private Assembly(Deck deck, Declarations declared) {
    this.deck = deck;
    this.declared = declared;
    budget = declared.budget;
    BoundCards bounds = declared.linear.bounds;
    bounds.check(declared.linear.variables);
    double[] given = declared.linear.start();
    free =
        IntStream.range(0, given.length).filter(j -> bounds.lower(j) < bounds.upper(j)).toArray();
    variablePlaces = new int[given.length];
    int next = 0;
    for (int j = 0; j < given.length; j++) {
      boolean fixed = bounds.lower(j) == bounds.upper(j);
      variablePlaces[j] = fixed ? free.length + j - next : next++;
      given[j] = fixed ? bounds.lower(j) : given[j];
    }
    start = placed(given, variablePlaces);
  }

  public static SifModel of(Deck deck, Declarations declared) {
    return new Assembly(deck, declared).assemble();
  }

  private SifModel assemble() {
    LinearPart linear = declared.linear;
    if (free.length == 0 || (linear.groups.size() == 0 && linear.quadratic.size() == 0)) {
      throw budget.fault(
          "the problem has no " + (free.length == 0 ? "free variable" : "objective"));
    }
    return new SifModel(
        model(new Layout(declared.groups, linear.rows::isObjective), linear.quadratic),
        Bounds.of(
            Arrays.stream(free).mapToDouble(linear.bounds::lower).toArray(),
            Arrays.stream(free).mapToDouble(linear.bounds::upper).toArray()),
        linear.rows.constraints().length == 0 ? null : constraints());
  }

  private SifModel.ConstraintRows constraints() {
    Rows kinds = declared.linear.rows;
    int[] rows = kinds.constraints();
    Layout groups = new Layout(declared.groups, group -> !kinds.isObjective(group));
    BitSet hasElements = new BitSet();
    declared.weights.forEach((group, element, weight) -> hasElements.set(group));
    BitSet linear = new BitSet();
    for (int i = 0; i < rows.length; i++) {
      linear.set(
          i,
          !hasElements.get(rows[i]) && declared.groups.typeOf(rows[i]) == TypeAssignments.TRIVIAL);
    }
    return new SifModel.ConstraintRows(
        model(groups, new Entries(budget)),
        Arrays.stream(rows).map(group -> groups.places[group]).toArray(),
        kinds.bounds(),
        linear,
        kinds.areAllEquations() && declared.linear.quadratic.size() == 0);
  }

  private GroupModel model(Layout groups, Entries quadratic) {
    LinearPart linear = declared.linear;
    // Unused elements are left out, since one may be NaN or infinite at x, and a weight of 0 would
    // not cancel that.
    boolean[] used = new boolean[declared.elements.members.size()];
    declared.weights.forEach((group, element, weight) -> used[element] |= groups.kept.test(group));
    Layout elements = new Layout(declared.elements, element -> used[element]);
    return new GroupModel(
        free.length,
        start,
        linear.coefficients.matrix(groups.places, variablePlaces),
        declared.weights.matrix(groups.places, elements.places),
        placed(linear.constants(), groups.places),
        Arrays.stream(placed(linear.scales(), groups.places)).map(scale -> 1 / scale).toArray(),
        quadratic.matrix(variablePlaces, variablePlaces),
        elementBlocks(elements, new Formulas(deck.elements())),
        groupBlocks(groups, new Formulas(deck.groups())));
  }

  private List<GroupModel.Block> elementBlocks(Layout layout, Formulas formulas) {
    double[][][] variables = layout.table(declared.elementVariables, true);
    double[][][] parameters = layout.table(declared.elements.parameters, false);
    List<GroupModel.Block> blocks = new ArrayList<>();
    for (int t : layout.typesInUse()) {
      TypeFormula formula = layout.formula(t, formulas);
      blocks.add(layout.block(t, formula, ranges(formula, variables[t]), parameters[t]));
    }
    return blocks;
  }

  /** Returns for each argument of a type the matrix that takes x to its value in every element. */
  private List<SparseMatrix> ranges(TypeFormula formula, double[][] variables) {
    int count = variables[0].length;
    budget.spend(SifLimit.WORKSPACE, 2L * count * formula.range().size());
    List<SparseMatrix> ranges = new ArrayList<>();
    for (int i = 0; i < formula.slopes().size(); i++) {
      int argument = i;
      List<TypeFormula.Coefficient> terms =
          formula.range().stream().filter(c -> c.argument() == argument).toList();
      int[] rows = new int[count * terms.size()];
      int[] columns = new int[rows.length];
      double[] weights = new double[rows.length];
      Arrays.setAll(rows, k -> k % count);
      Arrays.setAll(
          columns,
          k -> variablePlaces[(int) variables[terms.get(k / count).variable()][k % count]]);
      Arrays.setAll(weights, k -> terms.get(k / count).weight());
      ranges.add(SparseMatrix.of(rows, columns, weights));
    }
    return ranges;
  }

  private List<GroupModel.Block> groupBlocks(Layout layout, Formulas formulas) {
    double[][][] parameters = layout.table(declared.groups.parameters, false);
    List<GroupModel.Block> blocks = new ArrayList<>();
    for (int t : layout.typesInUse()) {
      FunctionType type = declared.groups.types.get(t);
      if (type.variables().size() > 1) {
        throw UnusableSif.fault(
            type.line(), "the group type " + type.name() + " has several variables");
      }
      blocks.add(layout.block(t, layout.formula(t, formulas), List.of(), parameters[t]));
    }
    return blocks;
  }

  private static double[] placed(double[] values, int[] places) {
    double[] moved = new double[(int) Arrays.stream(places).filter(place -> place >= 0).count()];
    for (int i = 0; i < values.length; i++) {
      if (places[i] >= 0) {
        moved[places[i]] = values[i];
      }
    }
    return moved;
  }

  /** The places of the elements or the groups, once they are sorted by type; −1 if not kept. */
  private final class Layout {
    private final TypeAssignments uses;
    private final IntPredicate kept;
    private final int[] places;
    private final int[] counts;
    private final int[] offsets;

    Layout(TypeAssignments uses, IntPredicate kept) {
      this.uses = uses;
      this.kept = kept;
      places = new int[uses.members.size()];
      counts = new int[uses.types.size()];
      offsets = new int[counts.length];
      int next = 0;
      for (int i : Entries.byOrigin(places.length, uses.members::line)) {
        if (kept.test(i)) {
          places[i] = uses.typeOf(i) == TypeAssignments.TRIVIAL ? next++ : counts[uses.typeOf(i)]++;
        }
      }
      for (int t = 0; t < counts.length; t++) {
        offsets[t] = next;
        next += counts[t];
      }
      for (int i = 0; i < places.length; i++) {
        int offset = uses.typeOf(i) == TypeAssignments.TRIVIAL ? 0 : offsets[uses.typeOf(i)];
        places[i] = kept.test(i) ? places[i] + offset : -1;
      }
    }

    int[] typesInUse() {
      return IntStream.range(0, counts.length).filter(t -> counts[t] > 0).toArray();
    }

    /** Returns the variables or the parameters by type, place in the type, and member. */
    double[][][] table(Entries entries, boolean ofVariables) {
      double[][][] table = new double[counts.length][][];
      for (int t = 0; t < counts.length; t++) {
        budget.reach(uses.types.get(t).line());
        budget.spend(SifLimit.WORKSPACE, (long) counts[t] * names(t, ofVariables).size());
        table[t] = new double[names(t, ofVariables).size()][counts[t]];
        Arrays.stream(table[t]).forEach(row -> Arrays.fill(row, Double.NaN));
      }
      entries.forEach(
          (member, place, value) -> {
            if (kept.test(member)) {
              int t = uses.typeOf(member);
              table[t][place][places[member] - offsets[t]] = value;
            }
          });
      for (int i = 0; i < places.length; i++) {
        int t = uses.typeOf(i);
        for (int k = 0; t != TypeAssignments.TRIVIAL && kept.test(i) && k < table[t].length; k++) {
          if (Double.isNaN(table[t][k][places[i] - offsets[t]])) {
            throw UnusableSif.fault(
                uses.members.line(i),
                uses.members.describe(i) + " is given no " + names(t, ofVariables).get(k));
          }
        }
      }
      return table;
    }

    TypeFormula formula(int t, Formulas formulas) {
      TypeFormula formula = FormulaCompiler.of(uses.types.get(t), formulas, budget);
      long each = 3L * formula.slopes().size() + formula.bends().size();
      budget.spend(
          SifLimit.WORKSPACE,
          each * counts[t] + (long) formula.graph().size() * Math.min(counts[t], 512));
      return formula;
    }

    GroupModel.Block block(
        int t, TypeFormula formula, List<SparseMatrix> ranges, double[][] parameters) {
      return new GroupModel.Block(formula, offsets[t], counts[t], ranges, parameters);
    }

    private List<String> names(int t, boolean ofVariables) {
      return ofVariables ? uses.types.get(t).variables() : uses.types.get(t).parameters();
    }
  }
}
