package io.lambo.runner.scripts;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files of {@code --scripts}, and the peers. It holds their contents, so executors need no
 * shared disk.
 */
public final class Scripts implements Serializable {
  private static final long serialVersionUID = 1;

  private final TreeMap<String, byte[]> files;
  private final ArrayList<Script> solvers = new ArrayList<>();
  private final EnumMap<Peer, Script> peers = new EnumMap<>(Peer.class);

  /** Takes each file's contents by its name. Nothing is started yet. */
  public Scripts(Map<String, byte[]> files) {
    this.files = new TreeMap<>(files);
    this.files.keySet().stream()
        .filter(this::isSolver)
        .forEach(file -> solvers.add(new Script(file, file, files, Language.of(file).hint())));
    Arrays.stream(Peer.values()).forEach(peer -> peers.put(peer, peer.script()));
    if (solvers.isEmpty() && !files.isEmpty()) {
      throw new IllegalArgumentException(
          "no solver in "
              + String.join(", ", this.files.keySet())
              + "; that is a .py or .R file with a function minimize, a .m function of problem, or"
              + " a program");
    }
  }

  /** Returns the user's solvers, each named as its file. */
  public List<ScriptSolver> solvers() {
    return solvers.stream()
        .map(script -> new ScriptSolver(stem(script.file()), script, null))
        .toList();
  }

  /** Returns the peers. */
  public List<ScriptSolver> peers() {
    return peers.entrySet().stream()
        .map(each -> new ScriptSolver(each.getKey().label(), each.getValue(), each.getKey()))
        .toList();
  }

  /**
   * Returns the files on which a solver may depend: those that it names, those that they name, and
   * any that no solver names.
   */
  public Map<String, byte[]> usedBy(ScriptSolver solver) {
    Set<String> unnamed = new HashSet<>(files.keySet());
    solvers.forEach(each -> unnamed.removeAll(reached(each.file())));
    Map<String, byte[]> used = new TreeMap<>(files);
    Set<String> reached = reached(solver.source());
    used.keySet().removeIf(file -> !reached.contains(file) && !unnamed.contains(file));
    return used;
  }

  private Set<String> reached(String from) {
    List<String> reached = new ArrayList<>(List.of(from));
    for (int i = 0; i < reached.size(); i++) {
      String text = text(reached.get(i));
      files.keySet().stream()
          .filter(file -> !reached.contains(file) && hasWord(text, stem(file)))
          .toList()
          .forEach(reached::add);
    }
    return new HashSet<>(reached);
  }

  /** Tells a solver from a helper or from data, without running it. */
  private boolean isSolver(String file) {
    String text = text(file);
    return switch (Language.of(file)) {
      case PYTHON ->
          Pattern.compile(
                  "(?m)^(\\xEF\\xBB\\xBF)?(def minimize\\b|minimize\\s*[=:]|from (?!scipy)\\S+"
                      + " import .*\\bminimize\\b)")
              .matcher(text)
              .find();
      case R -> Pattern.compile("\\bminimize\\s*(<-|=)").matcher(text).find();
      case OCTAVE ->
          Pattern.compile("\\bfunction\\b[^(\\n]*\\(\\s*problem\\b").matcher(text).find();
      case EXECUTABLE ->
          !file.matches(".*\\.(so|dylib|oct|mex)(\\.\\d+)*")
              && Stream.of("#!", "\u007FELF", "\u00CF\u00FA\u00ED\u00FE")
                  .anyMatch(text::startsWith);
    };
  }

  private String text(String file) {
    return new String(files.get(file), StandardCharsets.ISO_8859_1);
  }

  private static boolean hasWord(String text, String word) {
    return Pattern.compile("(?<!\\w)" + Pattern.quote(word) + "(?!\\w)").matcher(text).find();
  }

  private static String stem(String file) {
    return file.replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
