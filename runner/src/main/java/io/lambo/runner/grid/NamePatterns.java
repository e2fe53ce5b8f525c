package io.lambo.runner.grid;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.catalog.PaperSolver;
import io.lambo.runner.grid.catalog.ProblemSets;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.problems.ProblemSet;
import io.lambo.runner.problems.logistic.LibsvmFile;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the names in the tables that a user's words stand for. */
public final class NamePatterns {
  private NamePatterns() {}

  /**
   * Resolves names in any case, lists with commas, sweeps, patterns with * and ?, and the names of
   * sets.
   *
   * @param kind problem, form or solver
   * @throws BadInput if a word stands for none of the known names
   */
  public static Set<String> resolve(String kind, List<String> typed, Collection<String> known) {
    Set<String> found = new TreeSet<>();
    typed.forEach(word -> found.addAll(resolve(kind, word.strip(), known)));
    return found;
  }

  /**
   * Resolves one word. An imported name may hold any character, so the word is first tried
   * literally.
   */
  private static List<String> resolve(String kind, String word, Collection<String> known) {
    List<String> same =
        known.contains(word)
            ? List.of(word)
            : known.stream().filter(word::equalsIgnoreCase).toList();
    if (!same.isEmpty()) {
      return same;
    }
    List<String> parts = Arrays.stream(word.split(",")).filter(part -> !part.isBlank()).toList();
    if (word.contains(",") && !parts.isEmpty()) {
      List<String> found = new ArrayList<>();
      for (int from = 0; from < parts.size(); ) {
        // A name may hold commas, so take the longest sequence of parts that is a known name.
        int to = parts.size();
        while (to > from + 1
            && known.stream()
                .noneMatch(String.join(",", parts.subList(from, to)).strip()::equalsIgnoreCase)) {
          to--;
        }
        found.addAll(resolve(kind, String.join(",", parts.subList(from, to)).strip(), known));
        from = to;
      }
      return found;
    }
    if (word.matches("(?i)bbob.*:.*\\d-\\d.*") && !Sweep.withoutRanges(word).equals(word)) {
      return resolve(kind, Sweep.withoutRanges(word), known);
    }
    if (word.matches(".*:.*=.*\\|.*")) {
      return List.copyOf(
          resolve(
              kind,
              BadInput.at(
                  "--" + kind + "s",
                  () ->
                      Sweep.expandNaming(
                          word, each -> each.replaceAll("\\s*([:=])\\s*", "$1").strip())),
              known));
    }
    List<String> matching = known.stream().filter(meaning(kind, word)).toList();
    if (matching.isEmpty()) {
      boolean withOptions =
          known.stream().anyMatch(name -> Words.stem(name).equalsIgnoreCase(word));
      throw new BadInput(
          "--"
              + kind
              + "s: "
              + (withOptions
                  ? word + " is here only with options; '" + word + ":*' names all of those"
                  : Words.unknown(kind, word, new TreeSet<>(known))));
    }
    return matching;
  }

  private static Predicate<String> meaning(String kind, String word) {
    if (kind.equals("problem")
        && word.matches("(?i)bbob(-largescale)?(/f\\d+)?(:instance=\\d+)?")) {
      // A suite stands for its functions, and a function for its instances.
      String head = Words.stem(word);
      return Pattern.compile(
              head
                  + (head.contains("/") ? "" : "/f\\d+")
                  + (head.equals(word) ? ":.*" : word.substring(head.length())),
              Pattern.CASE_INSENSITIVE)
          .asMatchPredicate();
    }
    Optional<ProblemSet> set = ProblemSets.named(word).filter(unused -> kind.equals("problem"));
    if (set.isPresent()) {
      return Set.copyOf(set.get().names())::contains;
    }
    return switch (kind + " " + word.toLowerCase(Locale.ROOT)) {
      case "solver paper" -> name -> PaperSolver.named(name).isPresent();
      case "problem all", "form all" -> name -> true;
      case "problem logistic" ->
          name -> name.startsWith(LibsvmFile.PREFIX) || name.equals(LibsvmFile.SET);
      case "problem cutest" -> name -> name.startsWith(SifFolder.PREFIX);
      default ->
          Pattern.compile(
                  Pattern.quote(word).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"),
                  Pattern.CASE_INSENSITIVE)
              .asMatchPredicate();
    };
  }
}
