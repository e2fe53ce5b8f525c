package io.lambo.runner.recording.versions;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.recording.rows.Outcome;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * What runs have shown of their solvers and problems: the inputs that they used, and the values at
 * the start. Runs whose observations conflict cannot be of one version.
 */
public final class Observations implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * The relative difference beyond which two start values belong to different problems. It allows
   * for values printed with six digits.
   */
  private static final double SAME_START = 1e-5;

  private final Map<Subject, Map<String, String>> inputs = new HashMap<>();
  private final Map<RunKey, Double> starts = new HashMap<>();

  /** Returns what one run has shown. */
  public static Observations of(Outcome outcome) {
    Observations seen = new Observations();
    RunKey key = outcome.run().key();
    seen.addInputs(Subject.solver(key.solver()), outcome.used().bySolver());
    seen.addInputs(Subject.problem(key.problem()), outcome.used().byProblem());
    if (outcome.used().isUsersProblem()) {
      seen.addStart(outcome.run());
    }
    return seen;
  }

  /** Whether two values of f at the start agree as far as a file's digits can be expected to. */
  public static boolean sameStart(double a, double b) {
    return a == b || Math.abs(a - b) <= SAME_START * Math.min(Math.abs(a), Math.abs(b));
  }

  public Map<Subject, Map<String, String>> inputs() {
    return Collections.unmodifiableMap(inputs);
  }

  /** Adds inputs of a subject, and returns whether any was new. Known inputs keep their values. */
  public boolean addInputs(Subject subject, Map<String, String> more) {
    if (inputs.getOrDefault(subject, Map.of()).keySet().containsAll(more.keySet())) {
      return false;
    }
    more.forEach(inputs.computeIfAbsent(subject, unused -> new HashMap<>())::putIfAbsent);
    return true;
  }

  /** Records a run's start value, if it is finite and is the first for the run's instance. */
  public void addStart(RunRow run) {
    if (run.hasStart()) {
      starts.putIfAbsent(run.key().instance(), run.startValue());
    }
  }

  /** Whether a run's start value differs from the one recorded for its instance. */
  public boolean contradictsStart(RunRow run) {
    Double known = starts.get(run.key().instance());
    return known != null
        && run.hasStart()
        && !sameStart(known, Objects.requireNonNull(run.startValue()));
  }

  /**
   * Adds observations that are known not to conflict with these, and returns whether any input was
   * new.
   */
  public boolean addAll(Observations other) {
    other.starts.forEach(starts::putIfAbsent);
    boolean grew = false;
    for (Map.Entry<Subject, Map<String, String>> each : other.inputs.entrySet()) {
      grew |= addInputs(each.getKey(), each.getValue());
    }
    return grew;
  }

  /**
   * Returns each subject on which later observations contradict these, with a description of the
   * conflict.
   */
  public Map<Subject, String> conflicts(Observations later) {
    Map<Subject, String> conflicts = new TreeMap<>();
    later.starts.forEach(
        (instance, start) -> {
          double known = starts.getOrDefault(instance, start);
          if (!sameStart(known, start)) {
            conflicts.put(Subject.problem(instance.problem()), describeStarts(known, start));
          }
        });
    later.inputs.forEach(
        (subject, used) -> {
          List<String> changes =
              Inputs.describeChanges(inputs.getOrDefault(subject, Map.of()), used);
          if (!changes.isEmpty()) {
            conflicts.put(subject, Words.some(changes));
          }
        });
    return conflicts;
  }

  /** Says that a problem's value at the start has changed. */
  public static String describeStarts(double before, double now) {
    return "the value at the start was "
        + Words.number(before)
        + " and became "
        + Words.number(now);
  }

  /** Forgets all about a subject, which has begun another version. */
  public void forget(Subject subject) {
    inputs.remove(subject);
    starts.keySet().removeIf(instance -> subject.equals(Subject.problem(instance.problem())));
  }
}
