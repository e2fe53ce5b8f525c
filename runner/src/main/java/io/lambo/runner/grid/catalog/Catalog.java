package io.lambo.runner.grid.catalog;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.problems.logistic.FileRegression;
import io.lambo.runner.problems.logistic.LibsvmFile;
import io.lambo.runner.problems.sif.SifFile;
import io.lambo.runner.problems.sif.SifProblem;
import io.lambo.runner.problems.yatsop.Yatsop;
import io.lambo.runner.solvers.baselines.Baselines;
import io.lambo.runner.solvers.scripts.ScriptSolver;
import io.lambo.runner.solvers.scripts.Scripted;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.runner.text.Words;
import io.lambo.solver.Lambo;
import io.lambo.solver.Named;
import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;
import io.lambo.solver.Solver;
import io.lambo.solver.subspace.Subspace;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every problem and solver that can be named: the built-in ones, plug-ins and SIF files. */
public final class Catalog {
  /** The solver of a command that names none. */
  public static final String DEFAULT_SOLVER = "adaptive";

  private static final Pattern NAME =
      Pattern.compile("(?iU)(?!(paper|all|cutest)$)\\p{Alnum}[\\w .-]*(?<! )");

  private final Map<String, Entry<Problem>> problems = new LinkedHashMap<>();
  private final Map<String, Entry<Solver>> solvers = new LinkedHashMap<>();
  private final SolverTitles titles = new SolverTitles();
  private final List<String> all;
  private final SifFolder sif;
  private final Scripts scripts;
  private final ClassLoader loader;

  /**
   * A problem or solver, and where it comes from.
   *
   * @param plugIn the class of the plug-in that gave it, or null if it is built in
   */
  public record Entry<T extends Named>(T item, @Nullable Class<?> plugIn) {

    /** Returns "lambo", the plug-in's jar, the script or the file of data. */
    public String source() {
      if (item instanceof FileRegression regression) {
        return regression.file().name();
      }
      return item instanceof Scripted script
          ? script.source()
          : plugIn == null ? "lambo" : PlugIns.jarName(plugIn);
    }
  }

  /** Gathers the built-in problems and solvers, and the plug-ins that this loader sees. */
  public Catalog(ClassLoader loader) {
    this(loader, SifFolder.none());
  }

  /**
   * Gathers the built-in problems and solvers, the plug-ins, and the problems of a folder of SIF
   * files.
   */
  public Catalog(ClassLoader loader, SifFolder sif) {
    this(loader, sif, new Scripts(Map.of()));
  }

  /**
   * Gathers the built-in problems and solvers, the plug-ins, the SIF problems, and the solvers and
   * problems of the scripts.
   */
  public Catalog(ClassLoader loader, SifFolder sif, Scripts scripts) {
    this.scripts = scripts;
    this.sif = sif;
    this.loader = loader;
    ProblemSets.problems().forEach(problem -> addProblem(problem, null));
    PaperSolver.ALL.forEach(solver -> addSolver(Lambo.solver(solver.name()), null));
    addSolver(Lambo.solver(DEFAULT_SOLVER), null);
    Baselines.all().forEach(solver -> addSolver(solver, null));
    scripts.peers().forEach(peer -> addSolver(peer, null));
    PlugIns.load(Problem.class, loader, problem -> addProblem(problem, problem.getClass()));
    PlugIns.load(Solver.class, loader, solver -> addSolver(solver, solver.getClass()));
    PlugIns.load(
        Subspace.class, loader, subspace -> addSolver(Lambo.solver(subspace), subspace.getClass()));
    for (ScriptSolver solver : scripts.solvers()) {
      addSolver(solver, null);
      solver.title().ifPresent(title -> titles.add(solver.name(), title));
    }
    scripts.problems().forEach(problem -> addProblem(problem, null));
    all =
        Stream.concat(
                Yatsop.all().stream().map(Problem::name),
                problems.keySet().stream().filter(this::isUsersProblem))
            .toList();
  }

