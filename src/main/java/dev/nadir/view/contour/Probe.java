package dev.nadir.view.contour;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.model.ScalarFunction;

/**
 * Evaluates a user's functions for a picture: outside any run, never outside the bounds, without letting an exception
 * out, and for a limited time.
 */
@Internal
public final class Probe {
    private final Bounds bounds;
    private final long deadline;

    public Probe(Bounds bounds, double seconds) {
        this.bounds = bounds;
        deadline = System.nanoTime() + (long) (seconds * 1e9);
    }

    /** Whether the time is up or the user has interrupted. */
    public boolean spent() {
        return System.nanoTime() - deadline >= 0 || Thread.currentThread().isInterrupted();
    }

    /** The function at the allowed point nearest to {@code x}; NaN where it throws or is not finite. */
    public double at(ScalarFunction function, double... x) {
        try {
            double value = function.value(bounds.any() ? bounds.project(x) : x);
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (RuntimeException | AssertionError | StackOverflowError undefined) {
            return Double.NaN;
        }
    }
}
