package io.lambo.solver;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lambo.solver.autodiff.Vec;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One of NIST's nonlinear regressions, read from its file.
 *
 * @param parameters the two starts, the certified values, and their standard deviations
 * @param columns y, and then each predictor
 */
record Nist(String name, double[][] parameters, double least, double[][] columns) {

  static List<Nist> all(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".dat"))
          .sorted()
          .map(Nist::read)
          .toList();
    }
  }

  private static Nist read(Path file) {
    try {
      List<String> lines = Files.readAllLines(file, ISO_8859_1);
      String sum =
          lines.stream().filter(line -> line.startsWith("Residual Sum")).findFirst().orElseThrow();
      return new Nist(
          file.getFileName().toString().replace(".dat", ""),
          table(
              lines.stream()
                  .filter(line -> line.matches("\\s*b\\d+ =.*"))
                  .map(line -> line.split("=")[1])),
          Double.parseDouble(sum.split(":")[1]),
          table(lines.stream().skip(60).filter(line -> !line.isBlank())));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double[][] table(Stream<String> lines) {
    List<String[]> rows = lines.map(line -> line.strip().split("\\s+")).toList();
    return IntStream.range(0, rows.get(0).length)
        .mapToObj(j -> rows.stream().mapToDouble(row -> Double.parseDouble(row[j])).toArray())
        .toArray(double[][]::new);
  }

  /** Whether every parameter has 4 digits right, or f has 8. */
  boolean isRight(Result result) {
    double[] certified = parameters[2];
    return Math.abs(result.value() - least) <= 1e-8 * least
        || IntStream.range(0, certified.length)
            .allMatch(j -> Math.abs(result.x()[j] - certified[j]) <= 1e-4 * Math.abs(certified[j]));
  }

  Vec residuals(Vec p) {
    double[] y =
        name.equals("Nelson") ? Arrays.stream(columns[0]).map(Math::log).toArray() : columns[0];
    return model(
            IntStream.rangeClosed(0, p.size())
                .mapToObj(j -> j == 0 ? p : p.at(j - 1))
                .toArray(Vec[]::new),
            Vec.constant(columns[1]))
        .minus(y);
  }

  /** The parameters count from 1, as in the files. */
  private Vec model(Vec[] b, Vec x) {
    Vec one = Vec.constant(1);
    return switch (name.replaceFirst("(?<=Chwirut|Gauss|Lanczos)\\d", "")) {
      case "Bennett5" -> b[1].times(decay(b[2].plus(x).log(), one.dividedBy(b[3])));
      case "BoxBOD", "Misra1a" -> b[1].times(one.minus(decay(b[2], x)));
      case "Chwirut" -> decay(b[1], x).dividedBy(b[2].plus(b[3].times(x)));
      case "DanWood" -> b[1].times(b[2].times(x.log()).exp());
      case "ENSO" ->
          b[1].plus(wave(x, Vec.constant(12), b[2], b[3]))
              .plus(wave(x, b[4], b[5], b[6]))
              .plus(wave(x, b[7], b[8], b[9]));
      case "Eckerle4" -> b[1].dividedBy(b[2]).times(bell(x, b[3], b[2].times(Math.sqrt(2))));
      case "Gauss" ->
          b[1].times(decay(b[2], x))
              .plus(b[3].times(bell(x, b[4], b[5])))
              .plus(b[6].times(bell(x, b[7], b[8])));
      case "Hahn1", "Thurber" ->
          horner(x, b[1], b[2], b[3], b[4]).dividedBy(horner(x, one, b[5], b[6], b[7]));
      case "Kirby2" -> horner(x, b[1], b[2], b[3]).dividedBy(horner(x, one, b[4], b[5]));
      case "Lanczos" ->
          b[1].times(decay(b[2], x))
              .plus(b[3].times(decay(b[4], x)))
              .plus(b[5].times(decay(b[6], x)));
      case "MGH09" -> b[1].times(x).times(x.plus(b[2])).dividedBy(horner(x, b[4], b[3], one));
      case "MGH10" -> b[1].times(b[2].dividedBy(x.plus(b[3])).exp());
      case "MGH17" -> b[1].plus(b[2].times(decay(b[4], x))).plus(b[3].times(decay(b[5], x)));
      case "Misra1b" -> b[1].times(one.minus(b[2].times(x).times(0.5).plus(1).pow(-2)));
      case "Misra1c" -> b[1].times(one.minus(b[2].times(x).times(2).plus(1).pow(-0.5)));
      case "Misra1d" -> b[1].times(b[2]).times(x).dividedBy(b[2].times(x).plus(1));
      case "Nelson" -> b[1].minus(b[2].times(x).times(decay(b[3], Vec.constant(columns[2]))));
      case "Rat42" -> b[1].dividedBy(b[2].minus(b[3].times(x)).exp().plus(1));
      case "Rat43" ->
          b[1].times(decay(b[2].minus(b[3].times(x)).exp().plus(1).log(), one.dividedBy(b[4])));
      case "Roszman1" ->
          b[1].minus(b[2].times(x)).minus(b[3].dividedBy(x.minus(b[4])).atan().times(1 / Math.PI));
      default -> throw new IllegalArgumentException("there is no model for " + name);
    };
  }

  private static Vec decay(Vec rate, Vec x) {
    return rate.times(x).times(-1).exp();
  }

  private static Vec bell(Vec x, Vec centre, Vec width) {
    return x.minus(centre).dividedBy(width).square().times(-1).exp();
  }

  private static Vec wave(Vec x, Vec period, Vec cosine, Vec sine) {
    Vec angle = x.times(2 * Math.PI).dividedBy(period);
    return cosine.times(angle.cos()).plus(sine.times(angle.sin()));
  }

  private static Vec horner(Vec x, Vec... coefficients) {
    Vec sum = coefficients[coefficients.length - 1];
    for (int k = coefficients.length - 2; k >= 0; k--) {
      sum = sum.times(x).plus(coefficients[k]);
    }
    return sum;
  }
}
