package io.github.nnpt.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.lang.ArchRule;
import io.vavr.collection.LinkedHashMap;
import io.vavr.collection.Map;
import io.vavr.collection.Seq;
import io.vavr.collection.Vector;
import org.junit.jupiter.api.Test;

/** The direction of dependencies between the packages within each module. */
class PackagesTest {
    /** The sub-packages of each module's {@code internal}. Each may use only those that stand before it. */
    private static final Map<String, String> LAYERS = LinkedHashMap.<String, String>empty()
            .put("ad", "text series kernels kernels.vector algebra reach rules precise network block flow")
            .put("graphs", "counting drawing evaluation")
            .put("verify", "comparison commons")
            .put(
                    "pipeline",
                    "running samples regression training adamw uncertainty estimation polynomial gaussian marquardt contest probing kaczmarz")
            .put(
                    "io",
                    "files array table.cells table.layout table json export run model"
                            + " onnx.program onnx.tensor onnx.rules onnx weights torch keras")
            .put("cli", "terminal option run listing report points command");

    private static final JavaClasses PRODUCT = ArchitectureTest.PRODUCT;

    private static Seq<String> layers(String module) {
        return Vector.of(LAYERS.getOrElse(module, "").split(" ", -1))
                .map(layer -> "io.github.nnpt." + module + ".internal." + layer);
    }

    private static Seq<ArchRule> rules(Seq<String> layers) {
        return Vector.range(1, layers.size())
                .map(next -> noClasses()
                        .that()
                        .resideInAPackage(layers.get(next - 1))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(layers.drop(next).toJavaArray(String[]::new)));
    }

    @Test
    void aPackageUsesOnlyThoseBeforeIt() {
        LAYERS.keySet().forEach(module -> rules(layers(module)).forEach(rule -> rule.check(PRODUCT)));
    }

    @Test
    void theOppositeDirectionIsRefused() {
        assertThat(LAYERS.keySet())
                .allMatch(module -> rules(layers(module).reverse())
                        .exists(rule -> rule.evaluate(PRODUCT).hasViolation()));
    }

    @Test
    void everyPackageHasItsPlaceAndSaysWhatItDoes() {
        Seq<JavaClass> machinery =
                Vector.ofAll(PRODUCT).filter(type -> type.getPackageName().contains(".internal."));

        assertThat(machinery.map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrderElementsOf(LAYERS.keySet().toVector().flatMap(PackagesTest::layers))
                .allMatch(name -> PRODUCT.contain(name + ".package-info"), "has a package-info");
    }

    @Test
    void oneNameMeansOneThing() {
        assertThat(Vector.ofAll(PRODUCT)
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .removeAll("package-info"))
                .doesNotHaveDuplicates();
    }
}
