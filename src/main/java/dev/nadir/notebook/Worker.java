package dev.nadir.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonParser;
import dev.nadir.annotation.Internal;
import dev.nadir.kernel.shell.Evaluator;
import dev.nadir.kernel.shell.Failure;
import dev.nadir.kernel.shell.Frontend;
import dev.nadir.kernel.shell.Outcome;
import dev.nadir.view.Display;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/**
 * The {@link NotebookRunner}'s other end. It reads a cell from each line of standard input, as a JSON string, evaluates it as
 * the kernel would, and writes each output as a marked line of JSON as soon as there is one.
 */
@Internal
public final class Worker implements Frontend {
    /** Tells a reply from what the JVM, or a process that a cell started, writes to the same stream. */
    static final String MARK = "\u001enadir ";

    static final String DONE = "done";

    private static final Gson GSON = new Gson();

    private final PrintWriter replies = new PrintWriter(System.out, true, UTF_8);

    private Worker() {}

    /** Serves until standard input ends, and then ends the JVM, busy or not: a worker never outlives its runner. */
    public static void serve() throws InterruptedException {
        Worker worker = new Worker();
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
        BlockingQueue<String> cells = new LinkedBlockingQueue<>();
        Thread reader = new Thread(() -> {
            try {
                requests.lines()
                        .forEach(line -> cells.add(JsonParser.parseString(line).getAsString()));
            } finally {
                System.exit(0);
            }
        });
        reader.setDaemon(true);
        reader.start();
        try (Evaluator evaluator = new Evaluator()) {
            for (int count = 1; ; count++) {
                worker.finish(evaluator.evaluate(cells.take(), count, worker));
            }
        }
    }

    @Override
    public void print(String stream, String text) {
        send(Output.stream(stream, text));
    }

    @Override
    public void show(Display display) {
        send("display_data", display);
    }

    private void finish(Outcome outcome) {
        Display value = outcome.value();
        if (value != null) {
            send("execute_result", value);
        }
        Failure failure = outcome.failure();
        if (failure != null) {
            send(Output.error(failure.name(), failure.message(), failure.traceback()));
        }
        replies.println(MARK + DONE);
    }

    private void send(String type, Display display) {
        send(Output.rich(
                type,
                GSON.toJsonTree(display.data()).getAsJsonObject(),
                GSON.toJsonTree(display.metadata()).getAsJsonObject()));
    }

    private void send(Output output) {
        replies.println(MARK + output.json());
    }
}
