package dev.nadir.solver.linear;

import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.solver.linear.WorkingProgram.Entry;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Undoes the reductions of {@link Presolve}, last first. It restores the point, the prices and a basis. */
final class Postsolve {
    private final WorkingProgram program;
    private final Deque<Runnable> undoing = new ArrayDeque<>();
    final double[] x;
    private final double[] reduced;
    private final double[] prices;
    private final BitSet basic = new BitSet();

    Postsolve(WorkingProgram program) {
        this.program = program;
        x = new double[program.cost.length];
        reduced = new double[x.length];
        prices = new double[program.sides.length];
    }

    int size() {
        return undoing.size();
    }

    /** The reduced cost of a column that is gone, by the rows that it had then. */
    private double price(int j, List<Entry> column) {
        double cost = program.cost[j];
        for (Entry entry : column) {
            cost -= entry.value * prices[entry.row];
        }
        return cost;
    }

    void held(int j, double value, List<Entry> column) {
        undoing.push(() -> {
            x[j] = value;
            reduced[j] = price(j, column);
        });
    }

    /** The row held its terms at their least, or with a sign of 1 their greatest. The variable that would gain most by moving is basic. */
    void forced(int i, List<Entry> row, int sign) {
        undoing.push(() -> {
            int chosen = slack(i);
            double most = Double.NEGATIVE_INFINITY;
            for (Entry entry : row) {
                double price = reduced[entry.column] / entry.value;
                if (sign * price > most) {
                    most = sign * price;
                    prices[i] = price;
                    chosen = entry.column;
                }
            }
            for (Entry entry : row) {
                reduced[entry.column] -= entry.value * prices[i];
            }
            basic.set(chosen);
        });
    }

    /** The row and the column are without the pivot. */
    void substituted(Entry pivot, List<Entry> row, List<Entry> column) {
        undoing.push(() -> {
            double rest = program.sides[pivot.row];
            for (Entry entry : row) {
                rest -= entry.value * x[entry.column];
            }
            x[pivot.column] = rest / pivot.value;
            prices[pivot.row] = price(pivot.column, column) / pivot.value;
            basic.set(pivot.column);
        });
    }

    /** Variable j is about to take bounds from the pivot's. If it ends on such a bound, it is the other that is outside the basis. */
    void narrowed(Entry pivot, int j, double coefficient, boolean below, boolean above) {
        double lower = program.lower[j];
        double upper = program.upper[j];
        undoing.push(() -> {
            boolean up = program.lower[j] == program.upper[j]
                    ? reduced[j] < 0
                    : program.upper[j] - x[j] < x[j] - program.lower[j];
            if (!basic.get(j) && (up ? above : below)) {
                prices[pivot.row] += reduced[j] / coefficient;
                reduced[pivot.column] = -pivot.value * reduced[j] / coefficient;
                reduced[j] = 0;
                basic.set(j);
                basic.clear(pivot.column);
            }
            program.lower[j] = lower;
            program.upper[j] = upper;
        });
    }

    private int slack(int i) {
        return x.length - prices.length + i;
    }

    /** Solves what is left of the program, undoes the reductions, and gives the pivots that it took. Call it once. */
    long solve(long mostPivots, Runnable poll) {
        int[] rows = IntStream.range(0, prices.length)
                .filter(i -> !program.rowGone[i])
                .toArray();
        // A singleton serves as its row's slack. Where a row has none, its own slack comes back, held.
        Entry[] slacks = new Entry[rows.length];
        boolean[] apart = program.columnGone.clone();
        for (int r = 0; r < rows.length; r++) {
            slacks[r] = new Entry(rows[r], slack(rows[r]), 0);
            for (Entry entry : program.row(rows[r])) {
                if (program.columnCounts[entry.column] == 1 && Math.abs(entry.value) > Math.abs(slacks[r].value)) {
                    slacks[r] = entry;
                }
            }
            apart[slacks[r].column] = true;
        }
        int[] columns = IntStream.range(0, x.length).filter(j -> !apart[j]).toArray();
        DualSimplex simplex = new DualSimplex(remainder(slacks, columns), new int[0], poll);
        simplex.allowed = mostPivots;
        simplex.solve(Double.POSITIVE_INFINITY);
        int n = columns.length;
        for (int k = 0; k < n; k++) {
            x[columns[k]] = simplex.value(k);
            reduced[columns[k]] = simplex.reducedCost(k);
        }
        for (int r = 0; r < rows.length; r++) {
            Entry slack = slacks[r];
            prices[slack.row] = share(slack) - simplex.reducedCost(n + r);
            if (slack.value != 0) {
                x[slack.column] = (simplex.value(n + r) + program.sides[slack.row]) / slack.value;
                reduced[slack.column] = slack.value * simplex.reducedCost(n + r);
            }
        }
        for (int k : simplex.basic()) {
            basic.set(k < n ? columns[k] : slacks[k - n].column);
        }
        undoing.forEach(Runnable::run);
        return simplex.pivots();
    }

    /** The multiple of its row that takes away a slack's cost. */
    private double share(Entry slack) {
        return slack.value == 0 ? 0 : program.cost[slack.column] / slack.value;
    }

    private LinearProgram remainder(Entry[] slacks, int[] columns) {
        int n = columns.length;
        int[] places = new int[x.length];
        double[] cost = new double[n];
        double[] lower = new double[n + slacks.length];
        double[] upper = new double[lower.length];
        for (int k = 0; k < n; k++) {
            places[columns[k]] = k;
            cost[k] = program.cost[columns[k]];
            lower[k] = program.lower[columns[k]];
            upper[k] = program.upper[columns[k]];
        }
        int[] starts = new int[slacks.length + 1];
        for (int r = 0; r < slacks.length; r++) {
            starts[r + 1] = starts[r] + program.rowCounts[slacks[r].row] - (slacks[r].value == 0 ? 0 : 1);
        }
        SparseMatrix a = new SparseMatrix(starts, new int[starts[slacks.length]], new double[starts[slacks.length]]);
        for (int r = 0, next = 0; r < slacks.length; r++) {
            Entry slack = slacks[r];
            for (Entry entry : program.row(slack.row)) {
                if (entry.column != slack.column) {
                    int k = places[entry.column];
                    cost[k] = WorkingProgram.sum(cost[k], -share(slack) * entry.value);
                    a.columns()[next] = k;
                    a.values()[next++] = entry.value;
                }
            }
            double side = program.sides[slack.row];
            lower[n + r] = WorkingProgram.sum(-side, slack.value == 0 ? 0 : program.extreme(slack, -1));
            upper[n + r] = WorkingProgram.sum(-side, slack.value == 0 ? 0 : program.extreme(slack, 1));
        }
        return new LinearProgram(cost, 0, a, lower, upper);
    }

    int[] basic() {
        return basic.stream().toArray();
    }
}
