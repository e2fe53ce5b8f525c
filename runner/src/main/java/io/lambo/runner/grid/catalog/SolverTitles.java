package io.lambo.runner.grid.catalog;

import io.lambo.runner.text.Words;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * The names that a user has given to Python functions. Such a name may be any text, and stands in
 * the tables as it was given. Settings name the function by its key, which is a plain word.
 */
final class SolverTitles {
  private final Map<String, String> titleByKey = new HashMap<>();
  private final Map<String, String> keyByLowerTitle = new HashMap<>();

  void add(String key, String title) {
    titleByKey.put(key, title);
    keyByLowerTitle.put(title.toLowerCase(Locale.ROOT), key);
  }

  /** Returns the key for a name without options. Any solver with no title is its own key. */
  String key(String name) {
    return keyByLowerTitle.getOrDefault(name.toLowerCase(Locale.ROOT), name);
  }

  /** Returns a name with options as the tables have it. */
  String inTables(String name) {
    String stem = Words.stem(name);
    return titleByKey.getOrDefault(key(stem), stem) + name.substring(stem.length());
  }

  /** Makes a function keep a name that it is stored under, so that it is not run a second time. */
  void keep(String stored) {
    titleByKey.replace(key(Words.stem(stored)), Words.stem(stored));
  }
}
