package io.lambo.runner.problems.sif.model;

import io.lambo.runner.problems.sif.fortran.Graph;
import java.util.List;

/**
 * The function of an element type or a group type. The inputs of its graph are the type's arguments
 * and then its parameters.
 *
 * @param range how the arguments follow from the type's variables
 * @param value the function
 * @param slopes its derivative by each argument
 * @param bends the second derivatives that are not 0, of one triangle
 */
public record TypeFormula(
    Graph graph, List<Coefficient> range, int value, List<Integer> slopes, List<Bend> bends) {

  /** The weight of one variable in one argument, which is a linear combination of variables. */
  public record Coefficient(int argument, int variable, double weight) {}

  /** The second derivative by two arguments. */
  public record Bend(int row, int column, int expression) {}
}
