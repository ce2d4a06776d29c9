package dev.nadir.solver.linear;

import static dev.nadir.linalg.Vectors.dot;

import java.util.Arrays;

/**
 * The iterations of the bounded dual simplex method (after Koberstein, 2005): steepest-edge pricing (Forrest and Goldfarb, 1992), and
 * Harris's ratio test, which passes over variables that can flip to their other bounds.
 */
final class DualPivots {
    enum Outcome {
        MOVED,
        FEASIBLE,
        BLOCKED,
        INEXACT
    }

    private static final double LEAST_WEIGHT = 1e-4;

    private final Basis basis;
    /** For each basic variable, the squared length of its row of B⁻¹. */
    final double[] weights;

    private final int[] candidates;
    private final double[] flipped;
    /** The row that was last chosen, and the sign of its variable's excess over its bound. */
    int chosen;

    double sign;
    /** By how much the chosen row is out of reach, once it is blocked. */
    double excess;

    private int flips;

    DualPivots(Basis basis) {
        this.basis = basis;
        weights = new double[basis.size];
        Arrays.fill(weights, 1);
        candidates = new int[basis.size];
        flipped = new double[basis.m];
    }

    Outcome next() {
        chosen = leaving();
        if (chosen < 0) {
            return Outcome.FEASIBLE;
        }
        int leaving = basis.head[chosen];
        sign = basis.x[leaving] > basis.upper[leaving] ? 1 : -1;
        double bound = sign > 0 ? basis.upper[leaving] : basis.lower[leaving];
        basis.loadRow(chosen);
        excess = Math.abs(basis.x[leaving] - bound);
        int entering = entering();
        if (entering < 0) {
            return Outcome.BLOCKED;
        }
        basis.loadColumn(entering);
        double pivot = basis.column[chosen];
        if (!(Math.abs(pivot - basis.row[entering]) <= (basis.factors.fresh() ? 0.5 : 1e-7) * Math.abs(pivot))) {
            return Outcome.INEXACT;
        }
        flip();
        if (sign * basis.reduced[entering] / pivot < 0) {
            // Harris's test lets a reduced cost stray a little. Shifting its cost keeps the step from going backwards.
            basis.cost[entering] -= basis.reduced[entering];
            basis.reduced[entering] = 0;
        }
        reweigh(entering, pivot);
        basis.pivot(chosen, entering, bound);
        return Outcome.MOVED;
    }

    private int leaving() {
        int best = -1;
        double most = 0;
        for (int i = 0; i < basis.m; i++) {
            int j = basis.head[i];
            double x = basis.x[j];
            double beyond = x < basis.lower[j] ? basis.lower[j] - x : x - basis.upper[j];
            if (beyond > Basis.PRIMAL && beyond * beyond > most * weights[j] && beyond > 1e-13 * Math.abs(x)) {
                most = beyond * beyond / weights[j];
                best = i;
            }
        }
        return best;
    }

    /** The entering variable. Those to be flipped come first among the candidates. */
    private int entering() {
        double[] row = basis.row;
        int count = 0;
        for (int j = 0; j < row.length; j++) {
            if (Math.abs(row[j]) > Basis.PIVOT && basis.free(j, sign * row[j])) {
                candidates[count++] = j;
            }
        }
        for (flips = 0; flips < count; ) {
            double longest = Double.POSITIVE_INFINITY;
            for (int k = flips; k < count; k++) {
                longest = Math.min(longest, ratio(candidates[k], Basis.DUAL));
            }
            int end = flips;
            int best = -1;
            double gained = 0;
            for (int k = flips; k < count; k++) {
                int j = candidates[k];
                if (!(ratio(j, 0) > longest)) {
                    candidates[k] = candidates[end];
                    candidates[end++] = j;
                    gained += Math.abs(row[j]) * (basis.upper[j] - basis.lower[j]);
                    best = best < 0 || Math.abs(row[j]) > Math.abs(row[best]) ? j : best;
                }
            }
            if (gained >= excess - Basis.PRIMAL) {
                return best;
            }
            excess -= gained;
            flips = end;
        }
        return -1;
    }

    private double ratio(int j, double beyond) {
        double slope = sign * basis.row[j];
        return (Math.max(0, slope > 0 ? basis.reduced[j] : -basis.reduced[j]) + beyond) / Math.abs(slope);
    }

    private void flip() {
        if (flips == 0) {
            return;
        }
        Arrays.fill(flipped, 0);
        for (int k = 0; k < flips; k++) {
            int j = candidates[k];
            double other = sign * basis.row[j] > 0 ? basis.upper[j] : basis.lower[j];
            basis.program.columns.addTo(flipped, other - basis.x[j], j);
            basis.x[j] = other;
        }
        basis.factors.etas.solve(flipped);
        for (int i = 0; i < basis.m; i++) {
            basis.x[basis.head[i]] -= flipped[i];
        }
    }

    private void reweigh(int entering, double pivot) {
        double[] products = basis.inverseRow;
        double own = dot(products, products);
        basis.factors.etas.solve(products);
        for (int i = 0; i < basis.m; i++) {
            if (basis.column[i] != 0) {
                double ratio = basis.column[i] / pivot;
                int j = basis.head[i];
                weights[j] = Math.max(LEAST_WEIGHT, weights[j] + ratio * (ratio * own - 2 * products[i]));
            }
        }
        weights[entering] = Math.max(LEAST_WEIGHT, own / (pivot * pivot));
    }
}
