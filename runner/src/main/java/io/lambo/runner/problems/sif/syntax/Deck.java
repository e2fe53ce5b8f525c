package io.lambo.runner.problems.sif.syntax;

import java.util.List;

/**
 * A file as cards, in its three parts.
 *
 * @param data the cards that lay the problem out
 * @param elements the formulas of the element types
 * @param groups the formulas of the group types
 * @param listed every value that the file offers for a parameter, in order
 * @param classification CUTEst's code, such as OUR2-AN-V-0, or nothing
 * @param warnings each starts with its line
 * @param end the line that ends the data
 */
public record Deck(
    List<Card> data,
    List<Card> elements,
    List<Card> groups,
    List<Listed> listed,
    String classification,
    List<String> warnings,
    int end) {

  /**
   * A card that is marked $-PARAMETER.
   *
   * @param active whether it is in force, and not commented out
   * @param remark what follows the mark
   */
  public record Listed(Card card, boolean active, String remark) {}
}
