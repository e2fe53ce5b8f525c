package io.lambo.runner.cli.shell;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits lines of SQL at the semicolons that stand outside quotes and comments. */
public final class Statements {
  private static final Pattern TOKEN =
      Pattern.compile(
          "'(?:[^'\\\\]++|\\\\.)*+'?|\"(?:[^\"\\\\]++|\\\\.)*+\"?|`[^`]*+`?|(--[^\\n"
              + "]*+|/\\*.*?(?:\\*/|\\z))|(;)|\\S",
          Pattern.DOTALL);

  private String pending = "";

  /** Adds a line of input, and returns the statements that the line completes. */
  public List<String> add(String line) {
    String text = pending + line + "\n";
    List<String> complete = new ArrayList<>();
    int start = 0;
    boolean content = false;
    boolean openComment = false;
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group(2) == null) {
        content |= token.group(1) == null;
        openComment = token.end() == text.length();
        continue;
      }
      if (content) {
        complete.add(text.substring(start, token.start()).strip());
      }
      start = token.end();
      content = false;
    }
    pending = content || openComment ? text.substring(start) : "";
    return complete;
  }

  public boolean isEmpty() {
    return pending.isEmpty();
  }

  /** Returns the remaining input, which no semicolon has ended yet. */
  public String rest() {
    return pending;
  }
}
