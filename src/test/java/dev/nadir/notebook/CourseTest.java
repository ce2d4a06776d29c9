package dev.nadir.notebook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.nadir.Nadir;
import dev.nadir.model.Differences;
import dev.nadir.solver.Method;
import dev.nadir.solver.descent.Beta;
import dev.nadir.solver.linesearch.LineSearch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The shape of the course. Running it is the work of {@code nadir check}. */
class CourseTest {
    static List<Path> lessons() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("notebooks"))) {
            return files.filter(file -> file.getFileName().toString().matches("\\d.*\\.ipynb"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void everyMethodAndLineSearchIsRunInALessonOrTheGallery() throws IOException {
        StringBuilder code = new StringBuilder();
        for (Path lesson : Stream.concat(lessons().stream(), Stream.of(Path.of("notebooks/gallery.ipynb")))
                .toList()) {
            Notebook.read(lesson).cells().stream()
                    .filter(Cell::isRunnable)
                    .forEach(cell -> code.append(JavaText.mask(cell.source())).append('\n'));
        }
        Stream<String> factories = Arrays.stream(Nadir.class.getMethods())
                .filter(factory -> Method.class.isAssignableFrom(factory.getReturnType())
                        || factory.getReturnType() == LineSearch.class)
                .map(factory -> "(?<![\\w.])" + factory.getName() + "\\(");
        Stream<String> variants = Stream.<Enum<?>>concat(
                        Arrays.stream(Beta.values()), Arrays.stream(Differences.values()))
                .map(variant -> "\\." + variant.name() + "\\b");
        List<String> missing = Stream.concat(factories, variants)
                .filter(use -> !Pattern.compile(use).matcher(code).find())
                .toList();
        assertEquals(List.of(), missing);
    }

    @ParameterizedTest
    @MethodSource("lessons")
    void aLessonAsksAQuestionAndEndsWithExercisesThatNbgraderCanMark(Path file) throws IOException {
        Notebook lesson = Notebook.read(file);
        List<Cell> cells = lesson.cells();
        assertTrue(cells.get(0).source().lines().findFirst().orElseThrow().matches("# .*\\?"));
        assertTrue(cells.get(cells.size() - 1).metadata().has("nbgrader"));
        assertTrue(Files.readString(Path.of("notebooks/tour.ipynb")).contains("(" + file.getFileName() + ")"));

        Set<String> ids = new HashSet<>();
        for (Cell cell : cells) {
            JsonObject grading = Json.object(cell.metadata(), "nbgrader");
            if (!grading.isEmpty()) {
                assertEquals(3, grading.get("schema_version").getAsInt());
                assertTrue(ids.add(grading.get("grade_id").getAsString()));
                assertEquals(
                        grading.get("grade").getAsBoolean(),
                        grading.has("points") && cell.source().contains("check("));
                assertEquals(
                        grading.get("solution").getAsBoolean(), cell.source().contains("// BEGIN SOLUTION"));
            }
        }
        assertEquals(ids.size() / 2, Assignment.strip(lesson).solutions());
    }
}
