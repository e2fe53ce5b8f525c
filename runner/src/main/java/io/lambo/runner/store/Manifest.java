package io.lambo.runner.store;

import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.Grid;
import io.lambo.runner.experiment.Names;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.Scoring;
import io.lambo.runner.experiment.Selection;
import io.lambo.runner.experiment.Settings;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a results directory was made with.
 *
 * @param conditions what all its runs share; null while it holds only imported ones
 * @param grids every grid that was asked for
 * @param plugIns the digest of the jar or SIF file behind each plug-in or problem, by kind and name
 * @param revisions the revision of each built-in solver; format 1 records none, and had only first
 *     ones
 * @param hidden the names of parts that do not count, while some replace others
 * @param writers the versions of each program that wrote to it
 */
public record Manifest(
    @Nullable Conditions conditions,
    Scoring scoring,
    List<Grid> grids,
    Map<String, String> plugIns,
    Map<String, Integer> revisions,
    Set<String> hidden,
    List<Versions> writers) {

  /** The version of the directory's layout and columns. */
  public static final int FORMAT = 2;

  /** Returns the manifest of a directory with nothing in it. */
  public static Manifest empty() {
    return new Manifest(
        null, new Settings().scoring(), List.of(), Map.of(), Map.of(), Set.of(), List.of());
  }

  /** Returns it with one more grid, whose conditions and scoring now hold. */
  public Manifest with(
      Grid grid, Conditions newConditions, Scoring newScoring, Map<String, String> digests) {
    Map<String, String> allPlugIns = new TreeMap<>(plugIns);
    allPlugIns.putAll(digests);
    return new Manifest(
        newConditions, newScoring, appended(grids, grid), allPlugIns, revisions, hidden, writers);
  }

  /** Returns it with this program among the writers. */
  public Manifest withThisWriter() {
    return new Manifest(
        conditions,
        scoring,
        grids,
        plugIns,
        revisions,
        hidden,
        appended(writers, Versions.current()));
  }

  /** Returns the revision that made the stored runs of a built-in solver. */
  int revision(String solver) {
    return revisions.getOrDefault(solver, 1);
  }

  Manifest withRevisions(Map<String, Integer> current) {
    Map<String, Integer> all = new TreeMap<>(revisions);
    all.putAll(current);
    return new Manifest(conditions, scoring, grids, plugIns, all, hidden, writers);
  }

  Manifest hiding(Collection<String> names) {
    return new Manifest(
        conditions, scoring, grids, plugIns, revisions, new TreeSet<>(names), writers);
  }

  /** Returns it with the retired solvers under their new names. */
  Manifest after(Retirement retirement) {
    List<Grid> renamed = grids.stream().map(grid -> grid.renamed(retirement::renamed)).toList();
    Map<String, Integer> all = new TreeMap<>(revisions);
    retirement
        .revisions()
        .forEach(
            (solver, revision) -> {
              all.remove(solver);
              all.put(retirement.renamed(solver), revision);
            });
    return new Manifest(conditions, scoring, renamed, plugIns, all, hidden, writers);
  }

  /** Returns it with these runs no longer planned, and without what only they needed. */
  public Manifest without(List<Selection> selections) {
    List<Grid> rest = grids;
    for (Selection selection : selections) {
      rest = rest.stream().flatMap(grid -> selection.cutFrom(grid).stream()).distinct().toList();
    }
    Set<String> used = new HashSet<>();
    for (Grid grid : rest) {
      grid.sizes().keySet().forEach(problem -> used.add("problem " + Names.stem(problem)));
      grid.solvers().forEach(solver -> used.add("solver " + Names.stem(solver)));
    }
    Map<String, String> needed = new TreeMap<>(plugIns);
    needed.keySet().retainAll(used);
    return new Manifest(conditions, scoring, rest, needed, revisions, hidden, writers);
  }

  Manifest withDigests(Map<String, String> digests) {
    return new Manifest(conditions, scoring, grids, digests, revisions, hidden, writers);
  }

  /** Returns every setting that is fixed, by key. */
  public Map<String, String> settings() {
    Map<String, String> text = new LinkedHashMap<>();
    if (conditions != null) {
      conditions.asText().forEach((setting, value) -> text.put(setting.key(), value));
    }
    scoring.asText().forEach((setting, value) -> text.put(setting.key(), value));
    return text;
  }

  /** Returns every run that was asked for and can still be made. */
  public Set<RunKey> planned() {
    Set<RunKey> planned = new LinkedHashSet<>();
    grids.forEach(grid -> planned.addAll(grid.runs()));
    planned.removeIf(key -> Names.stem(key.solver()).contains("@"));
    return planned;
  }

  /** Returns what was left out of its grids, in sentences. */
  public List<String> omissions() {
    return grids.stream().flatMap(grid -> grid.omission().sentences().stream()).distinct().toList();
  }

  private static <T> List<T> appended(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).distinct().toList();
  }
}
