package io.divcover;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/testing/"))
          .importPackages("io.divcover");
  private static final List<String> CORE =
      List.of(
          ("limits metric option linear points projection graph cover landmarks persistence delaunay reduction"
                  + " complex density prominence bars tiles features labels method analysis rows run sketch drift monitor report store reading memory connect python")
              .split(" "));

  @ParameterizedTest
  @CsvSource({
    "limits, limits",
    "metric, limits",
    "option, limits",
    "points, limits metric",
    "linear, limits",
    "projection, limits metric linear points",
    "graph, limits metric linear projection persistence reduction complex labels",
    "cover, limits metric points",
    "landmarks, limits metric points cover persistence projection",
    "prominence, limits metric points persistence reduction complex",
    "delaunay, limits persistence",
    "persistence, limits",
    "reduction, limits persistence",
    "complex, limits metric points cover delaunay persistence reduction",
    "density, limits metric points landmarks persistence reduction",
    "bars, limits points persistence prominence features",
    "tiles, limits metric points delaunay persistence reduction complex prominence bars",
    "features, limits option persistence",
    "labels, limits metric points reduction density projection",
    "method, limits metric option points cover landmarks delaunay persistence reduction complex prominence bars tiles density graph",
    "analysis, limits metric option points cover landmarks persistence reduction prominence bars labels method density projection graph",
    "run, limits metric option cover persistence bars features labels method analysis density projection graph",
    "sketch, limits metric option points landmarks method analysis rows run",
    "drift, limits metric points landmarks projection graph persistence reduction density sketch",
    "monitor, limits metric option points landmarks density method analysis run sketch drift",
    "report, limits option persistence prominence bars method analysis run density metric projection graph sketch monitor",
    "store, limits metric option points cover landmarks persistence bars features method analysis run report density projection graph sketch monitor",
    "rows, limits metric option",
    "reading, limits metric option points cover persistence tiles bars labels method analysis rows run store density projection graph sketch monitor",
    "memory, limits metric option points method analysis rows run sketch reading",
    "connect, limits metric option points landmarks method analysis rows run sketch reading memory",
    "python, limits option points persistence bars features method analysis run report store memory density sketch monitor reading connect",
    "input, limits metric rows",
    "generate, limits",
    "spark, limits metric option points cover persistence bars features labels method analysis rows run store reading input density sketch memory connect",
    "ml, limits option persistence features method analysis run spark",
    "api, limits option persistence bars features analysis rows run report store reading input spark density sketch monitor",
    "cli, limits option persistence method analysis run store input generate spark api sketch monitor"
  })
  void aLayerUsesOnlyThoseBelowIt(String layer, String allowed) {
    Set<String> used =
        CLASSES.stream()
            .filter(type -> layerOf(type).equals(layer))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass().getBaseComponentType())
            .filter(type -> type.getPackageName().startsWith("io.divcover"))
            .map(ArchitectureTest::layerOf)
            .collect(Collectors.toSet());

    assertThat(used).isSubsetOf(Arrays.asList((allowed + " " + layer).split(" ")));
    assertThat(CLASSES).anyMatch(type -> layerOf(type).equals(layer));
  }

  @Test
  void coreKnowsNoSparkNoHadoopAndOnlyItsAdapterKnowsFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(
            CORE.stream().map(name -> "io.divcover." + name + "..").toArray(String[]::new))
        .and()
        .doNotHaveSimpleName("LocalStorage")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(org\\.apache\\.(?!commons\\.numbers)|scala|java\\.nio\\.file|java\\.io\\.File).*(?<!Exception)")
        .check(CLASSES);
  }

  @Test
  void theRootHoldsOnlyThePublicApi() {
    assertThat(CLASSES)
        .filteredOn(type -> type.isTopLevelClass() && layerOf(type).equals("api"))
        .map(JavaClass::getSimpleName)
        .filteredOn(name -> !name.equals("package-info"))
        .containsExactlyInAnyOrder("Divcover", "Result", "Labels", "Features", "Sketch");
  }

  /** Scala 2.12 and 2.13 put different collections in the same signatures. */
  @Test
  void noScalaSequenceOrMapTiesTheJarToOneSpark() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("scala\\.collection\\.(?!Iterator$).*")
        .check(CLASSES);
  }

  /** Math may round these differently on different processors, and so break ties differently. */
  @Test
  void onlyStrictMathComputesWhatIsNotRoundedCorrectly() {
    assertThat(CLASSES.stream().flatMap(type -> type.getAccessesFromSelf().stream()))
        .filteredOn(call -> call.getTargetOwner().isEquivalentTo(Math.class))
        .isNotEmpty()
        .noneMatch(
            call -> call.getName().matches("a?(sin|cos|tan)[h2]?|exp.*|log.*|pow|cbrt|hypot"));
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("io.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(CLASSES)
        .filteredOn(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
        .map(JavaClass::getSimpleName)
        .doesNotHaveDuplicates();
  }

  private static String layerOf(JavaClass type) {
    String[] parts = type.getPackageName().split("\\.");
    return parts.length < 3 ? "api" : parts[2];
  }
}
