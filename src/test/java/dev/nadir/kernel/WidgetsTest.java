package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.kernel.Client.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WidgetsTest {
    private final Client kernel = KernelProcess.shared().client();

    /** The comm of the one slider that a cell opened. */
    private static String sliderOf(Result cell) {
        return cell.of("comm_open").stream()
                .filter(open -> open.content().toString().contains("FloatSliderModel"))
                .findFirst()
                .orElseThrow()
                .text("comm_id");
    }

    private String move(String slider, Object value) {
        return kernel.send(
                kernel.shell,
                "comm_msg",
                Map.of("comm_id", slider, "data", Map.of("method", "update", "state", Map.of("value", value))));
    }

    /** The texts of the outputs that a move replaced. */
    private List<String> redrawn(String request) {
        return kernel.published(request).stream()
                .filter(message -> message.type().equals("update_display_data"))
                .map(Result::plain)
                .toList();
    }

    @Test
    void aMoveReplacesWhatTheLambdaPrintedAndReturned() {
        Result cell = kernel.run(
                        "interact(slider(\"a\", 0, 9), a -> { System.out.println(\"at \" + a); return 2 * a; })")
                .ok();
        assertEquals(List.of("a = 0", "at 0.0", "0.0"), cell.shown("text/plain"));
        assertEquals("", cell.stream("stdout"));
        assertTrue(cell.of("display_data").get(0).content().toString().matches(".*\"model_id\":\"nadir-\\d+\".*"));
        assertEquals(List.of("at 0.3", "0.6"), redrawn(move(sliderOf(cell), 0.1 + 0.2)));
        assertEquals(List.of("at 9.0", "18.0"), redrawn(move(sliderOf(cell), 1e300)));
        assertEquals(List.of(), redrawn(move(sliderOf(cell), "no number")));
        assertEquals(List.of(), redrawn(move("no comm", 1)));
    }

    @Test
    void valuesThatArriveDuringARedrawAreDroppedButForTheLast() throws IOException {
        String slider = sliderOf(kernel.run("""
        var gate = new File("gate");
        interact(slider("a", 0, 99), a -> { while (a == 1 && !gate.exists()) Thread.onSpinWait(); return a; })""").ok());
        List<String> moves = IntStream.rangeClosed(1, 30)
                .mapToObj(value -> move(slider, value))
                .toList();
        kernel.request(kernel.control, "kernel_info_request", Map.of());
        Files.createFile(KernelProcess.shared().folder.resolve("gate"));
        List<String> drawn =
                moves.stream().flatMap(request -> redrawn(request).stream()).toList();
        assertEquals("30.0", drawn.get(drawn.size() - 1));
        assertTrue(drawn.size() < 10, drawn.toString());
    }

    @Test
    void anInterruptEndsARedrawAndTheSliderLivesOn() {
        String slider = sliderOf(kernel.run("interact(slider(\"a\", 0, 9), a -> { while (a == 1) {} return a; })")
                .ok());
        String stuck = move(slider, 1);
        kernel.await(kernel.iopub, stuck, busy -> true);
        kernel.send(kernel.control, "interrupt_request", Map.of());
        assertTrue(redrawn(stuck).get(0).startsWith("Interrupted"));
        assertEquals(List.of("2.0"), redrawn(move(slider, 2)));
    }

    @Test
    void aReloadedPageLearnsTheModelsAndTheirPresentValues() {
        String slider =
                sliderOf(kernel.run("interact(slider(\"a\", 0, 9), a -> a)").ok());
        redrawn(move(slider, 7));
        assertTrue(kernel.request(kernel.shell, "comm_info_request", Map.of("target_name", "jupyter.widget"))
                .content()
                .getAsJsonObject("comms")
                .has(slider));
        Message answer = kernel.published(kernel.send(
                        kernel.shell, "comm_msg", Map.of("comm_id", slider, "data", Map.of("method", "request_state"))))
                .get(0);
        assertEquals(
                7,
                answer.content()
                        .getAsJsonObject("data")
                        .getAsJsonObject("state")
                        .get("value")
                        .getAsDouble());
    }
}
