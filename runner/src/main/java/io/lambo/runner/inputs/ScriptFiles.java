package io.lambo.runner.inputs;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.scripts.Scripts;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Reads the scripts that a user names. */
public final class ScriptFiles {
  /** The driver holds the files in memory, and sends them to every executor. */
  private static final int MOST_BYTES = 64 << 20;

  private ScriptFiles() {}

  /** Reads the files as they now are. */
  public static Scripts read(List<Path> files) {
    Map<String, byte[]> contents = new TreeMap<>();
    long bytes = 0;
    for (Path file : files) {
      byte[] content = read(file);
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
