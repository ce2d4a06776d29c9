package dev.nadir.solver.linear;

import static dev.nadir.linalg.Vectors.dot;

import java.util.Arrays;

/** A basic solution of a scaled program, with its reduced costs. The simplex methods move it. */
final class Basis {
    /** Tolerances, in the scaled units. */
    static final double PRIMAL = 1e-9;

    static final double DUAL = 1e-9;
    static final double PIVOT = 1e-9;

    final ScaledProgram program;
    final BasisFactors factors;
    final int m;
    final int size;
    final int[] head;
    final boolean[] basic;
    final double[] lower;
    final double[] upper;
    /** The costs as they are now, which may be shifted. */
    final double[] cost;

    final double[] x;
    final double[] reduced;
    /** A row of B⁻¹, and the same row of B⁻¹A. */
    final double[] inverseRow;

    final double[] row;
    /** A column of B⁻¹A. */
    final double[] column;

    Basis(ScaledProgram program, int[] first, Runnable poll) {
        this.program = program;
        factors = new BasisFactors(program, poll);
        head = factors.head;
        m = head.length;
        size = program.cost.length;
        basic = new boolean[size];
        lower = new double[size];
        upper = new double[size];
        cost = program.cost.clone();
        x = new double[size];
        reduced = new double[size];
        row = new double[size];
        inverseRow = new double[m];
        column = new double[m];
        factorise(first);
    }

    void factorise(int[] variables) {
        factors.factorise(variables);
        Arrays.fill(basic, false);
        for (int j : head) {
            basic[j] = true;
        }
        price();
    }

    /** Computes the reduced costs afresh. */
    void price() {
        for (int i = 0; i < m; i++) {
            column[i] = cost[head[i]];
        }
        factors.etas.solveTransposed(column);
        for (int j = 0; j < size; j++) {
            reduced[j] = basic[j] ? 0 : cost[j] - program.columns.dot(j, column);
        }
    }

    /** Puts each variable outside the basis on the bound that its reduced cost calls for, and tells whether all have that bound. */
    boolean place() {
        boolean feasible = true;
        for (int j = 0; j < size; j++) {
            if (!basic[j]) {
                boolean up = Math.abs(reduced[j]) > DUAL ? reduced[j] < 0 : x[j] >= upper[j];
                double wanted = up ? upper[j] : lower[j];
                double other = up ? lower[j] : upper[j];
                feasible &= Double.isFinite(wanted) || Math.abs(reduced[j]) <= DUAL;
                x[j] = Double.isFinite(wanted) ? wanted : Double.isFinite(other) ? other : 0;
            }
        }
        return feasible;
    }

    /** Computes the basic variables afresh. */
    void solve() {
        Arrays.fill(column, 0);
        for (int j = 0; j < size; j++) {
            if (x[j] != 0 && !basic[j]) {
                program.columns.addTo(column, -x[j], j);
            }
        }
        factors.etas.solve(column);
        for (int i = 0; i < m; i++) {
            x[head[i]] = column[i];
        }
    }

    void loadRow(int r) {
        Arrays.fill(inverseRow, 0);
        inverseRow[r] = 1;
        factors.etas.solveTransposed(inverseRow);
        Arrays.fill(row, 0);
        for (int i = 0; i < m; i++) {
            if (Math.abs(inverseRow[i]) > 1e-14) {
                program.rows.addTo(row, inverseRow[i], i);
            }
        }
    }

    void loadColumn(int j) {
        Arrays.fill(column, 0);
        program.columns.addTo(column, 1, j);
        factors.etas.solve(column);
    }

    /** Whether a variable outside the basis may move in the direction of a sign. */
    boolean free(int j, double sign) {
        return !basic[j] && (sign > 0 ? x[j] < upper[j] : x[j] > lower[j]);
    }

    /** Moves a variable, whose column is loaded, and the basic ones with it. */
    void move(int j, double step) {
        for (int i = 0; i < m; i++) {
            if (column[i] != 0) {
                x[head[i]] -= step * column[i];
            }
        }
        x[j] += step;
    }

    /** Exchanges the variable of the loaded row for that of the loaded column. The one that leaves stays at {@code bound}. */
    void pivot(int r, int entering, double bound) {
        int leaving = head[r];
        move(entering, (x[leaving] - bound) / column[r]);
        x[leaving] = bound;
        double step = reduced[entering] / row[entering];
        if (step != 0) {
            for (int j = 0; j < size; j++) {
                reduced[j] -= step * row[j];
            }
        }
        factors.update(r, entering, column);
        basic[leaving] = false;
        basic[entering] = true;
        reduced[leaving] = -step;
        reduced[entering] = 0;
    }

    double objective() {
        return dot(cost, x);
    }

    /** The row whose variable first meets a bound as the loaded column's moves by a sign; of near ties, the steepest. −1 if none does. */
    int blocking(double sign) {
        double longest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < m; i++) {
            longest = Math.min(longest, reach(i, sign, PRIMAL));
        }
        int found = -1;
        for (int i = 0; i < m && Double.isFinite(longest); i++) {
            if (reach(i, sign, 0) <= longest && (found < 0 || Math.abs(column[i]) > Math.abs(column[found]))) {
                found = i;
            }
        }
        return found;
    }

    /** How far the loaded column's variable may move before that of row i is so far beyond a bound. */
    double reach(int i, double sign, double beyond) {
        int j = head[i];
        return Math.abs(column[i]) <= PIVOT
                ? Double.POSITIVE_INFINITY
                : Math.max(0, (sign * column[i] > 0 ? x[j] - lower[j] : upper[j] - x[j]) + beyond)
                        / Math.abs(column[i]);
    }

    /** The bound that is nearer to a value; zero for a free variable. */
    double nearestBound(int j, double value) {
        double bound = Double.isInfinite(lower[j]) || upper[j] - value < value - lower[j] ? upper[j] : lower[j];
        return Double.isFinite(bound) ? bound : 0;
    }

    /** A primal step: moves a variable to {@code far}, or into the basis if another meets a bound first. Tells whether either happens. */
    boolean push(int j, double far) {
        double sign = Math.signum(far - x[j]);
        loadColumn(j);
        int r = blocking(sign);
        if (r >= 0 && reach(r, sign, 0) < Math.abs(far - x[j])) {
            loadRow(r);
            pivot(r, j, sign * column[r] > 0 ? lower[head[r]] : upper[head[r]]);
        } else if (Double.isFinite(far)) {
            move(j, far - x[j]);
            x[j] = far;
        } else {
            return false;
        }
        return true;
    }

    /** Shifts the cost of each variable that would gain by moving, so that it does not. */
    void shiftCosts() {
        for (int j = 0; j < size; j++) {
            if (reduced[j] != 0 && free(j, -reduced[j])) {
                cost[j] -= reduced[j];
                reduced[j] = 0;
            }
        }
    }

    /** The variable that gains most by moving; −1 if none does. */
    int mostGaining() {
        int found = -1;
        double most = DUAL;
        for (int j = 0; j < size; j++) {
            if (Math.abs(reduced[j]) > most && free(j, -reduced[j])) {
                most = Math.abs(reduced[j]);
                found = j;
            }
        }
        return found;
    }
}
