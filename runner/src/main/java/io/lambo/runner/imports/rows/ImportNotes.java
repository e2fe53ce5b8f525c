package io.lambo.runner.imports.rows;

import io.lambo.runner.recording.versions.Provenance;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** What an import tells the user and the report about how its files were read. */
public final class ImportNotes {
  private final List<String> lines = new ArrayList<>();
  private Provenance provenance = Provenance.NONE;

  /** Records a line on how a file was read. */
  public void add(String line) {
    lines.add(line);
  }

  public List<String> lines() {
    return lines;
  }

  /** Records the rule that decides which runs of these solvers are solved. */
  public void rule(Collection<String> solvers, String rule) {
    provenance = provenance.with(Provenance.Kind.SUCCESS_RULES, solvers, rule);
  }

  /** Records a limit that a solver's runs had. */
  public void limit(String solver, ImportCost cost, double amount) {
    provenance = provenance.withLimit(List.of(solver), cost.label(), amount);
  }

  public Provenance provenance() {
    return provenance;
  }
}
