package io.lambo.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * The wall-clock seconds of a process.
 *
 * @param solving until it said that scoring begins, or until its end if it did not
 */
record Timed(double solving, double total) {

  /** Runs submit.sh, and requires this exit code. */
  static Timed lambo(int code, String arguments) throws IOException, InterruptedException {
    return of(code, List.of(("./submit.sh " + arguments).split(" ")));
  }

  static Timed of(int code, List<String> command) throws IOException, InterruptedException {
    long began = System.nanoTime();
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    double solving = Double.POSITIVE_INFINITY;
    StringBuilder output = new StringBuilder();
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        solving =
            line.startsWith("Scoring")
                ? Math.min(solving, (System.nanoTime() - began) / 1e9)
                : solving;
        output.append(line).append('\n');
      }
    }
    if (process.waitFor() != code) {
      throw new IllegalStateException(command + " failed:\n" + output);
    }
    double total = (System.nanoTime() - began) / 1e9;
    return new Timed(Math.min(solving, total), total);
  }

  /** Returns a results directory that does not exist yet. */
  static Path freshDirectory() throws IOException {
    return Files.createTempDirectory(Path.of("benchmark/target"), "run").resolve("results");
  }
}
