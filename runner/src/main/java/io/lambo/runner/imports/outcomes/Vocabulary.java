package io.lambo.runner.imports.outcomes;

import io.lambo.runner.imports.sheets.ImportColumn;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** What the words in people's statuses and headings suggest. */
public final class Vocabulary {
  /** A status counts as a success only if it is exactly one of these words. */
  private static final Set<String> SOLVED =
      statuses(
          """
          c converged convergence success successful succeeded solved ok optimal pass passed
          first_order locally_solved solve_succeeded optimization_terminated_successfully
          """);

  /** These words mean a failure when they are the whole status, but not within a longer text. */
  private static final Set<String> FAILED =
      statuses(
          """
          d na nan n/a none missing unsuccessful non_finite small_step not_desc neg_pred oom to tl
          tle er
          """);

  private static final Set<String> TRUE = Set.of("true", "yes", "y");
  private static final Set<String> FALSE = Set.of("false", "no", "n");

  private static final WordList FAILURE =
      new WordList(
          """
          *fail* *error* *exception* *crash* *diverg* *stall* *abort* *killed* *infeasible*
          *unbounded* *timeout* *timedout* *outofmemory* *outoftime* *memout* *exceeded* *unsolved*
          notconver* nonconver* noconver* notsolved* nonsolved* notfound* notoptimal* nonoptimal*
          nooptimal* nosolution* notsucce* nosucce* notok notdone notfinished
          *maxiter* *maxtime* *maxeval* *maxfev* *maxfun* *maxcpu* *maxwall* maxnumberof*
          maximumiter* maximumtime* maximumeval* maximumfev* maximumfun* maximumcpu* maximumwall*
          maximumnumberof* *iterlim* *iterationlim* *iterationslim* *timelim* *evallim* *evalslim*
          *evaluationlim* *evaluationslim* *memorylim* *nodelim*
          """);
  private static final WordList SUCCESS =
      new WordList(
          "conver* succe* solved* optimal* accept* noerror* ok okay done finished normal*");
  private static final WordList HEDGE =
      new WordList("inaccurate* almost* near* accept* sub not non");
  private static final WordList NO_FEASIBLE_POINT =
      new WordList("*infeasible* *unbounded* *error* *exception* *crash* nosolution*");

  private static final WordList SUCCESS_HEADING =
      new WordList(
          """
          success successful succeeded solved converged found ok optimal feasible passed valid
          correct finished complete completed done
          """);
  private static final WordList FAILURE_HEADING =
      new WordList(
          """
          fail ifail failed failure fails error errors exception crash crashed timeout timedout
          diverged aborted killed infeasible unsolved oom not limit exceeded
          """);
  private static final WordList OUTCOME_HEADING =
      new WordList(
          """
          *status stat state exit* *flag retcode returncode code rc ierr info inform result outcome
          term* *stop* conv convergence reason message msg verdict
          """);
  private static final WordList RESIDUAL_HEADING =
      new WordList(
          """
          *infeas* *feas *feasibility* *viol* *resid* *gap* *kkt* *gnorm* *gradnorm* *optimality*
          *stationarity* err error
          """);

  /** With one of these words, a heading names a count, a code or a tolerance, and no residual. */
  private static final WordList NO_RESIDUAL_HEADING =
      new WordList("*eval* *count* *tol* errorcode errcode errorflag errflag");

  private static final WordList SETTINGS_HEADING =
      new WordList(
          """
          setting settings config configuration option options opts variant version preset param
          params parameter parameters tol tolerance accuracy mode strategy threads
          """);
  private static final WordList REPLICATE_HEADING =
      new WordList(
          """
          seed randomseed rngseed seedid seedno run runid runno runnumber runindex trial trialid
          trialno trialnumber trialindex rep repid repno repindex idxrep repeat repeatid repetition
          sample sampleid sampleno samplenumber sampleindex seedindex repnumber repeatno repetitionid
          """);
  private static final WordList SIZE_HEADING =
      new WordList(
          """
          m n row rows col cols column columns nnz nnzj nnzh nnzo nnza nnzq nonzero nonzeros size
          dim con cons constraints equ eq var vars variables ncon ncons nconstraints nequ neq nvar
          nvars nvariables
          """);
  private static final WordList LIMIT_HEADING =
      new WordList("timeout timelim timelimit maxtime cutoff");

