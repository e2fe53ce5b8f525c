package io.lambo.runner.problems.sif.fortran;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * Evaluates some expressions of a graph at many points at once. Each operation is one loop over a
 * block of points that stays in the cache, so interpreting costs little. It holds workspace, and
 * allocates nothing in a call.
 */
public final class Program {
  private static final int BLOCK = 512;
  private static final double[] UNUSED = {};

  private final int points;
  private final int block;
  private final Step[] steps;
  private final double[][] loaded;
  private final double[][] results;

  @SuppressWarnings("ArrayRecordComponent")
  private record Step(
      Operation operation,
      DoubleBinaryOperator function,
      double[] a,
      double[] b,
      double[] c,
      double[] out) {}

  /** Prepares to compute the outputs from this many inputs, at this many points. */
  public Program(Graph graph, int inputs, int[] outputs, int points) {
    this.points = points;
    // Large graphs get short blocks, so that the largest needs only some tens of megabytes.
    block = Math.min(points, graph.size() > 10_000 ? 16 : BLOCK);
    loaded = new double[inputs][];
    Arrays.fill(loaded, UNUSED);
    boolean[] needed = graph.neededBy(outputs);
    int[] lastUse = lastUses(graph, needed, outputs);
    double[][] registers = new double[needed.length][];
    Deque<double[]> free = new ArrayDeque<>();
    List<Step> all = new ArrayList<>();
    for (int i = 0; i < needed.length; i++) {
      if (!needed[i]) {
        continue;
      }
      Graph.Node node = graph.node(i);
      registers[i] = node.a() < 0 || free.isEmpty() ? new double[block] : free.pop();
      if (node.operation() == Operation.CONSTANT) {
        Arrays.fill(registers[i], node.number());
      } else if (node.operation() == Operation.INPUT) {
        loaded[(int) node.number()] = registers[i];
      } else {
        all.add(step(node, registers, registers[i]));
      }
      for (int operand : graph.operands(i)) {
        if (lastUse[operand] == i && graph.node(operand).a() >= 0) {
          lastUse[operand] = -1;
          free.push(registers[operand]);
        }
      }
    }
    steps = all.toArray(Step[]::new);
    results = Arrays.stream(outputs).mapToObj(i -> registers[i]).toArray(double[][]::new);
  }

  /** Writes output j at point k, whose inputs are {@code in[·][k]}, to out[j][offset + k]. */
  public void run(double[][] in, double[][] out, int offset) {
    for (int from = 0; from < points; from += block) {
      int length = Math.min(block, points - from);
      for (int i = 0; i < loaded.length; i++) {
        if (loaded[i].length > 0) {
          System.arraycopy(in[i], from, loaded[i], 0, length);
        }
      }
      for (Step step : steps) {
        execute(step, length);
      }
      for (int j = 0; j < results.length; j++) {
        System.arraycopy(results[j], 0, out[j], offset + from, length);
      }
    }
  }

  private static int[] lastUses(Graph graph, boolean[] needed, int[] outputs) {
    int[] lastUse = new int[needed.length];
    for (int i = 0; i < needed.length; i++) {
      if (needed[i]) {
        for (int operand : graph.operands(i)) {
          lastUse[operand] = i;
        }
      }
    }
    for (int output : outputs) {
      lastUse[output] = -1;
    }
    return lastUse;
  }

  private static Step step(Graph.Node node, double[][] registers, double[] out) {
    double[] a = registers[node.a()];
    return new Step(
        node.operation(),
        node.operation().function(),
        a,
        node.b() < 0 ? a : registers[node.b()],
        node.c() < 0 ? a : registers[node.c()],
        out);
  }

  /** The cheap operations have loops of their own, which HotSpot vectorises. */
  private static void execute(Step step, int length) {
    double[] a = step.a();
    double[] b = step.b();
    double[] out = step.out();
    switch (step.operation()) {
      case ADD -> {
        for (int k = 0; k < length; k++) {
          out[k] = a[k] + b[k];
        }
      }
      case SUBTRACT -> {
        for (int k = 0; k < length; k++) {
          out[k] = a[k] - b[k];
        }
      }
      case MULTIPLY -> {
        for (int k = 0; k < length; k++) {
          out[k] = a[k] * b[k];
        }
      }
      case DIVIDE -> {
        for (int k = 0; k < length; k++) {
          out[k] = a[k] / b[k];
        }
      }
      case NEGATE -> {
        for (int k = 0; k < length; k++) {
          out[k] = -a[k];
        }
      }
      case SELECT -> {
        double[] condition = step.c();
        for (int k = 0; k < length; k++) {
          out[k] = condition[k] != 0 ? a[k] : b[k];
        }
      }
      default -> {
        DoubleBinaryOperator function = step.function();
        for (int k = 0; k < length; k++) {
          out[k] = function.applyAsDouble(a[k], b[k]);
        }
      }
    }
  }
}
