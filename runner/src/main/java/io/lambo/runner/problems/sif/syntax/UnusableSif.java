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

    /** Returns the reason as a phrase that follows "it has", such as "integer variables". */
    public String words() {
      return words;
    }
  }

  /**
   * Makes the exception for a file.
   *
   * @param line the line at fault, or 0 if no single line is
   */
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

  /** Returns why the file cannot be used. */
  public Reason reason() {
    return reason;
  }

  /** Returns this exception with the file's name added, unless it has a name already. */
  public UnusableSif in(String name) {
    return file.isEmpty() ? new UnusableSif(reason, name, line, detail) : this;
  }
}
