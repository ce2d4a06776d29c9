package dev.nadir.view.page;

import dev.nadir.annotation.Internal;
import dev.nadir.view.Display;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the user wrote it.
 *
 * @param latex a whole display formula, without dollar signs, in which the user's text is already escaped
 * @param maximize whether the model's objective is the negative of the user's
 */
@Internal
public record Statement(String text, @Nullable String latex, boolean maximize) {
    /** A value of the minimised function, with the user's sign. */
    public double signed(double value) {
        return maximize ? 0 - value : value;
    }

    /** The problem, typeset where it can be. */
    public Display display() {
        return latex == null ? new Page().code(text).display() : Display.ofLatex(text, latex);
    }
}
