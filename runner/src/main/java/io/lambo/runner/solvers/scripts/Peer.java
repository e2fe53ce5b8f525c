package io.lambo.runner.solvers.scripts;

import io.lambo.runner.solvers.scripts.process.Caller;
import io.lambo.runner.solvers.scripts.process.Interpreter;
import io.lambo.runner.solvers.scripts.process.Script;
import io.lambo.runner.solvers.scripts.process.ScriptFailure;
import io.lambo.runner.text.Words;
import io.lambo.solver.Parameters;
import io.lambo.solver.ProblemType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Other people's solvers that come ready to use, through Python. */
enum Peer {
  SCIPY("SciPy's minimize", "scipy"),
  NLOPT("NLopt's local methods", "nlopt"),
  PRIMA("Powell's methods from PRIMA", "scipy prima=0.7.2"),
  CMAES("CMA-ES from pycma, with restarts", "cma"),
  IPOPT("IPOPT from cyipopt", "cyipopt");

  /**
   * The default number of correction pairs of every limited-memory method, the same as in lbfgs.
   */
  private static final int MEMORY = 20;

  private static final String SCIPY_WITH_GRADIENT =
      "l-bfgs-b|bfgs|cg|newton-cg|tnc|slsqp|trust-ncg|trust-krylov|trust-exact|trust-constr|dogleg"
          + "|least_squares";
  private static final String SCIPY_ON_VALUES = "nelder-mead|powell|cobyla|cobyqa";
  private static final String NLOPT_WITH_MEMORY =
      "l-bfgs|tnewton|tnewton-precond|tnewton-precond-restart|var2";
  private static final String NLOPT_ON_VALUES = "newuoa|bobyqa|nelder-mead|sbplx|cobyla|praxis";

  /** Matches the versions of SciPy before 1.14, which lack COBYQA. */
  private static final Pattern WITHOUT_COBYQA = Pattern.compile("SciPy 1\\.(\\d|1[0-3])\\..*");

  private final String about;
  private final String condaPackage;

  Peer(String about, String condaPackage) {
    this.about = about;
    this.condaPackage = condaPackage;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String about() {
    return about + ", through Python";
  }

  Script script(Caller caller) {
    String file = label() + "_peer.py";
    return new Script(
        label(), file, Script.MINIMIZE, Map.of(file, Interpreter.resource(file)), advice(), caller);
  }

  /** Reads the options without starting Python. */
  Map<String, String> read(Parameters parameters) {
    Map<String, String> options = new LinkedHashMap<>();
    boolean hasMemory =
        switch (this) {
          case SCIPY ->
              choose(parameters, "method", SCIPY_WITH_GRADIENT + "|" + SCIPY_ON_VALUES, options)
                  .equals("l-bfgs-b");
          case NLOPT ->
              choose(
                      parameters,
                      "algorithm",
                      NLOPT_WITH_MEMORY + "|slsqp|mma|" + NLOPT_ON_VALUES,
                      options)
                  .matches(NLOPT_WITH_MEMORY);
          case PRIMA -> {
            choose(parameters, "method", "newuoa|uobyqa|bobyqa|lincoa|cobyla", options);
            options.put("radius", Words.number(parameters.positive("radius", 1)));
            options.put("scale", parameters.choice("scale", "false", "true"));
            yield false;
          }
          case CMAES -> {
            options.put("sigma", Words.number(parameters.positive("sigma", 0.3)));
            yield false;
          }
          case IPOPT ->
              choose(parameters, "hessian", "limited-memory|exact", options)
                  .equals("limited-memory");
        };
    if (hasMemory) {
      options.put("memory", String.valueOf(parameters.integer("memory", MEMORY, 1, 1000)));
    }
    return options;
  }

  boolean needsGradient(Map<String, String> options) {
    return switch (this) {
      case SCIPY -> !options.getOrDefault("method", "").matches(SCIPY_ON_VALUES);
      case NLOPT -> !options.getOrDefault("algorithm", "").matches(NLOPT_ON_VALUES);
      case PRIMA, CMAES -> false;
      case IPOPT -> true;
    };
  }

  /** Returns the hardest type of problem that a method takes, which includes the simpler ones. */
  ProblemType hardestType(Map<String, String> options) {
    String method = options.getOrDefault(this == NLOPT ? "algorithm" : "method", "");
    if (this == IPOPT || method.matches("slsqp|trust-constr|cobyla|cobyqa|mma")) {
      return ProblemType.NONLINEAR;
    } else if (method.equals("lincoa")) {
      return ProblemType.LINEAR;
    }
    boolean takesBounds =
        this == SCIPY
            ? method.matches("l-bfgs-b|tnc|least_squares|nelder-mead|powell")
            : !method.matches("newuoa|uobyqa");
    return takesBounds ? ProblemType.BOUNDS : ProblemType.UNCONSTRAINED;
  }

  boolean needsResiduals(Map<String, String> options) {
    return "least_squares".equals(options.get("method"));
  }

  /** Refuses a method that the installed version lacks. */
  void check(Map<String, String> options, String version) {
    if ("cobyqa".equals(options.get("method")) && WITHOUT_COBYQA.matcher(version).matches()) {
      throw new ScriptFailure(
          "scipy: COBYQA needs SciPy 1.14 or newer, and this Python has " + version + advice());
    }
  }

  private String advice() {
    return "; install it with: conda install -c conda-forge numpy "
        + condaPackage
        + ", and set LAMBO_PYTHON to that environment's python";
  }

  /**
   * Reads an option whose value is one of the words in {@code all}, and adds it to {@code options}.
   * Hyphens, and NLopt's prefixes LN_ and LD_, may be typed or not.
   */
  private static String choose(
      Parameters parameters, String key, String all, Map<String, String> options) {
    List<String> words = List.of(all.split("\\|"));
    String typed = parameters.word(key, all);
    String chosen =
        words.stream()
            .filter(each -> typed.equals(all) || plain(each).equals(plain(typed)))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        parameters + ": " + Words.unknown(key, typed, words)));
    options.put(key, chosen);
    return chosen;
  }

  private static String plain(String name) {
    return name.replaceAll("^l[nd]_|[-_]", "");
  }
}
