package io.github.nnpt.guard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.CtNewMethod;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks fail, and name the cause, for a break of each kind. Each is planted in a copy of today's jars. */
class PlantedBreaksTest {
    private static final String POLYNOMIAL = "io.github.nnpt.ad.Polynomial";

    @TempDir
    Path folder;

    private Build broken;
    private final List<Path> jars = new ArrayList<>();

    private interface Edit<T> {
        void apply(T subject) throws Exception;
    }

    @BeforeEach
    void copyJars() throws Exception {
        broken = new Build(folder.resolve("broken"));
        List<Path> originals = new ArrayList<>(List.of(Build.TODAY.jar()));
        for (String module : Build.MODULES) {
            originals.add(Build.TODAY.jar(module));
        }
        for (Path jar : originals) {
            Path copy = broken.root().resolve(Build.TODAY.root().relativize(jar));
            Files.createDirectories(copy.getParent());
            jars.add(Files.copy(jar, copy));
        }
    }

    @Test
    void aRemovedClass() throws Exception {
        editFiles("io/github/nnpt/ad/DerivativeStructures.class", Files::delete);
        catches(() -> ApiTest.check(broken), "DerivativeStructures: CLASS_REMOVED");
    }

    @Test
    void aRemovedMethod() throws Exception {
        editClass(POLYNOMIAL, type -> type.removeMethod(type.getDeclaredMethod("truncate")));
        catches(() -> ApiTest.check(broken), "Polynomial.truncate: METHOD_REMOVED");
    }

    @Test
    void aNewAbstractMethod() throws Exception {
        editClass(
                "io.github.nnpt.pipeline.Listener",
                type -> type.addMethod(CtNewMethod.make("public abstract void more();", type)));
        catches(() -> ApiTest.check(broken), "Listener.more: METHOD_ADDED_TO_INTERFACE");
    }

    @Test
    void aMethodThatAnswersOtherwise() throws Exception {
        editClass(POLYNOMIAL, type -> type.getMethod("coefficient", "([I)D").setBody("return derivative($1);"));
        catches(() -> JavaExamplesTest.check(broken, folder), "api.md, line");
    }

    @Test
    void aRenamedCommand() throws Exception {
        replaceText("DiagramsCommand", "diagrams", "drawings");
        catches(() -> CommandsTest.checkHelp(broken, folder), "Usage: nnpt diagrams");
    }

    @Test
    void aRenamedFlag() throws Exception {
        replaceText(".*", "--forests", "--thicket");
        catches(() -> CommandsTest.checkHelp(broken, folder), "--forests");
    }

    @Test
    void aFlagThatIsIgnored() throws Exception {
        editClass(
                "io.github.nnpt.pipeline.Seed",
                type -> type.getMethod("of", "(J)Lio/github/nnpt/pipeline/Seed;")
                        .insertBefore("$1 = 1L;"));
        catches(() -> CommandsTest.checkFlags(broken, folder), ": seed");
    }

    @Test
    void membersThatAreNoLongerRecognised() throws Exception {
        replaceText(".*", "checksum", "checksun");
        catches(() -> StoredFilesTest.checkResumption(broken, StoredFilesTest.FIT, folder), "is untouched");
    }

    private static void catches(ThrowingCallable check, String cause) {
        assertThatThrownBy(check).isInstanceOf(AssertionError.class).hasMessageContaining(cause);
    }

    /** The texts are of one length, which stands before each in a class file. */
    private void replaceText(String classPattern, String old, String text) throws Exception {
        String length = "\0" + (char) old.length();
        editFiles("io/github/nnpt/.*/" + classPattern + "\\.class", file -> {
            String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
            if (bytes.contains(length + old)) {
                Files.writeString(file, bytes.replace(length + old, length + text), StandardCharsets.ISO_8859_1);
            }
        });
    }

    private void editClass(String name, Edit<CtClass> edit) throws Exception {
        editFiles(name.replace('.', '/') + ".class", file -> {
            ClassPool pool = new ClassPool(true);
            pool.appendClassPath(Build.TODAY.jar().toString());
            CtClass type = pool.makeClass(new ByteArrayInputStream(Files.readAllBytes(file)));
            edit.apply(type);
            Files.write(file, type.toBytecode());
        });
    }

    private void editFiles(String pattern, Edit<Path> edit) throws Exception {
        int found = 0;
        for (Path jar : jars) {
            try (FileSystem zip = FileSystems.newFileSystem(jar);
                    Stream<Path> files = Files.walk(zip.getPath("io"))) {
                for (Path file :
                        files.filter(path -> path.toString().matches(pattern)).toList()) {
                    edit.apply(file);
                    found++;
                }
            }
        }
        assertThat(found).as("files like %s", pattern).isPositive();
    }
}
