package io.lambo.runner.recording.versions;

import io.lambo.runner.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** What is known of how each solver's stored runs came about, for the report's notes. */
public record Provenance(Map<Kind, Map<String, Set<String>>> facts) {
  public static final Provenance NONE = new Provenance(Map.of());

  /** Marks runs that are scored at the points of their calls, as all new runs are. */
  public static final String BY_CALLS = "by calls";

  /** Marks runs that were scored at the points that their solvers reported. */
  public static final String BY_REPORTS = "by reports";

  /** The kinds of fact. The manifest stores these names, so they must not change. */
  public enum Kind {
    /** How an import decided which runs were solved, in words. */
    SUCCESS_RULES,
    /** A limit that imported runs had, such as seconds=3600. */
    LIMITS,
    /** Where lambo made the runs. */
    MACHINES,
    /** The git commit of the user's code when runs were made. */
    COMMITS,
    /** The rule under which runs were recorded: {@link #BY_CALLS} or {@link #BY_REPORTS}. */
    RECORDING
  }

  /** Returns one kind of fact, by solver. */
  public Map<String, Set<String>> of(Kind kind) {
    return facts.getOrDefault(kind, Map.of());
  }

  /** Returns one kind of fact about one solver. */
  public Set<String> of(Kind kind, String solver) {
    return of(kind).getOrDefault(solver, Set.of());
  }

  /** Returns the limits that a solver's runs had on a cost. */
  public DoubleStream limits(String solver, String cost) {
    return of(Kind.LIMITS, solver).stream()
        .filter(limit -> limit.matches(cost + "=\\d+(\\.\\d+)?(e-?\\d+)?"))
        .mapToDouble(limit -> Double.parseDouble(limit.substring(cost.length() + 1)));
  }

  /** Returns a copy that also records a limit on a cost for these solvers' runs. */
  public Provenance withLimit(Collection<String> solvers, String cost, double limit) {
    return with(Kind.LIMITS, solvers, cost + "=" + Words.number(limit));
  }

  /** Returns a copy that also records a fact about these solvers. */
  public Provenance with(Kind kind, Collection<String> solvers, String fact) {
    Map<String, Set<String>> bySolver = new TreeMap<>(of(kind));
    for (String solver : solvers) {
      Set<String> own = new TreeSet<>(of(kind, solver));
      own.add(fact);
      bySolver.put(solver, own);
    }
    Map<Kind, Map<String, Set<String>>> all = new TreeMap<>(facts);
    all.put(kind, bySolver);
    return new Provenance(all);
  }

  /** Returns all facts about one solver. */
  public Map<Kind, Set<String>> about(String solver) {
    return facts.keySet().stream()
        .collect(Collectors.toMap(kind -> kind, kind -> of(kind, solver)));
  }

  /** Returns the solvers of which a fact holds, in order. */
  public List<String> solversWith(Kind kind, String fact) {
    return of(kind).keySet().stream()
        .filter(each -> of(kind, each).contains(fact))
        .sorted()
        .toList();
  }
}
