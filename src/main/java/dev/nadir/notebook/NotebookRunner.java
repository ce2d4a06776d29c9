package dev.nadir.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import dev.nadir.annotation.Internal;
import dev.nadir.kernel.NadirKernel;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Executes notebooks, each in a {@link Worker} process of its own: a JVM cannot change its working folder, and a cell
 * that brings its JVM down must not take the outputs so far with it.
 */
@Internal
public final class NotebookRunner {
    /** How long a worker may take to end by itself, running its shutdown hooks, before it is killed. */
    private static final long GRACE_SECONDS = 5;

    private final List<String> workerCommand;
    private final Duration cellLimit;

    /** The cell at which a run stopped, numbered from 1 among cells of every type, and its error as plain text. */
    public record Failure(int cell, String error) {}

    /** {@code workerCommand} starts a JVM that calls {@link Worker#serve}. */
    public NotebookRunner(List<String> workerCommand, Duration cellLimit) {
        this.workerCommand = List.copyOf(workerCommand);
        this.cellLimit = cellLimit;
    }

    /** Replaces the notebook's outputs. Stops at the first error in a cell not tagged {@code raises-exception}. */
    public Optional<Failure> execute(Notebook notebook, Path folder, Runnable beforeEachCell)
            throws IOException, InterruptedException {
        notebook.clearOutputs();
        notebook.describeLanguage(NadirKernel.languageInfo());
        Process worker = new ProcessBuilder(workerCommand)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        try {
            int count = 0;
            for (Cell cell : notebook.cells()) {
                if (!cell.isRunnable()) {
                    continue;
                }
                beforeEachCell.run();
                List<Output> outputs = Collections.synchronizedList(new ArrayList<>());
                boolean finished = run(cell, worker, outputs);
                cell.setOutputs(++count, Output.joinStreams(outputs));
                Optional<Output> error =
                        outputs.stream().filter(Output::isError).findFirst();
                if (error.isPresent() && !(finished && cell.hasTag("raises-exception"))) {
                    return Optional.of(new Failure(cell.number(), error.get().plainText()));
                }
            }
            return Optional.empty();
        } finally {
            end(worker);
        }
    }

    /** False if the worker ended before the cell did; the last output then says why. */
    private boolean run(Cell cell, Process worker, List<Output> outputs) throws InterruptedException {
        FutureTask<Boolean> exchange = new FutureTask<>(() -> exchange(cell.source(), worker, outputs));
        Thread thread = new Thread(exchange, "nadir-runner");
        thread.setDaemon(true);
        thread.start();
        try {
            if (exchange.get(cellLimit.toMillis(), TimeUnit.MILLISECONDS)) {
                return true;
            }
        } catch (TimeoutException e) {
            kill(worker);
            thread.join(TimeUnit.SECONDS.toMillis(GRACE_SECONDS));
            String reason = "the cell was still running after " + cellLimit.toSeconds() + " s";
            outputs.add(Output.error("Timeout", reason, List.of("Timeout: " + reason)));
            return false;
        } catch (ExecutionException brokenPipe) {
            end(worker);
        }
        String reason = "the cell's Java process ended with status " + worker.waitFor();
        outputs.add(Output.error("DeadKernel", reason, List.of("DeadKernel: " + reason)));
        return false;
    }

    private static boolean exchange(String code, Process worker, List<Output> outputs) throws IOException {
        Writer requests = worker.outputWriter(UTF_8);
        requests.write(new JsonPrimitive(code) + "\n");
        requests.flush();
        BufferedReader replies = worker.inputReader(UTF_8);
        for (String line = replies.readLine(); line != null; line = replies.readLine()) {
            int mark = line.indexOf(Worker.MARK);
            if (mark != 0) {
                // The JVM itself, or a process that a cell started, wrote this. Jupyter would put it in its log.
                System.err.println(mark < 0 ? line : line.substring(0, mark));
            }
            if (mark >= 0) {
                String reply = line.substring(mark + Worker.MARK.length());
                if (reply.equals(Worker.DONE)) {
                    return true;
                }
                outputs.add(new Output(JsonParser.parseString(reply).getAsJsonObject()));
            }
        }
        return false;
    }

    private static void end(Process worker) throws InterruptedException {
        try {
            worker.getOutputStream().close();
        } catch (IOException brokenPipe) {
            kill(worker);
        }
        if (!worker.waitFor(GRACE_SECONDS, TimeUnit.SECONDS)) {
            kill(worker);
        }
    }

    private static void kill(Process worker) {
        worker.descendants().forEach(ProcessHandle::destroyForcibly);
        worker.toHandle().destroyForcibly(); // unlike Process.destroyForcibly, leaves what is in the pipe to be read
    }
}
