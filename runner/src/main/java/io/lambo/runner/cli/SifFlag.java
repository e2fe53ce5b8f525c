package io.lambo.runner.cli;

import io.lambo.runner.execution.Causes;
import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Setting;
import io.lambo.runner.experiment.SettingValue;
import io.lambo.runner.experiment.Settings;
import io.lambo.runner.experiment.SifFolder;
import io.lambo.runner.sif.SifFile;
import io.lambo.runner.store.Folder;
import io.lambo.runner.workflow.Deployment;
import io.lambo.runner.workflow.Engine;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that brings in CUTEst's problems. {@link ConditionFlags#apply} reads it. */
final class SifFlag {
  private static final String VARIABLE = "MASTSIF";

  @Option(
      names = "--sif",
      paramLabel = "DIR",
      description = "The folder of SIF files, for the problems cutest/NAME. Default: MASTSIF.")
  @Nullable String sif;

  /** Returns the folder that the settings name, or else that of CUTEst's own variable. */
  static SifFolder folder(Settings settings, Engine engine) {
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
          ? new SifFolder(text, () -> list(text, origin, engine))
          : SifFolder.local(Path.of(text), origin);
    } catch (InvalidPathException e) {
      throw new BadInput(origin + ": " + e.getMessage());
    }
  }

  private static List<SifFile> list(String uri, String origin, Engine engine) {
    try {
      Folder folder = Folder.of(uri, engine.hadoop());
      return folder.names().stream()
          .map(name -> SifFolder.file(name, () -> folder.fs().open(folder.file(name))))
          .toList();
    } catch (IOException e) {
      throw new BadInput(origin + ": cannot list " + uri + ": " + Causes.line(e));
    }
  }
}
