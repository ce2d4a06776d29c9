package dev.nadir.cli;

import static dev.nadir.notebook.Notebooks.code;
import static dev.nadir.notebook.Notebooks.markdown;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.nadir.io.AtomicFile;
import dev.nadir.notebook.Notebook;
import dev.nadir.notebook.Notebooks;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, with real worker processes. */
class CommandLineTest {
    @TempDir
    Path folder;

    private record Result(int status, String out, String err) {}

    private static Result nadir(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(Object::toString).toArray(String[]::new);
        return new Result(
                NadirCommand.execute(new PrintWriter(out), new PrintWriter(err), words),
                out.toString(),
                err.toString());
    }

    private Path notebook(String name, JsonObject... cells) throws IOException {
        Path lessons = Files.createDirectories(folder.resolve("my lessons"));
        return Files.writeString(lessons.resolve(name), Notebooks.json(cells).toString());
    }

    private static JsonArray outputs(Path file, int cell) throws IOException {
        JsonArray cells =
                JsonParser.parseString(Files.readString(file)).getAsJsonObject().getAsJsonArray("cells");
        return cells.get(cell - 1).getAsJsonObject().getAsJsonArray("outputs");
    }

    @Test
    void runsInTheNotebooksFolderWithParametersAndKeepsTheOutputsUpToAFailure() throws IOException {
        Path file = notebook(
                "a.ipynb",
                markdown("# Title"),
                code("int n = 1;\nint twice = 2 * n;", "parameters"),
                code("System.out.print(Files.readString(Path.of(\"beside.txt\")));\ntwice"),
                code("throw new IllegalStateException(\"meant\");", "raises-exception"),
                code("throw new IllegalStateException(\"not meant\");"),
                code("1"));
        Files.writeString(file.resolveSibling("beside.txt"), "größe");
        String before = Files.readString(file);

        Result result = nadir("run", file, "--out", folder.resolve("out"), "--set", "n=21");

        assertEquals(1, result.status(), result.err());
        assertTrue(result.err().contains("cell 5 failed") && result.err().contains("not meant"), result.err());
        Path copy = folder.resolve("out/a.ipynb");
        assertTrue(result.out().contains(copy.toString()), result.out());
        assertEquals(
                JsonParser.parseString(
                        "[{output_type: stream, name: stdout, text: ['größe']},"
                                + "{output_type: execute_result, execution_count: 2, metadata: {}, data: {'text/plain': ['42']}}]"),
                outputs(copy, 3));
        assertEquals(0, outputs(copy, 6).size());
        assertTrue(Files.readString(folder.resolve("out/a.html")).contains("<pre>größe</pre>"));
        assertEquals(before, Files.readString(file));
    }

    @Test
    void checkPassesAfterARunInPlaceAndFailsWhenAnOutputChanges() throws IOException {
        Path file = notebook(
                "b.ipynb", code("System.nanoTime()", "nbval-ignore-output"), code("System.out.println(6 * 7)"));
        assertEquals(0, nadir("run", file, "--in-place").status());
        String saved = Files.readString(file);
        String changed = saved.replace("6 * 7", "6 * 8");
        String version = "\"" + NadirCommand.version() + "\"";
        Files.writeString(file, saved.replace(version, "\"1.0.7\""));
        assertEquals(0, nadir("check", file.getParent()).status());

        Files.writeString(file, changed);
        Result result = nadir("check", file);
        assertEquals(1, result.status());
        assertTrue(result.err().contains("saved: 42") && result.err().contains("now:   48"), result.err());
        assertFalse(result.err().contains("version"), result.err());

        Files.writeString(file, changed.replace(version, "\"1.0.7\""));
        String older = nadir("check", file).err();
        assertTrue(older.contains("saved by Nadir 1.0.7") && older.contains("run --in-place"), older);
    }

    @Test
    void checkSaysWhenNoVersionIsRecordedAndARunRecordsIt() throws IOException {
        JsonObject json = Notebooks.json(markdown("No code, so no JShell is waited for."));
        json.add("metadata", JsonParser.parseString("{language_info: {name: java, version: '99'}}"));
        Path file = Files.writeString(folder.resolve("old.ipynb"), json.toString());
        assertEquals(0, nadir("run", file, "--in-place").status());
        assertEquals(Optional.of(NadirCommand.version()), Notebook.read(file).nadirVersion());
        assertTrue(Files.readString(file).contains("\"version\": \"99\""));

        String unknown = nadir("check", notebook("g.ipynb", code("1"))).err();
        assertTrue(unknown.contains("does not say which version") && unknown.contains("run --in-place"), unknown);
    }

