package io.lambo.runner.solvers.scripts;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.solvers.scripts.process.Caller;
import io.lambo.runner.solvers.scripts.process.Language;
import io.lambo.runner.solvers.scripts.process.Script;
import io.lambo.runner.system.threads.Threads;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * The solvers and problems of {@code --scripts}, and the peers. It holds their files, so executors
 * need no shared disk.
 */
public final class Scripts implements Serializable {
  private static final long serialVersionUID = 1;

  private final ScriptSources sources;
  private final Caller caller;
  private final ArrayList<Script> solvers = new ArrayList<>();
  private final EnumMap<Peer, Script> peers = new EnumMap<>(Peer.class);
  private final ConcurrentHashMap<String, Script> functions = new ConcurrentHashMap<>();
  private final ConcurrentHashMap<String, List<ProblemDefinition>> problems =
      new ConcurrentHashMap<>();

  /**
   * Collects scripts without starting any process.
   *
   * @param files the contents of each file, by relative path
   */
  public Scripts(Map<String, byte[]> files) {
    this(files, Caller.plain());
  }

  /**
   * Collects scripts without starting any process.
   *
   * @param files the contents of each file, by relative path
   * @param caller the environment and the timeout that the scripts run with
   */
  public Scripts(Map<String, byte[]> files, Caller caller) {
    sources = new ScriptSources(files);
    this.caller = caller;
    sources.files().keySet().stream()
        .filter(sources::isSolver)
        .forEach(file -> solvers.add(script(file, Script.MINIMIZE)));
    Arrays.stream(Peer.values()).forEach(peer -> peers.put(peer, peer.script(caller)));
    if (solvers.isEmpty()
        && !files.isEmpty()
        && files.keySet().stream().noneMatch(file -> Language.of(file).isPython())) {
      throw new IllegalArgumentException(
          "no solver in "
              + String.join(", ", sources.files().keySet())
              + "; that is a .py or .R file with a function minimize, a .m function of problem, or"
              + " a program");
    }
  }

  /** Loads the problems and the packed solvers in parallel, since all of them will be needed. */
  public void load() throws IOException {
    List<Runnable> loads = new ArrayList<>(List.of(this::problems));
    solvers.stream()
        .filter(script -> script.language() == Language.PACKED)
        .forEach(script -> loads.add(script::description));
    Threads.onEachCore(loads, caller::cancellably);
  }

  /** Returns the user's solvers, each named as its file or module. */
  public List<ScriptSolver> solvers() {
    return solvers.stream()
        .map(script -> new ScriptSolver(sources.name(script.file()), script, null))
        .toList();
  }

  /**
   * Returns the Python function that a name in lower case stands for. That is MODULE.FUNCTION, or
   * either part if only one file fits it.
   */
  public Optional<ScriptSolver> function(String name) {
    return Optional.ofNullable(functions.computeIfAbsent(name, unused -> find(name).orElse(null)))
        .map(script -> new ScriptSolver(name, script, null));
  }

  /** Returns the peers. */
  public List<ScriptSolver> peers() {
    return peers.entrySet().stream()
        .map(each -> new ScriptSolver(each.getKey().label(), each.getValue(), each.getKey()))
        .toList();
  }

  /** Returns the problems. Their files are loaded, unless that has been done on the driver. */
  public List<ScriptProblem> problems() {
    return sources.files().keySet().stream()
        .filter(sources::hasProblems)
        .map(
            file ->
                problems.computeIfAbsent(
                    file, unused -> ProblemDefinition.readAll(script(file, Script.PROBLEMS))))
        .flatMap(List::stream)
        .map(ScriptProblem::new)
        .toList();
  }

  /**
   * Evaluates each named problem twice at its start. The names, and the result's keys, are in upper
   * case.
   */
  public Map<String, StartValues> evaluateTwice(Set<String> names) {
    Map<String, StartValues> values = new HashMap<>();
    for (ScriptProblem problem : problems()) {
      String name = problem.name().toUpperCase(Locale.ROOT);
      if (names.contains(name)) {
        caller.cancellably(() -> problem.evaluateTwice().ifPresent(each -> values.put(name, each)));
      }
    }
    return values;
  }

  /** Returns the files on which a solver or problem may depend. */
  public Map<String, byte[]> usedBy(Scripted item) {
    return sources.usedBy(item.script());
  }

  private Optional<Script> find(String name) {
    int dot = name.lastIndexOf('.');
    String function = name.substring(dot + 1);
    List<String> named = modulesNamed(name);
    List<String> holders =
        dot >= 0
            ? modulesNamed(name.substring(0, dot))
            : sources.modules().stream()
                .filter(file -> sources.defines(file, "(?i:" + Pattern.quote(name) + ")"))
                .toList();
    boolean isModule = holders.isEmpty() || named.stream().anyMatch(sources::isSolver);
    List<String> files = isModule ? named : holders;
    if (files.size() > 1) {
      throw new BadInput(
          "the solver '" + name + "' fits " + String.join(" and ", files) + "; name it in full");
    }
    return files.stream()
        .findFirst()
        .map(file -> script(file, isModule ? Script.MINIMIZE : function));
  }

  private List<String> modulesNamed(String name) {
    List<String> whole = modules(each -> each.equals(name));
    return whole.isEmpty() ? modules(each -> each.endsWith("." + name)) : whole;
  }

  private List<String> modules(Predicate<String> name) {
    return sources.modules().stream()
        .filter(file -> name.test(sources.name(file).toLowerCase(Locale.ROOT)))
        .toList();
  }

  private Script script(String file, String function) {
    Language language = Language.of(file);
    if (language != Language.PACKED) {
      return new Script(file, file, function, sources.files(), language.hint(), caller);
    }
    String title =
        function.equals(Script.PROBLEMS) ? "a lambo.Problem" : "the function " + sources.name(file);
    Map<String, byte[]> alone = Map.of(file, Objects.requireNonNull(sources.files().get(file)));
    return new Script(title, file, function, alone, "", caller);
  }
}
