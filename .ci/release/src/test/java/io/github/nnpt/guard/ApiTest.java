package io.github.nnpt.guard;

import static org.assertj.core.api.Assertions.assertThat;

import io.vavr.collection.Vector;
import io.vavr.control.Try;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiField;
import japicmp.model.JApiHasAccessModifier;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.Modifier;
import org.junit.jupiter.api.Test;

/** Programs written against the release still compile and link, module by module. */
class ApiTest {
    /** Programs import these whole, beside nnpt's packages. */
    private static final List<String> JDK_PACKAGES = List.of("java.lang", "java.nio.file", "java.util");

    @Test
    void theApiOnlyGrows() throws IOException {
        check(Build.TODAY);
    }

    static void check(Build today) throws IOException {
        List<JApiClass> types = new ArrayList<>();
        for (String module : Build.MODULES) {
            List<JApiClass> ofModule = compare(module, today);
            assertThat(ofModule).as("public types of %s", module).isNotEmpty();
            types.addAll(ofModule);
        }
        assertThat(types.stream().flatMap(ApiTest::breaks))
                .as("breaks of the API")
                .isEmpty();
        assertThat(ambiguousNames(types))
                .as("new names that wildcard imports make ambiguous")
                .isEmpty();
    }

    private static List<JApiClass> compare(String module, Build today) throws IOException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setNoAnnotations(true);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(Build.RELEASE.classPath());
        options.setNewClassPath(today.classPath());
        return new JarArchiveComparator(options)
                        .compare(
                                new JApiCmpArchive(Build.RELEASE.jar(module).toFile(), "release"),
                                new JApiCmpArchive(today.jar(module).toFile(), "today"))
                        .stream()
                        .filter(type -> !type.getFullyQualifiedName().contains(".internal."))
                        .filter(type ->
                                type.getOldClass().map(ApiTest::wasWithinReach).orElse(true))
                        .toList();
    }

    /** The members of an interface are public, but programs cannot name them if the interface is not. */
    private static boolean wasWithinReach(CtClass type) {
        CtClass outer = Try.of(type::getDeclaringClass).get();
        return isExposed(type.getModifiers()) && (outer == null || wasWithinReach(outer));
    }

    private static boolean isExposed(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static Stream<String> breaks(JApiClass type) {
        String name = type.getFullyQualifiedName();
        List<String> found = new ArrayList<>();
        note(found, name, type);
        note(found, name, type.getSuperclass());
        type.getInterfaces().forEach(implemented -> note(found, name, implemented));
        type.getConstructors().forEach(constructor -> noteMember(found, name + ".<init>", constructor));
        type.getMethods().forEach(method -> noteMember(found, name + "." + method.getName(), method));
        type.getFields().forEach(field -> noteMember(found, name + "." + field.getName(), field));
        type.getFields().stream()
                .filter(field -> isNewConstant(type, field))
                .forEach(field -> found.add(name + "." + field.getName() + ": a new constant breaks a switch"));
        return found.stream();
    }

    private static <T extends JApiCompatibility & JApiHasAccessModifier> void noteMember(
            List<String> found, String name, T member) {
        AccessModifier before = member.getAccessModifier().getOldModifier().orElse(AccessModifier.PUBLIC);
        if (before == AccessModifier.PUBLIC || before == AccessModifier.PROTECTED) {
            note(found, name, member);
        }
    }

    private static void note(List<String> found, String name, JApiCompatibility part) {
        part.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> found.add(name + ": " + change.getType()));
    }

    private static boolean isNewConstant(JApiClass type, JApiField field) {
        return type.getOldClass().filter(old -> old.isEnum()).isPresent()
                && field.getChangeStatus() == JApiChangeStatus.NEW
                && field.getNewFieldOptional()
                        .filter(added -> Modifier.isEnum(added.getModifiers()))
                        .isPresent();
    }

    private static List<String> ambiguousNames(List<JApiClass> types) {
        Vector<JApiClass> imported = Vector.ofAll(types)
                .filter(type -> type.getFullyQualifiedName().matches("io\\.github\\.nnpt\\.\\w+\\.\\w+"))
                .filter(type -> type.getNewClass()
                        .filter(today -> isExposed(today.getModifiers()))
                        .isPresent());
        return imported.filter(type -> type.getOldClass().isEmpty())
                .filter(added -> imported.count(type -> simpleName(type).equals(simpleName(added))) > 1
                        || JDK_PACKAGES.stream().anyMatch(jdk -> isPublicInJdk(jdk + "." + simpleName(added))))
                .map(JApiClass::getFullyQualifiedName)
                .asJava();
    }

    private static String simpleName(JApiClass type) {
        return type.getFullyQualifiedName().replaceAll(".*\\.", "");
    }

    private static boolean isPublicInJdk(String name) {
        return Optional.ofNullable(Class.forName(Object.class.getModule(), name))
                .filter(type -> Modifier.isPublic(type.getModifiers()))
                .isPresent();
    }
}
