package io.lambo.runner.report;

import io.lambo.solver.internal.mdlambo.PaperSubspace;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * How a solver is shown, in the page and in every figure.
 *
 * @param dashes the lengths of dashes and gaps in line widths; none for a solid line
 * @param sub the subscript of the paper's symbol S; empty, as is {@code sup}, if it has no symbol
 */
record Look(String name, String colour, List<Double> dashes, String sub, String sup) {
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

  private static final int STYLES = COLOURS.size() * DASHES.size();

  /** The styles of built-in solvers, which are the same in every report. */
  private static final Map<String, Integer> FIXED = fixed();

  /** Gives each solver of a directory its look, whichever of them a report then shows. */
  static Map<String, Look> of(Census census) {
    Map<String, Look> looks = new HashMap<>();
    int[] colourUses = new int[COLOURS.size()];
    int[] styleUses = new int[STYLES];
    FIXED.values().forEach(style -> styleUses[style]++);
    List<String> fixedFirst =
        census.solvers().stream()
            .sorted(Comparator.comparing(solver -> !FIXED.containsKey(solver)))
            .toList();
    Comparator<Integer> leastUsed =
        Comparator.<Integer>comparingInt(style -> styleUses[style])
            .thenComparingInt(style -> colourUses[style % COLOURS.size()]);
    for (String solver : fixedFirst) {
      int style =
          FIXED.getOrDefault(
              solver, Collections.min(IntStream.range(0, STYLES).boxed().toList(), leastUsed));
      styleUses[style] = FIXED.containsKey(solver) ? 1 : styleUses[style] + 1;
      colourUses[style % COLOURS.size()]++;
      // An imported solver may bear the name of a subspace and be something else.
      looks.put(solver, styled(solver, style, census.of(solver).imported == 0));
    }
    return looks;
  }

  /** Whether there are more solvers than styles, so that some are drawn alike. */
  static boolean repeats(List<String> solvers) {
    return solvers.stream().filter(name -> !FIXED.containsKey(name)).count()
        > STYLES - FIXED.size();
  }

  boolean hasSymbol() {
    return !sub.isEmpty();
  }

  private static Look styled(String solver, int style, boolean ours) {
    Optional<PaperSubspace> subspace =
        Arrays.stream(PaperSubspace.values())
            .filter(each -> ours && (solver + ":").startsWith(each.subspace().name() + ":"))
            .findFirst();
    int colour = style % COLOURS.size();
    return new Look(
        solver,
        COLOURS.get(colour),
        // Neighbours in the list differ in both colour and dashes.
        DASHES.get((colour % 4 + style / COLOURS.size()) % DASHES.size()),
        subspace.map(each -> typeset(each.subscript())).orElse(""),
        subspace.map(PaperSubspace::superscript).orElse(""));
  }

  private static String typeset(String subscript) {
    return subscript.replace('<', '⟨').replace('>', '⟩').replace('1', '₁').replace('2', '₂');
  }

  private static Map<String, Integer> fixed() {
    Map<String, Integer> styles =
        new HashMap<>(Map.of("adaptive", 39, "lbfgs", 49, "sgd", 18, "bobyqa", 35));
    for (PaperSubspace subspace : PaperSubspace.values()) {
      styles.put(subspace.subspace().name(), Integer.parseInt(subspace.name().substring(1)) - 1);
    }
    return styles;
  }
}
