package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.fortran.Derivative;
import io.lambo.runner.problems.sif.fortran.Graph;
import io.lambo.runner.problems.sif.fortran.Parser;
import io.lambo.runner.problems.sif.fortran.Value;
import io.lambo.runner.problems.sif.model.TypeFormula;
import io.lambo.runner.problems.sif.model.TypeFormula.Bend;
import io.lambo.runner.problems.sif.model.TypeFormula.Coefficient;
import io.lambo.runner.problems.sif.syntax.Card;
import io.lambo.runner.problems.sif.syntax.Numeral;
import io.lambo.runner.problems.sif.syntax.Section;
import io.lambo.runner.problems.sif.syntax.SifLimit;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Turns one type's statements into a graph. Derivatives are taken as the file writes them, right or
 * wrong. Only a type with no G card, or no H card, has those worked out.
 */
final class FormulaCompiler implements Parser.Scope {
  private final FunctionType type;
  private final Formulas formulas;
  private final LimitUsage budget;
  private final Graph graph = new Graph();
  private final Map<String, Value> values = new HashMap<>();
  private final List<Coefficient> range = new ArrayList<>();
  private final Map<Integer, Bend> bends = new TreeMap<>();
  private final int[] slopes;
  private boolean hasSlopes;
  private int value = -1;
  private String lastCalled = "";

  private FormulaCompiler(FunctionType type, Formulas formulas, LimitUsage budget) {
    this.type = type;
    this.formulas = formulas;
    this.budget = budget;
    slopes = new int[type.arguments().size()];
    Arrays.fill(slopes, graph.constant(0));
  }

  static TypeFormula of(FunctionType type, Formulas formulas, LimitUsage budget) {
    FormulaCompiler translation = new FormulaCompiler(type, formulas, budget);
    try {
      return translation.translate();
    } catch (UnusableSif e) {
      throw e;
    } catch (IllegalArgumentException e) {
      if (formulas.external(translation.lastCalled) > 0) {
        throw UnusableSif.because(
            UnusableSif.Reason.FORTRAN,
            budget.line(),
            "it calls the external " + translation.lastCalled);
      }
      throw budget.fault(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public Value valueOf(String name) {
    Value known = values.get(name);
    if (known == null) {
      throw budget.fault(name + " is used before it has a value");
    }
    return known;
  }

  @Override
  public boolean isArray(String name) {
    lastCalled = name;
    return formulas.isArray(name);
  }

  private TypeFormula translate() {
    formulas.globals().forEach(this::run);
    List<String> inputs = new ArrayList<>(type.arguments());
    inputs.addAll(type.parameters());
    for (int i = 0; i < inputs.size(); i++) {
      values.put(inputs.get(i), new Value(graph.input(i), Value.Type.REAL));
    }
    formulas.of(type).forEach(this::run);
    budget.reach(type.line());
    if (value < 0 || slopes.length == 0) {
      throw budget.fault(
          "the type " + type.name() + " has no " + (value < 0 ? "F card" : "variable"));
    }
    if (!type.internals().isEmpty() && range.isEmpty()) {
      throw budget.fault("the type " + type.name() + " has internal variables, and no R card");
    }
    for (int i = 0; type.internals().isEmpty() && i < slopes.length; i++) {
      range.add(new Coefficient(i, i, 1));
    }
    deriveWhatIsMissing();
    budget.spend(SifLimit.OPERATIONS, graph.size());
    return new TypeFormula(
        graph,
        range,
        value,
        Arrays.stream(slopes).boxed().toList(),
        bends.values().stream().filter(bend -> !graph.is(bend.expression(), 0)).toList());
  }

  private void run(Formulas.Statement statement) {
    Card card = statement.card();
    budget.reach(card.line());
    budget.spend(SifLimit.OPERATIONS, 1 + statement.expression().length() / 4);
    boolean global = card.section() == Section.GLOBALS;
    switch (global && "FGHR".contains(card.code()) ? "" : card.code()) {
      case "A" -> assign(card.name2(), statement, graph.constant(1), true);
      case "I", "E" -> {
        int condition = parse(card.name2(), Value.Type.LOGICAL);
        assign(card.name3(), statement, condition, card.code().equals("I"));
      }
      case "F" -> value = real(statement);
      case "G" -> {
        slopes[argument(card.name2())] = real(statement);
        hasSlopes = true;
      }
      case "H" -> bend(argument(card.name2()), argument(card.name3()), real(statement));
      case "R", "R+" -> range(card);
      default -> throw card.misplaced();
    }
  }

  /**
   * Assigns to a temporary where the condition equals {@code when}. Elsewhere the temporary keeps
   * its value, which is 0 if it was never set.
   */
  private void assign(String typed, Formulas.Statement statement, int condition, boolean when) {
    String name = Formulas.canonical(typed);
    Value.Type declared = formulas.typeOf(name);
    int fresh = parse(statement.expression().toString(), declared);
    int old = values.containsKey(name) ? valueOf(name).expression() : graph.constant(0);
    int chosen = when ? graph.select(fresh, old, condition) : graph.select(old, fresh, condition);
    values.put(name, new Value(chosen, declared));
  }

  private void range(Card card) {
    int internal = type.place(type.internals(), card.name2(), card.line());
    setCoefficient(internal, card.name3(), card.number4());
    if (!card.name5().isEmpty()) {
      setCoefficient(internal, card.name5(), card.number6());
    }
  }

  /**
   * Sets a variable's coefficient in an internal variable. A later value replaces an earlier one,
   * as in CUTEst.
   */
  private void setCoefficient(int internal, String name, Numeral weight) {
    int variable = type.place(type.variables(), name, budget.line());
    budget.spend(SifLimit.STEPS, range.size() / 16);
    range.removeIf(each -> each.argument() == internal && each.variable() == variable);
    range.add(new Coefficient(internal, variable, weight.or(0, budget.line())));
  }

  private void bend(int i, int j, int expression) {
    int row = Math.max(i, j);
    int column = Math.min(i, j);
    bends.put(row * slopes.length + column, new Bend(row, column, expression));
  }

  private void deriveWhatIsMissing() {
    Derivative derivative = new Derivative(graph);
    for (int i = 0; !hasSlopes && i < slopes.length; i++) {
      budget.spend(SifLimit.STEPS, graph.size());
      slopes[i] = derivative.of(new int[] {value}, graph.input(i))[0];
    }
    boolean hasBends = !bends.isEmpty();
    for (int i = 0; !hasBends && i < slopes.length; i++) {
      budget.spend(SifLimit.STEPS, graph.size());
      int[] row = derivative.of(Arrays.copyOf(slopes, i + 1), graph.input(i));
      for (int j = 0; j <= i; j++) {
        if (!graph.is(row[j], 0)) {
          bend(i, j, row[j]);
        }
      }
    }
  }

  /**
   * Returns the position of a named argument. The name may be empty, since the cards of a group
   * type leave its one variable unnamed.
   */
  private int argument(String name) {
    return slopes.length == 1 && name.isEmpty()
        ? 0
        : type.place(type.arguments(), name, budget.line());
  }

  private int real(Formulas.Statement statement) {
    return parse(statement.expression().toString(), Value.Type.REAL);
  }

  private int parse(String text, Value.Type wanted) {
    lastCalled = "";
    return Parser.parse(text, graph, this).as(wanted, graph).expression();
  }
}
