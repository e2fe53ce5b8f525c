package io.lambo.runner.problems.sif.assembly;

import io.lambo.runner.problems.sif.syntax.Card;
import io.lambo.runner.problems.sif.syntax.Section;
import io.lambo.runner.problems.sif.syntax.SifLimit;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** The sections from GROUPS to QUADRATIC: what a problem has besides its nonlinear functions. */
final class LinearPart {
  static final String DEFAULT = "'DEFAULT'";

  private static final String SCALE = "'SCALE'";
  private static final Set<String> INTEGRAL = Set.of("'INTEGER'", "'ZERO-ONE'", "'MARKER'");
  private static final Set<String> GROUP_KINDS = Set.of("N", "E", "L", "G");

  final NameIndex variables;
  final NameIndex groups;
  final BoundCards bounds = new BoundCards();
  final Rows rows;

  /** The first warning of each kind, keyed by kind. */
  final Map<String, String> warnings = new LinkedHashMap<>();

  /** The linear coefficients, indexed by group and variable. */
  final Entries coefficients;

  /** The entries of the quadratic term's matrix, in both triangles. */
  final Entries quadratic;

  private final Symbols symbols;
  private final LimitUsage budget;
  private final Entries combinations;
  private final Entries scales;
  private final Entries constants;
  private final Entries starts;
  private final Map<Section, String> firstSets = new EnumMap<>(Section.class);
  private final Set<Section> interrupted = EnumSet.noneOf(Section.class);
  private int startedVariables;
  private double defaultConstant;
  private double defaultStart;

  LinearPart(Symbols symbols, LimitUsage budget) {
    this.symbols = symbols;
    this.budget = budget;
    variables = new NameIndex("variable", budget);
    groups = new NameIndex("group", budget);
    rows = new Rows(budget);
    coefficients = new Entries(budget);
    quadratic = new Entries(budget);
    combinations = new Entries(budget);
    scales = new Entries(budget);
    constants = new Entries(budget);
    starts = new Entries(budget);
  }

  void read(Card card) {
    switch (card.section()) {
      case GROUPS -> group(card);
      case VARIABLES -> variable(card);
      case QUADRATIC -> quadratic(card);
      case CONSTANTS, RANGES, BOUNDS, START_POINT -> {
        if (isOfFirstSet(card)) {
          fromSet(card);
        }
      }
      // A bound on the objective is a hint to solvers, and no part of the problem.
      case OBJECT_BOUND -> {}
      default -> throw card.misplaced();
    }
  }

  /**
   * Computes the coefficients of each group that a D card defines as a combination of others. This
   * comes last, since later cards may add coefficients to those groups.
   */
  void combine() {
    combinations.forEach(
        (group, source, factor) -> {
          budget.spend(SifLimit.STEPS, coefficients.size() / 16);
          coefficients.forEach(
              (row, variable, value) -> {
                if (row == source) {
                  coefficients.add(group, variable, factor * value);
                }
              });
        });
  }

  double[] scales() {
    return scales.vector(groups.size(), 1);
  }

  double[] constants() {
    return constants.vector(groups.size(), defaultConstant);
  }

  /**
   * Returns the start. As in CUTEst, a variable that first appears in an element starts at 0,
   * whatever the default.
   */
  double[] start() {
    return Arrays.copyOf(starts.vector(startedVariables, defaultStart), variables.size());
  }

  private void group(Card card) {
    boolean combined = card.code().startsWith("D");
    String kind = combined ? card.code().substring(1) : card.kind();
    String name = symbols.name(card, card.name2());
    // A group is of the kind that its first card gives.
    if (!groups.has(name)) {
      if (!GROUP_KINDS.contains(kind)) {
        throw card.misplaced();
      }
      rows.add(kind.charAt(0));
    }
    int group = groups.declare(name);
    symbols.pairs(
        card,
        0,
        (other, value) -> {
          if (combined) {
            combinations.add(group, groups.find(other), value);
          } else if (!other.equals(SCALE)) {
            coefficients.add(group, variables.find(other), value);
          } else if (value == 0) {
            throw budget.fault("a group cannot have the scale 0");
          } else {
            scales.add(group, 0, value);
          }
        });
  }

