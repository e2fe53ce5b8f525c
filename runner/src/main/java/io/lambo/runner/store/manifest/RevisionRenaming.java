package io.lambo.runner.store.manifest;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.Revisions;
import io.lambo.runner.grid.RunKey;
import io.lambo.runner.text.Words;
import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Moves the runs of solvers whose numbers have changed to names such as adaptive@1, so that they
 * never meet new runs under one name.
 *
 * @param revisions the revision that made the stored runs, for each such family of solvers
 */
public record RevisionRenaming(Map<String, Integer> revisions) implements Serializable {
  public static final RevisionRenaming NONE = new RevisionRenaming(Map.of());

  /** Returns the solvers with finished runs of another revision, to which these runs would add. */
  public static RevisionRenaming before(
      List<RunKey> wanted, Collection<RunKey> done, Manifest stored, Map<String, Integer> current) {
    Set<String> adding = families(wanted);
    Set<String> finished = families(done);
    Map<String, Integer> revisions = new TreeMap<>();
    current.forEach(
        (solver, revision) -> {
          if (stored.revision(solver) != revision
              && adding.contains(solver)
              && finished.contains(solver)) {
            revisions.put(solver, stored.revision(solver));
            String retired = new RevisionRenaming(revisions).renamed(solver);
            if (finished.contains(Words.stem(retired))) {
              throw new BadInput(
                  "the runs of "
                      + solver
                      + " would be kept as "
                      + retired
                      + ", but the directory has that name already; use another --out");
            }
          }
        });
    return new RevisionRenaming(revisions);
  }

  public static Set<String> families(Collection<RunKey> runs) {
    return runs.stream()
        .map(RunKey::solver)
        .distinct()
        .map(Revisions::family)
        .collect(Collectors.toSet());
  }

  /** Says what it does, in a line for each solver. */
  public List<String> notes() {
    return revisions.keySet().stream()
        .map(
            solver ->
                "The stored runs of "
                    + solver
                    + " are from an earlier lambo, which gave other numbers for it. They are kept"
                    + " as "
                    + renamed(solver)
                    + ", and "
                    + solver
                    + " is made afresh.")
        .toList();
  }

  public RunKey renamed(RunKey key) {
    return new RunKey(key.problem(), key.n(), key.form(), renamed(key.solver()), key.replicate());
  }

  public String renamed(String solver) {
    String stem = Words.stem(solver);
    Integer revision = revisions.get(Revisions.family(solver));
    return revision == null ? solver : stem + "@" + revision + solver.substring(stem.length());
  }
}
