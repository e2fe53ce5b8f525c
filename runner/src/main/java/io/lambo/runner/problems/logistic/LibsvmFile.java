package io.lambo.runner.problems.logistic;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.text.Digest;
import io.lambo.runner.text.TextFiles;
import io.lambo.solver.arrays.CsrMatrix;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/**
 * A user's file of samples, which is read when it is first needed.
 *
 * @param name the file's own name
 * @param digest of its bytes when the command began
 * @param path where this machine has it
 */
public record LibsvmFile(String name, String digest, String path) implements Serializable {
  /** The name of the set of all these files' problems. */
  public static final String SET = "LOGISTIC";

  /** The prefix of the name of each. */
  public static final String PREFIX = SET + "/";

  /** Names a file on this machine, and takes its digest. */
  public static LibsvmFile of(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    if (name.matches("(?i).*\\.(bz2|gz|xz|zip|zst)")) {
      throw new BadInput(name + " is compressed; unpack it");
    }
    Digest digest = new Digest();
    try (InputStream in = digest.reading(Files.newInputStream(file))) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return new LibsvmFile(name, digest.hex(), file.toAbsolutePath().toString());
  }

  /** Returns the name of its problem, in which an ending that says only the format is left out. */
  public String problem() {
    String stem = name.replaceFirst("(?i)(?<=.)\\.(txt|libsvm|svm|svmlight|dat|data)$", "");
    return PREFIX + stem.replaceAll("(?U)[^\\w.+-]", "_").toUpperCase(Locale.ROOT);
  }

  /** Returns the same file, of which there is a copy at another place. */
  public LibsvmFile at(Path copy) {
    return new LibsvmFile(name, digest, copy.toString());
  }

  CsrMatrix data() {
    return DataSets.get(digest, name, this::read);
  }

  private CsrMatrix read() {
    Digest now = new Digest();
    try (InputStream in = now.reading(Files.newInputStream(Path.of(path)))) {
      CsrMatrix data = LibsvmReader.read(name, new BufferedReader(TextFiles.reader(in, UTF_8)));
      if (!now.hex().equals(digest)) {
        throw new BadInput(name + " has changed since the command began");
      }
      return data;
    } catch (IOException e) {
      throw new BadInput("cannot read " + name + ": " + Causes.line(e), e);
    }
  }
}
