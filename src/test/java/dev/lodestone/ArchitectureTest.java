package dev.lodestone;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.lodestone.height.HeightField;
import dev.lodestone.internal.access.HeightFieldAccess;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String INTERNAL = "dev.lodestone.internal..";

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.lodestone");

    @Test
    void packagesHaveNoCycles() {
        // Matching from "dev" makes the root package a slice too.
        slices().matching("dev.(**)")
                .should()
                .beFreeOfCycles()
                // An accessor names the one class that registers with it.
                .ignoreDependency(HeightFieldAccess.class, HeightField.class)
                .check(LIBRARY);
    }

    @Test
    void algorithmsKnowNeitherTheEngineNorGl() {
        noClasses()
                .that()
                .resideInAnyPackage(Stream.of(
                                "math",
                                "work",
                                "crowd.scatter",
                                "evolution.simplify",
                                "evolution.bake",
                                "evolution.select",
                                "crowd.store",
                                "crowd.select",
                                "crowd.impostor",
                                "patch.baked",
                                "patch.bake",
                                "patch.select",
                                "terrain.field",
                                "terrain.bintree",
                                "terrain.cabtt",
                                "terrain.endless",
                                "terrain.horizon",
                                "terrain.nss",
                                "terrain.paging",
                                "terrain.world")
                        .map(name -> "dev.lodestone.internal." + name + "..")
                        .toArray(String[]::new))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.jme3..", "org.lwjgl..")
                .check(LIBRARY);
    }

    @Test
    void onlyTheGlPackageTouchesLwjgl() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.lodestone.internal.render.gl..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.lwjgl..")
                .because("LWJGL 3 is optional")
                .check(LIBRARY);
    }

    @ParameterizedTest
    @CsvSource({"com.simsilica.., dev.lodestone.debug..", "com.jme3.bullet.., dev.lodestone..physics.."})
    void anOptionalLibraryIsNeededOnlyByItsOwnPackage(String library, String own) {
        noClasses()
                .that()
                .resideOutsideOfPackage(own)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(library, own)
                .check(LIBRARY);
    }

    @Test
    void aSimpleNameIsUsedOnce() {
        assertThat(LIBRARY.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void theApiExposesNoInternalType() {
        List<JavaClass> api = LIBRARY.stream()
                .filter(type -> !resideInAPackage(INTERNAL).test(type) && isReachable(type))
                .toList();

        assertThat(api).isNotEmpty();
        assertThat(api.stream().flatMap(ArchitectureTest::leaks)).isEmpty();
    }

    private static Stream<String> leaks(JavaClass type) {
        List<JavaType> declaration = new ArrayList<>(type.getInterfaces());
        type.getSuperclass().ifPresent(declaration::add);
        declaration.addAll(type.getTypeParameters());
        return Stream.concat(
                leaks(type.getName(), declaration.stream().flatMap(part -> part.getAllInvolvedRawTypes().stream())),
                type.getAllMembers().stream()
                        .filter(ArchitectureTest::isVisible)
                        .flatMap(member -> leaks(member.getFullName(), signature(member))));
    }

    private static Stream<String> leaks(String owner, Stream<JavaClass> exposed) {
        return exposed.filter(resideInAPackage(INTERNAL)).map(internal -> owner + " exposes " + internal.getName());
    }

    private static Stream<JavaClass> signature(JavaMember member) {
        Stream<JavaClass> thrown =
                member instanceof JavaCodeUnit code ? code.getExceptionTypes().stream() : Stream.of();
        return Stream.concat(member.getAllInvolvedRawTypes().stream(), thrown);
    }

    private static boolean isReachable(JavaClass type) {
        return isVisible(type)
                && type.getEnclosingClass().map(ArchitectureTest::isReachable).orElse(true);
    }

    private static boolean isVisible(HasModifiers element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC)
                || element.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
