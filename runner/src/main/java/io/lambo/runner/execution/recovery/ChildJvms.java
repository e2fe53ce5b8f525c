package io.lambo.runner.execution.recovery;

import io.lambo.runner.grid.Conditions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.grid.catalog.CatalogFiles;
import io.lambo.runner.recording.RunMaker;
import io.lambo.runner.recording.rows.Outcome;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Makes runs in child JVMs, one for each task at work, so that a run that kills its JVM is named
 * and harms no other.
 */
public final class ChildJvms implements AutoCloseable {
  private final ClassLoader loader;
  private final CatalogFiles files;
  private final Queue<ChildJvm> idle = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;

  public ChildJvms(ClassLoader loader, CatalogFiles files) {
    this.loader = loader;
    this.files = files;
  }

  /**
   * Returns a maker that uses child JVMs. Children are reused, so all makers of one job must have
   * the same conditions.
   */
  public RunMaker maker(Conditions conditions) {
    return new RunMaker() {
      @Override
      public Outcome make(RunKey key) throws IOException, InterruptedException {
        ChildJvm used = idle.poll();
        Outcome outcome = used == null ? null : makeIn(used, key);
        // A crash in a reused JVM may be an earlier run's fault, so try again in a new one.
        return outcome == null || outcome.run().wasFatal()
            ? makeIn(new ChildJvm(loader, files, conditions), key)
            : outcome;
      }

      @Override
      public void freeMemory() {
        endIdle();
      }

      @Override
      public void close() {
        if (closed) {
          endIdle();
        }
      }
    };
  }

  private Outcome makeIn(ChildJvm child, RunKey key) throws IOException, InterruptedException {
    boolean alive = false;
    try {
      Outcome outcome = child.make(key);
      alive = !outcome.run().wasFatal();
      return outcome;
    } finally {
      if (alive) {
        idle.add(child);
      } else {
        child.close();
      }
    }
  }

  @Override
  public void close() {
    closed = true;
    endIdle();
  }

  private void endIdle() {
    for (ChildJvm child = idle.poll(); child != null; child = idle.poll()) {
      child.close();
    }
  }
}
