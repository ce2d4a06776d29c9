package dev.nadir.view.contour;

import dev.nadir.annotation.Internal;
import dev.nadir.view.plot.Scale;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** A function of one variable at evenly spaced points. NaN marks where it is undefined. */
@Internal
public record Curve(double[] x, double[] y) {
    /** The finest curve has this many intervals, and the coarsest worth showing a 64th as many. */
    private static final int INTERVALS = 640;

    private static final int WIDEST_STRIDE = 64;

    /** The share of the values at each end of their range that may belong to a pole. */
    private static final double TAIL = 0.05;

    /** Refines until the probe's time is up; empty if that comes too soon. */
    public static Optional<Curve> sample(DoubleUnaryOperator f, Scale range, Probe probe) {
        Optional<Curve> done = Optional.empty();
        double[] values = new double[INTERVALS + 1];
        for (int stride = WIDEST_STRIDE; stride > 0; stride /= 2) {
            Curve next = new Curve(new double[INTERVALS / stride + 1], new double[INTERVALS / stride + 1]);
            for (int i = 0; i < next.x.length; i++) {
                next.x[i] = range.at((double) i * stride / INTERVALS);
                if (stride == WIDEST_STRIDE || i % 2 == 1) {
                    if (probe.spent()) {
                        return done;
                    }
                    values[i * stride] = f.applyAsDouble(next.x[i]);
                }
                next.y[i] = values[i * stride];
            }
            done = Optional.of(next);
        }
        return done;
    }

    /** A vertical range that holds the given heights and the curve, but for a pole or a wall. */
    public Scale range(double... heights) {
        double[] sorted = Arrays.stream(y).filter(Double::isFinite).sorted().toArray();
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        if (sorted.length > 0) {
            int tail = (int) (TAIL * sorted.length);
            int last = sorted.length - 1;
            double body = sorted[last - tail] - sorted[tail];
            low = Math.max(sorted[0], sorted[tail] - body);
            high = Math.min(sorted[last], sorted[last - tail] + body);
        }
        for (double height : heights) {
            low = Double.isFinite(height) ? Math.min(low, height) : low;
            high = Double.isFinite(height) ? Math.max(high, height) : high;
        }
        return Scale.around(low, high, false);
    }
}
