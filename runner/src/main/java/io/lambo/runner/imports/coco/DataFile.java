package io.lambo.runner.imports.coco;

import io.lambo.runner.errors.BadInput;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;

/**
 * Reads a .dat or a .tdat file. Each run begins with a comment. In the old format and the current
 * one alike, a line's first number is the evaluations, and its third the least f − f_opt so far.
 */
final class DataFile {
  private static final Pattern OPTIMUM =
      Pattern.compile("Fopt \\(\\s*([-+]?\\d+\\.?\\d*(?:[eE][-+]?\\d+)?)\\s*\\)");

  /** How C, MATLAB and Java print numbers that are not finite. */
  private static final Pattern NOT_FINITE = Pattern.compile("(?i).*(nan|inf|#ind).*");

  /** Once a fourth field has begun, the third is whole. */
  private static final int FIELDS = 4;

  private DataFile() {}

  /** A line that lowered f − f_opt. */
  record Step(int line, long evaluations, double distance) {}

  /**
   * One run.
   *
   * @param optimum f_opt as its comment gives it, or NaN
   * @param evaluations those on its last line
   */
  record Block(double optimum, List<Step> steps, long evaluations) {
    /** Returns this run with its last step alone. */
    Block end() {
      return new Block(
          optimum,
          List.copyOf(steps.subList(Math.max(0, steps.size() - 1), steps.size())),
          evaluations);
    }
  }

  /** Returns the runs that have a line of numbers. */
  static List<Block> read(String text) {
    List<String> lines = text.lines().toList();
    List<Block> blocks = new ArrayList<>();
    Block block = new Block(Double.NaN, new ArrayList<>(), 0);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      String[] fields = StringUtils.split(line, null, FIELDS);
      boolean isCutShort = fields.length < FIELDS && i == lines.size() - 1 && !text.endsWith("\n");
      // A logger that was killed inside a line is followed by the next run's comment.
      if (line.contains("%")) {
        blocks.add(block);
        Matcher optimum = OPTIMUM.matcher(line);
        block =
            new Block(
                optimum.find() ? Double.parseDouble(optimum.group(1)) : Double.NaN,
                new ArrayList<>(),
                0);
      } else if (fields.length > 0 && !isCutShort) {
        block = withLine(block, fields, i + 1);
      }
    }
    blocks.add(block);
    return blocks.stream().filter(each -> each.evaluations > 0).toList();
  }

  private static Block withLine(Block block, String[] fields, int line) {
    double evaluations = number(fields, 0, line);
    double distance = number(fields, 2, line);
    if (!(evaluations >= Math.max(1, block.evaluations))) {
      throw new BadInput(
          "line "
              + line
              + ": the evaluations must be a running total from 1 on, and are "
              + fields[0]);
    }
    List<Step> steps = block.steps;
    if (Double.isFinite(distance)
        && (steps.isEmpty() || distance < steps.get(steps.size() - 1).distance)) {
      steps.add(new Step(line, (long) evaluations, distance));
    }
    return new Block(block.optimum, steps, (long) evaluations);
  }

  private static double number(String[] fields, int place, int line) {
    if (place >= fields.length) {
      throw new BadInput("line " + line + ": it has fewer than three numbers");
    }
    try {
      return Double.parseDouble(fields[place]);
    } catch (NumberFormatException e) {
      if (NOT_FINITE.matcher(fields[place]).matches()) {
        return Double.NaN;
      }
      throw new BadInput(
          "line " + line + ": '" + StringUtils.abbreviate(fields[place], 40) + "' is not a number",
          e);
    }
  }
}
