package io.lambo.benchmark;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the JMH benchmarks and pairs their results. */
final class Kernels {

  private Kernels() {}

  static void run() throws RunnerException {
    Map<String, Double> times = measure("DerivativeKernels");
    times.forEach(
        (name, micros) -> {
          if (name.endsWith(" true")) {
            String what = name.replace(" true", "");
            Benchmarks.ratio(
                what + ", automatic / by hand", micros, time(times, what + " false"), "us");
          }
        });
    Map<String, Double> vectors = measure("VectorKernels");
    Benchmarks.ratio(
        "dot product, ours / one running sum",
        time(vectors, "dot"),
        time(vectors, "plainDot"),
        "us");
    Benchmarks.ratio(
        "y += c x, vectorised / not",
        time(vectors, "add"),
        time(measure("VectorKernels.add", "-XX:-UseSuperWord"), "add"),
        "us");
  }

  private static double time(Map<String, Double> times, String name) {
    return Objects.requireNonNull(times.get(name), name);
  }

  private static Map<String, Double> measure(String pattern, String... flags)
      throws RunnerException {
    OptionsBuilder options = new OptionsBuilder();
    options
        .include(pattern)
        .mode(Mode.AverageTime)
        .timeUnit(TimeUnit.MICROSECONDS)
        .forks(1)
        .jvmArgsAppend(flags)
        .warmupIterations(3)
        .warmupTime(TimeValue.milliseconds(400))
        .measurementIterations(5)
        .measurementTime(TimeValue.milliseconds(200))
        .shouldFailOnError(true)
        .verbosity(VerboseMode.SILENT);
    Map<String, Double> times = new LinkedHashMap<>();
    for (RunResult result : new Runner(options.build()).run()) {
      BenchmarkParams params = result.getParams();
      Stream<String> values =
          Stream.of("problem", "size", "ours")
              .filter(params.getParamsKeys()::contains)
              .map(params::getParam);
      String name =
          Stream.concat(Stream.of(result.getPrimaryResult().getLabel()), values)
              .collect(Collectors.joining(" "));
      times.put(name, result.getPrimaryResult().getStatistics().getPercentile(50));
    }
    return times;
  }
}
