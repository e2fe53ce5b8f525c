package io.lambo.runner.imports.formats;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.imports.sheets.Conventions;
import io.lambo.runner.imports.sheets.ImportColumn;
import io.lambo.runner.imports.sheets.Sheet;
import io.lambo.runner.imports.sheets.StoredSheet;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a file of perprof-py. After an optional YAML header, each line has a problem, an exit flag
 * and a cost, and perhaps the final value and the primal and dual infeasibility.
 */
final class PerprofFile {
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  /** Python's float allows an underscore between two digits. */
  private static final Pattern GROUPED = Pattern.compile("[+-]?\\d+(_\\d+)+(\\.\\d*)?");

  /**
   * Matches a line with a cost in place of the exit flag. Such a line belongs to a table of costs
   * with no header.
   */
  private static final Pattern COST_FOR_A_FLAG =
      Pattern.compile("\\s*[^\\s#]+\\s+(\\d*\\.\\d+|\\d{3,})(\\s.*)?");

  /** The columns in their usual order. The header's key for each begins with col_. */
  private static final List<String> COLUMNS =
      List.of("name", "exit", "time", "fval", "primal", "dual");

  /** The name, the exit flag and the time are on every line. */
  private static final int REQUIRED = 3;

  private final PerprofHeader header = new PerprofHeader();
  private final List<StoredSheet.Line> lines = new ArrayList<>();

  private PerprofFile() {}

  /** Whether a text begins with a header of perprof-py. */
  static boolean hasHeader(String text) {
    return text.strip()
        .matches("(?s)(#[^\\r\\n]*+\\s++)*+---\\s*\\R\\s*(#[^\\r\\n]*+\\s++)*+\\w+ *:.*");
  }

  /** Whether a file that has no headings begins like a file of perprof-py. */
  static boolean begins(String text) {
    String first =
        text.lines()
            .map(Sheet::clean)
            .filter(each -> !each.isEmpty() && !each.startsWith("#"))
            .findFirst()
            .orElse("");
    return first.equals("---")
        || (first.matches("[^\\s,;]+\\s+(d|[^\\s,;]+\\s+([-+.]?\\d\\S*|(?i:inf|nan)))(\\s.*)?")
            && text.lines().noneMatch(COST_FOR_A_FLAG.asMatchPredicate()));
  }

  static Sheet read(BufferedReader in) throws IOException {
    PerprofFile file = new PerprofFile();
    try (in) {
      file.readLines(in);
    }
    return file.sheet();
  }

  private void readLines(BufferedReader in) throws IOException {
    StringBuilder yaml = null;
    long number = 0;
    for (String raw = in.readLine(); raw != null; raw = in.readLine()) {
      number++;
      String text = Sheet.cleanLine(raw);
      if (text.equals("---")) {
        if (!lines.isEmpty()) {
          throw new BadInput(
              "line "
                  + number
                  + ": a second header begins here; give each solver a file of its own");
        } else if (yaml != null) {
          header.read(yaml.toString());
        }
        yaml = yaml == null ? new StringBuilder() : null;
      } else if (yaml != null) {
        yaml.append(raw.replace('\t', ' ').replace('\u00A0', ' ')).append('\n');
        if (yaml.length() > LONGEST_HEADER) {
          break;
        }
      } else if (text.matches("#Name\\s.*")) {
        header.set("algname", text.substring("#Name".length()).strip());
      } else if (!text.isEmpty() && !text.startsWith("#")) {
        lines.add(new StoredSheet.Line(number, List.of(BLANKS.split(text, -1))));
        Limits.checkRuns(lines.size());
      }
    }
    if (yaml != null) {
      throw new BadInput("line 1: no line --- ends the header");
    }
  }

  private Sheet sheet() {
    int width = lines.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
    Map<Integer, String> known = knownColumns(width);
    List<String> headings =
        IntStream.range(0, Math.max(width, Collections.max(known.keySet()) + 1))
            .mapToObj(place -> known.getOrDefault(place, "column " + (place + 1)))
            .toList();
    int name = headings.indexOf("name");
    lines.replaceAll(line -> withPlainNumbers(line, name));
    for (StoredSheet.Line line : lines) {
      if (line.cell(headings.indexOf("exit")).isEmpty()) {
        throw new BadInput("line " + line.number() + ", column status: the line ends before it");
      }
    }
    return new StoredSheet(
        headings,
        lines,
        new Conventions(
            Conventions.PERPROF,
            Map.of(
                ImportColumn.PROBLEM, List.of("name"),
                ImportColumn.STATUS, List.of("exit"),
                ImportColumn.COST, List.of("time"),
                ImportColumn.F, List.of("fval"),
                ImportColumn.INFEASIBILITY,
                    header.isOn("unc") ? List.of("dual") : List.of("primal", "dual")),
            header.text("algname"),
            header.success(),
            new Conventions.CostBounds(
                header.number("mintime", 0),
                header.number("maxtime", Double.POSITIVE_INFINITY),
                false),
            header.has("infeas_tol")
                ? OptionalDouble.of(header.number("infeas_tol", 0))
                : OptionalDouble.empty(),
            false));
  }

  /** Returns the columns by their places. A usual place gives way to one that the header names. */
  private Map<Integer, String> knownColumns(int width) {
    Map<Integer, String> known = new HashMap<>();
    for (int usual = 0; usual < COLUMNS.size(); usual++) {
      String column = COLUMNS.get(usual);
      if (usual < REQUIRED || header.has("col_" + column)) {
        int place = header.place("col_" + column, usual);
        String other = known.put(place, column);
        if (other != null) {
          throw new BadInput(
              "in the header, col_"
                  + other
                  + " and col_"
                  + column
                  + " are both column "
                  + (place + 1));
        } else if (usual >= REQUIRED && place >= width) {
          throw new BadInput(
              "in the header, col_"
                  + column
                  + " is "
                  + (place + 1)
                  + ", and no line has that many columns");
        }
      }
    }
    for (int usual = REQUIRED; usual < Math.min(width, COLUMNS.size()); usual++) {
      String column = COLUMNS.get(usual);
      if (!known.containsValue(column) && (column.equals("fval") || !holdsCounts(usual))) {
        known.putIfAbsent(usual, column);
      }
    }
    return known;
  }

  /**
   * Whether a column holds counts. People keep iterations in the columns meant for infeasibilities.
   */
  private boolean holdsCounts(int place) {
    List<String> cells =
        lines.stream().map(line -> line.cell(place)).filter(cell -> !cell.isEmpty()).toList();
    return cells.stream().allMatch(cell -> cell.matches("-?\\d+"))
        && 2 * cells.stream().filter(cell -> !cell.equals("0")).count() > cells.size();
  }

  private static StoredSheet.Line withPlainNumbers(StoredSheet.Line line, int name) {
    return new StoredSheet.Line(
        line.number(),
        IntStream.range(0, line.cells().size())
            .mapToObj(
                place ->
                    place != name && GROUPED.matcher(line.cell(place)).matches()
                        ? line.cell(place).replace("_", "")
                        : line.cell(place))
            .toList());
  }
}
