package io.lambo.runner.report.scope;

import io.lambo.runner.grid.catalog.PaperSolver;
import io.lambo.runner.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a solver is shown, in the page and in every figure.
 *
 * @param dashes the lengths of dashes and gaps in line widths; empty for a solid line
 * @param weight the width of the solver's line, as a multiple of the usual width
 * @param sub the subscript of the paper's symbol S; empty, as is {@code sup}, if the solver has no
 *     symbol
 */
public record SolverStyle(
    String name,
    String label,
    String colour,
    List<Double> dashes,
    double weight,
    String sub,
    String sup) {
  /** Okabe and Ito's palette, with Tol's wine in place of a yellow that is faint on white. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#56b4e9", "#e69f00", "#882255", "#000000");

  private static final List<List<Double>> DASHES =
      List.of(
          List.of(),
          List.of(4.5, 1.8),
          List.of(1.0, 1.3),
          List.of(5.0, 1.4, 1.0, 1.4),
          List.of(9.0, 2.0),
          List.of(2.4, 2.4),
          List.of(5.0, 1.3, 1.0, 1.3, 1.0, 1.3));

  private static final List<Style> STYLES =
      IntStream.range(0, COLOURS.size() * DASHES.size())
          .mapToObj(i -> new Style(i % COLOURS.size(), i / COLOURS.size()))
          .toList();

  /**
   * The built-in solvers' styles, the same in every report. Subspaces whose curves tend to run
   * close together differ in both colour and dashes.
   */
  private static final Map<String, Style> FIXED =
      Map.ofEntries(
          fixed("s1", 0, 0),
          fixed("s2", 1, 1),
          fixed("s3", 2, 2),
          fixed("s4", 3, 3),
          fixed("s5", 4, 1),
          fixed("s6", 5, 0),
          fixed("s7", 4, 5),
          fixed("s8", 7, 2),
          fixed("s9", 2, 4),
          fixed("s10", 0, 3),
          fixed("s11", 6, 5),
          fixed("s12", 4, 4),
          fixed("s13", 1, 2),
          fixed("s14", 3, 1),
          fixed("s15", 6, 0),
          fixed("s16", 5, 6),
          fixed("adaptive", 7, 0),
          fixed("lbfgs", 0, 1),
          fixed("sgd", 2, 3),
          fixed("bobyqa", 3, 0));

  /**
   * The most prominent styles: solid or long-dashed lines in dark colours. No built-in solver has
   * one of them.
   */
  private static final List<Style> STRONG =
      List.of(new Style(1, 0), new Style(2, 0), new Style(7, 1), new Style(6, 4), new Style(0, 4));

  /** Positions in the lists of colours and dashes. */
  private record Style(int colour, int dashes) {}

  /**
   * Gives a style to every solver with runs, so that a style does not depend on which solvers or
   * problems are shown. The highlighted solver, the user's own and imported ones get the most
   * prominent styles.
   */
  public static Map<String, SolverStyle> of(RunCounts counts, ReportOptions options) {
    List<String> own = counts.allSolvers().stream().filter(counts::isUsers).toList();
    Deque<Style> strong = new ArrayDeque<>(STRONG);
    Comparator<String> precedence =
        Comparator.<String, Boolean>comparing(solver -> !solver.equals(options.highlight()))
            .thenComparing(solver -> !own.contains(solver))
            .thenComparing(solver -> !counts.isImported(solver));
    List<Style> free = STYLES.stream().filter(style -> !FIXED.containsValue(style)).toList();
    List<Style> taken =
        new ArrayList<>(
            counts.allSolvers().stream().filter(FIXED::containsKey).map(FIXED::get).toList());
    Comparator<Style> leastUsed =
        Comparator.<Style>comparingInt(style -> Collections.frequency(taken, style))
            .thenComparingLong(
                style -> taken.stream().filter(each -> each.colour == style.colour).count())
            .thenComparingLong(
                style -> taken.stream().filter(each -> each.dashes == style.dashes).count());
    Map<String, SolverStyle> styles = new HashMap<>();
    for (String solver : counts.allSolvers().stream().sorted(precedence).toList()) {
      boolean highlighted = solver.equals(options.highlight());
      Style style = highlighted ? null : FIXED.get(solver);
      if (style == null
          && !strong.isEmpty()
          && (highlighted || own.contains(solver) || counts.isImported(solver))) {
        // The first prominent style is vermilion, and later ones avoid the colours in use.
        style =
            strong.size() == STRONG.size() ? strong.getFirst() : Collections.min(strong, leastUsed);
        strong.remove(style);
        taken.add(style);
      } else if (style == null && taken.size() >= STYLES.size()) {
        style = free.get(styles.size() % free.size());
      } else if (style == null) {
        style = Collections.min(free, leastUsed);
        taken.add(style);
      }
      // An imported solver gets no symbol, since it may share only its name with one of the
      // paper's.
      styles.put(
          solver,
          styled(
              solver,
              options.labels().get(solver),
              style,
              highlighted ? 2 : own.contains(solver) && own.size() <= 3 ? 1.4 : 1,
              !counts.isImported(solver)));
    }
    return styles;
  }

  /** Whether there are more solvers than styles, so that some are drawn alike. */
  public static boolean repeats(List<String> solvers) {
    long others = solvers.stream().filter(name -> !FIXED.containsKey(name)).count();
    return others > STYLES.size() - FIXED.size();
  }

  public boolean hasSymbol() {
    return !sub.isEmpty();
  }

  private static SolverStyle styled(
      String solver, @Nullable String label, Style style, double weight, boolean ours) {
    Optional<PaperSolver> subspace =
        PaperSolver.named(Words.stem(solver)).filter(each -> ours && label == null);
    return new SolverStyle(
        solver,
        Objects.requireNonNullElse(label, solver),
        COLOURS.get(style.colour),
        DASHES.get(style.dashes),
        weight,
        subspace.map(each -> typeset(each.subscript())).orElse(""),
        subspace.map(PaperSolver::superscript).orElse(""));
  }

  /**
   * Returns a subscript with its proper glyphs. The letter l becomes ℓ, since a small upright l
   * looks like 1.
   */
  private static String typeset(String subscript) {
    String letters = subscript.replace('l', 'ℓ').replace('1', '₁').replace('2', '₂');
    return letters.replace('<', '⟨').replace('>', '⟩');
  }

  private static Map.Entry<String, Style> fixed(String solver, int colour, int dashes) {
    return Map.entry(solver, new Style(colour, dashes));
  }

  /** Returns this style with a thin line and no dashes. */
  public SolverStyle solid() {
    return new SolverStyle(name, label, colour, List.of(), 0.7, sub, sup);
  }
}
