package io.lambo.runner.store.manifest;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.Grid;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.Scoring;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.grid.settings.SettingsText;
import io.lambo.runner.recording.versions.CurrentVersions;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Lineage;
import io.lambo.runner.recording.versions.PlannedGrid;
import io.lambo.runner.recording.versions.Provenance;
import io.lambo.runner.recording.versions.Subject;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a results directory was made with.
 *
 * @param conditions what all its current runs share; null while it holds only imported ones
 * @param plans every grid that was asked for
 * @param versions the versions of each solver and problem; one that is not listed has only version
 *     1
 * @param columns a digest of the columns that all its files have; empty if they may differ
 * @param hidden the names of parts that do not count, while some replace others
 * @param writers each program that wrote to it
 */
public record Manifest(
    @Nullable Conditions conditions,
    Scoring scoring,
    List<PlannedGrid> plans,
    Map<Subject, Lineage> versions,
    String columns,
    Set<String> hidden,
    List<Program> writers) {
  /** The version of the directory's layout and columns. */
  public static final int FORMAT = 4;

  /** Returns the manifest of a directory with nothing in it. */
  public static Manifest empty() {
    return new Manifest(
        null, new Settings().scoring(), List.of(), Map.of(), "", Set.of(), List.of());
  }

  /** Returns a copy of the versions, which the caller may change. */
  public History history() {
    return new History(versions);
  }

  public Manifest with(History history) {
    return new Manifest(conditions, scoring, plans, history.lineages(), columns, hidden, writers);
  }

  /** Returns a copy with more grids, planned for the versions that are now current. */
  public Manifest asking(List<Grid> grids) {
    CurrentVersions current = history().current();
    return withPlans(
        appended(plans, grids.stream().map(grid -> PlannedGrid.of(grid, current)).toList()));
  }

  public Manifest withPlans(List<PlannedGrid> others) {
    return new Manifest(conditions, scoring, others, versions, columns, hidden, writers);
  }

  public Manifest withConditions(@Nullable Conditions others) {
    return new Manifest(others, scoring, plans, versions, columns, hidden, writers);
  }

  public Manifest withScoring(Scoring other) {
    return new Manifest(conditions, other, plans, versions, columns, hidden, writers);
  }

  public Manifest withColumns(String digest) {
    return new Manifest(conditions, scoring, plans, versions, digest, hidden, writers);
  }

  public Manifest hiding(Collection<String> names) {
    return new Manifest(
        conditions, scoring, plans, versions, columns, new TreeSet<>(names), writers);
  }

  /** Returns a copy with more programs among the writers. */
  public Manifest withWriters(List<Program> more) {
    return new Manifest(
        conditions, scoring, plans, versions, columns, hidden, appended(writers, more));
  }

  /** Returns a copy with this program among the writers. */
  public Manifest withThisWriter() {
    return withWriters(List.of(Program.current()));
  }

  /** Returns the facts about the current version of each solver. */
  public Provenance provenance() {
    return history().provenance();
  }

  /** Returns every setting that is fixed, by key. */
  public Map<String, String> settings() {
    Map<String, String> text = new LinkedHashMap<>();
    if (conditions != null) {
      text.putAll(SettingsText.byKey(SettingsText.of(conditions)));
    }
    text.putAll(SettingsText.byKey(SettingsText.of(scoring)));
    return text;
  }

  /** Returns the parts of the planned grids whose versions are current. */
  public List<Grid> grids() {
    CurrentVersions current = history().current();
    return plans.stream().flatMap(plan -> plan.partAt(current).stream()).distinct().toList();
  }

  /** Returns every run of the {@link #grids} of the current versions. */
  public Set<RunKey> planned() {
    Set<RunKey> planned = new LinkedHashSet<>();
    grids().forEach(grid -> planned.addAll(grid.runs()));
    return planned;
  }

  /** Returns sentences that say what was left out of the {@link #grids} of the current versions. */
  public List<String> omissions() {
    return grids().stream().flatMap(grid -> grid.omissionSentences().stream()).distinct().toList();
  }

  private static <T> List<T> appended(List<T> list, List<T> more) {
    return Stream.concat(list.stream(), more.stream()).distinct().toList();
  }

  /**
   * Returns the scoring for more runs. A directory that begins with BBOB alone has COCO's targets.
   */
  public Scoring scoringFor(boolean onlyBbob) {
    return onlyBbob && writers.isEmpty() && plans.isEmpty() ? scoring.withTargets() : scoring;
  }
}
