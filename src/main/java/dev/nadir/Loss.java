package dev.nadir;

import dev.nadir.fitting.LossFunction;
import dev.nadir.text.Require;

/** What a residual costs in a robust fit: {@code huber(δ)}, {@code softL1(δ)} or {@code cauchy(δ)}. */
public final class Loss {
    final LossFunction function;

    Loss(LossFunction.Kind kind, double delta) {
        function = new LossFunction(kind, Require.positive("δ", delta));
    }

    /** The call that makes it. */
    @Override
    public String toString() {
        return function.text();
    }
}
