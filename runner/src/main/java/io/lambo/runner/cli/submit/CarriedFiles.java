package io.lambo.runner.cli.submit;

import io.lambo.runner.inputs.InputFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;

/** Settings files and scripts that travel in the arguments of a driver on another machine. */
public final class CarriedFiles {
  private CarriedFiles() {}

  static String pack(Path file) throws IOException {
    return Base64.getEncoder().encodeToString(Files.readAllBytes(file));
  }

  /** Returns a temporary file with what was carried, under the name that it had. */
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
