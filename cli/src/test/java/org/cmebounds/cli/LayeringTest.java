package org.cmebounds.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import org.junit.jupiter.api.Test;

class LayeringTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.cmebounds");

  @Test
  void importsRunOnlyDownward() {
    Architectures.layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("cli")
        .definedBy("org.cmebounds.cli..")
        .layer("api")
        .definedBy("org.cmebounds.api..")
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
        .mayOnlyAccessLayers("api", "model")
        .whereLayer("api")
        .mayOnlyAccessLayers("moments", "truncation", "stability", "verifier", "spi", "model")
        .whereLayer("verifier")
        .mayOnlyAccessLayers("model")
        .whereLayer("moments")
        .mayOnlyAccessLayers("spi", "model")
        .whereLayer("truncation")
        .mayOnlyAccessLayers("spi", "model")
        .whereLayer("stability")
        .mayOnlyAccessLayers("spi", "model")
        .whereLayer("backends")
        .mayOnlyAccessLayers("spi")
        .whereLayer("spi")
        .mayNotAccessAnyLayer()
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void onlyTheReadingOfNumbersReachesPastThePublicTypes() {
    noClasses()
        .that()
        .resideInAPackage("org.cmebounds.cli..")
        .and()
        .doNotHaveSimpleName("Numbers")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.cmebounds..internal..")
        .check(PRODUCT);
  }
}
