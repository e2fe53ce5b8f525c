package io.lambo.runner.workflow.inputs;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.FileStatus;

/** The location of a jar as given to --jars: a path, or a URI as Spark takes it. */
public record JarLocation(String text) {
  private static final String ON_EVERY_NODE = "local:";

  /** Returns a location for each value of --jars that is not empty. */
  public static List<JarLocation> of(List<String> words) {
    return words.stream().filter(word -> !word.isEmpty()).map(JarLocation::new).toList();
  }

  /**
   * Whether this is a {@code local:} URI, whose file is on the cluster's nodes and perhaps not
   * here.
   */
  public boolean isOnEveryNode() {
    return text.startsWith(ON_EVERY_NODE);
  }

  /** Returns this location as a URI that spark-submit accepts from any working directory. */
  public String forSpark() {
    return isUri() ? text : Path.of(text).toAbsolutePath().toUri().toString();
  }

  /**
   * Returns the matching jars as local files. Jars on another file system are copied here first.
   */
  public List<Path> fetch(Session session) {
    try {
      if (!isUri() && (!text.contains("*") || Files.exists(Path.of(text)))) {
        return List.of(Path.of(text));
      }
      Folder pattern = Folder.of(hadoopPath(), session.hadoop());
      FileStatus[] found = pattern.fs().globStatus(pattern.path());
      if (found == null || found.length == 0) {
        throw new BadInput("--jars: there is no file " + text);
      }
      List<Path> files = new ArrayList<>();
      for (FileStatus file : found) {
        if (pattern.isLocal()) {
          files.add(Path.of(file.getPath().toUri().getPath()));
        } else {
          try (InputStream in = pattern.fs().open(file.getPath())) {
            files.add(InputFiles.temporary(in, file.getPath().getName()));
          }
        }
      }
      return files;
    } catch (BadInput e) {
      throw e;
    } catch (IOException | IllegalArgumentException e) {
      throw new BadInput("--jars: cannot read " + text + ": " + Causes.line(e), e);
    }
  }

  private boolean isUri() {
    return text.matches("[A-Za-z][A-Za-z0-9+.-]+:/.*");
  }

  private org.apache.hadoop.fs.Path hadoopPath() {
    String uri = isOnEveryNode() ? "file:" + text.substring(ON_EVERY_NODE.length()) : forSpark();
    try {
      return new org.apache.hadoop.fs.Path(new URI(uri));
    } catch (URISyntaxException e) {
      // The text is not a valid URI, as when it has unescaped spaces, so Hadoop parses it.
      return new org.apache.hadoop.fs.Path(uri);
    }
  }
}
