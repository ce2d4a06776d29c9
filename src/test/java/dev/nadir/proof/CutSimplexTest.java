package dev.nadir.proof;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.interval.Interval;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CutSimplexTest {
    /** In the plane, with rows ax + by + c ≤ 0 of whole numbers, Cramer's rule gives each vertex exactly. */
    private static double leastAtAVertex(List<int[]> rows, int[] cost) {
        double least = Double.POSITIVE_INFINITY;
        for (int[] p : rows) {
            for (int[] q : rows) {
                int determinant = p[0] * q[1] - p[1] * q[0];
                int x = p[1] * q[2] - p[2] * q[1];
                int y = p[2] * q[0] - p[0] * q[2];
                if (determinant > 0 && rows.stream().allMatch(r -> r[0] * x + r[1] * y + r[2] * determinant <= 0)) {
                    least = Math.min(least, (double) (cost[0] * x + cost[1] * y + cost[2] * determinant) / determinant);
                }
            }
        }
        return least;
    }

    private static AffineForm form(int[] row, double unit) {
        return new AffineForm(new int[] {0, 1}, Interval.of(new double[] {row[0], row[1] / unit}), Interval.of(row[2]));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0x1p-40, 0x1p40})
    void theBoundIsNeverAboveTheOptimumAndAllButReachesIt(double unit) {
        SplittableRandom random = new SplittableRandom(2);
        for (int trial = 0; trial < 500; trial++) {
            List<int[]> rows = new ArrayList<>(
                    List.of(new int[] {1, 0, -5}, new int[] {-1, 0, -5}, new int[] {0, 1, -5}, new int[] {0, -1, -5}));
            CutSimplex program =
                    new CutSimplex(new Interval[] {new Interval(-5, 5), new Interval(-5 * unit, 5 * unit)});
            for (int i = random.nextInt(6); i > 0; i--) {
                int[] row = {
                    random.nextInt(1, 8) * (random.nextBoolean() ? 1 : -1),
                    random.nextInt(-7, 8),
                    random.nextInt(-9, 10)
                };
                rows.add(row);
                program.atMostZero(form(row, unit));
            }
            int[] cost = random.ints(3, -4, 5).toArray();
            double optimum = leastAtAVertex(rows, cost);
            double bound = program.least(form(cost, unit));
            assertTrue(bound <= optimum);
            assertEquals(optimum, bound, 1e-9);
        }
    }
}
