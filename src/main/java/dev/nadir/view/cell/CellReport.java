package dev.nadir.view.cell;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.run.RunReport;
import dev.nadir.view.run.RunView;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects the runs that a cell makes, on any thread, and reports each of them once when the cell ends. Outside a cell
 * it collects nothing.
 */
@Internal
public final class CellReport {
    private static volatile @Nullable Screen screen;
    private static volatile boolean enabled = true;
    private static volatile @Nullable CellRuns runs;

    /** Numbers the cells, so that a run can tell whether it was made in this one. */
    private static volatile int cell;

    private CellReport() {}

    /** Sends outputs to {@code target} from now on. */
    public static void attach(Screen target) {
        screen = target;
    }

    /** Returns to the state of a plain Java program, in which nothing is collected. */
    public static void detach() {
        screen = null;
        runs = null;
        enabled = true;
    }

    /** Starts a cell. */
    public static synchronized void begin() {
        cell = cell + 1;
        runs = new CellRuns();
    }

    /** The number of the current cell. */
    public static int cell() {
        return cell;
    }

    /** Switches the report of runs on or off. */
    public static void enabled(boolean on) {
        enabled = on;
    }

    /** Puts a run, or a comparison of runs, in the report of the current cell. */
    public static void add(Viewable made) {
        CellRuns current = runs;
        if (current != null && enabled && Drawing.current() == null) {
            current.add(made.view());
        }
    }

    /** Has the report show {@code variant} in place of {@code original}, if it was to show that. */
    public static void replace(Viewable original, Viewable variant) {
        CellRuns current = runs;
        if (current != null) {
            current.replace(original.view(), variant.view());
        }
    }

    /**
     * Ends a cell: the report of its runs, then the outputs of its value. A value that is a run of this cell and was
     * kept out of the report shows only its outcome.
     */
    public static List<Display> finish(@Nullable Object cellValue) {
        CellRuns ended = runs;
        runs = null;
        List<Display> outputs = new ArrayList<>(ended == null ? List.of() : ended.displays());
        Viewable view = cellValue instanceof Viewable viewable ? viewable.view() : null;
        if (cellValue == null || (ended != null && view != null && ended.covers(view))) {
            return outputs;
        }
        if (view instanceof RunView run && run.cell() == cell) {
            outputs.add(RunReport.outcome(run).display());
        } else {
            // A chart of the report that the cell also returns is shown once.
            List<Display> own = Displays.of(cellValue);
            outputs.removeAll(own);
            outputs.addAll(own);
        }
        return outputs;
    }

    /** Whether {@link #finish} covers this value, so that its {@code toString} need not be printed. */
    public static boolean shows(Object value) {
        return Displays.knows(value);
    }

    /** Shows a value at once, or prints it when there is no screen. The report then does not repeat it. */
    public static void display(@Nullable Object value) {
        CellRuns current = runs;
        if (current != null && Drawing.current() == null && value instanceof Viewable viewable) {
            current.shown(viewable.view());
        }
        Screen target = screen;
        Drawing drawing = Drawing.current();
        for (Display display : Displays.any(value)) {
            if (drawing != null) {
                drawing.show(display);
            } else if (target == null) {
                System.out.println(display.text());
            } else {
                target.show(display);
            }
        }
    }

    /** Replaces the progress line; the empty string clears it. */
    public static void progress(String line) {
        Screen target = screen;
        if (target != null) {
            target.progress(line);
        }
    }
}
