package io.lambo.runner.solvers.scripts.process;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.problems.TypeNames;
import io.lambo.solver.Parameters;
import io.lambo.solver.ProblemType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What a script says of itself when it has loaded.
 *
 * @param code its digest of the code that it runs beside its files, or empty
 * @param imported the user's files and folders that it has loaded from elsewhere
 * @param home the folder of the user's code, for functions that the Python package has packed
 * @param title what the user calls a function that the Python package has packed, or empty
 * @param problems how many problems it defines
 */
public record Description(
    String about,
    String version,
    boolean needsGradient,
    boolean needsResiduals,
    boolean needsBox,
    boolean needsSamples,
    Set<ProblemType> takes,
    List<Option> options,
    String code,
    List<String> imported,
    String home,
    String title,
    int problems)
    implements Serializable {
  private static final String PROTOCOL = "protocol 2";

  /**
   * An option that a script declares.
   *
   * @param kind number, whole, flag, text or required
   * @param fallback the default value
   */
  public record Option(String name, String kind, String fallback) implements Serializable {}

  static Description parse(String text) {
    List<String> lines = text.lines().toList();
    if (lines.isEmpty() || !lines.get(0).equals(PROTOCOL)) {
      throw new ScriptFailure(
          "it must begin with '"
              + PROTOCOL
              + "', not '"
              + text.lines().findFirst().orElse("")
              + "'");
    }
    List<Option> options = new ArrayList<>();
    Set<String> names = new HashSet<>();
    for (String line : after("option ", lines).toList()) {
      String[] words = (line + "  ").split(" ", 3);
      if (!words[1].matches("number|whole|flag|text|required")) {
        throw new ScriptFailure("cannot read the line 'option " + line + "'");
      }
      if (!names.add(words[0].toLowerCase(Locale.ROOT))) {
        throw new ScriptFailure(
            "two options are named " + words[0] + ", and letter case does not count");
      }
      options.add(new Option(words[0], words[1], words[2].strip()));
    }
    return new Description(
        after("description ", lines).findFirst().orElse(""),
        after("version ", lines).findFirst().orElse(""),
        !lines.contains("values-only"),
        lines.contains("needs-residuals"),
        lines.contains("needs-box"),
        lines.contains("needs-samples"),
        types(lines),
        options,
        after("code ", lines).findFirst().orElse(""),
        after("imported ", lines).toList(),
        after("home ", lines).findFirst().orElse(""),
        after("title ", lines).findFirst().orElse(""),
        after("problems ", lines)
            .filter(count -> count.matches("\\d{1,9}"))
            .mapToInt(Integer::parseInt)
            .sum());
  }

  /** Checks the options that the user gave, and returns them by the script's own names. */
  public Map<String, String> read(Parameters parameters) {
    Map<String, String> given = new LinkedHashMap<>();
    for (Option option : options) {
      String word = parameters.word(option.name, "");
      if (!word.isEmpty()) {
        given.put(option.name, checked(option, word, parameters));
      }
      // The last read of an option sets the default that listings show.
      parameters.word(option.name, option.kind.equals("required") ? "(required)" : option.fallback);
    }
    return given;
  }

  private static Set<ProblemType> types(List<String> lines) {
    Set<ProblemType> types = EnumSet.noneOf(ProblemType.class);
    for (String word :
        after("takes ", lines).flatMap(line -> Stream.of(line.strip().split("[,\\s]+"))).toList()) {
      try {
        types.addAll(TypeNames.parse(word));
      } catch (BadInput e) {
        throw new ScriptFailure("takes: " + e.getMessage());
      }
    }
    return types.isEmpty() ? Set.of(ProblemType.UNCONSTRAINED) : types;
  }

  private static String checked(Option option, String word, Parameters parameters) {
    if (option.kind.equals("text") || option.kind.equals("required")) {
      return parameters.text(option.name, "");
    } else if (option.kind.equals("flag")) {
      return parameters.choice(option.name, "true", "false");
    }
    double unbounded = Double.POSITIVE_INFINITY;
    double number =
        word.matches("-?inf") ? 0 : parameters.number(option.name, 0, -unbounded, unbounded);
    if (option.kind.equals("whole") && number != Math.rint(number)) {
      throw new IllegalArgumentException(
          parameters
              + ": "
              + option.name
              + " must be a whole number, as its default is, not "
              + word
              + "; to take any number, give it a default such as 1.0");
    }
    return word;
  }

  private static Stream<String> after(String word, List<String> lines) {
    return lines.stream()
        .filter(line -> line.startsWith(word))
        .map(line -> line.substring(word.length()));
  }
}
