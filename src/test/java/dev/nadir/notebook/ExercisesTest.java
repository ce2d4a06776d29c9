package dev.nadir.notebook;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Each exercise's checks pass its solution and other right answers, and fail the wrong ones of {@code answers.txt}. */
class ExercisesTest {
    private static final String IMPORTS = """
            import static dev.nadir.Nadir.*;
            import static java.lang.Math.*;
            import dev.nadir.*;
            import dev.nadir.analysis.*;
            import dev.nadir.solver.Method;
            import java.util.*;
            import java.util.function.*;
            import java.util.stream.*;
            """;

    private record Answer(String exercise, boolean right, String about, String code) {}

    private record Place(List<Cell> cells, int index) {}

    private static Map<String, Place> exercises() throws IOException {
        Map<String, Place> found = new LinkedHashMap<>();
        for (Path lesson : CourseTest.lessons()) {
            List<Cell> cells = Notebook.read(lesson).cells();
            for (int i = 0; i < cells.size(); i++) {
                JsonObject grading = Json.object(cells.get(i).metadata(), "nbgrader");
                if (grading.has("solution") && grading.get("solution").getAsBoolean()) {
                    String number = lesson.getFileName().toString().substring(0, 2);
                    found.put(number + "/" + grading.get("grade_id").getAsString(), new Place(cells, i));
                }
            }
        }
        return found;
    }

    private static List<Answer> answers() throws IOException {
        return Pattern.compile("(?ms)^== (\\S+) (right|wrong): (.*?)$(.*?)(?=^== |\\z)")
                .matcher(Files.readString(Path.of("src/test/resources/answers.txt")))
                .results()
                .map(found -> new Answer(
                        found.group(1),
                        found.group(2).equals("right"),
                        found.group(3),
                        found.group(4).strip()))
                .toList();
    }

    @Test
    void everyExerciseHasAWrongAnswerOnRecord() throws IOException {
        assertEquals(
                exercises().keySet(),
                answers().stream()
                        .filter(answer -> !answer.right())
                        .map(Answer::exercise)
                        .collect(Collectors.toSet()));
    }

    @TestFactory
    Stream<DynamicTest> checksTellRightFromWrong(@TempDir Path folder) throws IOException {
        Map<String, Place> exercises = exercises();
        List<Answer> answers = new ArrayList<>(answers());
        exercises.keySet().forEach(name -> answers.add(new Answer(name, true, "the solution", "")));
        StringBuilder source = new StringBuilder(IMPORTS).append("public class Answers {\n");
        for (int i = 0; i < answers.size(); i++) {
            Place place = Objects.requireNonNull(exercises.get(answers.get(i).exercise()));
            source.append("public static void answer")
                    .append(i)
                    .append("() {\n")
                    .append(ExerciseProgram.of(
                            place.cells(), place.index(), answers.get(i).code()))
                    .append("}\n");
        }
        Path file = Files.writeString(folder.resolve("Answers.java"), source.append('}'));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-encoding", "UTF-8", file.toString());
        assertEquals(0, status, errors.toString(StandardCharsets.UTF_8));
        return IntStream.range(0, answers.size())
                .mapToObj(i -> dynamicTest(
                        answers.get(i).exercise() + ": " + answers.get(i).about(),
                        () -> judge(folder, i, answers.get(i))));
    }

    private static void judge(Path folder, int number, Answer answer) throws IOException, ReflectiveOperationException {
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            var program = loader.loadClass("Answers").getMethod("answer" + number);
            if (answer.right()) {
                program.invoke(null);
            } else {
                var thrown =
                        assertThrows(InvocationTargetException.class, () -> program.invoke(null), answer.toString());
                assertInstanceOf(AssertionError.class, thrown.getCause(), answer.toString());
            }
        }
    }
}
