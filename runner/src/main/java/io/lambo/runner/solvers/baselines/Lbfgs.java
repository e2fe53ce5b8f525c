package io.lambo.runner.solvers.baselines;

import breeze.linalg.DenseVector;
import breeze.linalg.DenseVector$;
import breeze.optimize.DiffFunction;
import breeze.optimize.FirstOrderException;
import breeze.optimize.LBFGS;
import breeze.optimize.StrongWolfeLineSearch;
import breeze.util.LazyLogger;
import io.lambo.solver.Parameters;
import io.lambo.solver.Search;
import io.lambo.solver.Solver;
import io.lambo.solver.Status;
import io.lambo.solver.arrays.Vectors;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.function.Function;
import org.slf4j.helpers.NOPLogger;
import scala.Tuple2;

/**
 * Breeze's L-BFGS: its inverse-Hessian approximation and its strong Wolfe line search.
 *
 * <p>Breeze's own loop around them would make a weak baseline. It stops on tolerances relative to
 * f, gives up on a step shorter than 1e-10/‖g‖, lets a search grow its step only 38-fold, drops all
 * that a failed search found, and asks again for points it has seen. This loop is Breeze's without
 * those weaknesses.
 */
record Lbfgs(int memory) implements Solver {
  static final int MEMORY = 20;

  @Override
  public String name() {
    return "lbfgs";
  }

  @Override
  public String description() {
    return "L-BFGS from Breeze";
  }

  @Override
  public Solver configure(Parameters parameters) {
    return new Lbfgs(parameters.integer("memory", MEMORY, 1, 1000));
  }

  @Override
  public void minimize(Search search) {
    new Run(search, memory).iterate();
  }

  /**
   * The state of one run. It is a separate class so that Breeze is not loaded until a run starts.
   */
  private static final class Run {
    /** The most zoom steps in a line search, which is as many as SciPy's L-BFGS-B allows. */
    private static final int ZOOM_STEPS = 20;

    /**
     * The most bracketing steps. Each grows the step by half, so together they grow it 4e10-fold.
     */
    private static final int BRACKET_STEPS = 60;

    /**
     * Silences Breeze, which on an executor would log each trial step and add to the run's time.
     */
    private static final LazyLogger SILENT = new LazyLogger(NOPLogger.NOP_LOGGER);

    private static final MethodHandle ADAPTER = adapter();

    private final Search search;
    private final LBFGS<DenseVector<Object>> breeze;
    private final StrongWolfeLineSearch lineSearch =
        new StrongWolfeLineSearch(ZOOM_STEPS, BRACKET_STEPS) {
          @Override
          public LazyLogger logger() {
            return SILENT;
          }
        };
    private LinePoint held;
    private LinePoint probed;
    private LinePoint lowest;

    @SuppressWarnings("ArrayRecordComponent")
    private record LinePoint(double[] x, double value, double[] gradient) {
      boolean isFinite() {
        return Double.isFinite(value) && Vectors.isFinite(gradient);
      }
    }

    Run(Search search, int memory) {
      this.search = search;
      breeze = new LBFGS<>(-1, memory, 0, DenseVector.space_Double());
      held = evaluate(search.start());
      probed = held;
      lowest = held;
    }

    void iterate() {
      LBFGS.ApproximateInverseHessian<DenseVector<Object>> empty =
          breeze.initialHistory((DiffFunction<DenseVector<Object>>) null, vector(held.x));
      LBFGS.ApproximateInverseHessian<DenseVector<Object>> history = empty;
      boolean goesOn = search.report(held.x, held.value, held.gradient);
      while (goesOn) {
        boolean fresh = history.historyLength() == 0;
        try {
          advance((double[]) history.$times(vector(held.gradient)).data(), fresh);
        } catch (FirstOrderException e) {
          if (fresh) {
            search.end(Status.STALLED, "the line search failed along the gradient");
            return;
          }
          history = empty;
          continue;
        }
        DenseVector<Object> step = difference(probed.x, held.x);
        DenseVector<Object> change = difference(probed.gradient, held.gradient);
        if (Vectors.dot((double[]) step.data(), (double[]) change.data()) > 0) {
          history = history.updated(step, change);
        }
        held = probed;
        goesOn = search.report(held.x, held.value, held.gradient);
      }
    }

    /**
     * Searches along a direction, and leaves {@code probed} at the accepted point. At a kink no
     * point may meet the curvature condition; the lowest point with sufficient decrease is then
     * accepted.
     */
    private void advance(double[] direction, boolean fresh) {
      double first = fresh ? 1 / Vectors.norm(direction) : 1;
      lowest = held;
      try {
        lineSearch.minimize(diffFunction(t -> along(direction, (Double) t)), first);
        if (!probed.isFinite()) {
          throw new FirstOrderException("the point is not finite");
        }
      } catch (FirstOrderException e) {
        if (!(lowest.value < held.value)) {
          throw e;
        }
        probed = lowest;
      }
    }

    private Tuple2<Object, Object> along(double[] direction, double t) {
      if (!Double.isFinite(t)) {
        throw new FirstOrderException("the step is not finite");
      }
      probed = held;
      if (t != 0) {
        double[] x = new double[direction.length];
        Vectors.combine(1, held.x, t, direction, x);
        probed = evaluate(x);
        double enough = held.value + lineSearch.c1() * t * Vectors.dot(held.gradient, direction);
        if (probed.value < Math.min(enough, lowest.value) && probed.isFinite()) {
          lowest = probed;
        }
      }
      return new Tuple2<>(probed.value, Vectors.dot(probed.gradient, direction));
    }

    private LinePoint evaluate(double[] x) {
      double value = search.value(x);
      double[] gradient = new double[x.length];
      search.gradient(x, gradient);
      return new LinePoint(x, value, gradient);
    }

    private static DenseVector<Object> difference(double[] a, double[] b) {
      double[] out = new double[a.length];
      Vectors.combine(1, a, -1, b, out);
      return vector(out);
    }

    private static DenseVector<Object> vector(double[] entries) {
      return DenseVector$.MODULE$.apply$mDc$sp(entries);
    }

    @SuppressWarnings("unchecked")
    private static DiffFunction<Object> diffFunction(Function<Object, Tuple2<Object, Object>> f) {
      try {
        return (DiffFunction<Object>) ADAPTER.invoke(f);
      } catch (Throwable e) {
        throw new IllegalStateException("cannot adapt to Breeze's DiffFunction", e);
      }
    }

    /**
     * Returns a factory that wraps a function as Breeze's DiffFunction. Java source cannot
     * implement that interface, whose two apply methods clash, but the JVM can.
     */
    private static MethodHandle adapter() {
      try {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodType calculate = MethodType.methodType(Tuple2.class, Object.class);
        MethodHandle apply =
            lookup.findVirtual(Function.class, "apply", MethodType.genericMethodType(1));
        MethodType factory = MethodType.methodType(DiffFunction.class, Function.class);
        return LambdaMetafactory.metafactory(
                lookup, "calculate", factory, calculate, apply, calculate)
            .getTarget();
      } catch (ReflectiveOperationException | LambdaConversionException e) {
        throw new IllegalStateException("cannot adapt to Breeze's DiffFunction", e);
      }
    }
  }
}
