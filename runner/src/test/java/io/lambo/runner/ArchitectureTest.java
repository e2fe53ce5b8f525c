package io.lambo.runner;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> STAGES =
      List.of(
          "fortran",
          "sif",
          "problems",
          "baselines",
          "scripts",
          "experiment",
          "recording",
          "execution",
          "store",
          "imports",
          "analysis",
          "report",
          "workflow",
          "cli");
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.lambo");

  @Test
  void eachStageDependsOnlyOnEarlierOnes() {
    classes()
        .that()
        .resideInAPackage("io.lambo.runner..")
        .should()
        .resideInAnyPackage(stages(0, STAGES.size()))
        .check(CLASSES);
    for (int k = 1; k < STAGES.size(); k++) {
      noClasses()
          .that()
          .resideInAnyPackage(stages(0, k))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(stages(k, STAGES.size()))
          .check(CLASSES);
    }
  }

  @Test
  void noPackagesDependOnEachOtherInACircle() {
    com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices()
        .matching("io.lambo.runner.(**)")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void problemsSolversAndSettingsKnowNothingOfSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(stages(0, STAGES.indexOf("execution")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..")
        .check(CLASSES);
  }

  @Test
  void theSolverNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("io.lambo.solver..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("io.lambo.solver..", "java..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void numbersDoNotDependOnTheProcessorsElementaryFunctions() {
    for (String function : List.of("exp", "log", "sin", "cos", "atan", "tanh", "log10")) {
      noClasses()
          .that()
          .resideInAnyPackage(
              "io.lambo.solver..", "..fortran..", "..sif..", "..problems..", "..baselines..")
          .should()
          .callMethod(Math.class, function, double.class)
          .check(CLASSES);
    }
  }

  /** File systems use the JVM's common pool, and hang if its threads are waiting for them. */
  @Test
  void theRunnerKeepsOffTheCommonPool() {
    noClasses()
        .that()
        .resideInAPackage("io.lambo.runner..")
        .should()
        .callMethodWhere(target(nameMatching("parallel(Stream)?|commonPool|(run|supply)Async")))
        .check(CLASSES);
  }

  private static String[] stages(int from, int to) {
    return STAGES.subList(from, to).stream()
        .map(stage -> "io.lambo.runner." + stage + "..")
        .toArray(String[]::new);
  }
}
