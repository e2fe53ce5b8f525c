package io.lambo.runner.report.scope;

import io.lambo.runner.grid.RunKey;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The instances that one set of profiles is about.
 *
 * @param form the form, or null for all of them
 * @param replicates how many replicates it has
 * @param balanced whether each replicate has the same problems and forms
 */
public record Slice(@Nullable String form, int instances, int replicates, boolean balanced) {

  public static Slice of(@Nullable String form, Collection<RunKey> instances) {
    long replicates = instances.stream().map(RunKey::replicate).distinct().count();
    long each =
        instances.stream()
            .map(key -> List.of(key.problem(), key.n(), key.form()))
            .distinct()
            .count();
    return new Slice(
        form, instances.size(), (int) replicates, each * replicates == instances.size());
  }

  public boolean holds(RunKey key) {
    return form == null || form.equals(key.form());
  }

  /** Replicates over different problems would differ for that reason, so they get no spread. */
  public boolean hasSpread() {
    return balanced && replicates > 1;
  }

  /** Returns the folder of its figures. Two forms never share one, whatever the file system. */
  public String folder() {
    return form == null ? "all" : "form-" + Wording.fileName(form, form);
  }
}
