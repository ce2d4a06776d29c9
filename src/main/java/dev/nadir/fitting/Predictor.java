package dev.nadir.fitting;

import dev.nadir.linalg.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** One predictor of a fit: its range, its spacing, and the waves that the response has along it. */
final class Predictor {
    private static final int PLACES = 12;
    private static final int WAVES = 4;

    /** The spectrum's grid is so many times finer than the rows, and so many times longer than their range. */
    private static final int OVERSAMPLING = 4;

    private static final int MOST_CELLS = 1 << 18;

    final double low;
    final double span;

    /** The usual distance between neighbouring values. */
    final double gap;

    private final double[] places;
    private final double[] waves;

    Predictor(double[] t, double[] y) {
        double[] sorted = Arrays.stream(t).sorted().toArray();
        low = sorted[0];
        span = sorted[t.length - 1] - low;
        gap = Samples.median(IntStream.range(1, t.length)
                .mapToDouble(i -> sorted[i] - sorted[i - 1])
                .filter(step -> step > 0));
        places = IntStream.range(0, PLACES)
                .mapToDouble(k -> sorted[(int) ((k + 0.5) * t.length / PLACES)])
                .toArray();
        waves = span > 0 && Double.isFinite(span) ? waves(t, Samples.detrended(t, y)) : new double[0];
    }

    /** The angular frequencies of the highest peaks of the periodogram, up to Nyquist's. The rows need not be evenly spaced. */
    private double[] waves(double[] t, double[] y) {
        int cells = (int) Math.min(MOST_CELLS, Math.ceil(OVERSAMPLING * span / gap));
        int length = Integer.highestOneBit(OVERSAMPLING * cells - 1) * 2;
        double[][] grid = new double[2][length];
        for (int i = 0; i < t.length; i++) {
            grid[0][(int) Math.rint((t[i] - low) / span * cells)] += y[i];
        }
        FastFourierTransformer.transformInPlace(grid, DftNormalization.STANDARD, TransformType.FORWARD);
        double[] power = Vectors.add(Vectors.times(grid[0], grid[0]), Vectors.times(grid[1], grid[1]));
        double unit = 2 * Math.PI * cells / (span * length);
        return IntStream.range(1, (int) Math.min(length / 2.0, Math.PI / gap / unit))
                .filter(k -> power[k] > power[k - 1] && power[k] >= power[k + 1])
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -power[k]))
                .limit(WAVES)
                // The vertex of the parabola through the peak and its neighbours.
                .mapToDouble(k ->
                        unit * (k + (power[k + 1] - power[k - 1]) / (2 * (2 * power[k] - power[k - 1] - power[k + 1]))))
                .toArray();
    }

    /** A width, a rate, a narrow width, a place, a very narrow width and a fast rate. */
    DoubleStream sizes() {
        return DoubleStream.of(span / 10, 3 / span, span / 50, places[PLACES / 2], span / 300, 30 / span);
    }

    /** Frequencies and periods, places, and widths with their squares and reciprocals. */
    DoubleStream candidates() {
        return Stream.of(
                        Arrays.stream(waves).flatMap(w -> DoubleStream.of(w, w / (2 * Math.PI), 2 * Math.PI / w)),
                        // A squared sine has twice its argument's frequency.
                        Arrays.stream(waves).limit(1).flatMap(w -> DoubleStream.of(w / 2, 1 / w)),
                        Arrays.stream(places),
                        DoubleStream.of(1, 0.3, 0.1, 0.03, 0.01, 0.003)
                                .flatMap(share -> DoubleStream.of(share * span, 1 / (share * span))),
                        DoubleStream.of(0.2 * span, 0.02 * span)
                                .flatMap(width -> DoubleStream.of(width * width, 1 / (width * width), -1 / width)))
                .flatMapToDouble(values -> values);
    }
}
