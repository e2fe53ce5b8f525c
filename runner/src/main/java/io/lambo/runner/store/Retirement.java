package io.lambo.runner.store;

import io.lambo.runner.experiment.BadInput;
import io.lambo.runner.experiment.Names;
import io.lambo.runner.experiment.Revisions;
import io.lambo.runner.experiment.RunKey;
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
public record Retirement(Map<String, Integer> revisions) implements Serializable {
  static final Retirement NONE = new Retirement(Map.of());

  /** Returns the solvers with finished runs of another revision, to which these runs would add. */
  static Retirement before(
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
            String retired = new Retirement(revisions).renamed(solver);
            if (finished.contains(Names.stem(retired))) {
              throw new BadInput(
                  "the runs of "
                      + solver
                      + " would be kept as "
                      + retired
                      + ", but the directory has that name already; use another --out");
            }
          }
        });
    return new Retirement(revisions);
  }

  static Set<String> families(Collection<RunKey> runs) {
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

  RunKey renamed(RunKey key) {
    return new RunKey(key.problem(), key.n(), key.form(), renamed(key.solver()), key.replicate());
  }

  String renamed(String solver) {
    String stem = Names.stem(solver);
    Integer revision = revisions.get(Revisions.family(solver));
    return revision == null ? solver : stem + "@" + revision + solver.substring(stem.length());
  }
}