  private Vocabulary() {}

  /** Whether a status means solved under any heading. */
  public static boolean isSuccess(String word) {
    return SOLVED.contains(plain(word));
  }

  /** Whether a status means a failure under any heading. A blank status is a failure. */
  public static boolean isFailure(String word) {
    return plain(word).isEmpty() || FAILED.contains(plain(word)) || tellsOfFailure(word);
  }

  /** Whether a text speaks of a failure before any success, as "failed to converge" does. */
  public static boolean tellsOfFailure(String text) {
    int failure = FAILURE.firstIn(text);
    return failure >= 0 && !(SUCCESS.occursIn(text) && SUCCESS.firstIn(text) < failure);
  }

  /** Whether an unknown status is worth suggesting to the user as a word for success. */
  static boolean hintsAtSuccess(String word) {
    return SUCCESS.occursIn(word) && !HEDGE.occursIn(word) && !FAILURE.occursIn(word);
  }

  /** Whether a status says that the run ended without a feasible point. */
  static boolean deniesAPoint(String word) {
    return tellsOfFailure(word) && NO_FEASIBLE_POINT.occursIn(word);
  }

  /** Returns a cell's truth value, if it has one. 1 and 0 count only if {@code digits} is set. */
  public static Optional<Boolean> truth(String cell, boolean digits) {
    String plain = plain(cell);
    // R writes T and F, whereas a small t stands for a timeout.
    if (TRUE.contains(plain) || cell.equals("T") || (digits && plain.equals("1"))) {
      return Optional.of(true);
    }
    return FALSE.contains(plain) || cell.equals("F") || (digits && plain.equals("0"))
        ? Optional.of(false)
        : Optional.empty();
  }

  /** Whether true or 1 under a heading means a success, as under "found". */
  public static boolean namesSuccess(String heading) {
    return SUCCESS_HEADING.occursIn(heading) && !namesFailure(heading);
  }

  /** Whether true or 1 under a heading means a failure, as under "timed_out". */
  public static boolean namesFailure(String heading) {
    return FAILURE_HEADING.occursIn(heading);
  }

  /** Whether a heading speaks of how a run ended, in any way. */
  public static boolean namesOutcome(String heading) {
    return OUTCOME_HEADING.occursIn(heading) || namesSuccess(heading) || namesFailure(heading);
  }

  /** Whether a heading speaks of how far from a solution a run ended. */
  public static boolean namesResidual(String heading) {
    return RESIDUAL_HEADING.occursIn(heading) && !NO_RESIDUAL_HEADING.occursIn(heading);
  }

  /** Whether a heading speaks of how a solver was set up. */
  public static boolean namesSettings(String heading) {
    return SETTINGS_HEADING.occursIn(heading) || ImportColumn.SOLVER.rank(heading) >= 0;
  }

  public static boolean namesLimit(String heading) {
    return LIMIT_HEADING.occursIn(heading) || ImportColumn.plain(heading).startsWith("limit");
  }

  public static boolean namesReplicates(String heading) {
    return REPLICATE_HEADING.has(heading);
  }

  public static boolean namesSize(String heading) {
    return SIZE_HEADING.has(heading);
  }

  /** Whether a heading speaks of something that tells runs apart: a setting, a seed or a size. */
  public static boolean namesKey(String heading) {
    return namesSettings(heading) || namesReplicates(heading) || namesSize(heading);
  }

  private static Set<String> statuses(String words) {
    return Set.of(words.strip().split("\\s+"));
  }

  /** Returns a status without its case, Julia's colon, or the decimals that pandas gives a code. */
  static String plain(String word) {
    return word.strip()
        .toLowerCase(Locale.ROOT)
        .replaceAll("^:|[.,]0*$", "")
        .replaceAll("(?<=.)[\\s-]+", "_");
  }
}
