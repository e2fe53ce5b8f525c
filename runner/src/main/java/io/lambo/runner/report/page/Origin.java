package io.lambo.runner.report.page;

import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.system.files.Folder;
import io.lambo.runner.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the page needs to give the command that reports on a selection.
 *
 * @param directory the results directory, as a path from the report's folder if both are local
 * @param flags the report's own flags that no selection changes, each as {@code --key=value}
 * @param forms the report's own choice of forms, or empty
 * @param hasTau whether the report has tolerances or targets of its own
 */
public record Origin(
    String command,
    String directory,
    String name,
    List<String> flags,
    String forms,
    boolean hasTau) {
  private static final List<Setting> KEPT =
      List.of(
          Setting.PROBLEMS,
          Setting.MIN_N,
          Setting.MAX_N,
          Setting.SCORE_ON,
          Setting.FEASIBILITY,
          Setting.F_BEST,
          Setting.TIME_FLOOR);

  /**
   * Describes a report in a folder. A relative path keeps the user's home folder out of the page.
   */
  public static Origin of(Folder directory, Folder report, Settings settings) {
    List<String> flags = new ArrayList<>();
    KEPT.forEach(
        each -> settings.ifGiven(each).forEach(text -> flags.add("--" + each.key() + "=" + text)));
    if (settings.isOn(Setting.BARE)) {
      flags.add("--bare");
    }
    return new Origin(
        Words.COMMAND,
        directory.isLocal() && report.isLocal()
            ? Path.of(report.toString()).relativize(Path.of(directory.toString())).toString()
            : directory.toString(),
        directory.name(),
        flags,
        String.join("", settings.ifGiven(Setting.FORMS)),
        Stream.of(Setting.TOLERANCES, Setting.TARGETS)
            .anyMatch(each -> !settings.ifGiven(each).isEmpty()));
  }
}
