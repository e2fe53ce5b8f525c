package io.lambo.runner.scripts;

import io.lambo.solver.Search;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Answers a script's calls through the {@link Search} of one run. */
final class Dialogue {
  private static final Duration FOR_EVER = Duration.ofDays(100_000);

  /** What a script gets, once its run has ended, to return. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final int MOST_REFUSED = 100;

  private final Interpreter interpreter;
  private final Channel channel;
  private final Search search;
  private final Tracer tracer;
  private final int n;
  private State state = State.BROKEN;

  private enum State {
    BROKEN,
    AWAITS_ANSWER,
    RUNNING,
    RETURNED
  }

  Dialogue(Interpreter interpreter, Search search, Tracer tracer) {
    this.interpreter = interpreter;
    this.search = search;
    this.tracer = tracer;
    channel = interpreter.beginRun();
    n = search.size();
  }

  /** Returns when the script does or the run has ended. */
  void hold(Map<String, String> options) {
    Future<?> guard = interpreter.killAfter(FOR_EVER);
    try {
      channel.send(
          Channel.OPTIONS,
          options.entrySet().stream()
              .map(each -> each.getKey() + " " + each.getValue() + "\n")
              .collect(Collectors.joining()));
      channel.send(
          Channel.START,
          DoubleStream.concat(
                  DoubleStream.of(search.random().nextInt(Integer.MAX_VALUE)),
                  Arrays.stream(search.start()))
              .toArray());
      boolean goesOn = true;
      while (goesOn) {
        state = State.BROKEN;
        goesOn = answer(channel.receive(n));
      }
    } catch (IOException e) {
      state = State.BROKEN;
      throw interpreter.death();
    } finally {
      guard.cancel(false);
    }
  }

  /**
   * Refuses further calls until the script returns, and says whether it did. One that will not is
   * not waited for.
   */
  boolean finish() {
    Future<?> guard = interpreter.killAfter(GRACE);
    try {
      for (int k = 0;
          k < MOST_REFUSED && (state == State.RUNNING || state == State.AWAITS_ANSWER);
          k++) {
        if (state == State.AWAITS_ANSWER) {
          channel.send(Channel.STOP);
        }
        state = channel.receive(n) >= Channel.DONE ? State.RETURNED : State.AWAITS_ANSWER;
      }
      return state == State.RETURNED && interpreter.isUsable();
    } catch (IOException | ScriptFailure e) {
      return false;
    } finally {
      guard.cancel(false);
    }
  }

  private boolean answer(int kind) throws IOException {
    state = kind >= Channel.DONE ? State.RETURNED : State.AWAITS_ANSWER;
    switch (kind) {
      case Channel.VALUE -> channel.send(Channel.ANSWER, tracer.value(channel.vector(0, n)));
      case Channel.GRADIENT -> channel.send(Channel.ANSWER, tracer.gradient(channel.vector(0, n)));
      case Channel.PRODUCT ->
          channel.send(Channel.ANSWER, tracer.product(channel.vector(0, n), channel.vector(1, n)));
      case Channel.REPORT -> {
        boolean goesOn = tracer.report(channel.vector(0, n));
        channel.send(Channel.ANSWER, goesOn ? 1 : 0);
        state = State.RUNNING;
        return goesOn;
      }
      case Channel.DONE -> tracer.end(channel.text());
      case Channel.FAILED -> throw new ScriptFailure(channel.text());
      default -> {
        state = State.BROKEN;
        throw new ScriptFailure("it broke the protocol, with a second greeting");
      }
    }
    return state != State.RETURNED;
  }
}
