package io.lambo.runner.workflow;

import io.lambo.runner.grid.Grid;
import io.lambo.runner.planning.Plan;
import io.lambo.runner.planning.Redo;
import io.lambo.runner.settings.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;

/** Keeps a directory up to date with some files. The directory is locked only while it changes. */
public final class Watch {
  private static final long POLL_MILLIS = 80;

  private final Workflow workflow;
  private final Source source;
  private final List<Path> files;
  private final Set<Grid> grids = new LinkedHashSet<>();
  private List<String> seen;

  /** The command that is watched. */
  public interface Source {
    /** Reads the settings, jars and scripts as they now are. */
    Request load() throws IOException;

    /** Hears that the directory is up to date. */
    void updated() throws IOException;

    /** Hears why a change was not taken. */
    void refused(Throwable cause);
  }

  /** Takes note of the files as they now are. */
  public Watch(Workflow workflow, Source source, List<Path> files) {
    this.workflow = workflow;
    this.source = source;
    this.files = files;
    seen = stamps();
  }

  /** Finishes the grid, and then follows each change until this thread is interrupted. */
  public void run(List<String> redo) throws IOException, InterruptedException {
    Plan first = workflow.plan(source.load(), new Redo(redo, true, List.of()));
    if (first.isAllOrNothing()) {
      update(() -> first);
    } else {
      // There are no good results to fall back on, so a failure ends the command.
      workflow.run(first, () -> false);
      source.updated();
    }
    grids.add(first.request().grid());
    while (true) {
      awaitChange();
      update(() -> workflow.plan(source.load(), new Redo(List.of(), true, List.copyOf(grids))));
    }
  }

  private void update(Callable<Plan> planner) throws InterruptedException {
    try {
      Plan plan = planner.call();
      workflow.run(plan, () -> !stamps().equals(seen));
      grids.add(plan.request().grid());
      source.updated();
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception | LinkageError e) {
      source.refused(e);
    }
  }

  /** Waits until the files have changed, and then stood still for a moment. */
  private void awaitChange() throws InterruptedException {
    List<String> last = seen;
    while (true) {
      Thread.sleep(POLL_MILLIS);
      List<String> now = stamps();
      if (now.equals(last) && !now.equals(seen)) {
        seen = now;
        return;
      }
      last = now;
    }
  }

  private List<String> stamps() {
    return files.stream().map(Watch::stamp).toList();
  }

  private static String stamp(Path file) {
    try {
      BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
      return about.size() + " " + about.lastModifiedTime() + " " + about.fileKey();
    } catch (IOException e) {
      return "absent";
    }
  }
}
