package io.lambo.runner.problems.sif.fortran;

import java.util.Locale;

/** An expression of a graph, with its Fortran type. Every real is in double precision. */
public record Value(int expression, Type type) {

  /** The types that expressions have. */
  public enum Type {
    INTEGER,
    REAL,
    LOGICAL;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Returns this value converted to the wanted type. Conversion to an integer drops the fraction.
   */
  public Value as(Type wanted, Graph graph) {
    if ((wanted == Type.LOGICAL) != (type == Type.LOGICAL)) {
      throw new IllegalArgumentException(
          "expected "
              + (wanted == Type.LOGICAL ? "a logical value" : "a number")
              + ", not "
              + type);
    }
    boolean cut = wanted == Type.INTEGER && type == Type.REAL;
    return new Value(cut ? graph.apply(Operation.TRUNCATE, expression) : expression, wanted);
  }

  /** Returns the type of an arithmetic operation on this value and the other. */
  Type widerOf(Value other) {
    return type == Type.INTEGER && other.type == Type.INTEGER ? Type.INTEGER : Type.REAL;
  }
}
