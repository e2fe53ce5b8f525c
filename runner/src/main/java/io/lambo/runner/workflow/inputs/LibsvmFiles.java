package io.lambo.runner.workflow.inputs;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.errors.Causes;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.settings.Setting;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.problems.logistic.LibsvmFile;
import io.lambo.runner.system.files.Folder;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;

/** Finds the LIBSVM files that a user names. */
public final class LibsvmFiles {
  private LibsvmFiles() {}

  /** Returns the files of the setting {@code libsvm}. One on another file system is copied here. */
  public static List<LibsvmFile> of(Settings settings, Session session) {
    return settings.ifGiven(Setting.LIBSVM).isEmpty()
        ? List.of()
        : settings.get(Setting.LIBSVM).list(name -> List.of(find(name, session)));
  }

  private static LibsvmFile find(String name, Session session) {
    try {
      if (new File(name).isFile()) {
        return LibsvmFile.of(Path.of(name));
      }
      Folder file = InputFiles.find(name, session);
      try (InputStream in = file.fs().open(file.path())) {
        return LibsvmFile.of(InputFiles.temporary(in, file.name()));
      }
    } catch (IOException e) {
      throw new BadInput("cannot read " + name + ": " + Causes.line(e), e);
    }
  }
}
