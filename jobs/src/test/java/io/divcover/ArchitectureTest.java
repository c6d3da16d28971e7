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
          ("limits metric option points cover landmarks delaunay persistence reduction"
                  + " complex prominence census tiles features labels method analysis")
              .split(" "));

  @ParameterizedTest
  @CsvSource({
    "limits, limits",
    "metric, limits",
    "option, limits",
    "points, limits metric",
    "cover, limits metric points",
    "landmarks, limits metric points cover persistence",
    "prominence, limits metric points persistence reduction complex",
    "delaunay, limits",
    "persistence, limits",
    "reduction, limits persistence",
    "complex, limits metric points cover delaunay persistence reduction",
    "census, limits points persistence prominence",
    "tiles, limits metric points delaunay persistence reduction complex prominence census",
    "features, limits option persistence",
    "labels, limits metric points reduction",
    "method, limits metric option points cover landmarks delaunay persistence reduction complex prominence census tiles",
    "analysis, limits metric option points cover persistence reduction prominence census labels method",
    "input, limits metric",
    "generate, limits",
    "spark, limits metric option points cover labels method analysis input",
    "output, limits option cover persistence census features method analysis",
    "ml, limits option persistence features method analysis",
    "api, limits metric option points cover persistence census tiles features labels method analysis input spark output",
    "cli, limits option method analysis input generate spark output api"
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
  void coreKnowsNoSparkNoHadoopAndNoFiles() {
    noClasses()
        .that()
        .resideInAnyPackage(
            CORE.stream().map(name -> "io.divcover." + name + "..").toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(org\\.apache\\.(?!commons\\.numbers)|scala|java\\.nio\\.file|java\\.io\\.File).*")
        .check(CLASSES);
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
