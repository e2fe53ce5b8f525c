package io.lambo.runner.imports.coco;

import io.lambo.runner.errors.BadInput;
import io.lambo.runner.problems.bbob.BbobProblem;
import io.lambo.runner.problems.bbob.Suite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.lang3.math.NumberUtils;

/**
 * Reads a .info file. A header names a solver, a function and a size. The lines after it name data
 * files, each followed by the instances of the runs in it.
 */
final class IndexFile {
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(\\w+)\\s*=\\s*(?:'(.*?)'(?=\\s*(?:,\\s*\\w+\\s*=|,?\\s*$))|([^,]*))");

  /** A run that was cut short has its instance alone, or a part of what follows. */
  private static final Pattern RUN =
      Pattern.compile("(\\d{1,6})(?::(?:([\\d.e+]+)\\|(.*)|[\\d.e+]*))?");

  private IndexFile() {}

  /**
   * One run.
   *
   * @param data the path of its data file, without the ending
   * @param evaluations 0 if it was cut short
   * @param distance its last f − f_opt to two digits, which the old format lowers by 1e-8; or NaN
   */
  record Entry(
      String solver, BbobProblem problem, int n, String data, long evaluations, double distance) {}

  static List<Entry> read(String path, String text) {
    List<Entry> entries = new ArrayList<>();
    Map<String, String> header = Map.of();
    String data = "";
    for (String line :
        text.lines().map(String::strip).filter(each -> !each.startsWith("%")).toList()) {
      if (line.matches("\\w+\\s*=.*")) {
        header = header(line);
        data = "";
        continue;
      }
      for (String item : line.split("\\s*,\\s*", -1)) {
        Matcher run = RUN.matcher(item);
        if (item.matches("(?i).*\\.t?dat")) {
          data =
              FilenameUtils.removeExtension(
                  Archive.plain(path.substring(0, path.lastIndexOf('/') + 1) + item));
        } else if (run.matches() && !data.isEmpty()) {
          entries.add(entry(header, run, data));
        }
      }
    }
    return entries;
  }

  private static Map<String, String> header(String line) {
    Map<String, String> header = new HashMap<>();
    ASSIGNMENT
        .matcher(line)
        .results()
        .forEach(
            each ->
                header.put(
                    each.group(1),
                    Objects.requireNonNullElse(each.group(2), each.group(3)).strip()));
    String suite = header.getOrDefault("suite", Suite.BBOB.label());
    int function = NumberUtils.toInt(header.get("funcId"));
    if (Stream.of(Suite.values()).noneMatch(each -> each.label().equals(suite))
        || function > Suite.FUNCTIONS) {
      throw new BadInput(
          "these are data of "
              + (header.containsKey("suite") && function <= Suite.FUNCTIONS
                  ? suite
                  : "the function " + function)
              + ", and lambo has only the 24 noiseless functions of bbob and bbob-largescale");
    } else if (function < 1 || NumberUtils.toInt(header.get("DIM")) < 2) {
      throw new BadInput("a header lacks its funcId or its DIM: " + line);
    }
    return header;
  }

  private static Entry entry(Map<String, String> header, Matcher run, String data) {
    int instance = Integer.parseInt(run.group(1));
    if (header.isEmpty()) {
      throw new BadInput("it lists runs before any header");
    }
    Suite suite =
        Suite.LARGESCALE.label().equals(header.get("suite")) ? Suite.LARGESCALE : Suite.BBOB;
    BbobProblem problem = new BbobProblem(suite, Integer.parseInt(header.get("funcId")), instance);
    int n = Integer.parseInt(header.get("DIM"));
    if (instance < 1 || n > problem.maxSize() || problem.validSize(n) != n) {
      throw new BadInput("lambo has no " + problem.fullName() + " with n = " + n);
    }
    return new Entry(
        header.getOrDefault("algId", ""),
        problem,
        n,
        data,
        (long) NumberUtils.toDouble(run.group(2)),
        NumberUtils.toDouble(run.group(3), Double.NaN));
  }
}
