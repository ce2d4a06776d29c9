package dev.nadir.solver.constrained.penalty;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options that the penalty, barrier and multiplier methods share.
 *
 * @param later the values of μ after the first, as far as they are given
 * @param inner null for the default method
 * @param tolerance zero to leave the inner runs their default test
 */
@Internal
public record Schedule(
        double mu,
        List<Double> later,
        double shrink,
        @Nullable Method inner,
        double tolerance) {
    public static final Schedule USUAL = new Schedule(1, List.of(), 0.1, null, 0);

    /** An exact function is meant to be minimised once, so its μ starts small. */
    public static final Schedule EXACT = new Schedule(0.01, List.of(), USUAL.shrink, null, 0);
}
