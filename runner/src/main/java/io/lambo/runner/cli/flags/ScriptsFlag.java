package io.lambo.runner.cli.flags;

import io.lambo.runner.cli.submit.CarriedFiles;
import io.lambo.runner.cli.submit.ClusterCommand;
import io.lambo.runner.inputs.ScriptFiles;
import io.lambo.runner.scripts.Scripts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import picocli.CommandLine.Option;

/**
 * The flag that brings in solvers in other languages. No setting does, so a settings file never
 * runs a user's code.
 */
public final class ScriptsFlag {

  @Option(
      names = "--scripts",
      split = ",",
      paramLabel = "FILE",
      description =
          "Solvers in Python, Octave or R, each named as its file, and the files that they use.")
  private List<Path> files = new ArrayList<>();

  /** How {@link ClusterCommand} carries them to a driver on another machine. */
  @Option(names = "--script-base64", hidden = true)
  private List<String> carried = new ArrayList<>();

  /** Returns the files on this machine. */
  public List<Path> paths() {
    return IntStream.range(0, files.size())
        .mapToObj(
            i ->
                i < carried.size()
                    ? CarriedFiles.unpack(carried.get(i), files.get(i))
                    : files.get(i))
        .toList();
  }

  /** Reads the files as they now are. */
  public Scripts read() {
    return ScriptFiles.read(paths());
  }
}
