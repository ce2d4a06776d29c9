package dev.nadir.solver.global;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.UnitCube;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Seeks the least value on the whole of a line through the cube: a grid, and then parabolas in its deepest dips. */
final class ChordSearch {
    /** A narrow dip may show only its shoulder on the grid, so several are followed. */
    private static final int DIPS = 3;

    private static final int REFINEMENTS = 6;
    private static final double GOLDEN = 0.3819660112501051;

    private final Search search;
    private final double[] through;
    private final double[] direction;

    private ChordSearch(Search search, double[] through, double[] direction) {
        this.search = search;
        this.through = through;
        this.direction = direction;
    }

    /** The lowest point found on the line, which is {@code from} if there is none lower. */
    static Sample minimise(Search search, Sample from, double[] direction, int grid) {
        double low = Double.NEGATIVE_INFINITY;
        double high = Double.POSITIVE_INFINITY;
        for (int k = 0; k < direction.length; k++) {
            if (direction[k] != 0) {
                double toZero = -from.u()[k] / direction[k];
                double toOne = (1 - from.u()[k]) / direction[k];
                low = Math.max(low, Math.min(toZero, toOne));
                high = Math.min(high, Math.max(toZero, toOne));
            }
        }
        return low < high ? new ChordSearch(search, from.u(), direction).scan(from, low, high, grid) : from;
    }

    private Sample scan(Sample from, double low, double high, int grid) {
        // The grid has both ends, and shifts at random so that a second scan sees new points.
        double shift = search.dice.uniform();
        double[] alphas = new double[grid];
        Arrays.setAll(
                alphas, i -> i == 0 ? low : i == grid - 1 ? high : low + (high - low) * (i - 1 + shift) / (grid - 2));
        Sample[] samples = search.at(Arrays.stream(alphas).mapToObj(this::point).toArray(double[][]::new));
        Sample best = from.orLower(samples[0]).orLower(samples[grid - 1]);
        int[] dips = IntStream.range(1, grid - 1)
                .filter(i ->
                        samples[i].value() < samples[i - 1].value() && samples[i].value() <= samples[i + 1].value())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> samples[i].value()))
                .limit(DIPS)
                .mapToInt(i -> i)
                .toArray();
        for (int i : dips) {
            best = best.orLower(
                    refine(Arrays.copyOfRange(alphas, i - 1, i + 2), Arrays.copyOfRange(samples, i - 1, i + 2)));
        }
        return best;
    }

    /** Narrows a bracket of three steps, whose middle one is lowest. */
    private Sample refine(double[] alpha, Sample[] at) {
        for (int k = 0; k < REFINEMENTS; k++) {
            double left = alpha[1] - alpha[0];
            double right = alpha[2] - alpha[1];
            double riseLeft = right * (at[0].value() - at[1].value());
            double riseRight = left * (at[2].value() - at[1].value());
            double move = (right * riseLeft - left * riseRight) / (2 * (riseLeft + riseRight));
            if (!(move > -left && move < right) || move == 0) {
                move = right > left ? GOLDEN * right : -GOLDEN * left;
            }
            Sample trial = search.at(point(alpha[1] + move));
            int side = move > 0 ? 2 : 0;
            if (trial.value() < at[1].value()) {
                alpha[2 - side] = alpha[1];
                at[2 - side] = at[1];
                side = 1;
            }
            alpha[side] = alpha[1] + move;
            at[side] = trial;
        }
        return at[1];
    }

    private double[] point(double alpha) {
        return UnitCube.clamp(Vectors.along(through, alpha, direction));
    }
}
