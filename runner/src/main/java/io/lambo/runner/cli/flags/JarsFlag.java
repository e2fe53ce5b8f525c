package io.lambo.runner.cli.flags;

import io.lambo.runner.cli.submit.DriverOutput;
import io.lambo.runner.execution.session.CommandSession;
import io.lambo.runner.execution.session.Session;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.catalog.SifFolder;
import io.lambo.runner.grid.settings.Settings;
import io.lambo.runner.solvers.scripts.Scripts;
import io.lambo.runner.workflow.inputs.LibsvmFiles;
import io.lambo.runner.workflow.inputs.PlugInJars;
import io.lambo.runner.workflow.inputs.SifLocation;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag that brings in plug-ins. */
public final class JarsFlag {
  @Option(
      names = "--jars",
      split = ",",
      paramLabel = "JAR",
      description =
          "Jars with your own solvers, problems or subspaces, and their libraries: paths or URIs.")
  private List<String> given = new ArrayList<>();

  /**
   * Returns the jars as the user named them. A driver that {@code ClusterCommand} started gets an
   * empty list, since Spark has already given it the jars.
   */
  public List<String> words() {
    return DriverOutput.isExpected() ? List.of() : given;
  }

  /** Makes the jars visible to this thread, and returns the catalog with their plug-ins. */
  public Catalog catalog(SifFolder sif, Scripts scripts) {
    PlugInJars jars = new PlugInJars(words(), new CommandSession(null));
    return jars.catalog(jars.paths(), sif, scripts);
  }

  /** Returns that catalog, with the problems of the files that the settings name. */
  public Catalog catalog(Settings settings, Scripts scripts) {
    Session session = new CommandSession(null);
    return catalog(SifLocation.folder(settings, session), scripts)
        .with(LibsvmFiles.of(settings, session));
  }
}
