package io.lambo.runner.problems.sif.syntax;

/** Why a SIF file gives no problem. */
public final class UnusableSif extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final Reason reason;
  private final String file;
  private final int line;
  private final String detail;

  /** The kinds. All but the last are sound files of a kind that lambo does not solve. */
  public enum Reason {
    INTEGERS("integer variables"),
    FORTRAN("appended Fortran"),
    FAULT("a fault");

    private final String words;

    Reason(String words) {
      this.words = words;
    }

    /** Returns what such a file has. */
    public String words() {
      return words;
    }
  }

  /** Takes the line at fault, or 0 if no one line is. */
  public UnusableSif(Reason reason, String file, int line, String detail) {
    super(
        file
            + (line > 0 ? ":" + line : "")
            + ": "
            + (reason == Reason.FAULT ? detail : "it has " + reason.words() + " (" + detail + ")"));
    this.reason = reason;
    this.file = file;
    this.line = line;
    this.detail = detail;
  }

  public static UnusableSif fault(int line, String detail) {
    return because(Reason.FAULT, line, detail);
  }

  public static UnusableSif because(Reason reason, int line, String detail) {
    return new UnusableSif(reason, "", line, detail);
  }

  /** Returns its kind. */
  public Reason reason() {
    return reason;
  }

  /** Returns it with the file named. */
  public UnusableSif in(String name) {
    return file.isEmpty() ? new UnusableSif(reason, name, line, detail) : this;
  }
}
