package io.lambo.solver;

import io.lambo.solver.internal.Words;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The options in a text such as {@code s6:step=cubic:sigma=2}. Each getter declares a key and its
 * default; a key that no getter asked for is an error. Letter case counts only in the values that
 * are read by {@link #text}.
 */
public final class Parameters {
  private static final Pattern NUMBER = Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)(e[+-]?\\d+)?");

  private final String text;
  private final String name;
  private final Map<String, String> given = new LinkedHashMap<>();

  /** The default of each key. A number is written out only if asked for, since that is slow. */
  private final Map<String, Object> declared = new LinkedHashMap<>();

  private final Set<String> caseSensitive = new HashSet<>();

  /**
   * Parses {@code name:key=value:key=value}.
   *
   * @throws IllegalArgumentException if the text has another shape, or repeats a key
   */
  public Parameters(String text) {
    this.text = text.strip();
    String[] parts = this.text.split(":", -1);
    name = lower(parts[0].strip());
    for (int i = 1; i < parts.length; i++) {
      String[] pair = parts[i].split("=", 2);
      if (pair.length < 2 || pair[0].isBlank() || pair[1].isBlank()) {
        throw refusal("write each option as key=value, not '" + parts[i] + "'");
      }
      String key = lower(pair[0].strip());
      if (given.put(key, pair[1].strip()) != null) {
        throw refusal("the option '" + key + "' is given twice");
      }
    }
  }

  /** Returns the name that comes before the options, in lower case. */
  public String name() {
    return name;
  }

  /** Returns a finite number from {@code min} to {@code max}; either bound may be infinite. */
  public double number(String key, double fallback, double min, double max) {
    String value = declare(key, fallback);
    if (value == null) {
      return fallback;
    }
    double number = NUMBER.matcher(value).matches() ? Double.parseDouble(value) : Double.NaN;
    if (!Double.isFinite(number) || number < min || number > max) {
      throw refusal(key + " must be a number" + Words.range(min, max) + ", not '" + value + "'");
    }
    return number;
  }

  /** Returns a finite number above 0. */
  public double positive(String key, double fallback) {
    return number(key, fallback, Double.MIN_VALUE, Double.POSITIVE_INFINITY);
  }

  /** Returns a whole number from {@code min} to {@code max}. */
  public int integer(String key, int fallback, int min, int max) {
    double number = number(key, fallback, min, max);
    if (number != Math.rint(number)) {
      throw refusal(key + " must be a whole number, not " + number);
    }
    return (int) number;
  }

  /**
   * Returns the key's value, which must be one of the lower-case choices. The first choice is the
   * default.
   */
  public String choice(String key, String... choices) {
    String value = declare(key, String.join("|", choices));
    if (value != null && !List.of(choices).contains(value)) {
      throw refusal(Words.unknown(key, value, List.of(choices)));
    }
    return value == null ? choices[0] : value;
  }

  /**
   * Returns the key's value in the letter case that it was given in, or the fallback if the key is
   * absent.
   */
  public String text(String key, String fallback) {
    declare(key, fallback);
    caseSensitive.add(lower(key));
    return given.getOrDefault(lower(key), fallback);
  }

  /** Returns the key's value in lower case, or the fallback if the key is absent. */
  public String word(String key, String fallback) {
    String value = declare(key, fallback);
    return value == null ? fallback : value;
  }

  /** Returns the keys asked for so far, each with its default. */
  public Map<String, String> declared() {
    Map<String, String> shown = new LinkedHashMap<>();
    declared.forEach(
        (key, fallback) ->
            shown.put(
                key,
                fallback instanceof Double number ? Words.number(number) : fallback.toString()));
    return Collections.unmodifiableMap(shown);
  }

  /**
   * Checks that every key in the text was asked for.
   *
   * @throws IllegalArgumentException naming the first other key and the nearest valid one
   */
  public void rejectUnknown() {
    for (String key : given.keySet()) {
      if (!declared.containsKey(key)) {
        throw refusal(
            declared.isEmpty()
                ? name + " takes no options"
                : Words.unknown("option", key, declared.keySet()));
      }
    }
  }

  /**
   * Returns the name and options without spaces. All is in lower case except the values read by
   * {@link #text}.
   */
  @Override
  public String toString() {
    StringBuilder out = new StringBuilder(name);
    given.forEach(
        (key, value) ->
            out.append(':')
                .append(key)
                .append('=')
                .append(caseSensitive.contains(key) ? value : lower(value)));
    return out.toString();
  }

  private @Nullable String declare(String key, Object fallback) {
    declared.put(lower(key), fallback);
    String value = given.get(lower(key));
    return value == null ? null : lower(value);
  }

  private static String lower(String word) {
    return word.toLowerCase(Locale.ROOT);
  }

  private IllegalArgumentException refusal(String cause) {
    return new IllegalArgumentException(text + ": " + cause);
  }
}
