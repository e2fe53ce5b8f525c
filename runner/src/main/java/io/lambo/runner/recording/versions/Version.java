package io.lambo.runner.recording.versions;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.catalog.CodeDigests;
import io.lambo.runner.problems.ProblemShape;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One version of a solver or problem.
 *
 * @param began when the version was first used, in UTC; empty if that was not recorded
 * @param change what changed to begin this version, in words
 * @param inputs see {@link Inputs}; they grow as its runs are seen to use more
 * @param settings the conditions of its runs; null for a problem, and for a solver that was
 *     imported
 * @param facts what else is known of how its runs came about
 * @param bestValues a problem's known best values, by {@link KnownValue#key}
 * @param shapes a problem's shape at each size that lambo has run it at
 */
public record Version(
    int number,
    String began,
    String change,
    Map<String, String> inputs,
    @Nullable Conditions settings,
    Map<Provenance.Kind, Set<String>> facts,
    Map<String, KnownValue> bestValues,
    @JsonSetter(nulls = Nulls.AS_EMPTY) Map<Integer, ProblemShape> shapes) {
  /** The version of a solver that was imported before versions were recorded. */
  public static final Version FIRST_IMPORT = undated(Map.of(Inputs.CODE, Inputs.IMPORTED), null);

  /** Returns a first version whose beginning was not recorded. */
  public static Version undated(Map<String, String> inputs, @Nullable Conditions settings) {
    return new Version(1, "", "", new TreeMap<>(inputs), settings, Map.of(), Map.of(), Map.of());
  }

  /** Returns the digest of its code, which is empty for a problem that only imports have named. */
  public String code() {
    return inputs.getOrDefault(Inputs.CODE, "");
  }

  /** Whether this is a version of a solver whose runs were made elsewhere. */
  public boolean isImported() {
    return code().equals(Inputs.IMPORTED);
  }

  /**
   * Whether this version's code is identified by a digest, as code that does not come with lambo
   * is.
   */
  public boolean hasDigest() {
    return !Set.of("", CodeDigests.BUILT_IN, Inputs.IMPORTED).contains(code());
  }

  /** Returns its number, its code, its software and its commits, for a reader of the results. */
  String describe() {
    return Stream.of(
            Stream.of(
                "version " + number,
                hasDigest() ? CodeDigests.shown(code()) : "",
                Inputs.software(inputs)),
            facts(Provenance.Kind.COMMITS).stream().map(commit -> "commit " + commit))
        .flatMap(part -> part)
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining("; "));
  }

  /** Whether its runs have reported any input, as every Python run does. */
  public boolean hasObservedInputs() {
    return inputs.keySet().stream().anyMatch(Inputs::isObserved);
  }

  public Set<String> facts(Provenance.Kind kind) {
    return facts.getOrDefault(kind, Set.of());
  }

  /** Returns a copy with more inputs. Existing inputs keep their values. */
  public Version withInputs(Map<String, String> more) {
    Map<String, String> all = new TreeMap<>(more);
    all.putAll(inputs);
    return new Version(number, began, change, all, settings, facts, bestValues, shapes);
  }

  public Version withSettings(@Nullable Conditions other) {
    return new Version(number, began, change, inputs, other, facts, bestValues, shapes);
  }

  public Version withBestValues(Map<String, KnownValue> values) {
    return new Version(
        number, began, change, inputs, settings, facts, new TreeMap<>(values), shapes);
  }

  /** Returns a copy with more best values. Where both have a key, the lower value is kept. */
  public Version withMoreBestValues(Map<String, KnownValue> more) {
    Map<String, KnownValue> all = new TreeMap<>(bestValues);
    more.forEach((key, value) -> all.merge(key, value, (a, b) -> b.value() < a.value() ? b : a));
    return withBestValues(all);
  }

  public Version withMoreShapes(Map<Integer, ProblemShape> more) {
    Map<Integer, ProblemShape> all = new TreeMap<>(shapes);
    all.putAll(more);
    return new Version(number, began, change, inputs, settings, facts, bestValues, all);
  }

  /** Returns a copy with more facts. */
  public Version withFacts(Map<Provenance.Kind, Set<String>> more) {
    Map<Provenance.Kind, Set<String>> all = new TreeMap<>();
    for (Map<Provenance.Kind, Set<String>> source : List.of(facts, more)) {
      source.forEach(
          (kind, some) -> all.computeIfAbsent(kind, unused -> new TreeSet<>()).addAll(some));
    }
    all.values().removeIf(Set::isEmpty);
    return new Version(number, began, change, inputs, settings, all, bestValues, shapes);
  }

  public Version withFact(Provenance.Kind kind, String fact) {
    return withFacts(Map.of(kind, Set.of(fact)));
  }
}
