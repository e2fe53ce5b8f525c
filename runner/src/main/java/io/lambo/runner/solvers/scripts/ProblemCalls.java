package io.lambo.runner.solvers.scripts;

import io.lambo.runner.solvers.scripts.process.Channel;
import io.lambo.runner.solvers.scripts.process.Interpreter;
import io.lambo.runner.solvers.scripts.process.Lease;
import io.lambo.runner.solvers.scripts.process.Script;
import io.lambo.runner.solvers.scripts.process.ScriptFailure;
import io.lambo.solver.arrays.CsrMatrix;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Function;
import org.apache.commons.lang3.ArrayUtils;

/**
 * Calls one Python problem. The messages are those that a solver sends, with the problem's number
 * before x, and each is answered by 'answer' or 'failed'.
 */
final class ProblemCalls {

  /** The time that a call may take beyond the timeout, since a first call may have to compile. */
  private static final Duration GRACE = Duration.ofSeconds(2);

  private final int index;
  private final String name;
  private final Lease lease;
  private final Duration timeout;

  /** How long to wait for an answer. During a run it is unlimited, since the run has a timeout. */
  private Duration patience;

  ProblemCalls(Script script, int index, String name) {
    this.index = index;
    this.name = name;
    lease = new Lease(script);
    timeout = script.caller().timeout().plus(GRACE);
    patience = timeout;
  }

  Lease lease() {
    return lease;
  }

  /**
   * Acquires an interpreter, resets it to its state after loading, and seeds its random generators.
   *
   * @return whether the code had to be loaded again, since its state could not be put back in place
   */
  synchronized boolean begin(int seed, boolean isRun) {
    patience = isRun ? Interpreter.FOR_EVER : timeout;
    lease.acquire().beginRun();
    return exchange(Channel.BEGIN, new double[] {seed}).numbers()[0] == 1;
  }

  double[] numbers(int kind, double[] x) {
    return ask(kind, x, Channel::numbers);
  }

  CsrMatrix matrix(int kind, double[] x) {
    return ask(kind, x, reply -> reply.matrix(x.length));
  }

  /** Asks for a matrix of second derivatives, with more numbers after x. */
  CsrMatrix matrix(int kind, double[] x, double[] more) {
    return ask(kind, ArrayUtils.addAll(x, more), reply -> reply.matrix(x.length));
  }

  /** Asks for a product with second derivatives, with more numbers after x and v. */
  void product(int kind, double[] x, double[] v, double[] more, double[] out) {
    double[] product = numbers(kind, ArrayUtils.addAll(ArrayUtils.addAll(x, v), more));
    System.arraycopy(product, 0, out, 0, out.length);
  }

  /**
   * Makes one call, and decodes the reply with {@code read}. Outside a run no interpreter is held,
   * so one is borrowed for the call.
   */
  synchronized <T> T ask(int kind, double[] x, Function<Channel, T> read) {
    boolean borrows = !lease.isHeld();
    try {
      if (borrows) {
        patience = timeout;
      }
      if (borrows && (kind == Channel.VALUE || kind == Channel.TRUE_VALUE)) {
        begin(0, false);
      }
      return read.apply(exchange(kind, x));
    } finally {
      if (borrows) {
        lease.release();
      }
    }
  }

  private Channel exchange(int kind, double[] x) {
    double[] body = new double[x.length + 1];
    body[0] = index;
    System.arraycopy(x, 0, body, 1, x.length);
    try {
      return lease.acquire().ask(kind, body, patience);
    } catch (ScriptFailure e) {
      throw e.between("the problem " + name.toUpperCase(Locale.ROOT) + " failed: ", "");
    }
  }
}
