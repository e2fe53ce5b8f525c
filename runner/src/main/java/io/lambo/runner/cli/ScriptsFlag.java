package io.lambo.runner.cli;

import io.lambo.runner.execution.Causes;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.scripts.Scripts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Option;

/**
 * The flag that brings in solvers in other languages. No setting does, so a settings file never
 * runs a user's code.
 */
final class ScriptsFlag {
  private static final int MOST_BYTES = 64 << 20;

  @Option(
      names = "--scripts",
      split = ",",
      paramLabel = "FILE",
      description =
          "Solvers in Python, Octave or R, each named as its file, and the files that they use.")
  private List<Path> files = new ArrayList<>();

  /** How {@link Handover} carries them to a driver on another machine. */
  @Option(names = "--script-base64", hidden = true)
  private List<String> carried = new ArrayList<>();

  List<Path> paths() {
    return files;
  }

  /** Reads the files as they now are. */
  Scripts read() {
    Map<String, byte[]> contents = new TreeMap<>();
    long bytes = 0;
    for (int i = 0; i < files.size(); i++) {
      Path file = files.get(i);
      byte[] content =
          i < carried.size() ? Base64.getMimeDecoder().decode(carried.get(i)) : read(file);
      bytes += content.length;
      if (bytes > MOST_BYTES) {
        throw new BadInput("--scripts: the files may hold " + (MOST_BYTES >> 20) + " MB in all");
      }
      if (contents.put(String.valueOf(file.getFileName()), content) != null) {
        throw new BadInput(
            "--scripts: two files are named "
                + file.getFileName()
                + ", and they go into one folder");
      }
    }
    return BadInput.at("--scripts", () -> new Scripts(contents));
  }

  private static byte[] read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new BadInput("--scripts: there is no file " + file);
    }
    try (InputStream in = Files.newInputStream(file)) {
      return in.readNBytes(MOST_BYTES + 1);
    } catch (IOException e) {
      throw new BadInput("--scripts: " + Causes.line(e), e);
    }
  }
}
