package io.lambo.runner.scripts;

import io.lambo.solver.Bounds;
import io.lambo.solver.ConstraintCalls;
import io.lambo.solver.Objective;
import io.lambo.solver.Search;
import io.lambo.solver.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Passes a script's messages to the {@link Search} of one run, as a plug-in would call it. */
final class ProtocolServer {
  private static final Duration FOR_EVER = Duration.ofDays(100_000);

  /** What a script gets, once its run has ended, to return. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final int MOST_REFUSED = 100;

  private final Interpreter interpreter;
  private final Channel channel;
  private final Search search;
  private final int n;
  private State state = State.RUNNING;
  private Future<?> guard;
  private boolean toldToStop;

  private enum State {
    BROKEN,
    AWAITS_ANSWER,
    RUNNING,
    RETURNED
  }

  /** Begins a run. The caller must {@link #finish} it. */
  ProtocolServer(Interpreter interpreter, Search search) {
    this.interpreter = interpreter;
    this.search = search;
    channel = interpreter.beginRun();
    n = search.size();
    guard = interpreter.killAfter(FOR_EVER);
  }

  /** Returns when the script does, and throws when it fails or a call is refused. */
  void hold(Map<String, String> options, int protocol) {
    StringBuilder lines = new StringBuilder();
    for (Map.Entry<String, String> option : options.entrySet()) {
      lines.append(option.getKey()).append(' ').append(option.getValue()).append('\n');
    }
    double[] start = new double[n + 1];
    start[0] = search.random().nextInt(Integer.MAX_VALUE);
    System.arraycopy(search.start(), 0, start, 1, n);
    try {
      channel.send(Channel.OPTIONS, lines.toString());
      channel.send(Channel.START, start);
      if (protocol > 1) {
        describeProblem();
      }
      while (state != State.RETURNED) {
        answer(receive());
      }
    } catch (IOException e) {
      state = State.BROKEN;
      // One that is slow to return from a run that has ended is killed, and the run stands.
      if (!toldToStop) {
        throw interpreter.death();
      }
    }
  }

  /**
   * Refuses further calls until the script returns, and says whether it did. One that will not is
   * not waited for.
   */
  boolean finish() {
    startGrace();
    try {
      for (int k = 0;
          k < MOST_REFUSED && (state == State.RUNNING || state == State.AWAITS_ANSWER);
          k++) {
        if (state == State.AWAITS_ANSWER) {
          channel.send(Channel.STOP);
        }
        if (receive() == Channel.POINT) {
          search.answer(x());
        }
      }
      return state == State.RETURNED && interpreter.isUsable();
    } catch (IOException | ScriptFailure e) {
      return false;
    } finally {
      guard.cancel(false);
    }
  }

  private void describeProblem() throws IOException {
    ConstraintCalls constraints = search.constraints();
    channel.send(
        Channel.ABOUT,
        String.join(
            "\n",
            "name " + search.name(),
            "type " + search.type().label(),
            "residuals " + search.offers(Objective.Residuals.class)));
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

  /** Returns the point of the last message. */
  private double[] x() {
    return channel.numbers(0, n);
  }

  private int receive() throws IOException {
    state = State.BROKEN;
    int kind = channel.receive(n, search.constraints().size());
    state =
        switch (kind) {
          case Channel.DONE, Channel.FAILED -> State.RETURNED;
          case Channel.METRIC, Channel.POINT -> State.RUNNING;
          case Channel.HELLO ->
              throw new ScriptFailure("it broke the protocol, with a second greeting");
          default -> State.AWAITS_ANSWER;
        };
    return kind;
  }

  private void answer(int kind) throws IOException {
    switch (kind) {
      case Channel.VALUE -> channel.send(Channel.ANSWER, search.value(x()));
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
      case Channel.REPORT -> {
        toldToStop = !search.report(x());
        channel.send(Channel.ANSWER, toldToStop ? 0 : 1);
        if (toldToStop) {
          startGrace();
        }
      }
      case Channel.METRIC -> addMetric();
      case Channel.POINT -> search.answer(x());
      case Channel.DONE -> {
        if (!channel.text().isBlank()) {
          search.end(Status.STALLED, channel.text());
        }
      }
      default -> throw new ScriptFailure(channel.text());
    }
  }

  private void addMetric() {
    try {
      search.metric(channel.textAfterNumber(), channel.numbers(0, 1)[0]);
    } catch (IllegalArgumentException e) {
      throw new ScriptFailure(String.valueOf(e.getMessage()));
    }
  }

  private void startGrace() {
    guard.cancel(false);
    guard = interpreter.killAfter(GRACE);
  }
}
