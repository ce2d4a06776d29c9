package dev.nadir.model;

import dev.nadir.annotation.Internal;
import java.util.Optional;

/** What scalar and vector functions tell about themselves. */
@Internal
public interface FunctionTraits {
    /** The number of variables. */
    int dimension();

    /** Where the derivatives come from. A traced lambda may fall back to differences in the middle of a run. */
    Derivatives derivatives();

    /** Whether the function is free of side effects and changing state, so any thread may call it at any time. */
    default boolean pure() {
        return false;
    }

    /** Whether a call changes something outside the function, or prints; reports then leave it alone. */
    default boolean hasEffects() {
        return false;
    }

    /** Why the derivatives are finite differences, as a clause that names the call which could not be followed. */
    default Optional<String> whyDifferences() {
        return Optional.empty();
    }

    /** Which part of the function is not finite at {@code x}, as a clause: "log(x - 1) is undefined: x - 1 = -2". */
    default Optional<String> whyUndefined(double[] x) {
        return Optional.empty();
    }

    /** The rounding errors and kinks at {@code x}, for a function that has a graph. */
    default Optional<Rounding> rounding(double[] x) {
        return Optional.empty();
    }
}
