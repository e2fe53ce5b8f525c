package io.lambo.runner.solvers.scripts;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lambo.runner.solvers.scripts.process.Language;
import io.lambo.runner.solvers.scripts.process.Script;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Inspects the text of the files of {@code --scripts}, to tell which hold solvers or problems and
 * which other files each depends on.
 */
final class ScriptSources implements Serializable {
  private static final long serialVersionUID = 1;

  private final TreeMap<String, byte[]> files;

  /**
   * Wraps the files of {@code --scripts}.
   *
   * @param files the contents of each file, by relative path
   */
  ScriptSources(Map<String, byte[]> files) {
    this.files = new TreeMap<>(files);
  }

  Map<String, byte[]> files() {
    return files;
  }

  /** Returns a file's name without its ending, or in a package its dotted name. */
  String name(String file) {
    return stem(file.substring(Script.workingFolder(file, files.keySet()).length()))
        .replaceFirst("/__init__$", "")
        .replace('/', '.');
  }

  /** Tells a solver from a helper or from data. In a folder, only Python files can be solvers. */
  boolean isSolver(String file) {
    Language language = Language.of(file);
    if (file.contains("/") && language != Language.PYTHON) {
      return false;
    }
    return switch (language) {
      case PYTHON ->
          defines(file, Script.MINIMIZE)
              || has(file, "(?m)^(\\xEF\\xBB\\xBF)?from (?!scipy)\\S+ import .*\\bminimize\\b");
      case PACKED -> file.endsWith(Language.PACKED_SOLVER);
      case R -> has(file, "\\bminimize\\s*(<-|=)");
      case OCTAVE -> has(file, "\\bfunction\\b[^(\\n]*\\(\\s*problem\\b");
      case EXECUTABLE ->
          !file.matches(".*\\.(so|dylib|oct|mex)(\\.\\d+)*")
              && Stream.of("#!", "\u007FELF", "\u00CF\u00FA\u00ED\u00FE")
                  .anyMatch(text(file)::startsWith);
    };
  }

  boolean hasProblems(String file) {
    return Language.of(file) == Language.PYTHON
        ? has(file, "\\b(import|from) .*\\blambo\\b") && has(file, "\\bProblem\\b")
        : file.endsWith(Language.PACKED_PROBLEMS);
  }

  /** Returns the Python files. */
  List<String> modules() {
    return files.keySet().stream().filter(file -> Language.of(file) == Language.PYTHON).toList();
  }

  /** Whether a Python file defines a name at its top level. The name may be a pattern. */
  boolean defines(String file, String name) {
    return has(file, "(?m)^(\\xEF\\xBB\\xBF)?(def " + name + "\\b|" + name + "\\s*[=:])");
  }

  /**
   * Returns the files on which a script may depend: those that it names, those that they name, and
   * any that no script names. A package counts as a whole.
   */
  Map<String, byte[]> usedBy(Script script) {
    Set<String> unnamed = new HashSet<>(files.keySet());
    for (String file : files.keySet()) {
      if (isSolver(file) || hasProblems(file)) {
        unnamed.removeAll(reached(file));
      }
    }
    if (!script.function().equals(Script.MINIMIZE)) {
      // Unnamed modules may hold other solvers, whose edits must not make this script's runs stale.
      modules().forEach(unnamed::remove);
    }
    Set<String> reached = reached(script.file());
    Map<String, byte[]> used = new TreeMap<>(files);
    used.keySet().removeIf(file -> !reached.contains(file) && !unnamed.contains(file));
    return used;
  }

  private Set<String> reached(String from) {
    Map<String, List<String>> unreached =
        files.keySet().stream().collect(Collectors.groupingBy(this::word));
    List<String> reached = new ArrayList<>(unreached.getOrDefault(word(from), List.of()));
    unreached.remove(word(from));
    for (int i = 0; i < reached.size(); i++) {
      String text = text(reached.get(i));
      for (String word : List.copyOf(unreached.keySet())) {
        if (Pattern.compile("(?<!\\w)" + Pattern.quote(word) + "(?!\\w)").matcher(text).find()) {
          reached.addAll(Objects.requireNonNull(unreached.remove(word)));
        }
      }
    }
    return new HashSet<>(reached);
  }

  /** Returns the word by which other files name a file: its stem, or its package's name. */
  private String word(String file) {
    for (int end = file.indexOf('/'); end >= 0; end = file.indexOf('/', end + 1)) {
      if (files.containsKey(file.substring(0, end) + "/__init__.py")) {
        return file.substring(file.lastIndexOf('/', end - 1) + 1, end);
      }
    }
    return stem(file.substring(file.lastIndexOf('/') + 1));
  }

  private boolean has(String file, String pattern) {
    return Pattern.compile(pattern).matcher(text(file)).find();
  }

  private String text(String file) {
    return new String(files.get(file), ISO_8859_1);
  }

  private static String stem(String file) {
    return file.replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
