package io.lambo.runner.grid.settings;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The SIF files of a set that were skipped as unusable, grouped by reason. */
final class SkippedFiles {
  static final int SHOWN = 20;

  private final Map<UnusableSif.Reason, List<String>> byReason =
      new EnumMap<>(UnusableSif.Reason.class);

  /**
   * Returns the SIF reader's exception among the causes of {@code thrown}, or null if there is
   * none.
   */
  static @Nullable UnusableSif causeOf(Throwable thrown) {
    Throwable cause = thrown;
    while (cause != null && !(cause instanceof UnusableSif)) {
      cause = cause.getCause();
    }
    return (UnusableSif) cause;
  }

  void add(String problem, BadInput refusal) {
    UnusableSif cause = causeOf(refusal);
    UnusableSif.Reason reason = cause == null ? UnusableSif.Reason.FAULT : cause.reason();
    List<String> entries = byReason.computeIfAbsent(reason, unused -> new ArrayList<>());
    entries.add(
        reason == UnusableSif.Reason.FAULT
            ? String.valueOf((cause == null ? refusal : cause).getMessage())
            : problem.substring(SifFolder.PREFIX.length()));
  }

  List<String> lines() {
    int total = byReason.values().stream().mapToInt(List::size).sum();
    List<String> lines = new ArrayList<>();
    if (total > 0) {
      lines.add("Skipped " + total + (total == 1 ? " SIF file:" : " SIF files:"));
    }
    byReason.forEach(
        (reason, entries) -> {
          List<String> shown = new ArrayList<>(entries.subList(0, Math.min(SHOWN, entries.size())));
          if (entries.size() > SHOWN) {
            shown.add("and " + (entries.size() - SHOWN) + " more, which 'list problems' names");
          }
          String head = "  " + entries.size() + " with " + reason.words() + ":";
          if (reason == UnusableSif.Reason.FAULT) {
            lines.add(head);
            shown.forEach(entry -> lines.add("    " + entry));
          } else {
            lines.add(head + " " + String.join(", ", shown));
          }
        });
    return lines;
  }
}
