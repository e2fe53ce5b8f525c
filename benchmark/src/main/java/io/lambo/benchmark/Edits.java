package io.lambo.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/** Edits a plug-in under {@code run --watch}, and times each edit until its report is written. */
final class Edits {
  private static final int EDITS = 3;

  private Edits() {}

  static double medianSeconds() throws IOException, InterruptedException {
    Path out = Timed.freshDirectory();
    Path jar = Files.write(out.resolveSibling("mine.jar"), plugIn(out, 0));
    Process watch =
        new ProcessBuilder(
                "./submit.sh",
                "run",
                "conf/quick.conf",
                "--solvers",
                "s3,s6,s9,mine",
                "--jars",
                jar.toString(),
                "--watch",
                "--out",
                out.toString())
            .redirectErrorStream(true)
            .start();
    try (BufferedReader lines = watch.inputReader(UTF_8)) {
      awaitReport(lines);
      double[] seconds = new double[EDITS];
      for (int k = 0; k < EDITS; k++) {
        byte[] edited = plugIn(out, k + 1);
        long began = System.nanoTime();
        Files.write(jar, edited);
        awaitReport(lines);
        seconds[k] = (System.nanoTime() - began) / 1e9;
      }
      System.out.println("      the edits in turn: " + Arrays.toString(seconds));
      return Benchmarks.median(seconds);
    } finally {
      watch.destroy();
    }
  }

  private static void awaitReport(BufferedReader lines) throws IOException {
    for (String line = lines.readLine();
        line != null && !line.startsWith("lambo:");
        line = lines.readLine()) {
      if (line.startsWith("Report:")) {
        return;
      }
    }
    throw new IllegalStateException("--watch wrote no report");
  }

  /** Returns a jar with a subspace plug-in whose dimension depends on the number of the edit. */
  private static byte[] plugIn(Path beside, int edit) throws IOException {
    Path source =
        Files.writeString(
            beside.resolveSibling("Mine.java"),
            """
            import io.lambo.solver.subspace.*;
            public class Mine implements Subspace {
              public String name() { return "mine"; }
              public Region span(Span at) {
                double[] v = at.gradient();
                at.add(v);
                for (int k = 0; k < EDIT; k++) { v = at.hessianTimes(v).clone(); at.add(v); }
                return Region.ALL;
              }
            }
            """
                .replace("EDIT", String.valueOf(edit)));
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString())
        != 0) {
      throw new IllegalStateException("the plug-in does not compile");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("Mine.class"));
      zip.write(Files.readAllBytes(source.resolveSibling("Mine.class")));
      zip.putNextEntry(new ZipEntry("META-INF/services/io.lambo.solver.subspace.Subspace"));
      zip.write("Mine".getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }
}
