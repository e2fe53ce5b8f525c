package io.lambo.runner.workflow;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.grid.settings.Request;
import io.lambo.runner.recording.versions.History;
import io.lambo.runner.recording.versions.Inputs;
import io.lambo.runner.recording.versions.Subject;
import io.lambo.runner.solvers.scripts.Scripted;
import io.lambo.runner.workflow.inputs.ScriptFiles;
import io.lambo.runner.workflow.planning.Plan;
import io.lambo.runner.workflow.planning.Redo;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/**
 * Updates a results directory whenever a watched file changes. The directory is locked only during
 * an update.
 */
public final class Watch {
  private static final long POLL_MILLIS = 80;

  private final Workflow workflow;
  private final Source source;

  /** The state of each file or folder when it was last read. */
  private Map<Path, String> seen = new HashMap<>();

  /** The command that started the watch. It loads each request and is told the outcome. */
  public interface Source {
    /** Reads the settings, jars and scripts as they now are. */
    Request load() throws IOException;

    /** Called when the directory is up to date. */
    void updated() throws IOException;

    /** Called when an update was refused, failed or was cancelled by a further change. */
    void refused(Throwable cause);
  }

  /** Creates a watch, and records the current state of the files so that later changes are seen. */
  public Watch(Workflow workflow, Source source, List<Path> files) {
    this.workflow = workflow;
    this.source = source;
    files.forEach(file -> seen.computeIfAbsent(file, Watch::stamp));
  }

  /** Finishes the grid, and then follows each change until this thread is interrupted. */
  public void run(List<String> redo) throws IOException, InterruptedException {
    // Settings that differ from the directory's are refused at the start, where they are probably a
    // mistake. After a later edit they begin new versions.
    Plan first = workflow.plan(load(), new Redo(redo, false));
    update(() -> first);
    while (true) {
      awaitChange();
      update(() -> workflow.plan(load(), new Redo(List.of(), true)));
    }
  }

  /** Reads the request, and from now on also watches the modules that its scripts import. */
  private Request load() throws IOException {
    Request request = source.load();
    for (Subject subject : Subject.of(request.grid())) {
      if (subject.entryIn(request.catalog()).map(Catalog.Entry::item).orElse(null)
          instanceof Scripted item) {
        item.script().description().imported().forEach(this::watch);
      }
    }
    return request;
  }

  private void update(Callable<Plan> planner) throws InterruptedException {
    try {
      Plan plan = planner.call();
      History history =
          workflow.run(plan, () -> !stamps().equals(seen)).snapshot().manifest().history();
      for (Subject subject : Subject.of(plan.request().grid())) {
        history
            .current(subject)
            .ifPresent(each -> Inputs.files(each.inputs()).forEach(this::watch));
      }
      source.updated();
    } catch (InterruptedException e) {
      throw e;
    } catch (Exception | LinkageError e) {
      source.refused(e);
    }
  }

  private void watch(String file) {
    seen.computeIfAbsent(Path.of(file), Watch::stamp);
  }

  /** Waits until the files have changed, and then stood still for a moment. */
  private void awaitChange() throws InterruptedException {
    Map<Path, String> last = seen;
    while (true) {
      Thread.sleep(POLL_MILLIS);
      Map<Path, String> now = stamps();
      if (now.equals(last) && !now.equals(seen)) {
        seen = now;
        return;
      }
      last = now;
    }
  }

  private Map<Path, String> stamps() {
    Map<Path, String> stamps = new HashMap<>(seen);
    stamps.replaceAll((file, before) -> stamp(file));
    return stamps;
  }

  private static String stamp(Path place) {
    try {
      StringBuilder stamp = new StringBuilder();
      for (Path file : ScriptFiles.within(place)) {
        BasicFileAttributes about = Files.readAttributes(file, BasicFileAttributes.class);
        stamp.append(
            file + " " + about.size() + " " + about.lastModifiedTime() + " " + about.fileKey());
      }
      return stamp.toString();
    } catch (IOException | BadInput e) {
      return "absent";
    }
  }
}
