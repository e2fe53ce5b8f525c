package io.lambo.runner.cli.console;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.problems.Traits;
import io.lambo.runner.problems.sif.SifFile;
import io.lambo.runner.problems.sif.SifProblem;
import io.lambo.runner.problems.sif.syntax.UnusableSif;
import io.lambo.runner.text.Words;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;

/** The part of {@code list problems} that shows a folder of SIF files. */
public record SifListing(Map<String, SifFile> files) {

  /**
   * Lists the catalog's SIF folder.
   *
   * @param asked whether the user gave {@code --sif}; a folder that cannot be listed is then an
   *     error, and otherwise only a warning
   */
  public static SifListing of(Catalog catalog, boolean asked, PrintWriter err) {
    try {
      return new SifListing(catalog.sif().isGiven() ? catalog.sif().files() : Map.of());
    } catch (BadInput e) {
      if (asked) {
        throw e;
      }
      err.println("lambo: " + Words.printable(String.valueOf(e.getMessage())));
      return new SifListing(Map.of());
    }
  }

  public void print(IntPredicate sizes, PrintWriter out) {
    if (files.isEmpty()) {
      return;
    }
    out.println();
    TextTable table =
        new TextTable(
            List.of(
                "problem",
                "n",
                "type",
                "bounds",
                "constraints",
                "classification",
                "parameters (other values listed)"),
            out);
    List<String> skipped = new ArrayList<>();
    files.forEach(
        (name, file) -> {
          SifProblem problem = new SifProblem(name, file);
          try {
            if (sizes.test(problem.mediumSize())) {
              Traits traits = problem.traits(problem.mediumSize());
              table.row(
                  List.of(
                      name,
                      problem.mediumSize(),
                      traits.type().label(),
                      traits.bounds(),
                      traits.constraints(),
                      problem.description(),
                      problem.parameters()));
            }
          } catch (UnusableSif e) {
            skipped.add(String.valueOf(e.getMessage()));
          }
          file.release();
        });
    table.flush();
    if (!skipped.isEmpty()) {
      out.printf("%nSkipped %s:%n", Words.count(skipped.size(), "SIF file"));
      skipped.forEach(reason -> out.println("  " + Words.printable(reason)));
    }
  }
}
