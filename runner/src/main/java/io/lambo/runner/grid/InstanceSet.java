package io.lambo.runner.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.roaringbitmap.RoaringBitmap;

/** A set of instances. It holds their replicates as bitmaps, so it hardly grows with those. */
public final class InstanceSet implements Serializable {
  private static final long serialVersionUID = 1;

  private final HashMap<Variant, RoaringBitmap> replicates = new HashMap<>();

  /** A problem at one size and in one form, which its replicates share. */
  public record Variant(String problem, int n, String form) implements Serializable {
    /** Returns the variant that a run or an instance belongs to. */
    public static Variant of(RunKey key) {
      return new Variant(key.problem(), key.n(), key.form());
    }

    /** Returns the key of one of its instances. */
    public RunKey instance(int replicate) {
      return new RunKey(problem, n, form, "", replicate);
    }
  }

  /** Adds the instance of a run. */
  public void add(RunKey key) {
    of(Variant.of(key)).add(key.replicate());
  }

  public void addAll(InstanceSet other) {
    other.replicates.forEach((variant, more) -> of(variant).or(more));
  }

  /** Whether it holds the instance of a run. */
  public boolean contains(RunKey key) {
    RoaringBitmap held = replicates.get(Variant.of(key));
    return held != null && held.contains(key.replicate());
  }

  public int size() {
    return replicates.values().stream().mapToInt(RoaringBitmap::getCardinality).sum();
  }

  public boolean isEmpty() {
    return replicates.isEmpty();
  }

  public Set<Variant> variants() {
    return Collections.unmodifiableSet(replicates.keySet());
  }

  /** Returns the numbers of the replicates that any variant has, in order. */
  public List<Integer> replicates() {
    RoaringBitmap all = new RoaringBitmap();
    replicates.values().forEach(all::or);
    return Arrays.stream(all.toArray()).sorted().boxed().toList();
  }

  /** Returns the instances of each form. */
  public Map<String, InstanceSet> byForm() {
    Map<String, InstanceSet> forms = new HashMap<>();
    replicates.forEach(
        (variant, held) ->
            forms.computeIfAbsent(variant.form, unused -> new InstanceSet()).of(variant).or(held));
    return forms;
  }

  private RoaringBitmap of(Variant variant) {
    return replicates.computeIfAbsent(variant, unused -> new RoaringBitmap());
  }
}
