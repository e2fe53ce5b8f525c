package io.lambo.runner.imports.sheets;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * What a format, or the header of a file in it, says about how to read the rows.
 *
 * @param format the format's name, or "" for a plain table
 * @param columns the headings that hold each column; if empty, the usual headings are looked for
 * @param solver the solver that the file names as a whole, or ""
 * @param success the status words that mean solved, if the file says
 * @param bounds what the file says of its costs
 * @param infeasibility the file's tolerance for infeasibility, if it has one
 * @param restarts whether each row is a run from the start, stopped at another point
 */
public record Conventions(
    String format,
    Map<ImportColumn, List<String>> columns,
    String solver,
    List<String> success,
    CostBounds bounds,
    OptionalDouble infeasibility,
    boolean restarts) {
  public static final String PERPROF = "perprof-py";

  public static final Conventions PLAIN =
      new Conventions("", Map.of(), "", List.of(), CostBounds.NONE, OptionalDouble.empty(), false);

  /**
   * The range of a file's main cost.
   *
   * @param least the floor to which any lower cost is raised
   * @param limit the limit that the runs had, or infinity
   * @param inStatus whether the status tells when a run reached a limit, so that costs are not
   *     compared with the limit
   */
  public record CostBounds(double least, double limit, boolean inStatus) {
    public static final CostBounds NONE = new CostBounds(0, Double.POSITIVE_INFINITY, false);
  }
}
