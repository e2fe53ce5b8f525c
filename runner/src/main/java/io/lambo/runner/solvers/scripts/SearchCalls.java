package io.lambo.runner.solvers.scripts;

import io.lambo.runner.solvers.scripts.process.Channel;
import io.lambo.runner.solvers.scripts.process.ScriptFailure;
import io.lambo.solver.Bounds;
import io.lambo.solver.ConstraintCalls;
import io.lambo.solver.Objective;
import io.lambo.solver.Search;
import io.lambo.solver.arrays.LinearRows;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The part of the protocol that describes a problem and evaluates it. */
public final class SearchCalls {
  private final Channel channel;
  private final Search search;
  private final int n;
  private @Nullable LinearRows linearRows;

  public SearchCalls(Channel channel, Search search) {
    this.channel = channel;
    this.search = search;
    n = search.size();
  }

  /** Sends the messages 'start', 'about' and 'bounds'. */
  public void describeProblem() throws IOException {
    double[] start = new double[n + 1];
    start[0] = search.random().nextInt(Integer.MAX_VALUE);
    System.arraycopy(search.start(), 0, start, 1, n);
    channel.send(Channel.START, start);
    ConstraintCalls constraints = search.constraints();
    channel.send(
        Channel.ABOUT,
        String.join(
            "\n",
            "name " + search.name(),
            "type " + search.type().label(),
            "residuals " + search.offers(Objective.Residuals.class),
            "gradient " + search.offers(Objective.WithGradient.class),
            "hessian " + search.hasHessian(),
            "budget " + search.valuesLeft(),
            "call-budget " + search.callLimit(),
            "epoch-budget " + String.valueOf(search.epochLimit()).replace("Infinity", "Inf")));
    Bounds bounds = search.bounds();
    double[] linear =
        IntStream.range(0, constraints.size())
            .mapToDouble(row -> constraints.isLinear(row) ? 1 : 0)
            .toArray();
    channel.send(
        Channel.BOUNDS,
        Stream.of(
                bounds.lower(),
                bounds.upper(),
                constraints.bounds().lower(),
                constraints.bounds().upper(),
                linear)
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  /** Reads the solver's next message, and returns its kind. */
  public int receive() throws IOException {
    return channel.receive(n, search.constraints().size());
  }

  /** Answers the last message, which asks for a value or a derivative. */
  public void answer(int kind) throws IOException {
    switch (kind) {
      case Channel.VALUE -> channel.send(Channel.ANSWER, search.value(x()));
      case Channel.VALUES -> {
        double[] values = new double[channel.count() / n];
        for (int i = 0; i < values.length; i++) {
          values[i] = search.value(channel.numbers(i * n, n));
        }
        channel.send(Channel.ANSWER, values);
      }
      case Channel.LINEAR_MATRIX -> channel.send(Channel.ANSWER, linearRows().matrix());
      case Channel.LINEAR_CONSTANTS -> channel.send(Channel.ANSWER, linearRows().constants());
      case Channel.GRADIENT -> {
        double[] gradient = new double[n];
        search.gradient(x(), gradient);
        channel.send(Channel.ANSWER, gradient);
      }
      case Channel.PRODUCT -> {
        double[] product = new double[n];
        search.hessianProduct(x(), channel.numbers(n, n), product);
        channel.send(Channel.ANSWER, product);
      }
      case Channel.SAMPLES -> channel.send(Channel.ANSWER, search.samples());
      case Channel.BATCH_VALUE -> channel.send(Channel.ANSWER, search.value(x(), rows()));
      case Channel.BATCH_GRADIENT -> {
        double[] gradient = new double[n];
        search.gradient(x(), rows(), gradient);
        channel.send(Channel.ANSWER, gradient);
      }
      case Channel.RESIDUALS -> channel.send(Channel.ANSWER, search.residuals(x()));
      case Channel.JACOBIAN -> channel.send(Channel.ANSWER, search.sparseJacobian(x()));
      case Channel.CONSTRAINTS -> channel.send(Channel.ANSWER, search.constraints().values(x()));
      case Channel.CONSTRAINT_JACOBIAN ->
          channel.send(Channel.ANSWER, search.constraints().jacobian(x()));
      case Channel.LAGRANGIAN_PRODUCT -> {
        double[] product = new double[n];
        double[] multipliers = channel.numbers(2 * n + 1, search.constraints().size());
        search
            .constraints()
            .lagrangianProduct(
                x(), channel.numbers(2 * n, 1)[0], multipliers, channel.numbers(n, n), product);
        channel.send(Channel.ANSWER, product);
      }
      case Channel.HESSIAN -> channel.send(Channel.ANSWER, search.hessian(x()));
      case Channel.LAGRANGIAN_HESSIAN ->
          channel.send(
              Channel.ANSWER,
              search
                  .constraints()
                  .lagrangianHessian(
                      x(),
                      channel.numbers(n, 1)[0],
                      channel.numbers(n + 1, search.constraints().size())));
      default -> throw new IllegalArgumentException("a message of kind " + kind + " is no call");
    }
  }

  /** Returns the point of the last message. */
  double[] x() {
    return channel.numbers(0, n);
  }

  private int[] rows() {
    double[] numbers = channel.numbers(n, channel.count() - n);
    int[] rows = new int[numbers.length];
    for (int k = 0; k < rows.length; k++) {
      rows[k] = (int) numbers[k];
      if (rows[k] != numbers[k]) {
        throw new ScriptFailure("a batch has " + numbers[k] + " in place of a row");
      }
    }
    return rows;
  }

  private LinearRows linearRows() {
    if (linearRows == null) {
      linearRows = search.constraints().linearRows();
    }
    return linearRows;
  }
}
