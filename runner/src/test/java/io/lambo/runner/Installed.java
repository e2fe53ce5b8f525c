package io.lambo.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Assumptions;

/**
 * Skips a test whose interpreter is missing, and says so. With -Dlambo.scripts=required it fails
 * instead, and likewise with -Dlambo.conda=required for the peers that only conda-forge has.
 */
public final class Installed {
  private static final Map<String, Boolean> FOUND = new ConcurrentHashMap<>();

  private static final Map<String, String> PYTHON =
      Map.of(
          "py", "import numpy",
          "cmaes", "import cma",
          "ipopt", "import cyipopt",
          "cobyqa", "import scipy.optimize._cobyqa_py",
          "prima", "import glob, sys; assert glob.glob(sys.prefix + '/lib/libprimac.*')");

  /** Debian has none of these. */
  private static final List<String> ON_CONDA = List.of("cmaes", "ipopt", "cobyqa", "prima");

  private Installed() {}

  /** Takes a file's ending, or the name of a Python package. */
  public static void need(String what) {
    Map<String, String> set = System.getenv();
    List<String> command =
        switch (what) {
          case "m" -> List.of(set.getOrDefault("LAMBO_OCTAVE", "octave"), "--version");
          case "R" -> List.of(set.getOrDefault("LAMBO_RSCRIPT", "Rscript"), "--version");
          case "pl" -> List.of("perl", "-v");
          default ->
              List.of(
                  set.getOrDefault("LAMBO_PYTHON", set.getOrDefault("PYSPARK_PYTHON", "python3")),
                  "-c",
                  PYTHON.getOrDefault(what, "import " + what));
        };
    boolean found = FOUND.computeIfAbsent(what, unused -> works(command));
    String required = System.getProperty(ON_CONDA.contains(what) ? "lambo.conda" : "lambo.scripts");
    assertThat(found || !"required".equals(required)).as("%s works", command).isTrue();
    Assumptions.assumeTrue(found, command + " failed");
  }

  private static boolean works(List<String> command) {
    try {
      if (new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .start()
              .waitFor()
          == 0) {
        return true;
      }
    } catch (IOException | InterruptedException e) {
      System.err.println(e.getMessage());
    }
    System.err.println("SKIPPED: the tests of scripts that need " + String.join(" ", command));
    return false;
  }

  /** Waits for a process to be gone, or to be a zombie that nothing reaps. */
  public static void assertEnds(long id) throws InterruptedException {
    for (int wait = 0;
        ProcessHandle.of(id).flatMap(process -> process.info().command()).isPresent();
        wait++) {
      assertThat(wait).as("process %d lives on", id).isLessThan(200);
      Thread.sleep(50);
    }
  }
}
