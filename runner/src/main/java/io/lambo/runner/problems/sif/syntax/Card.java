package io.lambo.runner.problems.sif.syntax;

/**
 * One data card, cut into the format's fields. Blank ones are empty.
 *
 * @param code field 1
 * @param expression field 7, on cards that hold a formula; they have no fields 4 to 6
 */
public record Card(
    int line,
    Section section,
    String code,
    String name2,
    String name3,
    Numeral number4,
    String name5,
    Numeral number6,
    String expression) {

  /** Whether its names are array names, whose indices are to be filled in. */
  public boolean isIndexed() {
    return code.startsWith("X") || isByParameter();
  }

  /** Whether its number is the value of the real parameter in field 5. */
  public boolean isByParameter() {
    return code.startsWith("Z");
  }

  /** Returns the code without the X or Z of an array card. */
  public String kind() {
    return isIndexed() ? code.substring(1) : code;
  }

  /**
   * Returns the card's section and fields as one string. Stored digests are computed from this
   * string, so its format must not change.
   */
  public String content() {
    return String.join(
        "|", section.name(), code, name2, name3, number4.text(), name5, number6.text(), expression);
  }

  public UnusableSif misplaced() {
    return UnusableSif.fault(
        line,
        (code.isEmpty() ? "a card without a code" : "the code '" + code + "'")
            + " has no meaning in the section "
            + section);
  }
}
