package io.lambo.runner.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lambo.runner.Manual;
import io.lambo.runner.Stored;
import io.lambo.runner.store.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive that mvn package makes, unpacked away from the checkout. */
class ArchiveIT {
  @TempDir Path temp;

  @Test
  void theJarHoldsItsNoticesAndNoSparkHadoopOrScala() throws IOException {
    try (ZipFile jar = new ZipFile(Processes.JAR.toFile())) {
      assertThat(jar.stream().map(entry -> entry.getName()).filter(name -> name.endsWith(".class")))
          .contains("io/lambo/runner/cli/Main.class")
          .allMatch(name -> name.startsWith("io/lambo/"));
      assertThat(jar.getInputStream(jar.getEntry("META-INF/NOTICE")))
          .asString(UTF_8)
          .contains(Files.readString(Path.of("../NOTICE")), "Adobe Glyph List");
      assertThat(jar.getInputStream(jar.getEntry("META-INF/LICENSE")))
          .asString(UTF_8)
          .contains(Files.readString(Path.of("../LICENSE")), "Liberation Fonts");
    }
  }

  @Test
  void thePlugInCommandsWorkAndNoLinkIsDead() throws Exception {
    String name = "lambo-" + System.getProperty("lambo.version");
    Path home = temp.resolve(name);
    try (Processes processes = new Processes(temp)) {
      processes
          .start(Map.of(), "tar xzf", Path.of("target", name + ".tar.gz").toAbsolutePath())
          .exits(0);
      String commands =
          Files.readString(home.resolve("docs/plugins.md"))
              .replace("\\\n", "")
              .lines()
              .filter(line -> line.matches(" {4}(cp|javac|jar|\\./submit.sh) .*"))
              .collect(Collectors.joining("\n"));
      Path script = Files.writeString(temp.resolve("commands.sh"), "cd " + name + "\n" + commands);
      assertThat(
              processes
                  .start(
                      Map.of("XDG_CACHE_HOME", temp.resolve("cache").toString()), "bash -e", script)
                  .exits(0))
          .contains("krylov:vectors=4 ", "Report:");
    }
    Manual.assertLinksLeadSomewhere(home);
  }

  /** With -Dlambo.newer.jdk=HOME, Spark 4 runs on that JDK and submit.sh must pick it unasked. */
  @Test
  void theSameJarGivesTheSameTablesOnSpark3AndSpark4() throws Exception {
    String name = "lambo-" + System.getProperty("lambo.version");
    Path place = Files.createDirectory(temp.resolve("a path with spaces"));
    Path home = place.resolve(name);
    String newer = System.getProperty("lambo.newer.jdk", "");
    String cache = place.resolve("cache").toString();
    try (Processes processes = new Processes(place)) {
      processes
          .start(Map.of(), "tar xzf", Path.of("target", name + ".tar.gz").toAbsolutePath())
          .exits(0);
      Function<String, Object[]> run =
          out ->
              new Object[] {
                home.resolve("submit.sh"),
                "run",
                home.resolve("conf/quick.conf"),
                "--solvers s8,lbfgs,sgd,bobyqa,adaptive --out " + out
              };
      String turkish = "-Duser.language=tr -Duser.country=TR";
      processes
          .start(Map.of("XDG_CACHE_HOME", cache, "LAMBO_JAVA_OPTS", turkish), run.apply("three"))
          .exits(0);
      Map<String, String> four =
          newer.isEmpty()
              ? Map.of("XDG_CACHE_HOME", cache, "LAMBO_SPARK", "4")
              : Map.of("XDG_CACHE_HOME", cache, "JAVA_HOME", newer);
      assertThat(processes.start(four, run.apply("four")).exits(0)).doesNotContain("WARN", "INFO");
    }
    assertThat(
            Snapshot.open(Stored.folder(place.resolve("three")))
                .manifest()
                .writers()
                .get(0)
                .spark())
        .isEqualTo("3.5.10");
    assertThat(
            Snapshot.open(Stored.folder(place.resolve("four"))).manifest().writers().get(0).spark())
        .isEqualTo("4.3.0");
    Stored.assertSameTables(place.resolve("four"), place.resolve("three"));
  }
}
