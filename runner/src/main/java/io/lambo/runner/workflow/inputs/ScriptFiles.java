package io.lambo.runner.workflow.inputs;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.runner.solvers.scripts.process.Caller;
import io.lambo.runner.solvers.scripts.process.ScriptFailure;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the scripts that a user names. */
public final class ScriptFiles {
  /**
   * The most bytes in all scripts together, since the driver holds them in memory and sends them to
   * every executor.
   */
  public static final int MOST_BYTES = 64 << 20;

  private ScriptFiles() {}

  /**
   * Reads and loads the current contents of the scripts.
   *
   * @param keyboard the input for a debugger in a script, or null for none
   */
  public static Scripts read(
      List<Path> given,
      Settings settings,
      @Nullable BufferedReader keyboard,
      BooleanSupplier cancelled) {
    List<String> variables =
        settings.get(Setting.ENV).text().isBlank()
            ? List.of()
            : settings.get(Setting.ENV).list(List::of);
    Caller caller = new Caller(settings.conditions().timeout(), variables, keyboard, cancelled);
    Map<String, byte[]> contents = new TreeMap<>();
    long bytes = 0;
    for (Map.Entry<String, Path> each : find(given).entrySet()) {
      Path file = each.getValue();
      byte[] content = read(file);
      bytes += content.length;
      if (bytes > MOST_BYTES) {
        throw new BadInput(
            "--scripts: the files may hold "
                + (MOST_BYTES >> 20)
                + " MB in all, and "
                + file
                + " takes them past that");
      }
      contents.put(each.getKey(), content);
    }
    Scripts scripts = BadInput.at("--scripts", () -> new Scripts(contents, caller));
    try {
      scripts.load();
    } catch (ScriptFailure | IOException e) {
      throw new BadInput(String.valueOf(e.getMessage()), e);
    }
    return scripts;
  }

  /**
   * Returns the files, keyed by their relative paths in the one folder that they are copied to. A
   * folder keeps its name and layout, and so does a package whose {@code __init__.py} is given.
   */
  public static Map<String, Path> find(List<Path> given) {
    Set<Path> all = given.stream().map(ScriptFiles::absolute).collect(Collectors.toSet());
    Map<String, Path> found = new TreeMap<>();
    for (Path named : given) {
      if (!Files.isRegularFile(named) && !Files.isDirectory(named)) {
        throw new BadInput("--scripts: there is no file " + named);
      }
      Path top = absolute(named);
      while (top.getParent() != null && all.contains(top.resolveSibling("__init__.py"))) {
        top = Objects.requireNonNull(top.getParent());
      }
      for (Path file : within(absolute(named))) {
        String path = Objects.requireNonNullElse(top.getParent(), top).relativize(file).toString();
        if (!found.computeIfAbsent(path, unused -> file).equals(file)) {
          throw new BadInput(
              "--scripts: two files are named " + path + ", and they go into one folder");
        }
      }
    }
    return found;
  }

  /**
   * Returns {@code place} if it is a file, and otherwise the files below it that a script could
   * use.
   */
  public static List<Path> within(Path place) {
    if (!Files.isDirectory(place)) {
      return List.of(place);
    }
    try (Stream<Path> entries = Files.list(place)) {
      return entries
          .filter(ScriptFiles::isWanted)
          .sorted()
          .flatMap(entry -> within(entry).stream())
          .toList();
    } catch (IOException e) {
      throw new BadInput("--scripts: " + Causes.line(e), e);
    }
  }

  /**
   * Whether a script could use a folder's entry. Hidden files, caches, backups, notebooks, virtual
   * environments and results directories are left out.
   */
  private static boolean isWanted(Path entry) {
    if (String.valueOf(entry.getFileName()).matches("\\..*|__pycache__|.*(~|\\.ipynb)")) {
      return false;
    }
    boolean holdsResults =
        Files.exists(entry.resolve("manifest.json"))
            && Stream.of("runs", "_work").map(entry::resolve).anyMatch(Files::isDirectory);
    return Files.isRegularFile(entry)
        || (Files.isDirectory(entry)
            && !holdsResults
            && !Files.exists(entry.resolve("pyvenv.cfg")));
  }

  private static Path absolute(Path path) {
    return path.toAbsolutePath().normalize();
  }

  private static byte[] read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw new BadInput("--scripts: " + Causes.line(e), e);
    }
  }
}
