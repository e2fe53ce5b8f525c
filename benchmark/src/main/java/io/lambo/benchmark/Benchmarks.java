package io.lambo.benchmark;

import io.lambo.runner.grid.catalog.Catalog;
import io.lambo.runner.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs the sections that are named, or all, and prints a line for each figure. */
public final class Benchmarks {

  private Benchmarks() {}

  private interface Section {
    void run() throws Exception;
  }

  /** Runs the sections that the arguments name, or every measurement if there are no arguments. */
  public static void main(String[] args) throws Exception {
    Map<String, Section> sections = new LinkedHashMap<>();
    sections.put("kernels", Kernels::run);
    sections.put("allocation", Allocation::run);
    sections.put("million", Million::run);
    sections.put("sif", SifSpeed::run);
    sections.put("bbob", BbobSpeed::run);
    sections.put("constraints", ConstraintScaling::run);
    sections.put("batches", BatchScaling::run);
    sections.put("pipe", Pipe::run);
    sections.put("python", PythonEdit::run);
    sections.put("start", PythonStart::run);
    sections.put("commands", Commands::run);
    sections.put("overhead", Overhead::run);
    sections.put("runs", ShortRuns::besideRelease);
    sections.put("serial", ShortRuns::serialPart);
    sections.put("grid", TenfoldGrid::run);
    sections.put("store", SlowStore::run);
    List<String> measurements = List.copyOf(sections.keySet());
    sections.put("best-values", BestValues::run);
    sections.put("mechanisms", Mechanisms::run);
    for (String name : args.length == 0 ? measurements : List.of(args)) {
      Section section = sections.get(name);
      if (section == null) {
        throw new IllegalArgumentException(Words.unknown("section", name, sections.keySet()));
      }
      System.out.printf("%n%s%n", name);
      section.run();
    }
  }

  /** Prints two measurements and their ratio. */
  static void ratio(String what, double ours, double beside, String unit) {
    System.out.printf(
        Locale.ROOT,
        "  %-58s %10.3f / %10.3f %-5s = %6.2f%n",
        what,
        ours,
        beside,
        unit,
        ours / beside);
  }

  static double median(double[] samples) {
    return Arrays.stream(samples).sorted().toArray()[samples.length / 2];
  }

  static Catalog catalog() {
    return new Catalog(Benchmarks.class.getClassLoader());
  }
}
