package io.lambo.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Runs programs that use the Python package. */
final class Python {
  private Python() {}

  /** Returns the numbers that a program prints, in a folder and with the package of a checkout. */
  static double[] numbers(String program, Path checkout, Path folder)
      throws IOException, InterruptedException {
    String interpreter = System.getenv().getOrDefault("LAMBO_PYTHON", "python3");
    Path log = folder.resolve("python.log");
    ProcessBuilder builder =
        new ProcessBuilder(interpreter, "-B", "-c", program)
            .directory(folder.toFile())
            .redirectError(log.toFile());
    builder
        .environment()
        .put("PYTHONPATH", checkout.resolve("runner/python").toAbsolutePath().toString());
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(interpreter + " failed:\n" + Files.readString(log));
    }
    return Stream.of(printed.strip().split(" ")).mapToDouble(Double::parseDouble).toArray();
  }
}
