package io.lambo.runner.grid.catalog;

import io.lambo.runner.problems.logistic.FileRegression;
import io.lambo.runner.solvers.scripts.ScriptSolver;
import io.lambo.runner.solvers.scripts.Scripted;
import io.lambo.runner.solvers.scripts.process.Language;
import io.lambo.runner.solvers.scripts.process.Script;
import io.lambo.runner.text.Digest;
import io.lambo.runner.text.Words;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** What a directory records of the code behind a solver or problem, whatever its options. */
public final class CodeDigests {
  /** Stands in place of a digest for code that comes with lambo. */
  public static final String BUILT_IN = "lambo";

  private static final String FILES = "files-";
  private static final String FUNCTION = "function-";
  private static final String VERSION = "version-";

  private final Catalog catalog;

  /** Caches each script's digest, since one script may define a thousand problems. */
  private final Map<Script, String> ofScripts = new HashMap<>();

  public CodeDigests(Catalog catalog) {
    this.catalog = catalog;
  }

  public String ofSolver(String name) {
    return catalog.solverEntry(Words.stem(name)).map(this::of).orElse(BUILT_IN);
  }

  public String ofProblem(String name) {
    if (name.startsWith(SifFolder.PREFIX)) {
      Digest digest = new Digest();
      catalog.sifFile(Words.stem(name)).describe(digest::add);
      return digest.hex();
    }
    return catalog.problemEntry(name).map(this::of).orElse(BUILT_IN);
  }

  /** Whether a digest is of code that runs in a child process. */
  public static boolean isPiped(String digest) {
    return Stream.of(FILES, FUNCTION, VERSION).anyMatch(digest::startsWith);
  }

  /** Whether a digest is of a plug-in, a script or a function of the user's. */
  public static boolean isUsers(String digest) {
    return Stream.of(FILES, FUNCTION, UsedCode.MARK).anyMatch(digest::startsWith);
  }

  /** Returns a digest as the report shows it. */
  public static String shown(String digest) {
    if (digest.equals(BUILT_IN)) {
      return "lambo's own";
    }
    return digest.startsWith(VERSION) ? digest.substring(VERSION.length()) : "digest " + digest;
  }

  private String of(Catalog.Entry<?> entry) {
    if (entry.item() instanceof FileRegression regression) {
      return regression.file().digest();
    } else if (entry.item() instanceof ScriptSolver solver && solver.isPeer()) {
      return VERSION + solver.version();
    } else if (entry.item() instanceof Scripted item) {
      // A packed function reports its own digest, since the bytes of a pickle differ between
      // processes.
      return item.script().language() == Language.PACKED
          ? FUNCTION + item.code()
          : ofScripts.computeIfAbsent(item.script(), unused -> ofFiles(item));
    }
    return entry.plugIn() == null ? BUILT_IN : UsedCode.digest(entry.plugIn());
  }

  private String ofFiles(Scripted item) {
    Digest digest = new Digest();
    catalog
        .scripts()
        .usedBy(item)
        .forEach((name, bytes) -> digest.add(name + " " + bytes.length).add(bytes));
    if (!item.code().isEmpty()) {
      digest.add(item.code());
    }
    String version = item.script().description().version();
    return FILES + digest.hex() + (version.isEmpty() ? "" : ", version " + version);
  }
}
