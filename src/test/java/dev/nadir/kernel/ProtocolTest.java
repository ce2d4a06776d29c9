package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import dev.nadir.kernel.Client.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProtocolTest {
    private final Client kernel = KernelProcess.shared().client();

    @Test
    void repliesHaveAStatusAndTheKernelsOwnHeader() {
        Message info = kernel.request(kernel.shell, "kernel_info_request", Map.of());
        Message comms = kernel.request(kernel.shell, "comm_info_request", Map.of());
        assertEquals("ok", info.text("status"));
        assertEquals("ok", comms.text("status"));
        assertEquals(
                "java",
                info.content().getAsJsonObject("language_info").get("name").getAsString());
        assertNotEquals(Client.SESSION, info.header().get("session").getAsString());
        assertEquals(info.header().get("session"), comms.header().get("session"));
        assertEquals("2026-01-02T03:04:05.678901Z", info.parent().get("date").getAsString());
        assertTrue(Instant.parse(info.header().get("date").getAsString())
                .isBefore(Instant.parse(comms.header().get("date").getAsString())));
    }

    @Test
    void heartbeatsAreEchoedAndNoSleepingLoopRuns() {
        kernel.heartbeat.send("ping");
        assertEquals("ping", kernel.heartbeat.recvStr());
        assertEquals(
                "false",
                kernel.value("Thread.getAllStackTraces().keySet().stream()"
                        + ".anyMatch(t -> t instanceof io.github.spencerpark.jupyter.channels.Loop)"));
    }

    @Test
    void forgedAndMalformedMessagesAreDroppedUnexecuted() {
        kernel.run("int touched = 0;").ok();
        String content = "{\"code\": \"touched++\"}";
        List<String> sound = Client.frames("bad", "execute_request", content, Client.KEY);
        for (var socket : List.of(kernel.shell, kernel.control)) {
            Client.send(socket, Client.frames("bad", "execute_request", content, "another key"));
            Client.send(socket, List.of("noise"));
            Client.send(socket, sound.subList(0, 4));
            Client.send(socket, sound.subList(1, 6));
            Client.send(socket, Client.frames("bad", "execute_request", "{\"code\": ", Client.KEY));
            Client.send(socket, Client.frames("bad", "execute_request", "{}", Client.KEY));
            Client.send(socket, Client.frames("bad", "no_such_request", content, Client.KEY));
        }
        assertEquals("0", kernel.value("touched"));
        assertEquals(
                "ok",
                kernel.request(kernel.control, "kernel_info_request", Map.of()).text("status"));
    }

    @Test
    void aRequestThatFailsStillGetsAReply() {
        assertEquals(
                "error",
                kernel.request(kernel.shell, "complete_request", Map.of()).text("status"));
    }

    @ParameterizedTest
    @CsvSource({"true, aborted, 0", "false, ok, 1"})
    void anErrorAbortsQueuedCellsOnlyIfAsked(boolean stop, String status, String ran) throws IOException {
        Path gate = KernelProcess.shared().folder.resolve("gate " + stop);
        kernel.run("int ran = 0;").ok();
        String failing = kernel.start(
                "while (!Files.exists(Path.of(\"gate " + stop + "\"))) Thread.sleep(5); throw new Exception();",
                Map.of("stop_on_error", stop));
        String queued = kernel.start("ran++;", Map.of());
        String info = kernel.send(kernel.shell, "kernel_info_request", Map.of());
        Files.createFile(gate);
        Result failed = kernel.finish(failing);
        failed.failure("Exception");
        Result next = kernel.finish(queued);
        assertEquals(status, next.status());
        assertEquals(
                Integer.parseInt(failed.reply().text("execution_count")) + Integer.parseInt(ran),
                Integer.parseInt(next.reply().text("execution_count")));
        assertEquals("ok", kernel.finish(info).status());
        assertEquals(ran, kernel.value("ran"));
    }

    @Test
    void silentCellsRunButPublishNothingAndAreNotCounted() {
        String before = kernel.run("int quiet = 1;").reply().text("execution_count");
        Result silent = kernel.finish(kernel.start("System.out.println(1); ++quiet", Map.of("silent", true)));
        Result unstored = kernel.finish(kernel.start("quiet", Map.of("store_history", false)));
        assertEquals(List.of(), silent.ok().outputs());
        assertEquals("2", unstored.value());
        assertEquals(before, silent.reply().text("execution_count"));
        assertEquals(before, unstored.reply().text("execution_count"));
    }

    @Test
    void userExpressionsAreEvaluatedAfterTheCell() {
        Map<String, String> asked = Map.of("good", "six * 7", "bad", "1 / (six - 6)");
        JsonObject values = kernel.finish(kernel.start("int six = 6;", Map.of("user_expressions", asked)))
                .ok()
                .reply()
                .content()
                .getAsJsonObject("user_expressions");
        assertEquals(
                "{\"text/plain\":\"42\"}",
                values.getAsJsonObject("good").get("data").toString());
        assertEquals("error", values.getAsJsonObject("bad").get("status").getAsString());
        assertEquals(
                "ArithmeticException",
                values.getAsJsonObject("bad").get("ename").getAsString());
    }

    @Test
    void historyIsFoundByTailRangeAndSearch() {
        int first = Integer.parseInt(kernel.run("7001 + 1").reply().text("execution_count"));
        kernel.run("7001 + 1");
        kernel.finish(kernel.start("7001 + 2", Map.of("store_history", false)));
        String second = "[1," + (first + 1) + ",\"7001 + 1\"]";
        assertEquals("[" + second + "]", history(Map.of("hist_access_type", "tail", "n", 1)));
        assertEquals(
                "[[1," + first + ",[\"7001 + 1\",\"7002\"]]]",
                history(Map.of("hist_access_type", "range", "start", first, "stop", first + 1, "output", true)));
        assertEquals(
                "[" + second + "]",
                history(Map.of("hist_access_type", "search", "pattern", "7001 ? *", "unique", true)));
    }

    private String history(Map<String, ?> query) {
        return kernel.request(kernel.shell, "history_request", query)
                .content()
                .get("history")
                .toString();
    }

    @Test
    void inputComesAfterItsPromptAndInAnyScript() {
        String request = kernel.start("System.out.print(\"Name? \"); new Scanner(System.in).nextLine()", Map.of());
        assertEquals(
                "Name? ",
                kernel.await(kernel.iopub, request, m -> m.type().equals("stream"))
                        .text("text"));
        assertEquals(
                "input_request", kernel.await(kernel.stdin, request, m -> true).type());
        kernel.send(kernel.stdin, "input_reply", Map.of("value", "Zoé 😀"));
        assertEquals("Zoé 😀", kernel.finish(request).ok().value());
    }

    /** Jupyter's server gives a browser that reconnects new sockets under the old name. */
    @Test
    void aClientThatComesBackUnderItsOldNameIsServedOnEverySocket() throws IOException {
        try (KernelProcess process = KernelProcess.start()) {
            try (Client first = new Client(process.ports)) {
                String busy = first.start("int kept = 7; System.out.println(); Thread.sleep(1500);", Map.of());
                first.await(first.iopub, busy, m -> m.type().equals("stream"));
            }
            Client again = process.client();
            String request = again.start("kept + new Scanner(System.in).nextLine()", Map.of());
            again.await(again.stdin, request, m -> true);
            again.send(again.stdin, "input_reply", Map.of("value", " days"));
            assertEquals("7 days", again.finish(request).ok().value());
            again.interrupt("System.out.println(); Thread.sleep(60_000);").failure("Interrupted");
        }
    }

    @Test
    void inputFailsPlainlyWhereNobodyCanType() {
        Result result = kernel.finish(kernel.start("System.in.read()", Map.of("allow_stdin", false)));
        assertTrue(result.failure("IllegalStateException").contains("System.in"));
    }
}
