package io.lambo.runner.imports.checks;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.imports.rows.ResultTable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The checks of an import, in the order in which they are made. {@link MissingRuns} follows them,
 * once the runs have been compared with those in the directory.
 */
public final class Checks {
  /** These questions do not depend on each other's answers, so the user gets them all at once. */
  private static final List<Check<FileRuns>> OF_EACH_FILE =
      List.of(
          ColumnChecks::unknownStatus,
          CostChecks::negativeCost,
          ColumnChecks::unreadSettings,
          ColumnChecks::unreadLimit,
          ColumnChecks::unreadOutcome,
          ProgressChecks::unnumberedRows,
          RepeatedRuns::withinTrace);

  /**
   * Each answer changes the runs that the later checks see, so only the first question is asked.
   */
  private static final List<Check<List<FileRuns>>> OF_ALL_FILES =
      List.of(
          RepeatedRuns::sameRunTwice,
          inAnyFile(ProgressChecks::risingValues),
          inAnyFile(ColumnChecks::unreadResidual),
          inAnyFile(ValueChecks::valuesWithoutStatus),
          inAnyFile(ValueChecks::successWithoutValue),
          CostChecks::unusedLimit,
          LimitCheck::costsAtALimit,
          ValueChecks::successAboveTheBest,
          CostChecks::zeroCost);

  private Checks() {}

  /** Checks the columns of a table with a column for each solver, before any becomes a solver. */
  public static void requireSolverColumns(ResultTable table) throws IOException {
    Optional<String> question = SolverColumns.question(table);
    if (question.isPresent()) {
      throw new BadInput(question.get());
    }
  }

  /**
   * Checks the runs of all the files in one import.
   *
   * @throws BadInput with the questions that the user must answer
   */
  public static void require(List<FileRuns> files) throws IOException {
    List<String> questions = new ArrayList<>();
    for (FileRuns file : files) {
      for (Check<FileRuns> check : OF_EACH_FILE) {
        ask(check, file).ifPresent(questions::add);
      }
    }
    if (!questions.isEmpty()) {
      throw new BadInput(questions);
    }
    for (Check<List<FileRuns>> check : OF_ALL_FILES) {
      Optional<String> question = check.question(files);
      if (question.isPresent()) {
        throw new BadInput(question.get());
      }
    }
  }

  private static Check<List<FileRuns>> inAnyFile(Check<FileRuns> check) {
    return files -> {
      for (FileRuns file : files) {
        Optional<String> question = ask(check, file);
        if (question.isPresent()) {
          return question;
        }
      }
      return Optional.empty();
    };
  }

  private static Optional<String> ask(Check<FileRuns> check, FileRuns file) throws IOException {
    return check.question(file).map(question -> file.table().name() + ": " + question);
  }
}
