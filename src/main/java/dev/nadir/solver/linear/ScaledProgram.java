package dev.nadir.solver.linear;

import dev.nadir.linalg.sparse.SparseMatrix;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A linear program in units, all powers of two, in which its entries, bounds and costs are near 1. */
final class ScaledProgram {
    private static final int ROUNDS = 4;

    /** Units that are too coarse by this much still tell a whole number from a fraction. */
    private static final double HUGE = 1e4;

    /** The unit of each variable and slack, and that of the cost. */
    final double[] units;

    final double costUnit;
    final double[] cost;
    /** [A I], by rows and by columns. */
    final SparseMatrix rows;

    final SparseMatrix columns;

    ScaledProgram(LinearProgram program) {
        int n = program.n();
        int m = program.m();
        SparseMatrix a = program.rows();
        SparseMatrix transposed = a.transposed(n);
        double[] across = new double[n];
        double[] down = new double[m];
        Arrays.fill(across, 1);
        for (int round = 0; round < ROUNDS; round++) {
            Arrays.setAll(down, i -> 1 / middle(a, i, across));
            Arrays.setAll(across, j -> 1 / middle(transposed, j, down));
        }
        units = IntStream.range(0, n + m)
                .mapToDouble(j -> j < n ? across[j] : 1 / down[j - n])
                .toArray();
        double size = size(program, units);
        Arrays.setAll(units, j -> powerOfTwo(units[j] * size * Math.sqrt(2)));
        IntPredicate apart = j -> transposed.starts()[j] == transposed.starts()[j + 1];
        costUnit = powerOfTwo(
                median(IntStream.range(0, n).filter(apart.negate()).mapToDouble(j -> program.cost()[j] * units[j])));
        // The rows say nothing of a variable that is in none, and its cost must not pass for rounding.
        IntStream.range(0, n)
                .filter(apart.and(j -> program.cost()[j] != 0))
                .forEach(j -> units[j] = powerOfTwo(costUnit / program.cost()[j]));
        cost = IntStream.range(0, n + m)
                .mapToDouble(j -> j < n ? program.cost()[j] * units[j] / costUnit : 0)
                .toArray();
        int[] starts = IntStream.rangeClosed(0, m).map(i -> a.starts()[i] + i).toArray();
        rows = new SparseMatrix(starts, new int[starts[m]], new double[starts[m]]);
        for (int i = 0; i < m; i++) {
            for (int k = a.starts()[i]; k <= a.starts()[i + 1]; k++) {
                boolean slack = k == a.starts()[i + 1];
                rows.columns()[k + i] = slack ? n + i : a.columns()[k];
                rows.values()[k + i] = slack ? 1 : a.values()[k] * units[a.columns()[k]] / units[n + i];
            }
        }
        columns = rows.transposed(n + m);
    }

    /**
     * The median bound. People write a huge one to mean none, so one that allows zero does not count if it is far beyond the bound that
     * was written nearest to 1.
     */
    private static double size(LinearProgram program, double[] units) {
        record Bound(double written, double scaled, boolean allowsZero) {}
        List<Bound> bounds = IntStream.range(0, 2 * units.length)
                .mapToObj(k -> {
                    double outwards = k % 2 == 0 ? -program.lower()[k / 2] : program.upper()[k / 2];
                    return new Bound(Math.abs(outwards), Math.abs(outwards) / units[k / 2], outwards > 0);
                })
                .filter(bound -> bound.written > 0 && Double.isFinite(bound.written))
                .toList();
        double plain = bounds.stream()
                .min(Comparator.comparingDouble(bound -> Math.max(bound.written, 1 / bound.written)))
                .map(Bound::scaled)
                .orElse(1.0);
        return median(bounds.stream()
                .filter(bound -> !bound.allowsZero || bound.scaled <= HUGE * plain)
                .mapToDouble(Bound::scaled));
    }

    /** The geometric mean of a row's least and greatest entries. One far below the rest is taken for rounding. */
    private static double middle(SparseMatrix matrix, int row, double[] units) {
        double largest = matrix.largest(row, units);
        double least = largest;
        for (int k = matrix.starts()[row]; k < matrix.starts()[row + 1]; k++) {
            double size = Math.abs(matrix.values()[k]) * units[matrix.columns()[k]];
            least = size > 1e-14 * largest ? Math.min(least, size) : least;
        }
        return largest > 0 ? Math.sqrt(least) * Math.sqrt(largest) : 1;
    }

    private static double powerOfTwo(double size) {
        return Math.scalb(1.0, Math.getExponent(size));
    }

    private static double median(DoubleStream values) {
        double[] sizes = values.map(Math::abs)
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
        return sizes.length == 0 ? 1 : sizes[(sizes.length - 1) / 2];
    }
}