  /** Adds a logistic regression on each of these files, and returns this catalog. */
  public Catalog with(List<LibsvmFile> files) {
    files.forEach(file -> addProblem(new FileRegression(file), null));
    return this;
  }

  /** Returns the files of those regressions. */
  public List<LibsvmFile> libsvmFiles() {
    return problems.values().stream()
        .flatMap(
            entry ->
                entry.item() instanceof FileRegression on ? Stream.of(on.file()) : Stream.empty())
        .toList();
  }

  /** Returns the problems that {@code all} means: YATSOp's and the user's own. */
  public List<String> all() {
    return all;
  }

  /** Returns the loader of the plug-ins. */
  public ClassLoader loader() {
    return loader;
  }

  public Scripts scripts() {
    return scripts;
  }

  public SifFolder sif() {
    return sif;
  }

  /** Returns the file behind {@code cutest/name:key=value}. */
  public SifFile sifFile(String text) {
    String name = new Parameters(text).name().toUpperCase(Locale.ROOT);
    SifFile file = sif.files().get(name);
    if (file == null) {
      throw new BadInput(Words.unknown("problem", name, sif.files().keySet()));
    }
    return file;
  }

  /** Returns the problems, but for those of SIF files, by their names in upper case. */
  public Map<String, Entry<Problem>> problems() {
    return Collections.unmodifiableMap(problems);
  }

  /** Returns the solvers by their names in lower case. */
  public Map<String, Entry<Solver>> solvers() {
    return Collections.unmodifiableMap(solvers);
  }

  /** Returns the problem of {@code name:key=value}. Letter case is ignored, in the options too. */
  public Problem problem(String text) {
    Parameters parameters = new Parameters(text.toLowerCase(Locale.ROOT));
    String name = parameters.name().toUpperCase(Locale.ROOT);
    if (name.startsWith(SifFolder.PREFIX)) {
      return configured(
          new Entry<>(new SifProblem(name, sifFile(name)), null), parameters, Problem::configure);
    }
    if (!problems.containsKey(name) && sif.isGiven() && hasSifFile(name)) {
      throw new BadInput(
          "unknown problem '" + name + "'; did you mean '" + SifFolder.PREFIX + name + "'?");
    }
    Entry<Problem> entry = problems.get(name);
    if (entry == null && name.split("/", -1)[0].equals(LibsvmFile.SET) && libsvmFiles().isEmpty()) {
      throw new BadInput(
          "logistic regression needs data: give --libsvm FILE, or take logistic-synthetic");
    } else if (entry == null) {
      throw new BadInput(Words.unknown("problem", name, problems.keySet()));
    }
    return configured(entry, parameters, Problem::configure);
  }

  /** Returns the solver of {@code name:key=value}. */
  public Solver solver(String text) {
    Parameters parameters = new Parameters(text);
    return configured(findSolver(parameters.name()), parameters, Solver::configure);
  }

  /**
   * Returns a solver's name in the tables. It is in lower case, except for text options and the
   * name that a user has given to a Python function.
   */
  public String solverName(String text) {
    Parameters parameters = new Parameters(text);
    configured(findSolver(parameters.name()), parameters, Solver::configure);
    return titles.inTables(parameters.toString());
  }

  /** Returns the name by which settings know a solver of the tables. */
  public String settingFor(String solver) {
    String stem = Words.stem(solver);
    return titles.key(stem) + solver.substring(stem.length());
  }

  /** Makes {@link #solverName} spell Python functions as a directory already does. */
  public void keepNames(Collection<String> stored) {
    stored.forEach(titles::keep);
  }

  /** Whether a solver is a plug-in or a script of the user's. */
  public boolean isUsers(String solver) {
    Entry<Solver> entry = solvers.get(Words.stem(solver));
    return entry == null
        || entry.plugIn() != null
        || (entry.item() instanceof ScriptSolver script && !script.isPeer());
  }

