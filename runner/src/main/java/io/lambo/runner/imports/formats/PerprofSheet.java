package io.lambo.runner.imports.formats;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.text.Words;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * A file of perprof-py: perhaps a YAML header, then a problem, an exit flag and a cost on each
 * line.
 */
final class PerprofSheet implements Sheet {
  private static final int LONGEST_HEADER = 1 << 16;
  private static final Pattern BLANKS = Pattern.compile("\\s+");

  private final BufferedReader in;
  private final Map<String, String> header = new HashMap<>();
  private @Nullable String waiting;
  private long line;
  private long position;

  PerprofSheet(BufferedReader in) throws IOException {
    this.in = in;
    waiting = read();
    if (waiting != null && waiting.startsWith("#Name ")) {
      header.put("algname", waiting.substring("#Name ".length()).strip());
    }
    if ("---".equals(waiting)) {
      readHeader();
      waiting = read();
    }
    if (header.containsKey("subset")) {
      throw new BadInput(
          "the header names a subset; take that line out, and choose problems with report"
              + " --problems");
    }
  }

  /** Whether a file that has no headings begins like one of these. */
  static boolean begins(String text) {
    String first =
        text.lines()
            .map(Sheet::clean)
            .filter(each -> !each.isEmpty() && !each.startsWith("#"))
            .findFirst()
            .orElse("");
    return first.equals("---")
        || first.matches("[^\\s,;]+\\s+(d|[^\\s,;]+\\s+[-+.]?\\d\\S*)(\\s.*)?");
  }

  @Override
  public List<String> headings() {
    return List.of("problem", "status", "cost");
  }

  @Override
  public String solver() {
    return header.getOrDefault("algname", "");
  }

  @Override
  public List<String> success() {
    boolean free = header.getOrDefault("free_format", "").matches("(?i)true|yes");
    return Arrays.stream(header.getOrDefault("success", free ? "c" : "").split(","))
        .map(String::strip)
        .filter(word -> !word.isEmpty())
        .toList();
  }

  @Override
  public @Nullable List<String> next() throws IOException {
    while (waiting != null && waiting.startsWith("#")) {
      waiting = read();
    }
    if (waiting == null) {
      return null;
    }
    position = line;
    List<String> cells = List.of(BLANKS.split(waiting, -1));
    waiting = read();
    if (cell(cells, "col_exit", 2).isEmpty()) {
      throw new BadInput("line " + position + ", column status: the line ends before it");
    }
    String cost = cell(cells, "col_time", 3);
    double time =
        cost.matches("\\d*\\.?\\d+([eE][+-]?\\d+)?") ? Double.parseDouble(cost) : Double.NaN;
    return List.of(
        cell(cells, "col_name", 1),
        time >= number("maxtime", Double.POSITIVE_INFINITY)
            ? "max_time"
            : cell(cells, "col_exit", 2),
        time < number("mintime", 0) ? Words.number(number("mintime", 0)) : cost);
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public String unit() {
    return "line";
  }

  @Override
  public boolean favoursPoint() {
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private String cell(List<String> cells, String key, int usual) {
    int place = (int) number(key, usual) - 1;
    return place >= 0 && place < cells.size() ? cells.get(place) : "";
  }

  private double number(String key, double usual) {
    String text = header.getOrDefault(key, "inf");
    try {
      return text.equals("inf") ? usual : Double.parseDouble(text);
    } catch (NumberFormatException e) {
      throw new BadInput("in the header, " + key + " must be a number, not '" + text + "'");
    }
  }

  private void readHeader() throws IOException {
    StringBuilder yaml = new StringBuilder();
    for (String each = in.readLine();
        each == null || !Sheet.clean(each).equals("---");
        each = in.readLine()) {
      if (each == null || yaml.length() > LONGEST_HEADER) {
        throw new BadInput("line 1: no line --- ends the header");
      }
      yaml.append(each.replace('\t', ' ').replace('\u00A0', ' ')).append('\n');
      line++;
    }
    line++;
    try {
      if (new Load(LoadSettings.builder().setMaxAliasesForCollections(0).build())
              .loadFromString(yaml.toString())
          instanceof Map<?, ?> map) {
        map.forEach(
            (key, value) -> {
              if (value != null && !value.equals("None")) {
                header.put(
                    String.valueOf(key).toLowerCase(Locale.ROOT),
                    value instanceof List<?> list
                        ? list.stream().map(String::valueOf).collect(Collectors.joining(","))
                        : value.toString());
              }
            });
      }
    } catch (YamlEngineException | StackOverflowError e) {
      throw new BadInput(
          "the header is not YAML: " + String.valueOf(e.getMessage()).replaceAll("\\s+", " "));
    }
  }

  /** Returns the next line that is not blank. */
  private @Nullable String read() throws IOException {
    for (String each = in.readLine(); each != null; each = in.readLine()) {
      line++;
      String text = Sheet.clean(each.replace('\u001A', ' '));
      if (!text.isEmpty()) {
        return text;
      }
    }
    return null;
  }
}
