package io.lambo.runner.scoring.profiles;

import io.lambo.runner.execution.parallel.Transfer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.spark.api.java.JavaRDD;
import org.jspecify.annotations.Nullable;

/**
 * The x at which each solver solves each instance, on the axis of one profile.
 *
 * @param tolerance the index of the profile's tolerance
 */
public record ProfilePoints(ProfileAxis axis, int tolerance, List<Part> parts) {
  /**
   * The points of some instances.
   *
   * @param bySolver for each solver, a point for each instance; NaN where it is unsolved
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared, and there are millions of points.
  record Part(String[] forms, int[] replicates, double[][] bySolver) implements Serializable {}

  /** Brings together the points of each profile on these axes. */
  public static JavaRDD<ProfilePoints> of(
      JavaRDD<Scores> scores, List<ProfileAxis> axes, int tolerances) {
    return Transfer.regroup(scores.map(some -> split(some, axes)), axes.size() * tolerances)
        .map(
            group ->
                new ProfilePoints(
                    axes.get(group.key() / tolerances), group.key() % tolerances, group.parts()));
  }

  /** Returns the number of instances. */
  public int instances() {
    return parts.stream().mapToInt(part -> part.replicates.length).sum();
  }

  /**
   * Returns a function from a solver's index to its sorted points, with one array for each
   * replicate. Unsolved instances have no point.
   *
   * @param form the form of the instances, or null for all
   * @param byReplicate false to pool all replicates in one array
   */
  public IntFunction<List<double[]>> select(@Nullable String form, boolean byReplicate) {
    // An instance is stored as a pair: the index of its part, and its index within that part.
    Map<Integer, List<int[]>> replicates = new HashMap<>();
    for (int p = 0; p < parts.size(); p++) {
      Part part = parts.get(p);
      for (int i = 0; i < part.forms.length; i++) {
        if (form == null || form.equals(part.forms[i])) {
          replicates
              .computeIfAbsent(byReplicate ? part.replicates[i] : 0, unused -> new ArrayList<>())
              .add(new int[] {p, i});
        }
      }
    }
    return solver -> replicates.values().stream().map(each -> sorted(each, solver)).toList();
  }

  private double[] sorted(List<int[]> instances, int solver) {
    double[] points = new double[instances.size()];
    int solved = 0;
    for (int[] instance : instances) {
      points[solved] = parts.get(instance[0]).bySolver[solver][instance[1]];
      solved += Double.isNaN(points[solved]) ? 0 : 1;
    }
    Arrays.sort(points, 0, solved);
    return Arrays.copyOf(points, solved);
  }

  private static Map<Integer, Part> split(Scores scores, List<ProfileAxis> axes) {
    List<InstanceScores> instances = scores.instances();
    String[] forms =
        instances.stream().map(each -> each.key().form().intern()).toArray(String[]::new);
    int[] replicates = instances.stream().mapToInt(each -> each.key().replicate()).toArray();
    Map<Integer, Part> parts = new HashMap<>();
    for (ProfileAxis axis : axes) {
      for (int tolerance = 0; tolerance < scores.scoring().tolerances().size(); tolerance++) {
        double[][] points = new double[scores.solvers().size()][instances.size()];
        for (int i = 0; i < instances.size(); i++) {
          for (int solver = 0; solver < points.length; solver++) {
            points[solver][i] = instances.get(i).solvedAt(solver, tolerance, axis);
          }
        }
        parts.put(parts.size(), new Part(forms, replicates, points));
      }
    }
    return parts;
  }
}
