package io.lambo.runner.solvers.scripts.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The file in which a Python interpreter notes each input as it uses it. A file is used in place of
 * the pipe, since the inputs of a run that hangs and is killed count too.
 *
 * <p>A line is a key, a tab and a value. An empty value removes the key, and an empty line starts
 * the list afresh.
 */
final class InputLog {
  /** The file's name in the interpreter's folder, which _child/inputs.py knows too. */
  static final String NAME = "inputs";

  /**
   * The value recorded for an input that changed during a run. No real input has it, so such a run
   * is never taken to be up to date.
   */
  private static final String UNSTEADY = "changed during a run";

  private final Map<String, String> inputs = new HashMap<>();
  private final Set<String> changedInRun = new HashSet<>();
  private final ByteArrayOutputStream line = new ByteArrayOutputStream();

  /** The log is held open, since its folder is deleted when the interpreter ends. */
  private @Nullable InputStream in;

  InputLog(Path folder) throws IOException {
    in = new FileInputStream(Files.createFile(folder.resolve(NAME)).toFile());
  }

  synchronized void beginRun() {
    read();
    changedInRun.clear();
  }

  /** Returns the inputs of the run that began last. */
  synchronized Map<String, String> inputs() {
    read();
    Map<String, String> all = new HashMap<>(inputs);
    changedInRun.forEach(key -> all.replace(key, UNSTEADY));
    return all;
  }

  /** Reads the rest, and closes the file. */
  synchronized void close() {
    read();
    try {
      if (in != null) {
        in.close();
        in = null;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void read() {
    try {
      for (byte each : in == null ? new byte[0] : in.readAllBytes()) {
        if (each == '\n') {
          take(line.toString(UTF_8).split("\t", 2));
          line.reset();
        } else {
          line.write(each);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void take(String[] words) {
    if (words.length < 2) {
      inputs.clear();
    } else if (words[1].isEmpty()) {
      inputs.remove(words[0]);
    } else if (!words[1].equals(
        Objects.requireNonNullElse(inputs.put(words[0], words[1]), words[1]))) {
      changedInRun.add(words[0]);
    }
  }
}
