package io.lambo.runner.execution;

import io.lambo.runner.experiment.Conditions;
import io.lambo.runner.experiment.RunKey;
import java.io.IOException;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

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
      private @Nullable ChildJvm child = idle.poll();

      @Override
      public Outcome make(RunKey key) throws IOException, InterruptedException {
        boolean fresh = child == null;
        ChildJvm used = child == null ? new ChildJvm(loader, supplies, conditions) : child;
        child = null;
        try {
          Outcome outcome = used.make(key);
          if (!outcome.run().wasFatal()) {
            child = used;
            return outcome;
          }
          // What an earlier run left behind may be to blame.
          return fresh ? outcome : make(key);
        } finally {
          if (child != used) {
            used.close();
          }
        }
      }

      @Override
      public void close() {
        if (child != null) {
          idle.add(child);
        }
        if (closed) {
          ChildJvms.this.close();
        }
      }
    };
  }

  @Override
  public void close() {
    closed = true;
    for (ChildJvm child = idle.poll(); child != null; child = idle.poll()) {
      child.close();
    }
  }
}
