package io.lambo.runner.cli;

import io.lambo.runner.workflow.Engine;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that says where Spark runs. */
final class MasterFlag {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "Where Spark runs: local[N], spark://HOST:PORT, yarn or k8s://URL. Default: local[*], or"
              + " what Spark is set to.")
  private @Nullable String master;

  Engine engine() {
    return new Engine(master);
  }
}
