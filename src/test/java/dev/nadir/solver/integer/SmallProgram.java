package dev.nadir.solver.integer;

import static dev.nadir.Nadir.minimize;

import dev.nadir.Problem;
import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.solver.linear.LinearProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Minimise cost′x subject to rows·x ≤ sides, with small whole data, so that enumeration is exact and ties are common. Rows in two
 * variables keep each |xⱼ| within the reach, so no variable has a bound of its own. If {@code mixed}, the last one is real.
 */
record SmallProgram(int[] cost, List<int[]> rows, List<Integer> sides, int reach, boolean mixed) {
    /** The last variable's coefficients divide this, so at a vertex it is a whole number of such parts. */
    private static final int PARTS = 12;

    static SmallProgram draw(SplittableRandom random, int n, int reach, boolean mixed) {
        List<int[]> rows = new ArrayList<>();
        List<Integer> sides = new ArrayList<>();
        for (int corner = 0; corner < 4 * (n - 1); corner++) {
            int[] row = new int[n];
            row[corner / 4] = corner % 2 == 0 ? 1 : -1;
            row[corner / 4 + 1] = corner % 4 < 2 ? 1 : -1;
            rows.add(row);
            sides.add(reach);
        }
        for (int i = random.nextInt(1, 5); i > 0; i--) {
            int[] row = random.ints(n, -4, 5).toArray();
            int side = random.nextInt(-6, 9);
            rows.add(row);
            sides.add(side);
            if (random.nextInt(6) == 0) {
                rows.add(IntStream.of(row).map(a -> -a).toArray());
                sides.add(-side);
            }
        }
        return new SmallProgram(random.ints(n, -3, 4).toArray(), rows, sides, reach, mixed);
    }

    /** Every feasible point; of a real variable, every value that can be a vertex. */
    void enumerate(Consumer<double[]> visitor) {
        enumerate(new int[cost.length], 0, visitor);
    }

    private void enumerate(int[] parts, int j, Consumer<double[]> visitor) {
        if (j < parts.length) {
            int step = mixed && j == parts.length - 1 ? 1 : PARTS;
            int room = reach * PARTS - (j == 0 ? 0 : Math.abs(parts[j - 1]));
            for (parts[j] = -room; parts[j] <= room; parts[j] += step) {
                enumerate(parts, j + 1, visitor);
            }
        } else if (IntStream.range(4 * (cost.length - 1), rows.size())
                .allMatch(i -> dot(rows.get(i), parts) <= PARTS * sides.get(i))) {
            visitor.accept(
                    IntStream.of(parts).mapToDouble(k -> (double) k / PARTS).toArray());
        }
    }

    private static int dot(int[] a, int[] b) {
        int sum = 0;
        for (int j = 0; j < a.length; j++) {
            sum += a[j] * b[j];
        }
        return sum;
    }

    double value(double[] x) {
        return IntStream.range(0, x.length).mapToDouble(j -> cost[j] * x[j]).sum();
    }

    /** +∞ if no point is feasible. */
    double optimum() {
        double[] least = {Double.POSITIVE_INFINITY};
        enumerate(x -> least[0] = Math.min(least[0], value(x)));
        return least[0];
    }

    static String terms(int[] a) {
        return IntStream.range(0, a.length)
                .mapToObj(j -> "(" + a[j] + ")*x[" + j + "]")
                .collect(Collectors.joining(" + "));
    }

    /** The program with f as scale·cost′x + offset. */
    Problem stated(double scale, double offset) {
        return whole(minimize(scale + "*(" + terms(cost) + ") + " + offset).subjectTo(written()));
    }

    String[] written() {
        return IntStream.range(0, rows.size())
                .mapToObj(i -> terms(rows.get(i)) + " <= " + sides.get(i))
                .toArray(String[]::new);
    }

    int integers() {
        return cost.length - (mixed ? 1 : 0);
    }

    /** The linear program, with each |xⱼ| at most the bound. */
    LinearProgram relaxed(double bound) {
        int n = cost.length;
        LinearProgram box = new LinearProgram(
                IntStream.of(cost).asDoubleStream().toArray(),
                0,
                new SparseMatrix(new int[1], new int[0], new double[0]),
                Vectors.of(n, j -> -bound),
                Vectors.of(n, j -> bound));
        return box.with(
                0,
                IntStream.range(0, rows.size())
                        .mapToObj(i -> new LinearProgram.Cut(
                                IntStream.of(rows.get(i)).asDoubleStream().toArray(), sides.get(i)))
                        .toList());
    }

    Problem whole(Problem problem) {
        return problem.integer(IntStream.range(0, integers())
                        .mapToObj(j -> "x[" + j + "]")
                        .toArray(String[]::new))
                .quiet();
    }
}
