package io.lambo.runner.report.explanation;

import io.lambo.runner.grid.RunKey;
import io.lambo.runner.report.scope.Scope;
import io.lambo.runner.report.scope.Wording;
import io.lambo.runner.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts a solver's explanation at the tightest tolerance into words, for the command explain. */
public final class ExplanationText {
  private final Scope scope;
  private final List<String> lines = new ArrayList<>();

  private ExplanationText(Scope scope) {
    this.scope = scope;
  }

  /** Returns paragraphs with blank lines between them. */
  public static String of(Explanations explanations, String solver, Scope scope) {
    Explanation explanation =
        explanations.of(solver, null, Integer.MAX_VALUE).get(scope.tolerances().size() - 1);
    ExplanationText text = new ExplanationText(scope);
    if (explanation.instances() == 0) {
      text.lines.add("No run of " + scope.label(solver) + " can be judged.");
    } else {
      text.addFailures(scope.label(solver), explanation);
      text.addWorst(furthest(scope), explanation.furthest(), "");
      text.addWorst(
          "Furthest behind in " + scope.cost() + ", by the ratio to the best solver's",
          explanations.costliest(solver),
          " times");
    }
    Stream.concat(
            scope.coverage().notes(scope::label).stream(),
            scope.counts().omissions().stream().filter(each -> each.contains(solver)))
        .forEach(note -> text.lines.addAll(List.of("", note)));
    return text.lines.stream().map(Words::printable).collect(Collectors.joining("\n"));
  }

  private void addFailures(String solver, Explanation explanation) {
    lines.add(
        String.format(
            Locale.ROOT,
            "%s solved %,d of %s at τ = %s.",
            solver,
            explanation.instances() - explanation.failed(),
            Words.count(explanation.instances(), "instance"),
            Wording.tolerance(scope.tightest())));
    for (Explanation.Failures failures : explanation.failures()) {
      lines.add("");
      lines.add(
          failures.cause().heading()
              + ", on "
              + Words.count(failures.instances(), "instance")
              + ":");
      addList(failures.cases().stream().map(this::failure));
      failures.messages().forEach(message -> lines.add("  Message: " + message));
    }
    if (explanation.failed() > 0) {
      lines.add("");
      lines.addAll(
          explanation.patterns().isEmpty() ? List.of(noPattern(scope)) : explanation.patterns());
    }
  }

  /** Returns the heading of the problems on which a solver left the largest gap. */
  public static String furthest(Scope scope) {
    return "Furthest behind in value, by "
        + (scope.scoring().byTargets() ? "the distance" : "the share of the gap")
        + " to f_best that it left where another solver solved";
  }

  /** Returns what is said of failures that have no pattern. */
  public static String noPattern(Scope scope) {
    return scope.solvers().size() > 1
        ? "Beside those of the other solvers, its failures show no pattern beyond chance."
        : "Its failures show no pattern beyond chance.";
  }

  private void addWorst(String heading, List<Explanation.Case> cases, String unit) {
    if (!cases.isEmpty()) {
      lines.add("");
      lines.add(heading + ":");
      cases.forEach(
          each ->
              lines.add(
                  "  "
                      + name(each.instance(), form(each))
                      + ": "
                      + Wording.rounded(each.amount())
                      + unit));
    }
  }

  private void addList(Stream<String> items) {
    lines.add("  " + items.collect(Collectors.joining(", ")));
  }

  private String failure(Explanation.Case failure) {
    return name(
        failure.instance(),
        failure.instances() > 1 ? Words.count(failure.instances(), "instance") : form(failure),
        Double.isNaN(failure.amount()) ? "" : "violation " + Wording.rounded(failure.amount()));
  }

  private String form(Explanation.Case each) {
    return scope.forms().size() > 1 ? each.instance().form() : "";
  }

  private static String name(RunKey instance, String... details) {
    String inBrackets =
        Stream.concat(
                Stream.of(instance.n() == RunKey.UNKNOWN_SIZE ? "" : "n = " + instance.n()),
                Stream.of(details))
            .filter(each -> !each.isEmpty())
            .collect(Collectors.joining(", "));
    return instance.problem() + (inBrackets.isEmpty() ? "" : " (" + inBrackets + ")");
  }
}
