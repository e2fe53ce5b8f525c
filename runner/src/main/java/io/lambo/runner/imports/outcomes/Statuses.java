package io.lambo.runner.imports.outcomes;

import io.lambo.runner.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Tells from the words of one status column whether a run claims success. It also collects the
 * words that lambo does not know.
 */
public final class Statuses {
  /** Stands for an empty cell, in messages and in --success. */
  public static final String BLANK = "blank";

  private final String heading;
  private final Set<Boolean> givenTruths;
  private final Set<String> given;
  private final boolean onlyGiven;
  private final Map<String, Meaning> meanings = new HashMap<>();

  private enum Meaning {
    SOLVED,
    FAILED,
    UNKNOWN
  }

  /**
   * {@code users} holds the words of --success, which add to the known ones. {@code declared} holds
   * the file's own words for success; if there are any, every other word is a failure.
   */
  public Statuses(List<String> users, List<String> declared, String heading) {
    this.heading = heading;
    given =
        Stream.concat(users.stream(), declared.stream())
            .map(Vocabulary::plain)
            .collect(Collectors.toSet());
    givenTruths =
        users.stream()
            .flatMap(word -> Vocabulary.truth(word, true).stream())
            .collect(Collectors.toSet());
    onlyGiven = !declared.isEmpty();
  }

  public boolean isSolved(String word) {
    return meanings.computeIfAbsent(word, this::meaning) == Meaning.SOLVED;
  }

  /** Returns a question about the unknown words among those read, if there are any. */
  public Optional<String> question() {
    List<String> unknown = words(Meaning.UNKNOWN);
    if (unknown.isEmpty()) {
      return given.isEmpty() && words(Meaning.SOLVED).isEmpty() && meanings.containsKey("")
          ? Optional.of(
              "no word in the column '"
                  + heading
                  + "' means solved. If a blank does, give --success "
                  + BLANK
                  + ". If no run is solved, give --success solved")
          : Optional.empty();
    }
    List<String> likely =
        Stream.concat(
                words(Meaning.SOLVED).stream(), unknown.stream().filter(Vocabulary::hintsAtSuccess))
            .map(word -> word.replace(",", "\\,"))
            .toList();
    return Optional.of(
        "does the status "
            + Words.some(unknown)
            + " in the column '"
            + heading
            + "' mean solved? Name the words that do, as in --success "
            + (likely.isEmpty() ? "WORD" : Words.shellWord(String.join(",", likely)))
            + "; the other unknown ones then count as failures");
  }

  /** Returns the condition for a success as a phrase, with the words that were read. */
  String condition() {
    List<String> solved = words(Meaning.SOLVED);
    return "'"
        + heading
        + "' is "
        + (solved.isEmpty()
            ? "a word for success, which it never is"
            : solved.size() == 1 ? solved.get(0) : "one of " + Words.some(solved));
  }

  /** Returns the words that were read as failures. */
  public List<String> failures() {
    return words(Meaning.FAILED);
  }

  private List<String> words(Meaning meaning) {
    return meanings.keySet().stream()
        .filter(word -> meanings.get(word) == meaning)
        .map(word -> word.isEmpty() ? BLANK : word)
        .sorted()
        .toList();
  }

  private Meaning meaning(String word) {
    if (given.contains(Vocabulary.plain(word)) || (word.isEmpty() && given.contains(BLANK))) {
      return Meaning.SOLVED;
    } else if (onlyGiven) {
      return Meaning.FAILED;
    }
    boolean negated = Vocabulary.namesFailure(heading);
    // As a status, 0 is a success for SciPy and a failure for MATLAB.
    Optional<Boolean> truth = Vocabulary.truth(word, negated || Vocabulary.namesSuccess(heading));
    if (truth.isPresent()) {
      return truth.get() != negated && !givenTruths.contains(!truth.get())
          ? Meaning.SOLVED
          : Meaning.FAILED;
    } else if (Vocabulary.isSuccess(word)
        || (negated && Vocabulary.plain(word).matches("|none|nan?"))) {
      return Meaning.SOLVED;
    }
    return negated || !given.isEmpty() || Vocabulary.isFailure(word)
        ? Meaning.FAILED
        : Meaning.UNKNOWN;
  }
}
