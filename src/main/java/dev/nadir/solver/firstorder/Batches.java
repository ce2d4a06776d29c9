package dev.nadir.solver.firstorder;

import dev.nadir.graph.BatchGradient;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The gradients of one stochastic run. Each pass over the terms takes them in a new random order. */
final class Batches {
    private final BatchGradient estimate;
    private final SplittableRandom random;
    private final int size;
    private final double[] order;
    private int used;

    Batches(BatchGradient estimate, int size, SplittableRandom random) {
        this.estimate = estimate;
        this.size = size;
        this.random = random;
        order = IntStream.range(0, estimate.terms()).asDoubleStream().toArray();
    }

    /** The estimate from the next batch. Terms that would not fill a last batch sit this pass out. */
    double[] gradient(double[] x) {
        used = passEnded() ? 0 : used;
        for (int i = used; i < used + size; i++) {
            int drawn = random.nextInt(i, order.length);
            double term = order[drawn];
            order[drawn] = order[i];
            order[i] = term;
        }
        used += size;
        return estimate.at(x, Arrays.copyOfRange(order, used - size, used));
    }

    boolean passEnded() {
        return used + size > order.length;
    }
}
