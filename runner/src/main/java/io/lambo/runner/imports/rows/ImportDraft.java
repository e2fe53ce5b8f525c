package io.lambo.runner.imports.rows;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Limits;
import io.lambo.runner.recording.versions.Provenance;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The runs read so far from the files of one import, with the notes and questions on them. */
public final class ImportDraft {
  private final List<ImportedRun> runs = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Set<String> questions = new LinkedHashSet<>();
  private Provenance provenance = Provenance.NONE;

  public void add(ImportedRun run) {
    runs.add(run);
    Limits.checkRuns(runs.size());
  }

  /** Returns the runs so far, in a list that may be changed. */
  public List<ImportedRun> runs() {
    return runs;
  }

  /** Takes a line on how a file was read. */
  public void note(String line) {
    notes.add(line);
  }

  public List<String> notes() {
    return notes;
  }

  /** Takes a doubt that stops the import. It must name the flag that settles it. */
  public void ask(String file, String question) {
    questions.add(file + ": " + question);
  }

  public boolean hasQuestions() {
    return !questions.isEmpty();
  }

  /** Stops with all the questions so far, if there are any. */
  public void refuseIfInDoubt() {
    if (hasQuestions()) {
      throw new BadInput(List.copyOf(questions));
    }
  }

  /** Takes the rule that decides which runs of these solvers are solved. */
  public void rule(Collection<String> solvers, String rule) {
    provenance = provenance.with(Provenance.Kind.SUCCESS_RULES, solvers, rule);
  }

  /** Takes a limit that a solver's runs had. */
  public void limit(String solver, ImportCost cost, double amount) {
    provenance = provenance.withLimit(List.of(solver), cost.label(), amount);
  }

  public Provenance provenance() {
    return provenance;
  }
}
