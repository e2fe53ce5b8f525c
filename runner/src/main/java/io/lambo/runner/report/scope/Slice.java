package io.lambo.runner.report.scope;

import io.lambo.runner.grid.InstanceSet;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The instances that one set of profiles covers: those of one form, or of all forms.
 *
 * @param form the form, or null for all forms
 * @param replicates the number of replicates among the instances
 * @param balanced whether each replicate has the same problems and forms
 */
public record Slice(@Nullable String form, int instances, int replicates, boolean balanced)
    implements Serializable {

  public static Slice of(@Nullable String form, InstanceSet instances) {
    int replicates = instances.replicates().size();
    long ifBalanced = (long) instances.variants().size() * replicates;
    return new Slice(form, instances.size(), replicates, ifBalanced == instances.size());
  }

  /**
   * Whether the profiles show a band from the lowest to the highest replicate. Replicates that
   * cover different problems get none, since they would differ for that reason alone.
   */
  public boolean hasSpread() {
    return balanced && replicates > 1;
  }

  /** Whether the instances of a form belong to this slice. */
  public boolean covers(String other) {
    return form == null || form.equals(other);
  }

  /**
   * Returns the folder for this slice's figures. Two forms never share a folder, even on a file
   * system that ignores case.
   */
  public String folder() {
    return form == null ? "all" : "form-" + Wording.fileName(form, form);
  }
}
