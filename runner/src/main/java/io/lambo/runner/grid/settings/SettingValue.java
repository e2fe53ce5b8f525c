package io.lambo.runner.grid.settings;

import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import io.lambo.runner.errors.BadInput;
import io.lambo.runner.grid.EpochLimit;
import io.lambo.runner.grid.EvaluationLimit;
import io.lambo.runner.text.Words;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A setting's value as the user wrote it, and readers that blame its origin when it is wrong.
 *
 * @param origin the flag, or the file, line and key
 */
public record SettingValue(String text, String origin) {
  private static final Duration LONGEST = Duration.ofDays(3650);
  private static final Pattern MULTIPLE =
      Pattern.compile("(?i)\\s*(.*?)\\s*[*x×]?\\s*(n|\\(\\s*n\\s*\\+\\s*1\\s*\\))\\s*");

  private static final Pattern SHORT_TIME = Pattern.compile("([\\d.e+-]+)\\s*(?:([muµμn]?)s)?");

  /** The decimal places that each unit prefix stands for, such as 3 for the m of ms. */
  private static final Map<String, Integer> PREFIXES =
      Map.of("m", 3, "u", 6, "µ", 6, "μ", 6, "n", 9);

  /** The largest multiple of n in a budget. Times the largest n + 1, it still fits in a long. */
  private static final long LARGEST_MULTIPLE = 1_000_000_000;

  /** Reads each comma-separated item into any number of values, and drops repeats. */
  public <T> List<T> list(Function<String, List<T>> reader) {
    List<T> values =
        Arrays.stream(text.split(","))
            .map(String::strip)
            .filter(item -> !item.isEmpty())
            .flatMap(item -> BadInput.at(origin, () -> reader.apply(item)).stream())
            .distinct()
            .toList();
    if (values.isEmpty()) {
      throw new BadInput(origin + ": the list is empty");
    }
    return values;
  }

  boolean is(String word) {
    return text.strip().equalsIgnoreCase(word);
  }

  long whole(long min, long max) {
    return BadInput.at(origin, () -> parseWhole(text, min, max));
  }

  double number(double min, double max) {
    return BadInput.at(origin, () -> parseNumber(text, min, max));
  }

  /**
   * Returns true if the value is in {@code yes} and false if it is in {@code no}, and otherwise
   * throws.
   */
  boolean either(List<String> yes, List<String> no) {
    if (yes.stream().noneMatch(this::is) && no.stream().noneMatch(this::is)) {
      throw new BadInput(
          origin + ": expected " + yes.get(0) + " or " + no.get(0) + ", not '" + text + "'");
    }
    return yes.stream().anyMatch(this::is);
  }

  EvaluationLimit evaluationLimit() {
    if (is("none")) {
      return EvaluationLimit.NONE;
    }
    Matcher multiple = MULTIPLE.matcher(text);
    try {
      return multiple.matches()
          ? new EvaluationLimit(
              parseWhole(multiple.group(1), 1, LARGEST_MULTIPLE),
              multiple.group(2).length() == 1
                  ? EvaluationLimit.Unit.N
                  : EvaluationLimit.Unit.N_PLUS_ONE)
          : new EvaluationLimit(parseWhole(text, 1, Long.MAX_VALUE), EvaluationLimit.Unit.ONE);
    } catch (BadInput e) {
      throw new BadInput(
          origin
              + ": expected a whole number of at least 1, a whole multiple such as 200n or"
              + " 150(n+1), or none, not '"
              + text
              + "'",
          e);
    }
  }

  EpochLimit epochLimit() {
    return is("auto")
        ? EpochLimit.AUTO
        : is("none")
            ? EpochLimit.NONE
            : new EpochLimit(number(Double.MIN_VALUE, Double.POSITIVE_INFINITY));
  }

  /** Reads a time such as 1ms, and returns it in seconds. A number without a unit is in seconds. */
  double seconds() {
    Matcher parts = SHORT_TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
    try {
      if (parts.matches()) {
        int places = parts.group(2) == null ? 0 : PREFIXES.getOrDefault(parts.group(2), 0);
        return parseNumber(
            decimal(parts.group(1)).movePointLeft(places).toString(), 0, Double.MAX_VALUE);
      }
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw notATime();
    }
    throw notATime();
  }

  private BadInput notATime() {
    return new BadInput(
        origin + ": expected auto, 0, or a time such as 1us, 1ms or 0.1s, not '" + text + "'");
  }

  Duration duration() {
    String typed =
        text.strip()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("(?<![a-z])min$", "m")
            .replaceFirst("(?<![a-z])sec$", "s");
    BadInput refusal =
        new BadInput(
            origin
                + ": expected a time with its unit, such as 500ms, 60s, 10m or 2h, not '"
                + text
                + "'");
    try {
      Duration value = ConfigFactory.parseMap(Map.of("time", typed)).getDuration("time");
      if (typed.matches(".*[a-z]") && value.compareTo(Duration.ZERO) > 0) {
        return value.compareTo(LONGEST) > 0 ? LONGEST : value;
      }
    } catch (ConfigException | ArithmeticException e) {
      refusal.initCause(e);
    }
    throw refusal;
  }

  static long parseWhole(String text, long min, long max) {
    try {
      long value = decimal(text).longValueExact();
      if (value >= min && value <= max) {
        return value;
      }
    } catch (NumberFormatException | ArithmeticException e) {
      throw notA("whole number", text, min == Long.MIN_VALUE ? "" : wholeRange(min, max));
    }
    throw notA("whole number", text, wholeRange(min, max));
  }

  static double parseNumber(String text, double min, double max) {
    try {
      double value = decimal(text).doubleValue();
      if (value >= min && value <= max && Double.isFinite(value)) {
        return value;
      }
    } catch (NumberFormatException e) {
      throw notA(
          "number", text, range(min, max) + (text.contains(",") ? " with a decimal point" : ""));
    }
    throw notA("number", text, range(min, max));
  }

  private static BigDecimal decimal(String text) {
    if (text.length() > 100) {
      throw new NumberFormatException();
    }
    return new BigDecimal(text.strip());
  }

  private static String wholeRange(long min, long max) {
    return range((double) min, max == Long.MAX_VALUE ? Double.POSITIVE_INFINITY : (double) max);
  }

  private static BadInput notA(String kind, String text, String range) {
    return new BadInput("expected a " + kind + range + ", not '" + text + "'");
  }

  /**
   * Describes a range for a message, with a leading space. The least positive double stands for
   * "above 0".
   */
  private static String range(double min, double max) {
    boolean open = min == Double.MIN_VALUE;
    if (Double.isInfinite(max)) {
      return open ? " above 0" : " of at least " + Words.number(min);
    }
    return (open ? " above 0 and at most " : " from " + Words.number(min) + " to ")
        + Words.number(max);
  }
}
