package io.lambo.runner.imports.outcomes;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Words to look for in a heading or a status. Case, blanks and punctuation do not matter, so the
 * entry timedout matches "Timed out?" and "TimedOut". An entry matches whole words, except that a *
 * at either end stands for any further letters.
 */
public final class WordList {
  private static final Pattern BETWEEN_WORDS =
      Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})");

  private final List<String> entries;

  /** Takes the entries in lower case, with white space between them. */
  public WordList(String entries) {
    this.entries = List.of(entries.strip().split("\\s+"));
  }

  /** Whether an entry occurs anywhere in the text. */
  public boolean occursIn(String text) {
    return firstIn(text) >= 0;
  }

  /** Whether an entry is the whole of the text. A * has no meaning here. */
  public boolean has(String text) {
    return entries.contains(String.join("", words(text)));
  }

  /** Returns the number of letters in the text before the first match, or -1 if there is none. */
  int firstIn(String text) {
    StringBuilder letters = new StringBuilder();
    Set<Integer> breaks = new HashSet<>(Set.of(0));
    for (String word : words(text)) {
      breaks.add(letters.append(word).length());
    }
    return entries.stream()
        .mapToInt(entry -> find(entry, letters.toString(), breaks))
        .filter(place -> place >= 0)
        .min()
        .orElse(-1);
  }

  private static int find(String entry, String letters, Set<Integer> breaks) {
    String stem = entry.replace("*", "");
    for (int at = letters.indexOf(stem); at >= 0; at = letters.indexOf(stem, at + 1)) {
      if ((entry.startsWith("*") || breaks.contains(at))
          && (entry.endsWith("*") || breaks.contains(at + stem.length()))) {
        return at;
      }
    }
    return -1;
  }

  private static List<String> words(String text) {
    return BETWEEN_WORDS.splitAsStream(text).map(word -> word.toLowerCase(Locale.ROOT)).toList();
  }
}
