package dev.nadir.linalg;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded data for tests of linear algebra. */
public final class RandomArrays {
    private RandomArrays() {}

    public static IntStream seeds() {
        return IntStream.range(0, 40);
    }

    public static double[] vector(SplittableRandom random, int n) {
        return random.doubles(n, -1, 1).toArray();
    }

    public static double[][] symmetric(SplittableRandom random, int n) {
        double[][] a = new double[n][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                a[i][j] = random.nextDouble(-1, 1);
                a[j][i] = a[i][j];
            }
        }
        return a;
    }
}
