package io.lambo.runner;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String ROOT = "io.lambo.runner";
  private static final String API = "";

  /** A stage may use only those before it. docs/architecture.md draws the same order. */
  private static final List<String> STAGES =
      List.of(
          "errors",
          "text",
          "system",
          "problems",
          "solvers",
          "grid",
          "recording",
          "execution",
          "store",
          "scoring",
          "imports",
          "report",
          "exports",
          "workflow",
          API,
          "python",
          "cli");

  private static final int MOST_FILES = 15;
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.lambo");

  @Test
  void eachStageUsesOnlyEarlierOnes() {
    Set<String> backward = new TreeSet<>();
    for (JavaClass type : CLASSES) {
      if (type.getPackageName().startsWith(ROOT)) {
        assertThat(stage(type)).as(type.getName()).isNotNegative();
        type.getDirectDependenciesFromSelf().stream()
            .map(use -> use.getTargetClass().getBaseComponentType())
            .filter(used -> used.getPackageName().startsWith(ROOT) && stage(used) > stage(type))
            .forEach(used -> backward.add(type.getName() + " uses " + used.getName()));
      }
    }
    assertThat(backward).isEmpty();
  }

  @Test
  void noPackagesUseEachOther() {
    SlicesRuleDefinition.slices().matching(ROOT + ".(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void eachPackageStatesItsJobAndStaysSmall() throws IOException {
    for (String name :
        CLASSES.stream()
            .map(JavaClass::getPackageName)
            .filter(each -> each.startsWith(ROOT))
            .collect(Collectors.toSet())) {
      Path folder = Path.of("src/main/java", name.split("\\."));
      assertThat(folder.resolve("package-info.java")).content(UTF_8).startsWith("/**");
      assertThat(folder.toFile().list((parent, file) -> file.matches("[A-Z].*\\.java")))
          .as(name)
          .hasSizeLessThanOrEqualTo(MOST_FILES);
    }
  }

  @Test
  void problemsSolversAndSettingsKnowNothingOfSpark() {
    noClasses()
        .that()
        .resideInAnyPackage(
            Stream.of("problems", "solvers", "grid", "recording")
                .map(stage -> ROOT + "." + stage + "..")
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..")
        .check(CLASSES);
  }

  @Test
  void onlyTheNewtonStepErrorGoesPastTheSolversApi() {
    noClasses()
        .that()
        .resideInAPackage(ROOT + "..")
        .and()
        .haveSimpleNameNotStartingWith("Newton")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.lambo.solver.internal..")
        .check(CLASSES);
  }

  @Test
  void onlyOnePackageOpensParquetFiles() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".store.parquet")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.parquet.hadoop..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCommandLineEndsTheJvmOrChangesItsStreams() {
    noClasses()
        .that()
        .resideOutsideOfPackage(ROOT + ".cli..")
        .and()
        .doNotHaveSimpleName("HotSpot")
        .and()
        .doNotHaveSimpleName("ChildJvm")
        .should()
        .callMethodWhere(
            target(nameMatching("exit|setOut|setErr|setDefault"))
                .and(target(owner(resideInAPackage("java..")))))
        .check(CLASSES);
  }

  /** A method may be added here, but never changed or removed. */
  @Test
  void thePublicApiIsWhatTheManualPromises() {
    List<String> promised =
        Stream.of(Experiment.class, Results.class, Tuning.class)
            .flatMap(type -> Stream.of(type.getDeclaredMethods()))
            .filter(method -> Modifier.isPublic(method.getModifiers()))
            .filter(
                method ->
                    Stream.of(method.getParameterTypes())
                        .noneMatch(type -> type.getName().startsWith(ROOT)))
            .map(method -> method.toString().replaceAll("public |\\b[a-z]+\\.", ""))
            .toList();
    assertThat(promised)
        .containsExactlyInAnyOrder(
            "static Experiment Experiment.on(SparkSession)",
            "Experiment Experiment.set(String,Object)",
            "Experiment Experiment.load(String)",
            "Experiment Experiment.jars(Object)",
            "Experiment Experiment.scripts(Object)",
            "Experiment Experiment.redo(Object)",
            "Experiment Experiment.redoStale()",
            "Results Experiment.run(String)",
            "Tuning Experiment.tune(String,int)",
            "String Tuning.choice()",
            "Dataset Tuning.scores()",
            "Dataset Tuning.folds()",
            "Results Tuning.results()",
            "String Tuning.toString()",
            "static Results Results.open(SparkSession,String)",
            "Dataset Results.table(String)",
            "Dataset Results.history()",
            "Results Results.set(String,Object)",
            "Results Results.load(String)",
            "Dataset Results.ranking()",
            "List Results.notes()",
            "String Results.explain(String)",
            "String Results.report()",
            "String Results.toString()");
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

  private static int stage(JavaClass type) {
    return STAGES.indexOf(
        type.getPackageName().substring(ROOT.length()).replaceAll("^\\.|(?<=.)\\..*", ""));
  }
}
