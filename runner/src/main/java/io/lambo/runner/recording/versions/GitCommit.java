package io.lambo.runner.recording.versions;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Asks git which commit the user's code is at. */
public final class GitCommit {
  private static final Pattern HEAD = Pattern.compile("(?m)^# branch\\.oid (\\p{XDigit}+)$");

  private GitCommit() {}

  /**
   * Returns the commit of the repository around a folder, followed by "-dirty" if a tracked file
   * differs from it. There is none without a repository, or without git.
   */
  public static Optional<String> of(Path folder) {
    ProcessBuilder status =
        new ProcessBuilder("git", "--no-optional-locks", "status", "--porcelain=v2", "-b", "-uno")
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    try (InputStream in = status.start().getInputStream()) {
      String text = new String(in.readAllBytes(), UTF_8);
      String mark = text.lines().allMatch(line -> line.startsWith("#")) ? "" : "-dirty";
      return HEAD.matcher(text).results().findFirst().map(head -> head.group(1) + mark);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
