package io.lambo.runner.cli.submit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.workflow.inputs.InputFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Settings files and scripts that travel in the arguments of a driver on another machine. */
public final class CarriedFiles {
  private CarriedFiles() {}

  static String pack(Path file) throws IOException {
    return Base64.getEncoder().encodeToString(Files.readAllBytes(file));
  }

  /** Encodes a script's relative path and its contents in Base64, joined by a colon. */
  static String packScript(String path, Path file) throws IOException {
    return Base64.getEncoder().encodeToString(path.getBytes(UTF_8)) + ":" + pack(file);
  }

  /**
   * Unpacks scripts into a temporary folder, and returns the files and folders at its top level.
   * They are deleted when the JVM exits.
   */
  public static List<Path> unpackScripts(List<String> arguments) {
    try {
      Path folder = Files.createTempDirectory("lambo-input");
      for (String argument : arguments) {
        String[] parts = argument.split(":", 2);
        Path file = folder.resolve(new String(Base64.getDecoder().decode(parts[0]), UTF_8));
        Files.createDirectories(Objects.requireNonNull(file.getParent()));
        Files.write(file, Base64.getMimeDecoder().decode(parts[1]));
      }
      try (Stream<Path> all = Files.walk(folder);
          Stream<Path> top = Files.list(folder)) {
        all.forEach(each -> each.toFile().deleteOnExit());
        return top.toList();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Decodes a Base64 argument into a temporary file with the same name as {@code original}. */
  public static Path unpack(String argument, Path original) {
    try {
      return InputFiles.temporary(
          new ByteArrayInputStream(Base64.getMimeDecoder().decode(argument)),
          String.valueOf(original.getFileName()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
