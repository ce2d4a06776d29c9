package dev.nadir.cli;

import static dev.nadir.Nadir.benchmark;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Comparison;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SolveCommandTest {
    @TempDir
    Path folder;

    private final StringWriter said = new StringWriter();

    private int solve(String name, String... options) throws IOException {
        Path file = Files.writeString(
                folder.resolve(name + ".qps"),
                "ROWS\n N f\nCOLUMNS\n x f -4\nBOUNDS\n FR b x\nQUADOBJ\n x x 2\nENDATA\n");
        String[] arguments = Stream.concat(
                        Stream.of(
                                "solve",
                                file.toString(),
                                "--record",
                                folder.resolve("runs").toString()),
                        Stream.of(options))
                .toArray(String[]::new);
        return NadirCommand.execute(new PrintWriter(said), new PrintWriter(said), arguments);
    }

    @Test
    void recordsMakeABenchmarkThatNamesWhatIsMissing() throws IOException {
        assertEquals(0, solve("a", "--solution", folder.resolve("x.csv").toString()));
        assertTrue(Files.readString(folder.resolve("x.csv")).contains("x,2"));
        assertEquals(0, solve("a", "--method", "lbfgs().memory(5).lineSearch(wolfe)"));
        assertEquals(0, solve("b"));
        assertEquals(2, solve("c", "--method", "lbfgs().memory(0.5)"));
        assertTrue(said.toString().contains("no memory with such arguments"), said.toString());
        Comparison study =
                benchmark(folder.toString(), folder.resolve("runs").toString()).recorded();
        assertEquals(
                List.of("converged", "converged", "converged", "missing", "missing", "missing"),
                study.table().stringColumn("status").asList());
        assertEquals(-4, study.table().doubleColumn("value").get(0), 1e-12);
        assertTrue(study.toString().contains("wolfe()) on b, default on c"), study.toString());
        assertEquals(2, study.performanceProfile().getSeriesMap().size());
    }
}
