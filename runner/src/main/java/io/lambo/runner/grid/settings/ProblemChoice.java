package io.lambo.runner.grid.settings;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.grid.Sweep;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.ProblemSets;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.problems.ProblemSet;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.problems.logistic.FileRegression;
import io.lambo.runner.problems.logistic.LibsvmFile;
import io.lambo.runner.problems.sif.SifFile;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import io.lambo.runner.text.Words;
import io.lambo.solver.Parameters;
import io.lambo.solver.Problem;
import io.lambo.solver.ProblemType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Resolves the settings {@code problems}, {@code types} and {@code size}. A SIF file that is asked
 * for by name must be usable; one that a pattern finds is skipped if it is not.
 */
final class ProblemChoice {
  private final Catalog catalog;
  private final SettingValue size;
  private final TypeChoice types;
  private final Map<Map.Entry<String, Integer>, Traits> traits = new HashMap<>();
  private final Map<String, List<Integer>> sizes = new LinkedHashMap<>();
  private final SkippedFiles skipped = new SkippedFiles();
  private final Set<String> warnings = new LinkedHashSet<>();

  /** A problem with its options, and whether a set or a pattern found it. */
  private record Wanted(String name, boolean found) {}

  private ProblemChoice(Catalog catalog, SettingValue size, TypeChoice types) {
    this.catalog = catalog;
    this.types = types;
    this.size = size;
  }

  /** Resolves the problems. The limit on runs is checked from their number before any is read. */
  static ProblemChoice resolve(
      Settings settings, Catalog catalog, double runsEach, Consumer<String> notes) {
    SettingValue problems = settings.get(Setting.PROBLEMS);
    SettingValue size = settings.get(Setting.SIZE);
    ProblemChoice choice =
        new ProblemChoice(catalog, size, new TypeChoice(settings.get(Setting.TYPES)));
    List<Wanted> wanted = problems.list(choice::expand);
    if (!catalog.libsvmFiles().isEmpty()
        && wanted.stream().noneMatch(each -> each.name().startsWith(LibsvmFile.PREFIX))) {
      throw new BadInput(
          settings.get(Setting.LIBSVM).origin()
              + ": none of the problems uses these files; set problems to logistic");
    }
    size.list(ProblemChoice::checkedSize);
    Limits.checkRuns(runsEach * wanted.size());
    wanted.forEach(each -> choice.add(each, problems.origin()));
    choice.skipped.lines().forEach(notes);
    choice.types.note().ifPresent(notes);
    choice.warnings.stream()
        .limit(SkippedFiles.SHOWN)
        .forEach(each -> notes.accept("Warning: " + each));
    if (choice.sizes.isEmpty()) {
      throw new BadInput(problems.origin() + ": " + choice.types.whyNoneIsLeft());
    }
    return choice;
  }

  /** Returns the sizes of each problem. */
  Map<String, List<Integer>> sizes() {
    return sizes;
  }

  Traits traits(String name, int n) {
    return Objects.requireNonNull(traits.get(Map.entry(name, n)));
  }

  private List<Wanted> expand(String item) {
    String[] parts = item.toUpperCase(Locale.ROOT).split(":", 2);
    String head = parts[0].strip();
    if (head.equals("CUTEST") || (head.startsWith(SifFolder.PREFIX) && head.matches(".*[*?].*"))) {
      return matching(
          head.equals("CUTEST") ? SifFolder.PREFIX + "*" : head,
          parts.length > 1 ? ":" + parts[1] : "");
    }
    if (head.equals(LibsvmFile.SET) && !catalog.libsvmFiles().isEmpty()) {
      String options = parts.length > 1 ? ":" + parts[1] : "";
      return catalog.libsvmFiles().stream()
          .flatMap(file -> expand(file.problem() + options).stream())
          .toList();
    }
    if (BbobNames.matches(item)) {
      // A suite is taken whatever the setting types says, since it has only one type.
      return BbobNames.sweeps(item).stream()
          .flatMap(sweep -> Sweep.expand(sweep, catalog::problem).stream())
          .map(name -> new Wanted(name.toUpperCase(Locale.ROOT), false))
          .toList();
    }
    List<String> set =
        parts.length > 1
            ? List.of()
            : head.equals("ALL")
                ? catalog.all()
                : ProblemSets.named(head).map(ProblemSet::names).orElse(List.of());
    return (set.isEmpty() ? Sweep.expand(item, catalog::problem) : set)
        .stream().map(name -> new Wanted(name.toUpperCase(Locale.ROOT), !set.isEmpty())).toList();
  }

