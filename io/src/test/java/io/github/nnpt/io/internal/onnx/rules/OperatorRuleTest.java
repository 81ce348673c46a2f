package io.github.nnpt.io.internal.onnx.rules;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class OperatorRuleTest {
    @Test
    void hasARuleForEveryOperatorInTheManual() throws IOException {
        String manual = Files.readString(Path.of("../docs/models.md"));
        String table = manual.substring(manual.indexOf("## Operators"), manual.indexOf("## Kinks"));
        List<String> missing = new ArrayList<>();
        List<String> listed = new ArrayList<>();
        for (String row : table.lines().filter(line -> line.startsWith("|")).toList()) {
            String domain = row.startsWith("| `") ? row.substring(3, row.indexOf('`', 3)) : "";
            Pattern.compile("\\b[A-Z]\\w+")
                    .matcher(row)
                    .results()
                    .forEach(name ->
                            (OperatorRule.find(domain, name.group()) == null ? missing : listed).add(name.group()));
        }
        assertThat(missing).isEmpty();
        assertThat(listed).contains("Gemm", "Scaler", "FastGelu");
    }
}
