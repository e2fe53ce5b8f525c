package io.lambo.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.solver.Solver;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import javax.tools.ToolProvider;

/** Builds a plug-in as a user would: one class, compiled against the solver alone. */
public final class PlugInJar {

  private PlugInJar() {}

  /** Returns a jar with a solver of this name, whose minimize has this body and sees {@code s}. */
  public static Path solver(Path folder, String name, String body) throws IOException {
    return of(folder, Solver.class, name, "public void minimize(Search s) {" + body + "}");
  }

  /** Returns a jar with one plug-in of this name and these members. */
  public static Path of(Path folder, Class<?> service, String name, String members)
      throws IOException {
    Path work = Files.createTempDirectory(folder, "plugin");
    String type = "Plug" + name.replaceAll("\\W", "");
    Path source =
        Files.writeString(
            work.resolve(type + ".java"),
            "import io.lambo.solver.*; import io.lambo.solver.autodiff.*; import"
                + " io.lambo.solver.subspace.*;\n"
                + "public class "
                + type
                + " implements "
                + service.getCanonicalName()
                + " { public String name() { return \""
                + name
                + "\"; }\n"
                + members
                + "}");
    compile(source);
    Path jar = work.resolve(type.toLowerCase(Locale.ROOT) + ".jar");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      zip.putNextEntry(new ZipEntry(type + ".class"));
      zip.write(Files.readAllBytes(work.resolve(type + ".class")));
      zip.putNextEntry(
          new ZipEntry("META-INF/services/" + service.getName().replaceFirst("\\$.*", "")));
      zip.write(type.getBytes(UTF_8));
    }
    return jar;
  }

  /**
   * Writes a jar of the classes nested in one source file. Those named Solver* and Problem* are
   * plug-ins, and data.txt is a resource.
   */
  public static Path nested(Path jar, String members, String data) throws IOException {
    Path work = Files.createTempDirectory(jar.getParent(), "plugin");
    Path source =
        Files.writeString(
            work.resolve("All.java"),
            "import io.lambo.solver.*; import io.lambo.solver.autodiff.*; public class All {"
                + members
                + "}");
    compile(source);
    Files.delete(source);
    Files.writeString(work.resolve("data.txt"), data);
    String[] names = work.toFile().list();
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar))) {
      for (String name : names) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write(Files.readAllBytes(work.resolve(name)));
      }
      for (String kind : List.of("Solver", "Problem")) {
        zip.putNextEntry(new ZipEntry("META-INF/services/io.lambo.solver." + kind));
        zip.write(
            Stream.of(names)
                .filter(name -> name.startsWith("All$" + kind))
                .map(name -> name.replace(".class", "\n"))
                .collect(Collectors.joining())
                .getBytes(UTF_8));
      }
    }
    return jar;
  }

  private static void compile(Path source) {
    String solver =
        Path.of(
                URI.create(
                    Solver.class.getProtectionDomain().getCodeSource().getLocation().toString()))
            .toString();
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(
                    null,
                    null,
                    null,
                    "-proc:none",
                    "--release",
                    "17",
                    "-cp",
                    solver,
                    source.toString()))
        .isZero();
  }
}
