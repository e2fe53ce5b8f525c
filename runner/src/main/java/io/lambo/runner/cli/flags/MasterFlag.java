package io.lambo.runner.cli.flags;

import io.lambo.runner.execution.session.CommandSession;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that says where Spark runs. */
public final class MasterFlag {
  @Option(
      names = "--master",
      paramLabel = "URL",
      description =
          "Where Spark runs: local[N], spark://HOST:PORT, yarn or k8s://URL. Default: local[*], or"
              + " what Spark is set to.")
  private @Nullable String master;

  public CommandSession session() {
    return new CommandSession(master);
  }
}
