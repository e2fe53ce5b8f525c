package io.lambo.runner.recording.versions;

import io.lambo.runner.problems.forms.Form;
import java.io.Serializable;

/**
 * The best value that is known of a problem's true function, apart from the ranked runs.
 *
 * @param source where it comes from, as the table instances gives it
 */
public record KnownValue(double value, String source) implements Serializable {
  public static final String GIVEN = "problem";
  public static final String TABLE = "table";
  public static final String REFERENCE_RUN = "reference run";

  /** Returns the key under which a problem's version holds the value for a size and a form. */
  public static String key(int n, String form) {
    return n + " " + Form.trueForm(form);
  }
}
