package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.kernel.Client.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutputTest {
    private final Client kernel = KernelProcess.shared().client();

    @Test
    void twentyThousandLinesArriveInBatchesAndInOrderWithDisplays() {
        Result result = kernel.run("""
                for (int i = 0; i < 20000; i++) {
                    if (i % 5000 == 0) display("mark");
                    System.out.println(i);
                }""").ok();
        String seen = result.outputs().stream()
                .skip(1)
                .map(message -> message.type().equals("stream") ? message.text("text") : Result.plain(message))
                .collect(Collectors.joining());
        assertEquals(
                IntStream.range(0, 20000)
                        .mapToObj(i -> (i % 5000 == 0 ? "mark" : "") + i + System.lineSeparator())
                        .collect(Collectors.joining()),
                seen);
        assertTrue(result.outputs().size() < 2000);
    }

    @Test
    void tooMuchOutputIsCutWithANoticeForThatCellOnly() {
        String text =
                kernel.run("for (int i = 0; i < 9000; i++) System.out.print(\"x\".repeat(1000));").stream("stdout");
        assertEquals("\n[Output cut: a cell may print 5,000,000 characters.]\n", text.substring(5_000_000));
        Result displays = kernel.run("for (int i = 0; i < 3000; i++) display(i);");
        assertEquals(2000, displays.of("display_data").size());
        assertEquals("[Output cut: a cell may display 2,000 values.]\n", displays.stream("stdout"));
    }

    @Test
    void charactersSurviveBeingWrittenByteByByte() {
        Result result = kernel.run("""
                for (byte b : "é∇😀".getBytes("UTF-8")) { System.out.write(b); System.out.flush(); }
                System.err.print("日本語");""");
        assertEquals("é∇😀", result.stream("stdout"));
        assertEquals("日本語", result.stream("stderr"));
    }

    @Test
    void aThreadsLateOutputReachesItsCell() throws IOException {
        String request = kernel.start(
                "new Thread(() -> { while (!new File(\"late\").exists()) Thread.yield(); System.out.print(\"late\"); }).start();",
                Map.of());
        kernel.finish(request).ok();
        kernel.finish(kernel.start("1", Map.of("silent", true))).ok();
        Files.createFile(KernelProcess.shared().folder.resolve("late"));
        assertEquals("late", kernel.await(kernel.iopub, request, m -> true).text("text"));
    }

    @Test
    void closingSystemOutDoesNotSilenceIt() {
        assertEquals("1.50", kernel.run("System.out.close(); System.out.printf(\"%.2f\", 1.5);").stream("stdout"));
    }

    @Test
    void progressIsUpdatedInPlaceAndThenRemoved() {
        String request = kernel.start(
                "dev.nadir.view.cell.CellReport.progress(\"one\"); System.in.read();"
                        + "dev.nadir.view.cell.CellReport.progress(\"two\"); System.in.read(); System.in.read(); 3",
                Map.of());
        for (int i = 0; i < 2; i++) { // asking for input sends all that came before
            kernel.await(kernel.stdin, request, m -> true);
            kernel.send(kernel.stdin, "input_reply", Map.of("value", i == 0 ? "" : "x"));
        }
        Result result = kernel.finish(request).ok();
        assertEquals(
                List.of("execute_input", "display_data", "update_display_data", "clear_output", "execute_result"),
                result.outputs().stream().map(Message::type).toList());
        assertEquals(
                result.outputs().get(1).content().get("transient"),
                result.outputs().get(2).content().get("transient"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "next"})
    void progressAfterOtherOutputGivesItsPlaceToTheNextDisplayOrIsEmptied(String next) {
        String request = kernel.start(
                "System.out.print(\"kept\"); dev.nadir.view.cell.CellReport.progress(\"one\"); new Scanner(System.in).nextLine();"
                        + (next.isEmpty() ? "" : "display(\"next\");"),
                Map.of());
        kernel.await(kernel.stdin, request, m -> true);
        kernel.send(kernel.stdin, "input_reply", Map.of("value", ""));
        Result result = kernel.finish(request).ok();
        assertEquals(List.of(), result.of("clear_output"));
        assertEquals(List.of("one"), result.shown("text/plain"));
        assertEquals(
                List.of(next),
                result.of("update_display_data").stream().map(Result::plain).toList());
    }
}
