package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.kernel.Client.Message;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SurvivalTest {
    private static final String GO = "System.out.print(\"go\"); ";

    private final Client kernel = KernelProcess.shared().client();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "while (true) {}",
                "while (true) {} System.out.println();",
                "Thread.sleep(Long.MAX_VALUE);",
                "while (true) try { Thread.sleep(1000); } catch (Throwable e) {}",
                "Stream.generate(() -> 1).forEach(n -> {});",
                "IntStream.range(0, 64).parallel().forEach(n -> { while (true) {} });",
                "while (true) System.out.println(\"endless\");"
            })
    void anInterruptEndsTheCellAndKeepsVariables(String endless) {
        String traceback = kernel.interrupt("int before = 5; " + GO + endless + " int after = 6;")
                .failure("Interrupted");
        assertFalse(traceback.contains("background"), traceback);
        assertEquals("5", kernel.value("ForkJoinPool.commonPool().awaitQuiescence(1, TimeUnit.MINUTES) ? before : -1"));
        kernel.run("after").failure("CompileError");
    }

    @Test
    void anInterruptEndsAReadAndTheNextOneWorks() {

        kernel.interrupt(GO + "System.in.read();").failure("Interrupted");
        String request = kernel.start("new Scanner(System.in).nextLine()", Map.of());
        kernel.await(kernel.stdin, request, m -> true);
        kernel.send(kernel.stdin, "input_reply", Map.of("value", "again"));
        assertEquals("again", kernel.finish(request).ok().value());
    }

    @Test
    void anInterruptEndsACellThatLibraryCodeHolds() {
        kernel.run("var gate = new Semaphore(0);").ok();
        kernel.interrupt(GO + "gate.acquireUninterruptibly();").failure("Interrupted");
        assertEquals("2", kernel.value("gate.release(); 1 + 1"));
    }

    @Test
    void anInterruptBetweenCellsIsForgotten() {
        kernel.request(kernel.control, "interrupt_request", Map.of());
        assertEquals("1", kernel.value("Thread.sleep(50); 1"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            System.exit(3);                                    | ExitBlocked
            Runtime.getRuntime().halt(3);                      | ExitBlocked
            IntStream.of(3).forEach(System::exit);             | ExitBlocked
            int down(int n) { return down(n + 1) + 1; } down(0) | StackOverflowError
            new long[Integer.MAX_VALUE]                        | OutOfMemoryError
            """)
    void variablesSurvive(String code, String error) {
        assertTrue(
                kernel.run("int survivor = 9; " + code).failure(error).lines().count() < 10);
        assertEquals("9", kernel.value("survivor"));
    }

    @Test
    void aVariableThatHoldsTheWholeHeapCanBeFreed() throws IOException {
        try (KernelProcess process = KernelProcess.start("-Xmx160m")) {
            Client small = process.client();
            small.run("int survivor = 9; var hoard = new LinkedList<long[]>();").ok();
            for (int attempt = 0; attempt < 3; attempt++) {
                small.run("while (true) hoard.add(new long[100]);").failure("OutOfMemoryError");
                assertEquals("9", small.value("survivor"));
            }
            assertEquals("40000000", small.value("hoard = null; new byte[40_000_000].length"));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBusyKernelShutsDownOrRestarts(boolean restart) throws Exception {
        try (KernelProcess process = KernelProcess.start()) {
            Client busy = process.client();
            String hangingHook =
                    "Runtime.getRuntime().addShutdownHook(new Thread(new Semaphore(0)::acquireUninterruptibly));";
            String request = busy.start((restart ? hangingHook : "") + GO + "while (true) {}", Map.of());
            busy.await(busy.iopub, request, m -> m.type().equals("stream"));
            Message reply = busy.request(busy.control, "shutdown_request", Map.of("restart", restart));
            assertEquals("ok", reply.text("status"));
            assertEquals(restart, reply.content().get("restart").getAsBoolean());
            assertTrue(process.exits());
        }
    }

    @Test
    void theKernelEndsWithItsParent() throws Exception {
        try (KernelProcess parent = KernelProcess.start()) {
            long pid = Long.parseLong(parent.client().value("ProcessHandle.current().pid()"));
            try (KernelProcess child = new KernelProcess("tcp", pid)) {
                assertEquals("2", child.client().value("1 + 1"));
                ProcessHandle.of(pid).orElseThrow().destroyForcibly();
                assertTrue(child.exits());
            }
        }
    }
}
