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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads a GAMS trace file by PAVER's rules. Lines that begin with * are comments, and some of them
 * may define the columns of the records that follow.
 */
final class GamsTraceFile {
  private static final String DEFINITION = "Trace Record Definition";

  /** The columns of a file that defines none. */
  private static final List<String> USUAL_COLUMNS =
      List.of(
          "InputFileName",
          "ModelType",
          "SolverName",
          "NLP",
          "MIP",
          "JulianDate",
          "Direction",
          "NumberOfEquations",
          "NumberOfVariables",
          "NumberOfDiscreteVariables",
          "NumberOfNonZeros",
          "NumberOfNonlinearNonZeros",
          "OptionFile",
          "ModelStatus",
          "SolverStatus",
          "ObjectiveValue",
          "ObjectiveValueEstimate",
          "SolverTime",
          "NumberOfIterations",
          "NumberOfDomainViolations",
          "NumberOfNodes",
          "User1");

  /** A record in the usual columns: a name, a model type, three solvers, a date and a direction. */
  private static final Pattern USUAL_RECORD =
      Pattern.compile(
          "[^,]+, *(LP|R?MIP|D?NLP|R?MINLP|QCP|R?MIQCP|MCP|R?MPEC|CNS|EMP) *(,[^,]*){4}, *[01]"
              + " *(,[^,]*){11,15}");

  /** The columns that lambo derives from the fields of a record. */
  private static final String SOLVER = "SolverName.OptionFile";

  private static final String STATUS = "ModelStatus/SolverStatus";
  private static final String ITERATIONS = "NumberOfIterations";

  private final Map<Long, Map<String, String>> records = new LinkedHashMap<>();
  private final List<String> columns = new ArrayList<>(USUAL_COLUMNS);
  private boolean defined;
  private boolean defining;
  private String settings = "";
  private double timeLimit;

  private GamsTraceFile() {}

  static boolean begins(String text) {
    List<String> lines = text.lines().map(Sheet::clean).filter(line -> !line.isEmpty()).toList();
    return lines.stream().anyMatch(line -> line.startsWith("*") && line.contains(DEFINITION))
        || lines.stream()
            .filter(line -> !line.startsWith("*"))
            .limit(1)
            .anyMatch(USUAL_RECORD.asMatchPredicate());
  }

  static Sheet read(BufferedReader in) throws IOException {
    GamsTraceFile file = new GamsTraceFile();
    try (in) {
      long number = 0;
      for (String raw = in.readLine(); raw != null; raw = in.readLine()) {
        number++;
        try {
          file.readLine(number, Sheet.cleanLine(raw));
        } catch (BadInput e) {
          throw new BadInput("line " + number + ", " + e.getMessage(), e);
        }
      }
    }
    return file.sheet();
  }

  private void readLine(long number, String line) {
    if (line.startsWith("*")) {
      readComment(line.substring(1).strip());
    } else if (!line.matches("[,\\s]*")) {
      defining = false;
      Map<String, String> record = record(line.split(",", -1));
      // GAMS/Examiner writes a record for each point that it examines.
      if (record.getOrDefault("WhatPoint", "SOLUP").equals("SOLUP")) {
        records.put(number, withDerivedColumns(record));
        Limits.checkRuns(records.size());
      }
    }
  }

  private void readComment(String text) {
    List<String> words =
        Stream.of(text.split(",")).map(String::strip).filter(word -> !word.isEmpty()).toList();
    if (text.contains(DEFINITION)) {
      columns.clear();
      defined = true;
      defining = true;
      settings = "";
    } else if (defining && !text.matches("GamsSolve.*|.*GAMS/Examiner.*")) {
      columns.addAll(words);
      defining = !words.isEmpty();
    } else if (words.size() > 1 && words.get(0).equals("SETTINGS")) {
      settings = words.get(1);
    } else if (words.size() > 1
        && words.get(0).equals("TIMELIMIT")
        && words.get(1).matches("\\d+(\\.\\d*)?")) {
      timeLimit = Math.max(timeLimit, Double.parseDouble(words.get(1)));
    }
  }