  private List<Wanted> matching(String glob, String options) {
    Pattern pattern =
        Pattern.compile(
            glob.replaceAll("\\*+", "*")
                .chars()
                .mapToObj(
                    c -> c == '*' ? ".*" : c == '?' ? "." : Pattern.quote(Character.toString(c)))
                .collect(Collectors.joining()));
    List<Wanted> wanted = new ArrayList<>();
    for (String name : catalog.sif().files().keySet()) {
      if (pattern.matcher(name).matches()) {
        Sweep.expand(name + options, Parameters::new)
            .forEach(each -> wanted.add(new Wanted(each.toUpperCase(Locale.ROOT), true)));
        Limits.checkRuns(wanted.size());
      }
    }
    if (wanted.isEmpty()) {
      throw new BadInput(
          "no file in " + catalog.sif().location() + " matches " + glob.toLowerCase(Locale.ROOT));
    }
    return wanted;
  }

  private void add(Wanted wanted, String origin) {
    String name = wanted.name();
    SifFile file = name.startsWith(SifFolder.PREFIX) ? catalog.sifFile(name) : null;
    try {
      if (addIfOfType(wanted, file) && file != null) {
        warnings.addAll(file.warnings());
      }
    } catch (BadInput e) {
      UnusableSif cause = SkippedFiles.causeOf(e);
      if (file == null || !wanted.found()) {
        throw cause == null ? e : new BadInput(origin + ": " + cause.getMessage());
      }
      skipped.add(name, e);
    }
    if (file != null
        && !sizes.containsKey(name)
        && sizes.keySet().stream()
            .noneMatch(
                kept -> kept.startsWith(SifFolder.PREFIX) && catalog.sifFile(kept).equals(file))) {
      file.release();
    }
  }

  private boolean addIfOfType(Wanted wanted, @Nullable SifFile file) {
    if (wanted.found()
        && file != null
        && types.skipsUnread(() -> BadInput.at(wanted.name(), file::declaresConstraints))) {
      return false;
    }
    Problem problem = catalog.problem(wanted.name());
    if (problem instanceof FileRegression) {
      // This reads the file, whose faults must not be blamed on the setting size.
      problem.mediumSize();
    }
    List<Integer> each = size.list(item -> List.of(sizeOf(item, problem)));
    each.forEach(n -> traits.put(Map.entry(wanted.name(), n), traitsOf(problem, n)));
    ProblemType type = traits(wanted.name(), each.get(0)).type();
    if (wanted.found() && types.skips(type)) {
      return false;
    }
    sizes.put(wanted.name(), each);
    return true;
  }

  private static Traits traitsOf(Problem problem, int n) {
    try {
      return Traits.of(problem, n);
    } catch (RuntimeException | LinkageError e) {
      throw new BadInput(
          problem.name()
              + " failed to make its objective, bounds or constraints for n = "
              + n
              + ": "
              + e);
    }
  }

  private static List<String> checkedSize(String item) {
    if (item.matches("\\p{Alpha}+") && !item.matches("(?i)medium|large")) {
      throw new BadInput(
          Words.unknown("size", item, List.of("medium", "large")) + "; a number will do too");
    }
    if (!item.matches("(?i)medium|large")) {
      SettingValue.parseWhole(item, 1, Limits.SIZE);
    }
    return List.of(item);
  }

  private static int sizeOf(String item, Problem problem) {
    int n =
        switch (item.toLowerCase(Locale.ROOT)) {
          case "medium" -> problem.mediumSize();
          case "large" -> problem.largeSize();
          default -> problem.validSize((int) SettingValue.parseWhole(item, 1, Limits.SIZE));
        };
    int limit = Math.min(problem.maxSize(), 2 * Limits.SIZE);
    if (n < 1 || n > limit) {
      throw new BadInput(
          problem.name()
              + " takes "
              + (n < 1 ? "from 1 to " : "at most ")
              + limit
              + " variables, not "
              + n);
    }
    return n;
  }
}
