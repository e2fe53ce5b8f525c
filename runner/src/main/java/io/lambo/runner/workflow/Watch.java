package io.lambo.runner.workflow;

import io.lambo.runner.experiment.Experiment;
import io.lambo.runner.experiment.Grid;
import io.lambo.runner.store.Plan;
import io.lambo.runner.store.Redo;
import io.lambo.runner.store.Results;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Keeps a directory up to date with some files. The directory is locked only while it changes. */
public final class Watch {
  private static final long POLL_MILLIS = 80;

  private final Workflow workflow;
  private final Source source;
  private final List<Path> files;
  private final List<Grid> grids = new ArrayList<>();
  private List<String> seen;

  /** The command that is watched. */
  public interface Source {
    /** Reads the settings, jars and scripts as they now are. */
    Experiment load() throws IOException;

    /** Hears of new results. */
    void updated(Experiment experiment, Results results) throws IOException;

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
  public void run(List<String> redo, Results before) throws IOException, InterruptedException {
    Experiment first = source.load();
    Redo stale = new Redo(redo, true, List.of());
    if (Plan.of(before, first, stale).amendment().removed().isEmpty()) {
      source.updated(first, workflow.run(first, stale, List.of()));
    } else {
      update(() -> first, stale);
    }
    grids.add(first.grid());
    while (true) {
      awaitChange();
      update(source::load, new Redo(List.of(), true, List.copyOf(grids)));
    }
  }

  private void update(Callable<Experiment> load, Redo redo) throws InterruptedException {
    try {
      Experiment experiment = load.call();
      Results results = workflow.replace(experiment, redo, () -> !stamps().equals(seen));
      if (!grids.contains(experiment.grid())) {
        grids.add(experiment.grid());
      }
      source.updated(experiment, results);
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
