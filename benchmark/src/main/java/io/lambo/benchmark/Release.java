package io.lambo.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An earlier release, which is built here so that it can be timed in the same run. */
final class Release {
  /** The commit of the release that wrote results in format 3. */
  static final String COMMIT = "491f35e";

  static final Path HOME = Path.of("benchmark/target/earlier");

  private Release() {}

  /**
   * Unpacks and builds the release if it is not there yet. It then runs each version once, so that
   * both have their class archives before they are timed.
   */
  static void prepare() throws IOException, InterruptedException {
    if (!Files.exists(HOME)) {
      Files.createDirectories(HOME);
      Timed.of(0, List.of("git", "archive", "--output", HOME + ".tar", COMMIT));
      Timed.of(0, List.of("tar", "xf", HOME + ".tar", "-C", HOME.toString()));
      time("run conf/quick.conf --out " + Timed.freshDirectory());
      Timed.lambo(0, "run conf/quick.conf --out " + Timed.freshDirectory());
    }
  }

  /** Times the earlier release's submit.sh, with that release's own settings files. */
  static Timed time(String arguments) throws IOException, InterruptedException {
    return Timed.of(
        0,
        List.of(
            (HOME + "/submit.sh " + arguments.replace(" conf/", " " + HOME + "/conf/"))
                .split(" ")));
  }
}