  /** Whether a solver is MD-LAMBO, on one of the paper's subspaces or on a plug-in's. */
  public boolean isMdLambo(String solver) {
    String name = Words.stem(solver);
    Entry<Solver> entry = solvers.get(titles.key(name));
    Class<?> plugIn = entry == null ? null : entry.plugIn();
    return plugIn == null
        ? PaperSolver.named(name).isPresent()
        : Subspace.class.isAssignableFrom(plugIn);
  }

  /** Loads the classes that a solver may use if it is a plug-in, and runs none of their code. */
  public void loadClassesOf(String solver) {
    Entry<Solver> entry = solvers.get(Words.stem(solver));
    if (entry != null && entry.plugIn() != null) {
      UsedCode.load(entry.plugIn());
    }
  }

  /** Returns a listed solver, or else the function of that name in a script. */
  public Optional<Entry<Solver>> solverEntry(String name) {
    return Optional.ofNullable(solvers.get(titles.key(name)))
        .or(() -> scripts.function(name).map(function -> new Entry<>(function, null)));
  }

  /** Returns the problem behind a name in the tables, unless it is from a SIF file. */
  public Optional<Entry<Problem>> problemEntry(String name) {
    return Optional.ofNullable(problems.get(Words.stem(name)));
  }

  /** Whether a problem is a plug-in or is written in Python. */
  public boolean isUsersProblem(String name) {
    return problemEntry(name)
        .filter(entry -> entry.plugIn() != null || entry.item() instanceof Scripted)
        .isPresent();
  }

  private Entry<Solver> findSolver(String name) {
    return solverEntry(name)
        .orElseThrow(() -> new BadInput(Words.unknown("solver", name, solvers.keySet())));
  }

  private boolean hasSifFile(String name) {
    try {
      return sif.files().containsKey(SifFolder.PREFIX + name);
    } catch (BadInput e) {
      return false;
    }
  }

  private static <T extends Named> T configured(
      Entry<T> entry, Parameters parameters, BiFunction<T, Parameters, T> configure) {
    try {
      T item =
          Objects.requireNonNull(
              configure.apply(entry.item(), parameters), "configure returned null");
      parameters.rejectUnknown();
      if (item instanceof ScriptSolver script) {
        script.check();
      }
      return item;
    } catch (IllegalArgumentException e) {
      throw new BadInput(String.valueOf(e.getMessage()), e);
    } catch (RuntimeException | LinkageError e) {
      throw new BadInput(
          parameters + " from " + entry.source() + " failed while reading its options: " + e);
    }
  }

  private void addProblem(Problem problem, @Nullable Class<?> plugIn) {
    add("problem", problem.name().toUpperCase(Locale.ROOT), new Entry<>(problem, plugIn), problems);
  }

  private void addSolver(Solver solver, @Nullable Class<?> plugIn) {
    add("solver", solver.name().toLowerCase(Locale.ROOT), new Entry<>(solver, plugIn), solvers);
  }

  private static <T extends Named> void add(
      String kind, String name, Entry<T> entry, Map<String, Entry<T>> entries) {
    boolean isBuiltIn = entry.plugIn() == null && !(entry.item() instanceof Scripted);
    if (!isBuiltIn && (!NAME.matcher(name).matches() || ProblemSets.named(name).isPresent())) {
      throw new BadInput(
          entry.source()
              + ": '"
              + name
              + "' cannot name a "
              + kind
              + "; use letters, digits, '-', '_' and '.', and no name of a set, such as 'paper' or"
              + " 'all'");
    }
    Entry<T> earlier = entries.putIfAbsent(name, entry);
    if (earlier != null) {
      throw new BadInput(
          "the "
              + kind
              + " name '"
              + name
              + "' is taken twice, by "
              + earlier.source()
              + " and by "
              + entry.source()
              + "; rename one");
    }
  }
}
