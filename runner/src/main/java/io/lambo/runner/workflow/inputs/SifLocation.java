package io.lambo.runner.workflow.inputs;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.execution.session.Deployment;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.SettingValue;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.problems.sif.SifFile;
import io.lambo.runner.system.files.Folder;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;

/** Finds the folder of SIF files that a user names. */
public final class SifLocation {
  private static final String VARIABLE = "MASTSIF";

  private SifLocation() {}

  /** Returns the folder that the settings name, or else the one in CUTEst's variable MASTSIF. */
  public static SifFolder folder(Settings settings, Session session) {
    SettingValue given = settings.get(Setting.SIF);
    if (given.text().isBlank()) {
      given = new SettingValue(System.getenv().getOrDefault(VARIABLE, ""), VARIABLE);
    }
    String text =
        given
            .text()
            .strip()
            .replaceFirst("^~(?=/|$)", Matcher.quoteReplacement(System.getProperty("user.home")));
    String origin = given.origin();
    if (text.isEmpty()) {
      return SifFolder.none();
    }
    boolean uri = text.matches("[A-Za-z][A-Za-z0-9+.-]+:/.*");
    if (Deployment.hasRemoteDriver()
        && (origin.equals(VARIABLE) || !(uri || text.startsWith("/")))) {
      return new SifFolder(
          text,
          () -> {
            throw new BadInput(
                "in cluster deploy mode the driver reads the SIF files itself; give --sif a URI, or"
                    + " an absolute path that it can see");
          });
    }
    try {
      return uri
          ? new SifFolder(text, () -> list(text, origin, session))
          : SifFolder.local(Path.of(text), origin);
    } catch (InvalidPathException e) {
      throw new BadInput(origin + ": " + e.getMessage());
    }
  }

  private static List<SifFile> list(String uri, String origin, Session session) {
    try {
      Folder folder = Folder.of(uri, session.hadoop());
      return folder.names().stream()
          .map(name -> SifFolder.file(name, () -> folder.fs().open(folder.file(name))))
          .toList();
    } catch (IOException e) {
      throw new BadInput(origin + ": cannot list " + uri + ": " + Causes.line(e));
    }
  }
}
