package io.lambo.runner.scripts;

import io.lambo.solver.Parameters;
import io.lambo.solver.internal.Words;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Other people's solvers that come ready to use, through Python. */
enum Peer {
  SCIPY(
      "method",
      "SciPy's minimize, through Python",
      "l-bfgs-b|bfgs|cg|newton-cg|tnc|slsqp|trust-ncg|trust-krylov|trust-exact|trust-constr|dogleg",
      "nelder-mead|powell|cobyla"),
  NLOPT(
      "algorithm",
      "NLopt's local methods, through Python",
      "l-bfgs|tnewton|var2|slsqp|mma",
      "newuoa|bobyqa|nelder-mead|sbplx|cobyla|praxis");

  private static final int MEMORY = 20;

  private final String key;
  private final String about;
  private final String withGradient;
  private final String valuesOnly;

  Peer(String key, String about, String withGradient, String valuesOnly) {
    this.key = key;
    this.about = about;
    this.withGradient = withGradient;
    this.valuesOnly = valuesOnly;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  String about() {
    return about;
  }

  Script script() {
    String file = label() + "_peer.py";
    return new Script(label(), file, Map.of(file, Interpreter.resource(file)));
  }

  /**
   * Reads the options without starting Python. Hyphens, and NLopt's prefixes LN_ and LD_, may be
   * typed or not.
   */
  Map<String, String> read(Parameters parameters) {
    String all = withGradient + "|" + valuesOnly;
    List<String> methods = List.of(all.split("\\|"));
    String typed = parameters.text(key, all);
    String method =
        methods.stream()
            .filter(each -> typed.equals(all) || plain(each).equals(plain(typed)))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        parameters + ": " + Words.unknown(key, typed, methods)));
    return method.equals("l-bfgs-b")
        ? Map.of(
            key, method, "memory", String.valueOf(parameters.integer("memory", MEMORY, 1, 1000)))
        : Map.of(key, method);
  }

  boolean needsGradient(Map<String, String> options) {
    return !options.getOrDefault(key, "").matches(valuesOnly);
  }

  private static String plain(String name) {
    return name.replaceAll("^l[nd]_|[-_]", "");
  }
}
