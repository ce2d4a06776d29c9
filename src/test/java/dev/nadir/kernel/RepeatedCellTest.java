package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

/** A cell that is run again at once is not compiled again, and nothing may show that. */
class RepeatedCellTest {
    private final Client kernel = KernelProcess.shared().client();

    @Test
    void itRunsEachTime() {
        kernel.value("var calls = new ArrayList<Integer>(); void note() { calls.add(calls.size()); }");
        for (String cell : List.of("note()", "note()", "calls.add(9)", "calls.add(9)")) {
            assertEquals(cell.equals("note()") ? "" : "true", kernel.value(cell));
        }
        assertEquals("[0, 1, 9, 9]", kernel.value("calls"));
    }

    @Test
    void itsErrorNamesTheNewCellAndLine() {
        kernel.run("Integer.parseInt(\"x\")").failure("NumberFormatException");
        Result again = kernel.run("\n\nInteger.parseInt(\"x\")");
        String traceback = again.failure("NumberFormatException");
        assertTrue(traceback.contains("at Cell " + again.reply().text("execution_count") + ", line 3"), traceback);
    }

    @Test
    void itSeesWhatWasDeclaredInBetween() {
        kernel.value("void answer() {}");
        assertEquals("", kernel.value("answer()"));
        kernel.value("int answer() { return 42; }");
        assertEquals("42", kernel.value("answer()"));
    }
}