    @Test
    void assignCopiesTheDataAndNothingThatGivesAnswersAway() throws IOException {
        Path lessons = notebook(
                        "h.ipynb",
                        code("readTable(\"runs/x.csv\");\n// BEGIN HIDDEN TESTS\n\"key/k.csv\"\n// END HIDDEN TESTS"))
                .getParent();
        List<String> data = List.of("data/deep/y.csv", "h.csv", "runs/x.csv");
        List<String> others =
                List.of("h.html", "h.ipynb.bak", ".ipynb_checkpoints/z", "data/.secret", "key/k.csv", "data/old.ipynb");
        for (String name : Stream.concat(data.stream(), others.stream()).toList()) {
            AtomicFile.write(lessons.resolve(name), name);
        }
        Files.writeString(
                lessons.resolve("Mine.java"), " ".repeat(32_760) + "// BEGIN SOLUTION", StandardCharsets.UTF_16);
        Path out = lessons.resolve("data/handout");
        Result result = nadir("assign", lessons.resolve("h.ipynb"), "--out", out);
        assertEquals(0, result.status(), result.err());
        assertTrue(result.out().contains("Left out " + lessons.resolve("Mine.java")), result.out());
        try (Stream<Path> files = Files.walk(out)) {
            assertEquals(
                    Stream.concat(data.stream(), Stream.of("h.ipynb"))
                            .map(out::resolve)
                            .sorted()
                            .toList(),
                    files.filter(Files::isRegularFile).sorted().toList());
        }
        assertEquals("runs/x.csv", Files.readString(out.resolve("runs/x.csv")));
    }

    @Test
    void assignRefusesTwoDifferentDataFilesOfOneName() throws IOException {
        for (String name : List.of("one", "two")) {
            AtomicFile.write(
                    folder.resolve(name + "/" + name + ".ipynb"),
                    Notebooks.json(code("1")).toString());
            AtomicFile.write(folder.resolve(name + "/y.csv"), name);
        }
        Result result = nadir("assign", folder.resolve("one"), folder.resolve("two"), "--out", folder.resolve("out"));
        assertEquals(2, result.status());
        assertTrue(result.err().contains("its own --out"), result.err());
        assertEquals("one", Files.readString(folder.resolve("out/y.csv")));
    }

    @Test
    void aCellThatEndsItsProcessFailsEvenIfTaggedAndLosesNoEarlierOutput() throws IOException {
        Path file = notebook(
                "c.ipynb",
                code("6 * 7"),
                code(
                        "Runtime.class.getMethod(\"halt\", int.class).invoke(Runtime.getRuntime(), 3)",
                        "raises-exception"));
        Result result = nadir("run", file, "--in-place");
        assertEquals(1, result.status());
        assertTrue(result.err().contains("cell 2") && result.err().contains("status 3"), result.err());
        assertEquals(1, outputs(file, 1).size());
    }

    @Test
    void anEndlessCellMeetsTheTimeout() throws IOException {
        Result result = nadir("check", notebook("d.ipynb", code("Thread.currentThread().join()")), "--timeout", 1);
        assertEquals(1, result.status());
        assertTrue(result.err().contains("still running after 1 s"), result.err());
    }

    @Test
    void aBadFileGetsOneLineAndTheOthersAreStillDone() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.ipynb"), "hello");
        Result result = nadir(
                "assign",
                bad,
                folder.resolve("absent.ipynb"),
                notebook("e.ipynb", code("1")),
                "--out",
                folder.resolve("out"));
        assertEquals(2, result.status());
        assertEquals(2, result.err().lines().count(), result.err());
        assertTrue(Files.exists(folder.resolve("out/e.ipynb")));
    }

    @Test
    void noCopyReplacesAnInputOrAnotherCopy() throws IOException {
        Path file = notebook("f.ipynb", code("// BEGIN SOLUTION\n1\n// END SOLUTION"));
        Path twin = Files.copy(file, folder.resolve("f.ipynb"));
        assertEquals(
                2, nadir("assign", file, "--out", file.getParent().resolve(".")).status());
        assertEquals(2, nadir("run", file, "--out", file.getParent()).status());
        assertEquals(2, nadir("run", file, twin, "--out", folder.resolve("out")).status());
        assertEquals(-1, Files.mismatch(file, twin));
        assertFalse(Files.exists(folder.resolve("out")));
    }

    @Test
    void installRefusesAHeapThatNoKernelCouldStartWith() {
        assertTrue(nadir("install", "--prefix", folder, "--heap", "lots").err().contains("such as 512m"));
        assertTrue(nadir("install", "--prefix", folder, "--heap", "8m").err().contains("too small"));
        assertFalse(Files.exists(folder.resolve("share")));
    }
}
