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
  S1("B", "1,0", "a double cone about g", true, at -> Cone.around(at, 0)),
  S2("l", "1,0", "the plane of g and Bg", false, PaperSubspace::plane),
  S3("s1,s2", "1,0", "the lines along g + Bs", false, at -> lines(at, 0)),
  S4("<s1,s2>", "1,0", "the span of g, Bs1 and Bs2", false, PaperSubspace::products),
  S5(
      "B",
      "1,σ",
      "a double cone about g, widened by sigma",
      true,
      at -> Cone.around(at, at.sigma())),
  S6("l", "1,σ", "a sector in the plane of g and Bg", false, PaperSubspace::sector),
  S7("s1,s2", "1,σ", "the lines along g + Bs + sigma s", false, at -> lines(at, at.sigma())),
  S8("<s1,s2>", "1,σ", "a curved cone in the span of s16", false, PaperSubspace::curvedCone),
  S9("B", "2,0", "the whole space", true, at -> Region.ALL),
  S10("l", "2,0", "the plane of g and Bg", false, PaperSubspace::plane),
  S11("<s1>,<s2>", "2,0", "the span of g, Bs1 and Bs2", false, PaperSubspace::products),
  S12("<s1,s2>", "2,0", "the span of g, Bs1 and Bs2", false, PaperSubspace::products),
  S13("B", "2,σ", "the whole space", true, at -> Region.ALL),
  S14("l", "2,σ", "the plane of g and Bg", false, PaperSubspace::plane),
  S15(
      "<s1>,<s2>",
      "2,σ",
      "the span of g, Bs1, Bs2, s1 and s2",
      false,
      PaperSubspace::productsAndPast),
  S16(
      "<s1,s2>",
      "2,σ",
      "the span of g, Bs1, Bs2, s1 and s2",
      false,
      PaperSubspace::productsAndPast);

  private final String subscript;
  private final String superscript;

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

  PaperSubspace(
      String subscript,
      String superscript,
      String description,
      boolean whole,
      Function<Span, Region> rule) {
    this.subscript = subscript;
    this.superscript = "(" + superscript + ")";
    subspace = new Definition(name().toLowerCase(Locale.ROOT), description, whole, rule);
  }

  /** Returns the subspace, named s1 to s16. */
  public Subspace subspace() {
    return subspace;
  }

  /** Returns the subscript of the paper's symbol S. */
  public String subscript() {
    return subscript;
  }

  /** Returns the superscript of the paper's symbol S. */
  public String superscript() {
    return superscript;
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
