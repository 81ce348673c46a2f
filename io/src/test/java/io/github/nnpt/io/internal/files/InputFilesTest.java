package io.github.nnpt.io.internal.files;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InputFilesTest {
    @TempDir
    Path folder;

    private static String failure(Path path) {
        return InputFiles.readText(path, text -> text.transferTo(Writer.nullWriter()))
                .getLeft()
                .message();
    }

    @Test
    void saysWhyAFileCannotBeRead() throws IOException {
        Path file = folder.resolve("file");
        assertThat(failure(file)).isEqualTo(file + ": cannot be read: no such file or folder");
        assertThat(failure(folder)).endsWith("this is a folder, not a file");
        assertThat(failure(Files.writeString(file, ""))).endsWith("the file is empty");
        assertThat(failure(Files.writeString(file, "version https://git-lfs.github.com/spec/v1\n")))
                .contains("git lfs pull");
        assertThat(failure(Files.write(file, new byte[] {0x1f, (byte) 0x8b, 8})))
                .contains("gzip");
        assertThat(failure(Files.write(file, new byte[100]))).contains("binary");
        assertThat(failure(Files.write(file, Arrays.copyOf("text".getBytes(UTF_16), 7))))
                .contains("cut short");
    }
}
