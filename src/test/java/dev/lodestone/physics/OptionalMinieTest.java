package dev.lodestone.physics;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The project in {@code .ci/consumer} is the other half of this: it draws with no Minie on its class path. */
class OptionalMinieTest {
    @Test
    void noOtherPackageNeedsMinie() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.lodestone.physics..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.jme3.bullet..", "jme3utilities..", "com.simsilica.mathd..")
                .check(new ClassFileImporter()
                        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                        .importPackages("dev.lodestone"));
    }
}
