package io.lambo.runner.problems.sif.evaluation;

import io.lambo.runner.problems.sif.fortran.Program;
import io.lambo.runner.problems.sif.model.GroupModel;
import io.lambo.runner.problems.sif.model.TypeFormula;
import java.util.Arrays;
import java.util.stream.Stream;

/** The workspace for all groups of one type. Each method fills their stretch of its array. */
final class GroupBlock {
  private final int offset;
  private final double[][] inputs;
  private final double[][] target = new double[1][];
  private final Program value;
  private final Program slope;
  private final Program bend;

  GroupBlock(GroupModel.Block block) {
    TypeFormula formula = block.formula();
    offset = block.offset();
    inputs =
        Stream.concat(Stream.of(new double[block.count()]), Arrays.stream(block.parameters()))
            .toArray(double[][]::new);
    value = block.program(Stream.of(formula.value()));
    slope = block.program(formula.slopes().stream());
    bend = block.program(formula.bends().stream().map(TypeFormula.Bend::expression));
  }

  void values(double[] arguments, double[] out) {
    System.arraycopy(arguments, offset, inputs[0], 0, inputs[0].length);
    run(value, out);
  }

  /** Writes the first derivatives, at the arguments last given. */
  void slopes(double[] out) {
    run(slope, out);
  }

  /** Writes the second derivatives, unless the type has none. */
  void bends(double[] out) {
    run(bend, out);
  }

  private void run(Program program, double[] out) {
    target[0] = out;
    program.run(inputs, target, offset);
  }
}
