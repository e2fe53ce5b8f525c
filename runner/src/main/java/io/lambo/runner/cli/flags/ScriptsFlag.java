package io.lambo.runner.cli.flags;

import io.lambo.runner.cli.submit.CarriedFiles;
import io.lambo.runner.cli.submit.ClusterCommand;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.runner.workflow.inputs.ScriptFiles;
import java.io.BufferedReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flag that brings in solvers and problems in other languages. There is no setting for scripts,
 * so a settings file never runs a user's code.
 */
public final class ScriptsFlag {

  @Option(
      names = "--scripts",
      split = ",",
      paramLabel = "FILE",
      description =
          "Solvers in Python, Octave or R, problems in Python, and the files and packages that they"
              + " use.")
  private List<Path> files = new ArrayList<>();

  /** The scripts in Base64, which {@link ClusterCommand} sends to a remote driver. */
  @Option(names = "--script-base64", hidden = true)
  private List<String> carried = new ArrayList<>();

  /**
   * Returns the local paths of the scripts. A remote driver first unpacks the scripts it was sent.
   */
  public List<Path> paths() {
    return carried.isEmpty() ? files : CarriedFiles.unpackScripts(carried);
  }

  /** Reads the current contents of the scripts. */
  public Scripts read(Settings settings, @Nullable BufferedReader keyboard) {
    return ScriptFiles.read(paths(), settings, keyboard, () -> false);
  }
}
