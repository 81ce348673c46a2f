package io.github.nnpt.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.vavr.collection.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String ROOT = "io.github.nnpt";
    private static final String[] LIBRARY = packages("ad graphs pipeline physics verify");

    /** The numbers that carry derivatives, and all their machinery but the layout of coefficients. */
    private static final DescribedPredicate<JavaClass> JET_ARITHMETIC = describe(
            "are jet arithmetic",
            type -> type.getName().matches(ROOT + "\\.ad\\.(Jet.*|(Dual|Real|Derivatives)(\\$.*)?)")
                    || type.getName()
                            .matches(ROOT + "\\.ad\\.internal\\.(rules|network|series)\\."
                                    + "(?!Monomials|Factorials|Underflow).*"));

    private static final DescribedPredicate<JavaAccess<?>> ACTIVATION_TABLES = access(
            "an activation's values or derivatives", ROOT + "\\.ad\\.Activation\\.(apply|derivatives|coefficients)");

    private static final DescribedPredicate<JavaAccess<?>> OUTSIDE_WORLD = access(
            "a file, a clock, the console or randomness without a seed",
            "java\\.(nio\\.file|nio\\.channels|net|util\\.logging)\\..*|java\\.io\\.(File|RandomAccessFile|Console).*"
                    + "|java\\.lang\\.System\\.(in|out|err|console|exit|getenv|nanoTime|currentTimeMillis)"
                    + "|java\\.time\\.(Clock\\..*|.*\\.now)|.*\\.printStackTrace"
                    + "|java\\.lang\\.(Strict)?Math\\.random|java\\.util\\.concurrent\\.ThreadLocalRandom\\..*");

    static final JavaClasses PRODUCT = importProduct();

    private static JavaClasses importProduct() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        return new ClassFileImporter()
                .withImportOption(location -> !location.contains("/test-classes/"))
                .importPackages(ROOT);
    }

    private static String[] packages(String modules) {
        return List.of(modules.split(" ", -1))
                .map(module -> ROOT + "." + module + "..")
                .toJavaArray(String[]::new);
    }

    private static DescribedPredicate<JavaAccess<?>> access(String description, String members) {
        return describe(
                description, access -> (access.getTargetOwner().getName() + "." + access.getName()).matches(members));
    }

    @ParameterizedTest
    @CsvSource({
        "ad, ad",
        "graphs, ad",
        "pipeline, ad graphs",
        "physics, ad pipeline",
        "verify, ad graphs",
        "io, ad pipeline"
    })
    void aModuleUsesOnlyWhatItMay(String module, String allowed) {
        var forbidden = resideInAnyPackage(ROOT + "..")
                .and(DescribedPredicate.not(resideInAnyPackage(packages(module + " " + allowed))));
        // A renamed module cannot slip through here, as every class must belong to one of these.
        noClasses()
                .that()
                .resideInAnyPackage(packages(module))
                .should()
                .dependOnClassesThat(forbidden)
                .allowEmptyShould(true)
                .check(PRODUCT);
    }

    @Test
    void diagramsNeverTouchJetArithmetic() {
        noClasses()
                .that()
                .resideInAnyPackage(packages("graphs"))
                .should()
                .dependOnClassesThat(JET_ARITHMETIC)
                .check(PRODUCT);
    }

    @Test
    void commonsMathReadsNeitherOurActivationTablesNorJetsNorDiagrams() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".verify.internal.commons")
                .should()
                .accessTargetWhere(ACTIVATION_TABLES)
                .orShould()
                .accessTargetWhere(describe(
                        "jet arithmetic, beyond reading a converted result",
                        access -> JET_ARITHMETIC.test(access.getTargetOwner())
                                && !access.getName().equals("derivatives")))
                .orShould()
                .dependOnClassesThat(resideInAnyPackage(packages("graphs")))
                .check(PRODUCT);
    }

    @Test
    void thePreciseModeReadsNoNumberFromTheRulesOrTheRecurrences() {
        noClasses()
                .that()
                .resideInAPackage(ROOT + ".ad.internal.precise")
                .should()
                .accessTargetWhere(ACTIVATION_TABLES)
                .orShould()
                .callMethodWhere(describe(
                        "jet arithmetic, beyond asking which function a rule is",
                        call -> JET_ARITHMETIC.test(call.getTargetOwner())
                                && !call.getName().matches("values|ordinal|root|exponent")))
                .check(PRODUCT);
    }

    @Test
    void onlyIoAndCliTouchTheOutsideWorld() {
        noClasses()
                .that()
                .resideInAnyPackage(LIBRARY)
                .should()
                .accessTargetWhere(OUTSIDE_WORLD)
                .check(PRODUCT);
    }

    @Test
    void theLibraryUsesNoFormatOrTerminalLibraries() {
        noClasses()
                .that()
                .resideInAnyPackage(LIBRARY)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "com.fasterxml..",
                        "org.apache.commons.csv..",
                        "ai.onnx..",
                        "org.tribuo..",
                        "com.google.protobuf..",
                        "io.jhdf..",
                        "net.razorvine..",
                        "picocli..",
                        "me.tongfei..",
                        "com.samskivert..",
                        "org.knowm..",
                        "org.jfree..")
                .check(PRODUCT);
    }

    @Test
    void everyClassBelongsToAModule() {
        classes()
                .should()
                .resideInAnyPackage(packages("ad graphs pipeline physics verify io cli"))
                .check(PRODUCT);
    }

    /** A rule that names a renamed class would pass for ever, so each must still find what it forbids where it is allowed. */
    @Test
    void theRulesCanFail() {
        assertThat(PRODUCT.that(JET_ARITHMETIC))
                .extracting(JavaClass::getSimpleName)
                .contains("Jet", "Jets", "Dual", "Recurrences", "Sigmoids", "NetworkJets");
        assertThatThrownBy(() -> noClasses()
                        .that()
                        .resideInAnyPackage(packages("graphs"))
                        .should()
                        .accessTargetWhere(ACTIVATION_TABLES)
                        .check(PRODUCT))
                .hasMessageContaining("was violated");
        assertThatThrownBy(() -> noClasses()
                        .that()
                        .resideInAnyPackage(packages("io"))
                        .should()
                        .accessTargetWhere(OUTSIDE_WORLD)
                        .check(PRODUCT))
                .hasMessageContaining("was violated");
    }
}
