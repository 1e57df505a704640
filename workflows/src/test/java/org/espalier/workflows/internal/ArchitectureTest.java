package org.espalier.workflows.internal;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.espalier");

  /** Each module, with those that it may import. */
  private static final Map<String, List<String>> IMPORTS =
      Map.of(
          "api",
          List.of(),
          "corpus",
          List.of("api"),
          "evaluate",
          List.of("api", "corpus", "align"),
          "parse",
          List.of("api", "corpus"),
          "align",
          List.of("api", "corpus"),
          "reorder",
          List.of("api", "corpus", "parse"),
          "system",
          List.of("api", "corpus", "parse", "reorder", "translate"),
          "translate",
          List.of("api", "corpus", "evaluate"),
          "selftrain",
          List.of("api", "corpus", "evaluate", "parse", "align", "reorder"),
          "workflows",
          List.of("api"));

  @Test
  void importsPointOneWayAndNeverIntoAnotherModulesInternals() {
    IMPORTS.forEach(
        (module, allowed) -> {
          String[] forbidden =
              IMPORTS.keySet().stream()
                  .filter(other -> !other.equals(module))
                  .map(
                      other ->
                          "org.espalier."
                              + other
                              + (allowed.contains(other) ? "..internal.." : ".."))
                  .toArray(String[]::new);
          noClasses()
              .that()
              .resideInAPackage("org.espalier." + module + "..")
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(forbidden)
              .allowEmptyShould(true)
              .check(CLASSES);
        });
  }

  @Test
  void theEnginesPackagesHaveNoCycle() {
    slices()
        .matching("org.espalier.workflows.internal.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void noTwoPackagesImportEachOther() {
    slices().matching("org.espalier.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** The layers that docs/architecture.md draws. */
  @Test
  void theLayersOfParsingImportDownwards() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("tasks")
        .definedBy(inParse(".internal.tasks"))
        .layer("algorithms")
        .definedBy(
            inParse(
                ".arceager",
                ".mst",
                ".pcfg",
                ".lexical",
                ".outside",
                ".readymade",
                ".rerank",
                ".convert"))
        .layer("shared")
        .definedBy(
            inParse(
                ".internal.dependency",
                ".tagger",
                ".internal.linear",
                ".internal.heads",
                ".pcfg.internal"))
        .layer("contract")
        .definedBy(inParse(""))
        .whereLayer("tasks")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("algorithms")
        .mayOnlyBeAccessedByLayers("tasks")
        .whereLayer("contract")
        .mayNotAccessAnyLayer()
        .check(CLASSES.that(resideInAPackage("org.espalier.parse..")));
  }

  /** The layers that docs/architecture.md draws. */
  @Test
  void theLayersOfTranslationImportDownwards() {
    List<List<String>> layers =
        List.of(
            List.of(".internal.tasks"),
            List.of(".phrase", ".syntax"),
            List.of(".internal.forcing"),
            List.of(".internal.forest", ".internal.chart"),
            List.of(".internal.search"),
            List.of(".internal.features", ".internal.rules", ".lm"),
            List.of(""),
            List.of(".internal.mert"),
            List.of(".internal.shared"),
            List.of(".internal.storage"));
    String module = "org.espalier.translate";
    JavaClasses classes = CLASSES.that(resideInAPackage(module + ".."));
    List<String> notBelow = new ArrayList<>();
    for (List<String> layer : layers) {
      layer.forEach(name -> notBelow.add(module + name));
      for (String name : layer) {
        noClasses()
            .that()
            .resideInAPackage(module + name)
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                notBelow.stream()
                    .filter(other -> !other.equals(module + name))
                    .toArray(String[]::new))
            .check(classes);
      }
    }
    assertThat(classes).extracting(type -> type.getPackageName()).isSubsetOf(notBelow);
  }

  private static String[] inParse(String... packages) {
    return Stream.of(packages).map(name -> "org.espalier.parse" + name).toArray(String[]::new);
  }

  @Test
  void noStaticFieldChanges() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }

  @Test
  void onlyMainExits() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Main")
        .should()
        .callMethod(System.class, "exit", int.class)
        .check(CLASSES);
  }
}
