package dev.nadir.kernel.shell;

import dev.nadir.Check;
import dev.nadir.Nadir;
import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import dev.nadir.view.cell.CellReport;
import dev.nadir.view.cell.Displays;
import dev.nadir.view.cell.Drawing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the cells of one notebook, for the kernel and for the headless runner alike.
 *
 * <p>It takes over the standard streams until it is closed, so only one may be open at a time.
 */
@Internal
public final class Evaluator implements AutoCloseable {
    /** A longer value is cut, as printing it would tie up the browser. */
    private static final int LONGEST_VALUE = 100_000;

    /** The first has only one chart, since a cell that comes at once waits for it. */
    private static final List<String> UNSEEN =
            List.of("(x - 1)^2 + (y - x^2)^2 + z^2", "(x - 1)^2 + 10*(y - x^2)^2", "exp(x) - 2*x");

    private final Locale machineLocale = Locale.getDefault();
    private final Console console = new Console();
    private final Session session = new Session(console::notice);
    private final CellRunner runner = new CellRunner(session.loader, session.tracebacks);
    private final Interpreter interpreter = new Interpreter(session, runner, console::notice);
    private final StandardStreams streams = new StandardStreams(console);

    private final Assistant assistant = new Assistant(session);
    private volatile boolean used;

    /** Returns at once; JShell starts in the background. */
    public Evaluator() {
        Locale.setDefault(Locale.US); // so that printf gives the same text on every machine
        CellReport.attach(console);
    }

    /**
     * Runs a cell and reports its runs. All of its output has been delivered on return; what its threads print later
     * goes to the same front end, until the next cell starts.
     *
     * @param number the number by which errors refer to the cell
     */
    public synchronized Outcome evaluate(String code, int number, Frontend frontend) {
        console.switchTo(frontend);
        return evaluate(new CellSource("Cell " + number, code));
    }

    /** Draws reports that nobody sees while JShell starts, so that the first real one comes sooner. Call it first. */
    public void warmUp() {
        runner.prepare(() -> {
            for (int i = 0; i == 0 || (i < UNSEEN.size() && !used); i++) {
                Displays.of(Nadir.minimize(UNSEEN.get(i))
                        .using(Nadir.bfgs())
                        .quiet()
                        .solve());
            }
            return null;
        });
    }

    /** Runs code and discards its output, but for its value. */
    public synchronized Outcome evaluateSilently(String code) {
        Frontend previous = console.switchTo(null);
        try {
            return evaluate(new CellSource("Silent cell", code));
        } finally {
            console.switchTo(previous);
        }
    }

    /** Draws an interaction again, between cells, as interruptibly as a cell runs. A failure is the one output. */
    public synchronized List<Display> draw(Callable<List<Display>> drawing) {
        Frontend previous = console.switchTo(null);
        try {
            List<Display> outputs = new CopyOnWriteArrayList<>();
            runner.call(() -> outputs.addAll(drawing.call()));
            return outputs;
        } catch (CellException | RuntimeException | Error e) {
            Failure failure = failureOf(e);
            return List.of(Drawing.failure(failure.name(), failure.message()));
        } finally {
            runner.resume();
            console.switchTo(previous);
        }
    }

    private Outcome evaluate(CellSource cell) {
        used = true;
        CellReport.begin();
        Object value = null;
        Failure failure = null;
        try {
            value = interpreter.run(cell);
            runner.checkInterrupt();
        } catch (CellException | RuntimeException | Error e) {
            failure = failureOf(e);
        }
        runner.resume(); // the runs made so far are reported in any case; another interrupt ends that too
        console.progress("");
        Display result = null;
        try {
            result = report(failure == null ? value : null);
        } catch (CellException | RuntimeException | Error e) {
            failure = failure == null ? failureOf(e) : failure;
        }
        runner.resume();
        console.flush();
        return new Outcome(result, failure);
    }

    private Failure failureOf(Throwable thrown) {
        if (thrown instanceof CellException ready) {
            return ready.failure;
        }
        return thrown instanceof OutOfMemoryError
                ? CellRunner.outOfMemory(List.of()).failure
                : session.tracebacks.of(thrown);
    }

    /** Shows the report and returns the cell's result. Both may call the user's code, so the runner does the work. */
    private @Nullable Display report(@Nullable Object value) throws CellException {
        return (Display) runner.call(() -> {
            boolean shown = value != null && CellReport.shows(value);
            List<Display> displays = new ArrayList<>(CellReport.finish(value));
            // nbgrader reads the result of a test cell as a number of points.
            if (shown && displays.size() == 1 && !(value instanceof Check)) {
                return displays.get(0);
            }
            displays.forEach(console::report);
            return value == null || shown ? null : Display.ofText(text(value));
        });
    }

    private static String text(Object value) {
        String text = Arrays.deepToString(new Object[] {value});
        int length = text.length() - 2;
        return length <= LONGEST_VALUE
                ? text.substring(1, length + 1)
                : text.substring(1, LONGEST_VALUE + 1) + "… [cut; " + length + " characters in all]";
    }

    /** Help with code that is being typed. Use it between cells. */
    public Assistant assistant() {
        return assistant;
    }

    /** Drops an interrupt that came while no cell was running. */
    public void forgetInterrupt() {
        runner.resume();
    }

    /** Stops the cell that is running or about to run. Any thread may call it. */
    public void interrupt() {
        runner.interrupt();
    }

    @Override
    public void close() {
        Locale.setDefault(machineLocale);
        CellReport.detach();
        streams.close();
        console.close();
        runner.close();
        session.close();
    }
}