  /**
   * Reads a card of the section VARIABLES. A variable's scale is only a hint to solvers, and is
   * ignored as in CUTEst.
   */
  private void variable(Card card) {
    if (!card.kind().isEmpty() && !card.kind().equals("V")) {
      throw card.misplaced();
    }
    if (INTEGRAL.contains(card.name3())) {
      throw UnusableSif.because(UnusableSif.Reason.INTEGERS, card.line(), card.name2() + " is one");
    }
    int variable = variables.declare(symbols.name(card, card.name2()));
    symbols.pairs(
        card,
        0,
        (group, value) -> {
          if (INTEGRAL.contains("'" + group + "'") && !groups.has(group)) {
            warnings.putIfAbsent(
                "integer",
                card.line()
                    + ": "
                    + group
                    + " has no quotes, so its variables are continuous, as in CUTEst");
          } else if (!group.equals(SCALE)) {
            coefficients.add(groups.find(group), variable, value);
          }
        });
  }

  private void quadratic(Card card) {
    if (!card.kind().isEmpty()) {
      throw card.misplaced();
    }
    int j = variables.find(symbols.name(card, card.name2()));
    symbols.pairs(
        card,
        0,
        (other, value) -> {
          int k = variables.find(other);
          quadratic.add(j, k, value);
          if (j != k) {
            quadratic.add(k, j, value);
          }
        });
  }

  /**
   * Whether a card belongs to the first set of values in its section. A file may offer several
   * sets, and CUTEst uses the first. For bounds and starts, that set ends at the first card of
   * another set.
   */
  private boolean isOfFirstSet(Card card) {
    Section section = card.section();
    if (!firstSets.computeIfAbsent(section, unused -> card.name2()).equals(card.name2())) {
      interrupted.add(section);
      return false;
    }
    if (section == Section.CONSTANTS
        || section == Section.RANGES
        || !interrupted.contains(section)) {
      return true;
    }
    warnings.putIfAbsent(
        "set",
        card.line()
            + ": the set "
            + card.name2()
            + " goes on after another, and that part is ignored, as in CUTEst");
    return false;
  }

  private void fromSet(Card card) {
    if (card.section() == Section.BOUNDS) {
      String name = symbols.name(card, card.name3());
      bounds.read(card, name.equals(DEFAULT) ? -1 : variables.find(name), symbols);
    } else if (card.section() == Section.CONSTANTS || card.section() == Section.RANGES) {
      constantOrRange(card);
    } else if (card.kind().isEmpty() || card.kind().equals("V")) {
      start(card);
    } else if (!card.kind().equals("M")) {
      throw card.misplaced();
    }
  }

  /**
   * Reads a card of CONSTANTS or RANGES. Files often repeat the group's kind in the card's code, so
   * that is allowed.
   */
  private void constantOrRange(Card card) {
    if (!card.kind().isEmpty() && !GROUP_KINDS.contains(card.kind())) {
      throw card.misplaced();
    }
    symbols.pairs(
        card,
        0,
        (name, value) -> {
          if (card.section() == Section.RANGES) {
            rows.setRange(name.equals(DEFAULT) ? -1 : groups.find(name), value);
          } else if (name.equals(DEFAULT)) {
            defaultConstant = value;
          } else {
            constants.add(groups.find(name), 0, value);
          }
        });
  }

  /**
   * Reads a card of START POINT. A value for a group would be the start of its Lagrange multiplier,
   * and is ignored.
   */
  private void start(Card card) {
    startedVariables = variables.size();
    symbols.pairs(
        card,
        0,
        (name, value) -> {
          if (name.equals(DEFAULT)) {
            defaultStart = value;
          } else if (variables.has(name) || !groups.has(name)) {
            starts.add(variables.find(name), 0, value);
          }
        });
  }
}
