package org.cmebounds.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import com.tngtech.archunit.library.GeneralCodingRules;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("/testkit/"))
          .importPackages("org.cmebounds");

  @Test
  void importsRunOnlyDownward() {
    Architectures.layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("cli")
        .definedBy("org.cmebounds.cli..")
        .layer("report")
        .definedBy("org.cmebounds.report..")
        .layer("study")
        .definedBy("org.cmebounds.study..")
        .layer("api")
        .definedBy("org.cmebounds.api..")
        .layer("analysis")
        .definedBy("org.cmebounds.analysis..")
        .layer("simulation")
        .definedBy("org.cmebounds.simulation..")
        .layer("moments")
        .definedBy("org.cmebounds.moments..")
        .layer("truncation")
        .definedBy("org.cmebounds.truncation..")
        .layer("stability")
        .definedBy("org.cmebounds.stability..")
        .layer("verifier")
        .definedBy("org.cmebounds.verifier..")
        .layer("backends")
        .definedBy(
            "org.cmebounds.solver.open..",
            "org.cmebounds.solver.mosek..",
            "org.cmebounds.solver.cplex..")
        .layer("spi")
        .definedBy("org.cmebounds.solver.spi..")
        .layer("model")
        .definedBy("org.cmebounds.model..")
        .whereLayer("cli")
        .mayOnlyAccessLayers("report", "study", "api", "model")
        .whereLayer("report")
        .mayOnlyAccessLayers("study", "api", "model")
        .whereLayer("study")
        .mayOnlyAccessLayers("api", "model")
        .whereLayer("api")
        .mayOnlyAccessLayers("analysis", "simulation", "moments", "verifier", "spi", "model")
        .whereLayer("analysis")
        .mayOnlyAccessLayers(
            "simulation", "moments", "truncation", "stability", "verifier", "spi", "model")
        .whereLayer("simulation")
        .mayOnlyAccessLayers("model")
        .whereLayer("verifier")
        .mayOnlyAccessLayers("model")
        .whereLayer("moments")
        .mayOnlyAccessLayers("spi", "model")
        .whereLayer("truncation")
        .mayOnlyAccessLayers("verifier", "spi", "model")
        .whereLayer("stability")
        .mayOnlyAccessLayers("verifier", "spi", "model")
        .whereLayer("backends")
        .mayOnlyAccessLayers("spi")
        .whereLayer("spi")
        .mayNotAccessAnyLayer()
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .check(PRODUCT);
  }

  /**
   * The public packages of the two lowest modules hold both their façade and the values that their
   * internal packages share, so those two are left out.
   */
  @Test
  void packagesHaveNoCycles() {
    slices()
        .matching("org.cmebounds.(**)")
        .should()
        .beFreeOfCycles()
        .check(
            PRODUCT.that(
                resideOutsideOfPackages("org.cmebounds.model", "org.cmebounds.solver.spi")));
  }

  @Test
  void noPackageHasMoreThanThirtyFiles() {
    Map<String, Long> files =
        PRODUCT.stream()
            .filter(JavaClass::isTopLevelClass)
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    assertThat(files)
        .isNotEmpty()
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(30));
  }

  @Test
  void noPublicSignatureNamesAnInternalType() {
    assertThat(
            PRODUCT.stream()
                .filter(
                    type ->
                        !type.getPackageName().contains(".internal")
                            && type.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getName))
        .isNotEmpty()
        .noneMatch(name -> name.contains(".internal."));
  }

  @Test
  void studiesAndReportsLeaveTheProcessAndTheEnginesAlone() {
    noClasses()
        .that()
        .resideInAnyPackage("org.cmebounds.report..", "org.cmebounds.study..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("picocli..", "org.cmebounds.api.internal..")
        .orShould(GeneralCodingRules.ACCESS_STANDARD_STREAMS)
        .check(PRODUCT);
  }

  @Test
  void onlyTheReadingOfNumbersReachesPastThePublicTypes() {
    noClasses()
        .that()
        .resideInAPackage("org.cmebounds.cli..")
        .and()
        .doNotBelongToAnyOf(NumberArguments.class)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.cmebounds..internal..")
        .check(PRODUCT);
  }
}
