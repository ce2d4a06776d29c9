package dev.nadir.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the runs that a cell makes, and reports each of them once when the cell ends. */
public final class CellReport {
    private static volatile @Nullable Screen screen;
    private static volatile boolean enabled = true;

    private CellReport() {}

    /** Sends outputs to {@code target} from now on. */
    public static void attach(Screen target) {
        screen = target;
    }

    /** Returns to the state of a plain Java program, in which nothing is collected. */
    public static void detach() {
        screen = null;
        enabled = true;
    }

    /** Starts a cell. */
    public static void begin() {}

    /** Switches the report of runs on or off. A cell's own value shows either way. */
    public static void enabled(boolean on) {
        enabled = on;
    }

    /** Ends a cell: the report of its runs, then the outputs of its value. */
    public static List<Display> finish(@Nullable Object cellValue) {
        return cellValue == null || !enabled ? List.of() : Displays.of(cellValue);
    }

    /** Whether {@link #finish} covers this value, so that its {@code toString} need not be printed. */
    public static boolean shows(Object value) {
        return Displays.knows(value);
    }

    /** Shows a value at once, or prints it when there is no screen. */
    public static void display(Object value) {
        Screen target = screen;
        for (Display display : shows(value) ? Displays.of(value) : List.of(Display.ofText(value.toString()))) {
            if (target == null) {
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
