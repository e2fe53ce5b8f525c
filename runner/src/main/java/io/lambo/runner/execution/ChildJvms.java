package io.lambo.runner.execution;

import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.RunKey;
import io.lambo.runner.recording.Outcome;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Makes runs in child JVMs, one for each task at work, so that a run that kills its JVM is named
 * and harms no other.
 */
final class ChildJvms implements AutoCloseable {
  private final ClassLoader loader;
  private final Supplies supplies;
  private final Queue<ChildJvm> idle = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;

  ChildJvms(ClassLoader loader, Supplies supplies) {
    this.loader = loader;
    this.supplies = supplies;
  }

  /** Returns a maker. All those of one job have the same conditions. */
  RunMaker maker(Conditions conditions) {
    return new RunMaker() {
      @Override
      public Outcome make(RunKey key) throws IOException, InterruptedException {
        ChildJvm used = idle.poll();
        Outcome outcome = used == null ? null : makeIn(used, key);
        // What an earlier run left behind may be to blame.
        return outcome == null || outcome.run().wasFatal()
            ? makeIn(new ChildJvm(loader, supplies, conditions), key)
            : outcome;
      }

      @Override
      public void makeRoom() {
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
