package dev.nadir.solver.integer;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.linear.DualSimplex;
import dev.nadir.solver.linear.LinearProgram;
import dev.nadir.solver.linear.LinearProgram.Cut;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Gomory's (1960) mixed-integer cuts from an optimal tableau. One whose numbers could not be trusted is not made. */
final class GomoryCuts {
    /** A row is used only if its variable is this far from a whole number. */
    private static final double AWAY = 0.02;
    /** The greatest ratio of two coefficients. */
    private static final double RANGE = 1e6;
    /** A cut is eased by this part of its terms, against rounding. */
    private static final double EASE = 1e-9;

    private static final int MOST = 40;

    private GomoryCuts() {}

    /** The deepest cuts. They hold within the program's own bounds, at which it must have been solved. */
    static List<Cut> of(DualSimplex simplex, BitSet integers) {
        int[] basic = simplex.basic();
        double[] x = simplex.x();
        ToDoubleFunction<Cut> depth = cut -> (dot(cut.coefficients(), x) - cut.side()) / norm(cut.coefficients());
        return IntStream.range(0, basic.length)
                .filter(r -> integers.get(basic[r]) && Math.abs(x[basic[r]] - Math.rint(x[basic[r]])) > AWAY)
                .limit(5 * MOST)
                .mapToObj(r -> cut(simplex, simplex.tableauRow(r), x[basic[r]] - Math.floor(x[basic[r]]), integers))
                .flatMap(Optional::stream)
                .filter(cut -> depth.applyAsDouble(cut) > 1e-5)
                .sorted(Comparator.comparingDouble(depth).reversed())
                .limit(MOST)
                .toList();
    }

    /** Σ γⱼtⱼ ≥ 1, where tⱼ is a variable's distance from the bound that it is on. */
    private static Optional<Cut> cut(DualSimplex simplex, double[] row, double fraction, BitSet integers) {
        LinearProgram program = simplex.program();
        int n = program.n();
        double[] a = new double[n];
        double side = -1;
        for (int j = 0; j < row.length; j++) {
            double at = simplex.value(j);
            if (row[j] != 0 && program.lower()[j] < program.upper()[j]) {
                if (at != program.lower()[j] && at != program.upper()[j]) {
                    return Optional.empty();
                }
                double sign = at == program.lower()[j] ? 1 : -1;
                double slope = sign * row[j];
                double part = slope - Math.floor(slope);
                double gamma = whole(program, j, integers)
                        ? Math.min(part / fraction, (1 - part) / (1 - fraction))
                        : slope > 0 ? slope / fraction : -slope / (1 - fraction);
                side -= gamma * sign * at;
                if (j < n) {
                    a[j] -= gamma * sign;
                } else {
                    program.rows().addTo(a, gamma * sign, j - n);
                }
            }
        }
        return cleaned(program, a, side, simplex.x());
    }

    /** Whether a variable, or a slack's distance from its bound, is whole at every feasible point. */
    private static boolean whole(LinearProgram program, int j, BitSet integers) {
        if (j < program.n()) {
            return integers.get(j);
        }
        boolean[] whole = {program.lower()[j] == Math.rint(program.lower()[j])};
        program.rows().visit(j - program.n(), (k, value) -> whole[0] &= integers.get(k) && value == Math.rint(value));
        return whole[0];
    }

    /** Each tiny term gives way to the least that it can be. */
    private static Optional<Cut> cleaned(LinearProgram program, double[] a, double side, double[] x) {
        double largest = maxNorm(a);
        double eased = side + EASE * (Math.abs(side) + Vectors.absDot(a, x));
        for (int j = 0; j < a.length; j++) {
            if (a[j] != 0 && Math.abs(a[j]) * RANGE < largest) {
                eased -= Math.abs(a[j]) < 1e-14 * largest
                        ? 0
                        : a[j] * (a[j] > 0 ? program.lower()[j] : program.upper()[j]);
                a[j] = 0;
            }
        }
        boolean sparse = Arrays.stream(a).filter(entry -> entry != 0).count() <= 30 + a.length / 5;
        return Double.isFinite(eased) && largest > 0 && sparse
                ? Optional.of(new Cut(scale(1 / largest, a), eased / largest))
                : Optional.empty();
    }
}
