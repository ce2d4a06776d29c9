package dev.nadir.solver.global.search;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Random draws that are the same on every JDK, which the library's own normal deviates are not promised to be. */
@Internal
public final class RandomDraws {
    private final SplittableRandom random;

    RandomDraws(SplittableRandom random) {
        this.random = random;
    }

    public double uniform() {
        return random.nextDouble();
    }

    /** A point of the unit cube. */
    public double[] uniform(int n) {
        double[] u = new double[n];
        Arrays.setAll(u, i -> uniform());
        return u;
    }

    public int below(int count) {
        return (int) (uniform() * count);
    }

    /** A number whose logarithm is uniform. */
    public double magnitude(double least, double greatest) {
        return least * StrictMath.pow(greatest / least, uniform());
    }

    /** Independent standard normal deviates, by Marsaglia's polar method. */
    public double[] normal(int n) {
        double[] z = new double[n];
        int i = 0;
        while (i < n) {
            double a = 2 * uniform() - 1;
            double b = 2 * uniform() - 1;
            double s = a * a + b * b;
            if (s > 0 && s < 1) {
                double factor = Math.sqrt(-2 * StrictMath.log(s) / s);
                z[i++] = a * factor;
                if (i < n) {
                    z[i++] = b * factor;
                }
            }
        }
        return z;
    }

    /** A point of the unit sphere. */
    public double[] direction(int n) {
        double[] z = normal(n);
        return Vectors.scale(1 / Vectors.norm(z), z);
    }

    /** 0 to count − 1, in random order. */
    public int[] permutation(int count) {
        int[] order = new int[count];
        for (int i = 0; i < count; i++) {
            int j = below(i + 1);
            order[i] = order[j];
            order[j] = i;
        }
        return order;
    }

    /** Points of the cube with one in each of {@code count} slices of every axis (McKay, Beckman and Conover, 1979). */
    public double[][] latinHypercube(int count, int n) {
        double[][] points = new double[count][n];
        for (int k = 0; k < n; k++) {
            int[] order = permutation(count);
            for (int i = 0; i < count; i++) {
                points[i][k] = (order[i] + uniform()) / count;
            }
        }
        return points;
    }
}
