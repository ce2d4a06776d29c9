package dev.nadir.analysis;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.solver.Point;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** Estimates of the extreme eigenvalues of a large Hessian, from products with it (Lanczos, 1950). */
@Internal
public final class Lanczos {
    private static final int MOST_STEPS = 60;

    private final Point at;
    private final Spectrum ritz;
    private double lastBeta;

    /** Runs the recurrence at a point. */
    public Lanczos(Point at) {
        this.at = at;
        this.ritz = Spectrum.of(recur((q, k) -> {}));
    }

    /** The least Ritz value, which is at or above the least eigenvalue. */
    public double least() {
        return ritz.least();
    }

    /** The greatest Ritz value, which is at or below the greatest eigenvalue. */
    public double greatest() {
        return ritz.greatest();
    }

    /** Some eigenvalue lies within this distance of the least Ritz value, or of the greatest. */
    public double error(boolean least) {
        double[] vector = ritz.vectors()[least ? 0 : ritz.values().length - 1];
        return Math.abs(lastBeta * vector[vector.length - 1]);
    }

    /** The direction of the least Ritz value. The recurrence runs again, so that no basis is stored. */
    public double[] leastDirection() {
        double[] direction = new double[at.x().length];
        recur((q, k) -> accumulate(direction, k < ritz.values().length ? ritz.vectors()[0][k] : 0, q));
        return direction;
    }

    private double[][] recur(BiConsumer<double[], Integer> basis) {
        int n = at.x().length;
        double[] q = new SplittableRandom(n).doubles(n, -1, 1).toArray();
        q = scale(1 / norm(q), q);
        double[] previous = new double[n];
        double[][] t = new double[MOST_STEPS + 1][MOST_STEPS + 1];
        double beta = 0;
        int k = 0;
        while (k < Math.min(n, MOST_STEPS)) {
            basis.accept(q, k);
            double[] w = at.hessianProduct(q);
            double size = norm(w);
            t[k][k] = dot(w, q);
            accumulate(w, -t[k][k], q);
            accumulate(w, -beta, previous);
            beta = norm(w);
            t[k][k + 1] = beta;
            t[k + 1][k] = beta;
            k++;
            if (!(beta > 1e-10 * size)) {
                break;
            }
            previous = q;
            q = scale(1 / beta, w);
        }
        lastBeta = beta;
        return Matrices.principal(t, IntStream.range(0, k).toArray());
    }
}
