package dev.nadir.kernel.shell;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Receives a cell's outputs, in order and one at a time, though not always on the same thread. */
@Internal
public interface Frontend {
    /** Text for the stream called {@code stdout} or {@code stderr}. */
    void print(String stream, String text);

    void show(Display display);

    /** Replaces the progress line; the empty string clears it. */
    default void progress(String line) {}

    /** Waits for a line of input for as long as it is {@code wanted}; null if there is none to be had. */
    default @Nullable String readLine(BooleanSupplier wanted) {
        return null;
    }
}
