package io.lambo.runner.solvers.scripts;

import io.lambo.runner.solvers.scripts.process.Channel;
import io.lambo.runner.solvers.scripts.process.Interpreter;
import io.lambo.runner.solvers.scripts.process.ScriptFailure;
import io.lambo.solver.Search;
import io.lambo.solver.Status;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.Future;

/** Passes a script's messages to the {@link Search} of one run, as a plug-in would call it. */
final class ProtocolServer {

  /** The time that a script has to return once its run has ended. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final int MOST_REFUSED = 100;

  private final Interpreter interpreter;
  private final Channel channel;
  private final Search search;
  private final SearchCalls calls;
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
    interpreter.beginRun();
    channel = interpreter.channel();
    calls = new SearchCalls(channel, search);
    guard = interpreter.killIfInterrupted();
  }

  /**
   * Sends the options and the problem, and answers the script's calls until it returns. Throws if
   * the script fails or a call is refused.
   */
  void hold(Map<String, String> options) {
    StringBuilder lines = new StringBuilder();
    for (Map.Entry<String, String> option : options.entrySet()) {
      lines.append(option.getKey()).append(' ').append(option.getValue()).append('\n');
    }
    try {
      channel.send(Channel.OPTIONS, lines.toString());
      calls.describeProblem();
      while (state != State.RETURNED) {
        answer(receive());
      }
    } catch (IOException e) {
      state = State.BROKEN;
      // A script that is slow to return after its run has ended is killed, which is no error.
      if (!toldToStop) {
        throw interpreter.death();
      }
    }
  }

  /**
   * Refuses further calls until the script returns, and returns whether it did. Gives up on a
   * script that takes too long or keeps calling.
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
          search.answer(calls.x());
        }
      }
      return state == State.RETURNED && interpreter.isUsable();
    } catch (IOException | ScriptFailure e) {
      return false;
    } finally {
      guard.cancel(false);
    }
  }

  private int receive() throws IOException {
    state = State.BROKEN;
    int kind = calls.receive();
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
      case Channel.REPORT -> {
        toldToStop = !search.report(calls.x());
        channel.send(Channel.ANSWER, toldToStop ? 0 : 1);
        if (toldToStop) {
          startGrace();
        }
      }
      case Channel.METRIC -> addMetric();
      case Channel.POINT -> search.answer(calls.x());
      case Channel.DONE -> {
        if (!channel.text().isBlank()) {
          search.end(Status.STALLED, channel.text());
        }
      }
      case Channel.FAILED -> throw ScriptFailure.parse(channel.text());
      default -> calls.answer(kind);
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
