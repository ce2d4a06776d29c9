package dev.nadir.solver.linear;

import static dev.nadir.linalg.Vectors.accumulate;

import java.util.stream.IntStream;

/**
 * From an interior solution to an optimal basis (Megiddo, 1991). The variables inside their bounds give a first basis. Dual pushes take the
 * basic variables' reduced costs to zero, and primal pushes take the other variables to their bounds, all within the optimal faces.
 */
final class Crossover {
    /** A smaller entry is no pivot for a push. */
    private static final double PIVOT = 1e-7;

    private final DualSimplex simplex;
    private final Basis basis;
    private final Runnable poll;

    /** The reduced costs by the interior prices, as far as they have been pushed. */
    private final double[] reduced;

    private long pivots;

    private Crossover(DualSimplex simplex, double[] x, double[] multipliers, Runnable poll) {
        this.simplex = simplex;
        this.poll = poll;
        basis = simplex.basis;
        double[] units = basis.program.units;
        int n = x.length;
        reduced = basis.cost.clone();
        for (int i = 0; i < basis.m; i++) {
            basis.program.rows.addTo(reduced, multipliers[i] * units[n + i] / basis.program.costUnit, i);
        }
        IntStream.Builder inside = IntStream.builder();
        for (int j = 0; j < basis.size; j++) {
            double value = (j < n ? x[j] : -simplex.program.rows().dot(j - n, x)) / units[j];
            value = Math.max(basis.lower[j], Math.min(basis.upper[j], value));
            double bound = reduced[j] > 0 ? basis.lower[j] : basis.upper[j];
            if (Math.abs(value - bound) <= Math.abs(reduced[j])) {
                basis.x[j] = bound;
            } else {
                basis.x[j] = value;
                reduced[j] = 0;
                inside.add(j);
            }
        }
        basis.factorise(inside.build().toArray());
    }

    /** Solves a program from a point and its rows' multipliers. It fails at once if the pushes alone are more than the pivots allowed. */
    static DualSimplex.End solve(DualSimplex simplex, double[] x, double[] multipliers, Runnable poll) {
        Crossover crossover = new Crossover(simplex, x, multipliers, poll);
        if (IntStream.range(0, simplex.basis.size).filter(crossover::needsPush).count() > simplex.allowed) {
            return DualSimplex.End.FAILED;
        }
        crossover.push();

        return simplex.resume(simplex.basic(), simplex.basis.x, crossover.pivots);
    }

    private boolean needsPush(int j) {
        return basis.basic[j] ? Math.abs(reduced[j]) > Basis.DUAL : basis.x[j] != basis.nearestBound(j, basis.x[j]);
    }

    private void push() {
        for (int j : simplex.basic()) {
            if (basis.basic[j] && needsPush(j)) {
                pushDual(j);
                pushed();
            }
        }
        basis.factorise(simplex.basic());
        basis.solve();
        for (int j = 0; j < basis.size; j++) {
            if (!basis.basic[j] && needsPush(j)) {
                double nearest = basis.nearestBound(j, basis.x[j]);
                double sign = Math.abs(basis.reduced[j]) > Basis.DUAL
                        ? -Math.signum(basis.reduced[j])
                        : Math.signum(nearest - basis.x[j]);
                double far = sign > 0 ? basis.upper[j] : basis.lower[j];
                basis.push(j, Double.isFinite(far) ? far : nearest);
                pushed();
            }
        }
    }

    private void pushed() {
        pivots++;
        poll.run();
        if (basis.factors.stale()) {
            basis.factorise(simplex.basic());
        }
    }

    /** Moves the prices until a basic variable's reduced cost is zero, or another's is, which then takes its place. */
    private void pushDual(int leaving) {
        int r = 0;
        while (basis.head[r] != leaving) {
            r++;
        }
        basis.loadRow(r);
        double sign = Math.signum(reduced[leaving]);
        int entering = blocking(sign, Math.abs(reduced[leaving]));
        accumulate(reduced, entering < 0 ? -reduced[leaving] : -sign * ratio(entering, sign, 0), basis.row);
        reduced[entering < 0 ? leaving : entering] = 0;
        if (entering >= 0) {
            basis.loadColumn(entering);
            basis.pivot(r, entering, basis.x[leaving]);
        }
    }

    /** Harris's test: of the variables whose reduced costs first change sign, that with the greatest entry. −1 if none does so soon. */
    private int blocking(double sign, double whole) {
        double longest = whole;
        for (int j = 0; j < basis.size; j++) {
            longest = basis.row[j] == 0 ? longest : Math.min(longest, ratio(j, sign, Basis.DUAL));
        }
        int found = -1;
        double greatest = 0;
        for (int j = 0; j < basis.size && longest < whole; j++) {
            if (Math.abs(basis.row[j]) > greatest && ratio(j, sign, 0) <= longest) {
                greatest = Math.abs(basis.row[j]);
                found = j;
            }
        }
        return found;
    }

    private double ratio(int j, double sign, double beyond) {
        double slope = sign * basis.row[j];
        return Math.abs(slope) > PIVOT && basis.free(j, slope)
                ? (Math.max(0, slope > 0 ? reduced[j] : -reduced[j]) + beyond) / Math.abs(slope)
                : Double.POSITIVE_INFINITY;
    }
}
