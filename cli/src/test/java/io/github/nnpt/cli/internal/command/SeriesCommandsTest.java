package io.github.nnpt.cli.internal.command;

import static io.github.nnpt.cli.Run.nnpt;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.github.nnpt.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The reach of {@code expand}, and {@code export}. */
class SeriesCommandsTest {
    @TempDir
    Path folder;

    /** max(3·x0 + 4·x1 − 1, 0), whose series at the origin is 0. */
    private Path network;

    @BeforeEach
    void writeNetwork() throws IOException {
        network = Files.writeString(folder.resolve("net.json"), """
                {"format": "nnpt-network", "version": 1,
                 "layers": [{"weights": [[3, 4]], "bias": [-1], "activation": "relu"}]}
                """);
    }

    @Test
    void aNoteGivesTheNearestKinkInTheChosenInputs() {
        assertThat(nnpt("expand", network).err()).contains("nearest kink found is at a distance of 0.200, in layer 0");
        assertThat(nnpt("expand", network, "--wrt=x1").err()).contains("at a distance of 0.250");
    }

    /** The tolerance is passed where 3·x0 + 4·x1 = 1.001. */
    @Test
    void theReachStandsInTheJsonWhichStillReads() throws IOException {
        Run run = nnpt("expand", network, "--tolerance=1e-3", "--format=json");
        JsonNode reach = new ObjectMapper().readTree(run.succeeds()).get("reach");

        assertThat(run.err()).contains("to a distance of 0.2 in the worst", "a search and no proof");
        assertThat(reach.get("tolerance").asDouble()).isEqualTo(1e-3);
        assertThat(reach.get("radius").asDouble()).isEqualTo(0.2);
        assertThat(reach.get("inputs")).hasToString("[[1000000.0,0.333],[1000000.0,0.25]]");
        assertThat(nnpt("export", Files.writeString(folder.resolve("p.json"), run.out()), "--to=latex")
                        .succeeds())
                .contains("y_{0} &\\approx 0\n");
    }

    @Test
    void everyFormatGivesTheReachAlongTheInputs() {
        assertThat(nnpt("expand", network, "--tolerance=1e-3").succeeds()).containsPattern("x0 +>1e\\+06 +0.333");
        assertThat(nnpt("expand", network, "--tolerance=1e-3", "--format=csv").err())
                .contains("x1 >1e+06 and 0.25");
        assertThat(nnpt("expand", network, "--tolerance=1e-3", "--by-diagram", "--format=json")
                        .succeeds())
                .contains("\"radius\": 0.2,");
    }

    @Test
    void badInputIsRefusedBeforeAnyOutput() {
        nnpt("expand", network, "--order=1", "--tolerance=-1").isRefused("tolerance must be positive");
        nnpt("export", network, "--to=c").isRefused("net.json", "nnpt-polynomial");
        nnpt("export", network, "--to=fortran").isRefused("--to", "python");
        nnpt("export", network).isRefused("--to");
    }

    @Test
    void errorsAreExportedOrSaidToBeLeftOut() throws IOException {
        Path proxy = Files.writeString(folder.resolve("proxy.json"), """
                {"format": "nnpt-polynomial", "version": 1, "inputs": ["T"], "center": [300], "order": 1,
                 "outputs": [{"name": "E", "covariance": [[0.04, 0.001], [0.001, 0.0001]],
                   "terms": [{"indices": [], "derivative": 5}, {"indices": [0], "derivative": -0.25}]}]}
                """);

        assertThat(nnpt("export", proxy, "--to=latex").succeeds())
                .contains("E &\\approx 5.00(20) - 0.250(10)\\,(T - 300)");
        assertThat(nnpt("export", proxy, "--to=csv").succeeds()).endsWith("E,1,0,(T - 300.0),-0.25,-0.25,0.01,0.01\n");
        assertThat(nnpt("export", proxy, "--to=python").err()).contains("without their standard errors");
    }
}
