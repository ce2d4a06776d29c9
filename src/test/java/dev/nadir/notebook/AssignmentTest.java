package dev.nadir.notebook;

import static dev.nadir.notebook.Notebooks.code;
import static dev.nadir.notebook.Notebooks.markdown;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.nadir.kernel.shell.Evaluator;
import dev.nadir.kernel.shell.Failure;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AssignmentTest {
    /** In these tests « and » stand for the lines that begin and end a solution. */
    private static String stripped(String source) {
        return stripped(code(source.replace("«", "\n// BEGIN SOLUTION\n").replace("»", "\n// END SOLUTION\n")));
    }

    private static String stripped(JsonObject cell) {
        Notebook notebook = Notebooks.of(cell);
        Assignment.strip(notebook);
        return notebook.cells().get(0).source();
    }

    @Test
    void aStubCompilesAndThrowsWhereverStatementsMayStand() {
        List<String> exercises = List.of(
                "« int a = 42; »",
                "int b() { « return 42; » }\nb()",
                "int c() { int n; « n = 42; » return n; }\nc()",
                "int d() { « int[] n = {42}, m = n; var unused = 1; » return n[0] + m[0]; }\nd()",
                "int e() { int n = 0; for (int i = 0; i < 2; i++) { « n += 42; » } return n; }\ne()",
                "int f(int n) { if (n > 0) { « n = 42; » } else { « n = -42; » } return n; }\nf(1)",
                "IntSupplier g = () -> { « int n = 42; » return ((IntSupplier) () -> n).getAsInt(); };\ng.getAsInt()",
                "record H() { int h() { « return 42; » } }\nnew H().h()");
        try (Evaluator evaluator = new Evaluator()) {
            for (String exercise : exercises) {
                String copy = stripped(exercise);
                assertFalse(copy.contains("42") || copy.contains("SOLUTION"), copy);
                Failure failure = evaluator.evaluate(copy, 1, new Unwatched()).failure();
                assertNotNull(failure, copy);
                assertTrue(failure.name().endsWith("UnsupportedOperationException"), copy + failure);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            « int a;                               | BEGIN SOLUTION without END
            « « int a; » »                         | BEGIN SOLUTION without END
            int a; »                               | END SOLUTION without BEGIN
            int a = « 42; »                        | inside a statement
            f( « 42 » );                           | inside a statement
            int[] a = { « 42 » };                  | inside a statement
            « int f() { return 42; » }             | inside a statement
            class A { « int f() { return 42; } » } | members of a class
            int f() { « var n = 42; » return n; }  | write its type
            """)
    void refusesWhatItCannotStripSafely(String source, String reason) {
        String message =
                assertThrows(NotebookException.class, () -> stripped(source)).getMessage();
        assertTrue(message.startsWith("cell 1") && message.contains(reason), message);
    }

    @Test
    void hiddenTestsGoHoweverTheirMarkersAreTyped() {
        assertEquals(
                "shown();\nalsoShown();",
                stripped(code(
                        "shown();\r\n\t//begin  hidden tests \r\nhidden();\r\n/// END HIDDEN TESTS\r\nalsoShown();")));
    }

    @Test
    void proseLosesItsAnswerButMayMentionTheMarkers() {
        assertEquals(
                "Why?\nYOUR ANSWER HERE",
                stripped(markdown("Why?\n=== BEGIN SOLUTION ===\nBecause.\n=== END SOLUTION ===")));
        assertEquals("Write `// BEGIN SOLUTION` first.", stripped(markdown("Write `// BEGIN SOLUTION` first.")));
    }

    @Test
    void anAnswerCellWithoutMarkersGoesWholeWithItsPicturesAndKeepsItsGradingMetadata() {
        JsonObject cell = markdown("![](attachment:answer.png)");
        var metadata = JsonParser.parseString("{nbgrader: {solution: true, points: 2}}");
        cell.add("metadata", metadata.deepCopy());
        cell.add("attachments", JsonParser.parseString("{'answer.png': {'image/png': 'AAAA'}}"));
        assertEquals("YOUR ANSWER HERE", stripped(cell));
        assertEquals(0, cell.getAsJsonObject("attachments").size());
        assertEquals(metadata, cell.get("metadata"));
    }

    @Test
    void outputsGo() {
        Notebook notebook = Notebooks.of(code("42"));
        notebook.cells().get(0).setOutputs(1, List.of(Output.stream("stdout", "42")));
        Assignment.strip(notebook);
        assertEquals(List.of(), notebook.cells().get(0).outputs());
        assertTrue(notebook.cells().get(0).json().get("execution_count").isJsonNull());
    }
}
