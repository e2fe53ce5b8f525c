package io.lambo.runner.scoring.steps;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The parts that one task reads. */
public record Bundle(List<Part> parts) implements Serializable {
  /** Reading this much takes a task about half a second. */
  private static final long BYTES = 4 << 20;

  /** Each bundle sends a block to each group of problems, so their number is bounded. */
  private static final int MOST = 1_000;

  /** Packs parts into bundles, in order. */
  public static List<Bundle> of(List<Part> parts) {
    long size = Math.max(BYTES, parts.stream().mapToLong(Part::bytes).sum() / MOST);
    List<Bundle> bundles = new ArrayList<>();
    long filled = size;
    for (Part part : parts) {
      if (filled >= size) {
        bundles.add(new Bundle(new ArrayList<>()));
        filled = 0;
      }
      bundles.get(bundles.size() - 1).parts.add(part);
      filled += part.bytes();
    }
    return bundles;
  }
}
