package dev.nadir.notebook;

import static dev.nadir.notebook.Notebooks.code;
import static dev.nadir.notebook.Output.stream;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class OutputDiffTest {
    private static Optional<String> diff(List<Output> saved, List<Output> fresh, String... tags) {
        Notebook before = Notebooks.of(Notebooks.markdown("Text"), code("f()", tags));
        Notebook after = before.copy();
        before.cells().get(1).setOutputs(7, saved);
        after.cells().get(1).setOutputs(1, fresh);
        return OutputDiff.first(before, after);
    }

    private static List<Output> shown(String mime, String content) {
        JsonObject data = new JsonObject();
        data.addProperty(mime, content);
        return List.of(Output.rich("execute_result", data, new JsonObject()));
    }

    @Test
    void showsTheFirstLineThatDiffers() {
        assertEquals(
                Optional.of("cell 2 differs in output 1 (stdout), line 2\n  saved: b\n  now:   x"),
                diff(List.of(stream("stdout", "a\nb\nc")), List.of(stream("stdout", "a\nx\ny"))));
    }

    @Test
    void findsOneDigitInALongTable() {
        String cells = "<td>0</td>".repeat(500);
        String report = diff(shown("text/html", cells + "1.25" + cells), shown("text/html", cells + "1.26" + cells))
                .orElseThrow();
        assertTrue(report.contains("1.25") && report.contains("1.26") && report.length() < 400, report);
    }

    @Test
    void anOutputThatCameOrWentIsADifference() {
        assertTrue(diff(List.of(), shown("text/plain", "1")).isPresent());
        assertTrue(diff(shown("image/png", "AAAA"), List.of()).isPresent());
        assertTrue(diff(List.of(stream("stdout", "a")), List.of(stream("stderr", "a")))
                .isPresent());
    }

    @Test
    void pixelsFramesCountsAndTheCuttingOfStreamsAreNot() {
        assertEquals(Optional.empty(), diff(shown("image/png", "AAAA"), shown("image/png", "BBBB")));
        assertEquals(Optional.empty(), diff(shown("application/vnd.jupyter.widget-view+json", "a slider"), List.of()));
        assertEquals(
                Optional.empty(),
                diff(List.of(stream("stdout", "a"), stream("stdout", "b")), List.of(stream("stdout", "ab"))));
        assertEquals(
                Optional.empty(),
                diff(
                        List.of(Output.error("E", "m", List.of("here"))),
                        List.of(Output.error("E", "m", List.of("there")))));
    }

    @Test
    void whatAProgressLineLeftIsNoDifference() {
        Output cleared = shown("text/plain", "").get(0);
        cleared.json().addProperty("output_type", "display_data");
        assertEquals(
                Optional.empty(),
                diff(List.of(stream("stdout", "a"), cleared, stream("stdout", "b")), List.of(stream("stdout", "ab"))));
    }

    @Test
    void aTagLetsACellVary() {
        assertEquals(Optional.empty(), diff(shown("text/plain", "1"), shown("text/plain", "2"), "nbval-ignore-output"));
    }
}
