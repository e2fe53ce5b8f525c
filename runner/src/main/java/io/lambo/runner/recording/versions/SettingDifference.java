package io.lambo.runner.recording.versions;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.SettingsText;
import io.lambo.runner.recording.rows.RunRow;
import io.lambo.solver.Status;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A setting under which stored runs were made, and which now has another value. */
public record SettingDifference(String key, String before, String now) {
  /**
   * Returns the differences that matter to the stored runs. The timeout matters only if a run may
   * have ended differently, and {@code max-point-size} never does.
   */
  public static List<SettingDifference> between(
      @Nullable Conditions before, Conditions now, Collection<RunRow> runs) {
    List<SettingDifference> differences = new ArrayList<>();
    boolean timeoutMatters =
        runs.stream().anyMatch(run -> !run.isImported() && dependsOnTimeout(run, now));
    Map<Setting, String> stored = SettingsText.of(before == null ? now : before);
    SettingsText.of(now)
        .forEach(
            (setting, value) -> {
              String old = stored.getOrDefault(setting, value);
              if (!value.equals(old)
                  && setting != Setting.MAX_POINT_SIZE
                  && (setting != Setting.TIMEOUT || timeoutMatters)) {
                differences.add(new SettingDifference(setting.key(), old, value));
              }
            });
    return differences;
  }

  /** Describes the difference in a phrase, such as "seed 0 became 1". */
  public String describe() {
    return key + " " + before + " became " + now;
  }

  private static boolean dependsOnTimeout(RunRow run, Conditions conditions) {
    Double seconds = run.seconds();
    return run.status().equals(Status.TIMEOUT.label())
        || (seconds != null && seconds * 1e9 > (double) conditions.timeout().toNanos());
  }
}
