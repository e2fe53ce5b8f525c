package io.lambo.runner.store;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValueFactory;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.Grid;
import io.lambo.runner.experiment.Omission;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.experiment.Scoring;
import io.lambo.runner.experiment.Setting;
import io.lambo.runner.experiment.Settings;
import java.util.Collection;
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
    planned.removeIf(key -> Retirement.stem(key.solver()).contains("@"));
    return planned;
  }

  /** Returns what was left out of its grids, in sentences. */
  public List<String> omissions() {
    return grids.stream().flatMap(grid -> grid.omission().sentences().stream()).distinct().toList();
  }

  String toJson() {
    Map<String, Object> root =
        Map.of(
            "product",
            "lambo",
            "format_version",
            FORMAT,
            "settings",
            settings(),
            "grids",
            grids.stream().map(Manifest::toMap).toList(),
            "plugins",
            plugIns,
            "revisions",
            revisions,
            "hidden",
            hidden,
            "writers",
            writers.stream()
                .map(
                    each -> Map.of("lambo", each.lambo(), "jvm", each.jvm(), "spark", each.spark()))
                .toList());
    return ConfigValueFactory.fromMap(root)
        .render(ConfigRenderOptions.concise().setFormatted(true));
  }

  static Manifest fromJson(String json, Folder folder) {
    try {
      Config root =
          ConfigFactory.parseString(
              json,
              ConfigParseOptions.defaults()
                  .setSyntax(ConfigSyntax.JSON)
                  .setOriginDescription("manifest.json"));
      if (!root.hasPath("product") || !root.getString("product").equals("lambo")) {
        throw new BadInput(
            folder
                + " is not a lambo results directory: its manifest.json belongs to something else");
      }
      int format = root.getInt("format_version");
      if (format > FORMAT) {
        throw new BadInput(
            folder
                + " has format version "
                + format
                + ", and this lambo reads up to "
                + FORMAT
                + "; use a newer lambo");
      }
      return from(root);
    } catch (ConfigException e) {
      throw new BadInput(
          folder
              + " is not a lambo results directory, or its manifest is damaged: "
              + e.getMessage());
    }
  }

  private static Manifest from(Config root) {
    Settings settings = new Settings();
    Map<String, String> stored = strings(root.getObject("settings"));
    stored.forEach(
        (key, value) -> settings.set(Setting.named(key), value, "manifest.json: " + key));
    return new Manifest(
        stored.containsKey(Setting.SEED.key()) ? settings.conditions() : null,
        settings.scoring(),
        root.getConfigList("grids").stream().map(Manifest::grid).toList(),
        strings(root.getObject("plugins")),
        root.hasPath("revisions") ? revisions(root.getObject("revisions")) : Map.of(),
        root.hasPath("hidden") ? hidden(root) : Set.of(),
        root.getConfigList("writers").stream()
            .map(
                each ->
                    new Versions(
                        each.getString("lambo"), each.getString("jvm"), each.getString("spark")))
            .toList());
  }

  private static Map<String, Object> toMap(Grid grid) {
    Map<String, Object> map =
        new TreeMap<>(
            Map.of(
                "problems",
                grid.sizes(),
                "forms",
                grid.forms(),
                "solvers",
                grid.solvers(),
                "replicates",
                grid.replicates()));
    Omission omission = grid.omission();
    if (!omission.equals(Omission.NONE)) {
      map.put(
          "left_out",
          Map.of(
              "without_residuals",
              omission.withoutResiduals(),
              "forms",
              omission.forms(),
              "without_gradient",
              omission.withoutGradient(),
              "solvers",
              omission.solvers()));
    }
    return map;
  }

  private static Omission omission(Config part) {
    return new Omission(
        new TreeSet<>(part.getStringList("without_residuals")),
        new TreeSet<>(part.getStringList("forms")),
        new TreeSet<>(part.getStringList("without_gradient")),
        new TreeSet<>(part.getStringList("solvers")));
  }

  private static Grid grid(Config grid) {
    Map<String, List<Integer>> sizes = new TreeMap<>();
    grid.getObject("problems")
        .forEach((name, each) -> sizes.put(name, each.atKey("n").getIntList("n")));
    return new Grid(
        sizes,
        grid.getStringList("forms"),
        grid.getStringList("solvers"),
        grid.getInt("replicates"),
        grid.hasPath("left_out") ? omission(grid.getConfig("left_out")) : Omission.NONE);
  }

  private static Map<String, Integer> revisions(ConfigObject object) {
    Map<String, Integer> revisions = new TreeMap<>();
    object.forEach((solver, revision) -> revisions.put(solver, revision.atKey("n").getInt("n")));
    return revisions;
  }

  /** The next writer deletes these, so each must be the plain name of a part. */
  private static Set<String> hidden(Config root) {
    Set<String> names = new TreeSet<>(root.getStringList("hidden"));
    if (!names.stream().allMatch(name -> name.matches("(part|errors)-[\\w-]+\\.parquet"))) {
      throw new ConfigException.BadValue("hidden", "expected the names of parts");
    }
    return names;
  }

  private static Map<String, String> strings(ConfigObject object) {
    Map<String, String> strings = new TreeMap<>();
    object.forEach((key, value) -> strings.put(key, String.valueOf(value.unwrapped())));
    return strings;
  }

  private static <T> List<T> appended(List<T> list, T item) {
    return Stream.concat(list.stream(), Stream.of(item)).distinct().toList();
  }
}
