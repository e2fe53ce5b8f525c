package io.lambo.runner.imports.formats;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** The YAML header of a file of perprof-py. */
final class PerprofHeader {
  /** The keys that perprof-py's parser takes. It refuses any other. */
  private static final List<String> KEYS =
      List.of(
          "algname",
          "success",
          "free_format",
          "maxtime",
          "mintime",
          "subset",
          "compare",
          "unc",
          "infeas_tol",
          "col_name",
          "col_exit",
          "col_time",
          "col_fval",
          "col_primal",
          "col_dual");

  private final Map<String, String> values = new HashMap<>();

  /** Reads the text between the two lines of dashes. */
  void read(String yaml) {
    Object loaded;
    try {
      loaded =
          new Load(LoadSettings.builder().setMaxAliasesForCollections(0).build())
              .loadFromString(yaml);
    } catch (YamlEngineException | StackOverflowError e) {
      throw new BadInput(
          "the header is not YAML: " + String.valueOf(e.getMessage()).replaceAll("\\s+", " "));
    }
    if (loaded instanceof Map<?, ?> map) {
      map.forEach((key, value) -> set(String.valueOf(key).toLowerCase(Locale.ROOT), value));
    } else if (loaded != null) {
      throw new BadInput("the header must have lines such as 'maxtime: 60', not '" + loaded + "'");
    }
    if (has("subset")) {
      throw new BadInput(
          "the header names a subset; take that line out, and choose problems with report"
              + " --problems");
    }
  }

  void set(String key, @Nullable Object value) {
    if (!KEYS.contains(key)) {
      throw new BadInput("in the header: " + Words.unknown("key", key, KEYS));
    }
    if (value != null && !value.equals("None")) {
      values.put(
          key,
          value instanceof List<?> list
              ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
              : value.toString());
    }
  }

  boolean has(String key) {
    return values.containsKey(key);
  }

  String text(String key) {
    return values.getOrDefault(key, "");
  }

  boolean isOn(String key) {
    return text(key).matches("(?i)true|yes|on|1");
  }

  /** Returns the words that mean solved, or an empty list if lambo's usual words apply. */
  List<String> success() {
    String words = has("success") ? text("success") : isOn("free_format") ? "c" : "";
    return Stream.of(words.split("[,\\s]+")).filter(word -> !word.isEmpty()).toList();
  }

  double number(String key, double usual) {
    String text = text(key).replace("_", "");
    if (!has(key)) {
      return usual;
    } else if (text.matches("(?i)\\+?\\.?inf(inity)?")) {
      return Double.POSITIVE_INFINITY;
    } else if (!text.matches("\\+?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?")) {
      throw new BadInput(
          "in the header, " + key + " must be a number of at least 0, not '" + text + "'");
    }
    return Double.parseDouble(text);
  }

  /** Returns the place of a column, from 0. */
  int place(String key, int usual) {
    if (has(key) && !text(key).matches("[1-9]\\d{0,2}")) {
      throw new BadInput(
          "in the header, " + key + " must count columns from 1, and is '" + text(key) + "'");
    }
    return has(key) ? Integer.parseInt(text(key)) - 1 : usual;
  }
}