  private Map<String, String> record(String[] cells) {
    for (String needed : List.of("InputFileName", "SolverName", "SolverTime")) {
      if (!columns.contains(needed)) {
        throw new BadInput("column " + needed + ": the " + DEFINITION + " lacks it");
      }
    }
    if (!columns.contains("SolverStatus") && !columns.contains("TerminationStatus")) {
      throw new BadInput("column SolverStatus: the " + DEFINITION + " lacks it");
    }
    // GAMS leaves a user's own columns at the end out, if they are empty.
    int least =
        defined
            ? (int) columns.stream().filter(name -> !name.startsWith("User")).count()
            : columns.indexOf("SolverTime") + 1;
    if (cells.length < least) {
      throw new BadInput(
          "column "
              + columns.get(cells.length)
              + ": the line ends before it; is the file cut short?");
    } else if (Stream.of(cells).skip(columns.size()).anyMatch(cell -> !cell.isBlank())) {
      throw new BadInput(
          "column "
              + (columns.size() + 1)
              + ": there are more cells than the "
              + columns.size()
              + " columns");
    }
    Map<String, String> record = new LinkedHashMap<>();
    for (int i = 0; i < Math.min(cells.length, columns.size()); i++) {
      String cell = Sheet.clean(cells[i]);
      boolean isName = columns.get(i).endsWith("Name");
      record.put(
          columns.get(i),
          isName
              ? cell
              : cell.matches("(?i)NA|UNDF|.*acr\\?.*")
                  ? ""
                  : cell.equalsIgnoreCase("EPS") ? "0" : cell);
    }
    return record;
  }

  private Map<String, String> withDerivedColumns(Map<String, String> record) {
    // Scripts name a model with or without the ending of its file.
    record.computeIfPresent(
        "InputFileName",
        (unused, name) ->
            name.replaceFirst("(?i)(?<=.)\\.(gms|mps|lp|nl|osil)(\\.(gz|bz2))?$", ""));
    // In GAMS, the option file 0 is none.
    String options = record.getOrDefault("OptionFile", "").replaceFirst("^0$", "");
    record.put(
        SOLVER,
        record.get("SolverName")
            + (options.isEmpty() ? "" : "." + (settings.isEmpty() ? options : settings)));
    record.put(STATUS, GamsStatus.of(record));
    record.computeIfPresent("Direction", (unused, code) -> sense(code));
    if (!GamsStatus.isFeasible(record)) {
      record.replace("ObjectiveValue", "");
    }
    return record;
  }

  private static String sense(String direction) {
    if (!direction.matches("|[01](\\.0*)?([eE][+-]?0+)?")) {
      throw new BadInput("column Direction: expected 0 or 1, not '" + direction + "'");
    }
    return direction.startsWith("1") ? "max" : "min";
  }

  private Sheet sheet() {
    List<String> headings =
        Stream.concat(
                Stream.of("InputFileName", SOLVER, STATUS, "SolverTime"),
                records.values().stream().flatMap(record -> record.keySet().stream()))
            .filter(
                name ->
                    !List.of(
                            "SolverName",
                            "OptionFile",
                            "ModelStatus",
                            "SolverStatus",
                            "SolutionStatus",
                            "TerminationStatus")
                        .contains(name))
            .distinct()
            .toList();
    List<StoredSheet.Line> lines = new ArrayList<>();
    records.forEach(
        (number, record) ->
            lines.add(
                new StoredSheet.Line(
                    number,
                    headings.stream().map(name -> record.getOrDefault(name, "")).toList())));
    // A run without a count would look unsolved in the profiles by iterations.
    boolean counted =
        records.values().stream()
            .noneMatch(
                record ->
                    GamsStatus.isFeasible(record) && record.getOrDefault(ITERATIONS, "").isEmpty());
    return new StoredSheet(
        headings,
        lines,
        new Conventions(
            "GAMS trace",
            Map.of(
                ImportColumn.PROBLEM, List.of("InputFileName"),
                ImportColumn.SOLVER, List.of(SOLVER),
                ImportColumn.STATUS, List.of(STATUS),
                ImportColumn.SECONDS, List.of("SolverTime"),
                ImportColumn.ITERATION, counted ? List.of(ITERATIONS) : List.of(),
                ImportColumn.F, List.of("ObjectiveValue"),
                ImportColumn.SENSE, List.of("Direction"),
                ImportColumn.INFEASIBILITY, List.of("PrimalVarInfeas", "PrimalConInfeas")),
            "",
            GamsStatus.SUCCESS,
            new Conventions.CostBounds(
                0, timeLimit > 0 ? timeLimit : Double.POSITIVE_INFINITY, true),
            OptionalDouble.empty(),
            false));
  }
}
