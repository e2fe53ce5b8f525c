package io.lambo.solver.internal.mdlambo;

import io.lambo.solver.internal.algebra.Vectors;
import io.lambo.solver.subspace.Region;
import io.lambo.solver.subspace.Span;
import io.lambo.solver.subspace.Subspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** The paper's sixteen subspaces (its Tables 1 and 2). Ten are distinct. */
public enum PaperSubspace {
  S1("a double cone about g", true, at -> Cone.around(at, 0)),
  S2("the plane of g and Bg", false, PaperSubspace::plane),
  S3("the lines along g + Bs", false, at -> lines(at, 0)),
  S4("the span of g, Bs1 and Bs2", false, PaperSubspace::products),
  S5("a double cone about g, widened by sigma", true, at -> Cone.around(at, at.sigma())),
  S6("a sector in the plane of g and Bg", false, PaperSubspace::sector),
  S7("the lines along g + Bs + sigma s", false, at -> lines(at, at.sigma())),
  S8("a curved cone in the span of s16", false, PaperSubspace::curvedCone),
  S9("the whole space", true, at -> Region.ALL),
  S10("the plane of g and Bg", false, PaperSubspace::plane),
  S11("the span of g, Bs1 and Bs2", false, PaperSubspace::products),
  S12("the span of g, Bs1 and Bs2", false, PaperSubspace::products),
  S13("the whole space", true, at -> Region.ALL),
  S14("the plane of g and Bg", false, PaperSubspace::plane),
  S15("the span of g, Bs1, Bs2, s1 and s2", false, PaperSubspace::productsAndPast),
  S16("the span of g, Bs1, Bs2, s1 and s2", false, PaperSubspace::productsAndPast);

  @SuppressWarnings("ImmutableEnumChecker") // A record of strings and a stateless function.
  private final Subspace subspace;

  private record Definition(
      String name, String description, boolean isWholeSpace, Function<Span, Region> rule)
      implements Subspace {
    @Override
    public Region span(Span at) {
      return rule.apply(at);
    }
  }

  PaperSubspace(String description, boolean whole, Function<Span, Region> rule) {

    subspace = new Definition(name().toLowerCase(Locale.ROOT), description, whole, rule);
  }

  /** Returns the subspace, named s1 to s16. */
  public Subspace subspace() {
    return subspace;
  }

  private static Region plane(Span at) {
    at.add(at.gradient());
    at.add(at.hessianTimes(at.gradient()));
    return Region.ALL;
  }

  private static Region sector(Span at) {
    plane(at);
    return Sector.of(
        at.coordinates(at.gradient()), at.coordinates(at.hessianTimes(at.gradient())), at.sigma());
  }

  private static Region lines(Span at, double sigma) {
    List<double[]> directions = new ArrayList<>();
    for (double[] s : at.past()) {
      double[] direction = at.scratch();
      Vectors.combine(1, at.gradient(), 1, at.hessianTimes(s), direction);
      Vectors.add(sigma, s, direction);
      at.add(direction);
      directions.add(direction);
    }
    return Region.lines(directions.stream().map(at::coordinates).toList());
  }

  private static Region products(Span at) {
    at.add(at.gradient());
    at.past().forEach(s -> at.add(at.hessianTimes(s)));
    return Region.ALL;
  }

  private static Region productsAndPast(Span at) {
    products(at);
    at.past().forEach(at::add);
    return Region.ALL;
  }

  private static Region curvedCone(Span at) {
    productsAndPast(at);
    return new CurvedCone(at);
  }
}
