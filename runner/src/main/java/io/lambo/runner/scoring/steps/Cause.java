package io.lambo.runner.scoring.steps;

import java.util.Locale;

/** Why an instance was not solved. The table scores holds these names in lower case. */
public enum Cause {
  ERROR("Ended in error"),
  INFEASIBLE("Ended at an infeasible point"),
  OUT_OF_BUDGET("Ran out of budget while still falling"),
  NO_PROGRESS("Stopped falling, and then used up its budget"),
  STOPPED_EARLY("Stopped early"),
  LOCAL_MINIMUM("Ended at another local minimum, or stalled as if at one"),
  /** No point is known that is better than the start, so there is no target to reach. */
  NO_TARGET("No solver improved on the start"),
  /** An imported trace does not say whether its run was cut off or stopped by itself. */
  ENDED_FALLING("Ended while still falling"),
  LEVELLED_OFF("Levelled off above the target"),
  /** An imported outcome has no trace from which to tell more. */
  REPORTED("Failed, by its imported outcome"),
  /** This cause has no row in the table scores, since there is no run. */
  LEFT_OUT("Was left out, as it does not take the problem");

  private final String heading;

  Cause(String heading) {
    this.heading = heading;
  }

  /** Returns what happened to a solver, as the beginning of a sentence. */
  public String heading() {
    return heading;
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Cause labelled(String label) {
    return valueOf(label.toUpperCase(Locale.ROOT));
  }
}
