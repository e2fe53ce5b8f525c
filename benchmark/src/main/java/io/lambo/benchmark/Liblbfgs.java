package io.lambo.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** One run of the C library liblbfgs, as src/main/c/peer.c reports it. */
record Liblbfgs(double seconds, double first, double last, double gradientNorm, int evaluations) {
  private static final String PROGRAM = "benchmark/target/peer";

  /**
   * Compiles the peer. This needs a C compiler and the library: on Debian, gcc and liblbfgs-dev.
   */
  static void compile() throws IOException, InterruptedException {
    Timed.of(
        0, List.of("cc", "-O3", "benchmark/src/main/c/peer.c", "-o", PROGRAM, "-llbfgs", "-lm"));
  }

  static Liblbfgs run(String problem, int n) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(PROGRAM, problem, String.valueOf(n)).start();
    String line = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(PROGRAM + " failed on " + problem);
    }
    double[] row =
        Arrays.stream(Pattern.compile(" ").split(line.strip(), -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    return new Liblbfgs(row[0], row[1], row[2], row[3], (int) row[4]);
  }
}
