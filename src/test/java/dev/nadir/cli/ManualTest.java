package dev.nadir.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.gson.JsonObject;
import dev.nadir.notebook.Notebooks;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the Java examples of the README and the manual, each page as one notebook beside a copy of the course's data. */
class ManualTest {
    private static final Pattern EXAMPLE = Pattern.compile("(?ms)^ *```java\n(.*?)^ *```$");

    static List<Path> pagesWithExamples() throws IOException {
        List<Path> pages = new ArrayList<>();
        for (Path page :
                Stream.concat(filesIn(".").stream(), filesIn("docs").stream()).toList()) {
            if (page.toString().endsWith(".md") && examples(page).length > 0) {
                pages.add(page);
            }
        }
        return pages;
    }

    @ParameterizedTest
    @MethodSource("pagesWithExamples")
    void everyExampleRuns(Path page, @TempDir Path folder) throws IOException {
        Files.createDirectories(folder.resolve("notebooks/data"));
        for (Path data : filesIn("notebooks/data")) {
            Files.copy(data, folder.resolve(data));
        }
        Path notebook = Files.writeString(
                folder.resolve("page.ipynb"), Notebooks.json(examples(page)).toString());
        StringWriter log = new StringWriter();
        PrintWriter out = new PrintWriter(log);
        int status = NadirCommand.execute(out, out, "run", notebook.toString(), "--in-place", "--timeout", "600");
        assertEquals(0, status, () -> page + ", in which each example is a cell:\n" + log);
    }

    private static JsonObject[] examples(Path page) throws IOException {
        return EXAMPLE.matcher(Files.readString(page))
                .results()
                .map(match -> Notebooks.code(match.group(1)))
                .toArray(JsonObject[]::new);
    }

    private static List<Path> filesIn(String folder) throws IOException {
        try (Stream<Path> files = Files.list(Path.of(folder))) {
            return files.sorted().toList();
        }
    }
}
