package io.lambo.runner.grid;

import io.lambo.runner.errors.BadInput;
import io.lambo.solver.Parameters;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Expands {@code s6:sigma=1|100:step=stcg|cubic} into every combination. */
public final class Sweep {

  private static final Pattern RANGE = Pattern.compile("\\b(\\d{1,9})-(\\d{1,9})\\b");

  private Sweep() {}

  /** Returns the combinations as the tables name them, after passing each to a check. */
  public static List<String> expand(String text, Consumer<String> check) {
    return expandNaming(
        text,
        name -> {
          check.accept(name);
          return new Parameters(name).toString();
        });
  }

  /** Returns a sweep over instances with each range, such as 1-3, written out as 1|2|3. */
  public static String withoutRanges(String text) {
    return RANGE
        .matcher(text)
        .replaceAll(
            range -> {
              int first = Integer.parseInt(range.group(1));
              int last = Integer.parseInt(range.group(2));
              if (last < first || last - first >= Limits.SWEEP) {
                throw new BadInput(
                    "the range " + range.group() + " must rise, by less than " + Limits.SWEEP);
              }
              return IntStream.rangeClosed(first, last)
                  .mapToObj(String::valueOf)
                  .collect(Collectors.joining("|"));
            });
  }

  /** Returns the combinations, each under the name that {@code naming} gives it. */
  public static List<String> expandNaming(String text, UnaryOperator<String> naming) {
    String[] parts = text.split(":", -1);
    List<String> names = List.of(parts[0]);
    for (int i = 1; i < parts.length; i++) {
      int start = parts[i].indexOf('=') + 1;
      String key = ":" + parts[i].substring(0, start);
      String[] values = parts[i].substring(start).split("\\|", -1);
      if ((long) names.size() * values.length > Limits.SWEEP) {
        throw new BadInput("a sweep may have at most " + Limits.SWEEP + " combinations");
      }
      names =
          names.stream()
              .flatMap(name -> Arrays.stream(values).map(value -> name + key + value))
              .toList();
    }
    return names.stream().map(naming).toList();
  }
}
