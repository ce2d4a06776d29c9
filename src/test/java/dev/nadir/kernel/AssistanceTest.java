package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonElement;
import dev.nadir.kernel.Client.Message;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssistanceTest {
    private final Client kernel = KernelProcess.shared().client();

    /** Asks about code with the cursor at its bar. */
    private Message ask(String type, String code) {
        int cursor = code.codePointCount(0, code.indexOf('|'));
        return kernel.request(kernel.shell, type, Map.of("code", code.replace("|", ""), "cursor_pos", cursor));
    }

    private List<String> matches(String code) {
        return ask("complete_request", code).content().getAsJsonArray("matches").asList().stream()
                .map(JsonElement::getAsString)
                .toList();
    }

    @Test
    void cursorPositionsCountCodePoints() {
        Message reply = ask("complete_request", "\"😀😀\".toUpperC| + 1");
        assertEquals("[\"toUpperCase\"]", reply.content().get("matches").toString());
        assertEquals("5", reply.text("cursor_start"));
        assertEquals("13", reply.text("cursor_end"));
    }

    @Test
    void completesChainsMagicsAndVariablesNotYetRun() {
        assertEquals(List.of("isEmpty"), matches("int x = 1;\nvar notRun = List.of(1);\nnotRun\n  .isE|"));
        assertEquals(List.of("%maven", "%mavenRepo"), matches("%mav|"));
        assertEquals(List.of("steepestDescent"), matches("minimize(\"x\").using(steepestD|"));
        assertEquals(List.of("hypot"), matches("hypo|"));
        assertEquals(List.of(), matches("\"hypo|"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"hy|pot(1, 2)", "hypot|", "hypot(|", "\"😀\".length(); hypot(abs(1), |)", "hypot(1, 2)|"})
    void helpIsForTheNameOrTheCallAtTheCursor(String code) {
        assertTrue(Result.plain(ask("inspect_request", code)).startsWith("double Math.hypot(double"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            minimize(| => minimising a lambda, such as x -> x[0]
            bf|gs() => Broyden
            minimize("x^2").from(1).sol|ve() => Solution Problem.solve()
            Status.STALL|ED => STALLED
            Prob|lem => Problem
            """)
    void helpShowsNadirsOwnDocumentation(String code, String expected) {
        String help = Result.plain(ask("inspect_request", code));
        assertTrue(help.contains(expected) && help.contains("\n    "), help);
    }

    @Test
    void helpForAnUnknownNameIsNotFound() {
        assertEquals("false", ask("inspect_request", "noSuchName|").text("found"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            1 + 1 => complete
            int a = 1; a => complete
            %help => complete
            for (;;) { => incomplete
            1 + => incomplete
            List.of(1). => incomplete
            /* open => incomplete
            1) => invalid
            """)
    void knowsWhetherCodeIsFinished(String code, String status) {
        Message reply = kernel.request(kernel.shell, "is_complete_request", Map.of("code", code));
        assertEquals(status, reply.text("status"));
        assertEquals(status.equals("incomplete"), reply.content().has("indent"));
    }
}
