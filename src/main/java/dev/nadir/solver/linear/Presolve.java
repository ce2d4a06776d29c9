package dev.nadir.solver.linear;

import dev.nadir.solver.linear.WorkingProgram.Entry;
import java.util.Arrays;
import java.util.List;

/**
 * Shrinks a linear program (after Andersen and Andersen, 1995). With the slacks as columns, three reductions cover the usual ones:
 *
 * <ul>
 *   <li>a column is held, if it is fixed, empty or dominated;
 *   <li>a row goes, if it is empty or forces all its variables to bounds;
 *   <li>a row is solved for a variable whose bounds are implied, or pass to the only other one. That takes redundant and singleton rows, free
 *       column singletons and doubleton equations.
 * </ul>
 *
 * It decides nothing: what has no solution is left in. The simplex method ends on the whole program, from the basis that is restored.
 */
final class Presolve {
    private static final double TOLERANCE = 1e-11;

    /** A pivot is at least this part of each entry in its row and column. */
    private static final double THRESHOLD = 1e-2;

    /** A longer row is not searched for the bounds that it implies on another row's pivot. */
    private static final int SHORT_ROW = 12;

    /** A longer column is not searched for a pivot, since each of its many short rows would search it again. */
    private static final int SHORT_COLUMN = 100;

    private static final int MOST_PASSES = 20;

    private final WorkingProgram program;
    private final Postsolve postsolve;

    private Presolve(Basis basis) {
        program = new WorkingProgram(basis);
        postsolve = new Postsolve(program);
    }

    /** Reduces a program until a pass gains next to nothing. */
    static Postsolve of(Basis basis, Runnable poll) {
        Presolve presolve = new Presolve(basis);
        for (int pass = 0, before = -1; pass < MOST_PASSES && presolve.postsolve.size() > 1.005 * before; pass++) {
            before = presolve.postsolve.size();
            presolve.reduceColumns();
            for (int i = 0; i < basis.m; i++) {
                poll.run();
                if (!presolve.program.rowGone[i]) {
                    presolve.reduceRow(i);
                }
            }
        }
        return presolve.postsolve;
    }

    /** A singleton that lacks a bound limits its row's price. Those limits may settle the sign of another column's reduced cost. */
    private void reduceColumns() {
        double[] least = new double[program.sides.length];
        double[] most = new double[least.length];
        Arrays.fill(least, Double.NEGATIVE_INFINITY);
        Arrays.fill(most, Double.POSITIVE_INFINITY);
        boolean[] limiting = new boolean[program.cost.length];
        for (int j = 0; j < limiting.length; j++) {
            if (program.columnCounts[j] == 1) {
                Entry entry = program.column(j).get(0);
                double price = program.cost[j] / entry.value;
                if (Double.isInfinite(program.bound(entry, 1)) && price < most[entry.row]) {
                    most[entry.row] = price;
                    limiting[j] = true;
                }
                if (Double.isInfinite(program.bound(entry, -1)) && price > least[entry.row]) {
                    least[entry.row] = price;
                    limiting[j] = true;
                }
            }
        }
        for (int j = 0; j < limiting.length; j++) {
            if (program.columnGone[j] || limiting[j]) {
                continue;
            }
            double low = program.cost[j];
            double high = low;
            for (Entry entry : program.column(j)) {
                low -= entry.value * (entry.value > 0 ? most : least)[entry.row];
                high -= entry.value * (entry.value > 0 ? least : most)[entry.row];
            }
            if (program.lower[j] == program.upper[j] || (low >= 0 && Double.isFinite(program.lower[j]))) {
                hold(j, program.lower[j]);
            } else if (high <= 0 && Double.isFinite(program.upper[j])) {
                hold(j, program.upper[j]);
            }
        }
    }

    private void hold(int j, double value) {
        List<Entry> column = program.removeColumn(j);
        for (Entry entry : column) {
            program.sides[entry.row] = WorkingProgram.sum(program.sides[entry.row], -entry.value * value);
        }
        postsolve.held(j, value, column);
    }

    /** The least or greatest that a row's terms can add up to, less its side. Infinite terms are counted apart. */
    private record Activity(double finite, int infinite) {
        double without(double term) {
            return infinite > (Double.isFinite(term) ? 0 : 1)
                    ? Double.NaN
                    : Double.isFinite(term) ? finite - term : finite;
        }
    }

    private Activity activity(int i, int sign) {
        double finite = -program.sides[i];
        int infinite = 0;
        for (Entry entry : program.row(i)) {
            double term = program.extreme(entry, sign);
            if (Double.isFinite(term)) {
                finite += term;
            } else {
                infinite++;
            }
        }
        return new Activity(finite, infinite);
    }

    private void reduceRow(int i) {
        Activity least = activity(i, -1);
        Activity most = activity(i, 1);
        for (int sign = -1; sign <= 1; sign += 2) {
            if (Math.abs((sign < 0 ? least : most).without(0)) <= TOLERANCE) {
                List<Entry> row = program.removeRow(i);
                postsolve.forced(i, row, sign);
                for (Entry entry : row) {
                    hold(entry.column, program.bound(entry, sign));
                }
                return;
            }
        }
        int length = program.rowCounts[i];
        double largest = 0;
        for (Entry entry : program.row(i)) {
            largest = Math.max(largest, Math.abs(entry.value));
        }
        Entry pivot = null;
        for (Entry entry : program.row(i)) {
            int height = program.columnCounts[entry.column];
            boolean noFill = (length - 1L) * (height - 1) < length + height;
            if (noFill
                    && (height <= SHORT_COLUMN || length == 1)
                    && (pivot == null || height <= program.columnCounts[pivot.column])
                    && stable(entry, largest)
                    && (length == 2 || (implied(entry, most, -1) && implied(entry, least, 1)))) {
                pivot = entry;
            }
        }
        if (pivot != null) {
            substitute(pivot);
        }
    }

    private boolean stable(Entry pivot, double largestInRow) {
        double largest = program.columnCounts[pivot.column] == 1 && program.cost[pivot.column] == 0 ? 0 : largestInRow;
        for (Entry entry : program.column(pivot.column)) {
            largest = Math.max(largest, Math.abs(entry.value));
        }
        return Math.abs(pivot.value) >= THRESHOLD * largest;
    }

    /** Whether some row keeps the pivot's variable within the bound at which its term is least; with a sign of 1, greatest. */
    private boolean implied(Entry pivot, Activity opposite, int sign) {
        if (Double.isInfinite(program.bound(pivot, sign)) || keeps(pivot, opposite, sign)) {
            return true;
        }
        for (Entry entry : program.column(pivot.column)) {
            int way = entry.value * pivot.value > 0 ? sign : -sign;
            if (entry.row != pivot.row
                    && program.rowCounts[entry.row] <= SHORT_ROW
                    && keeps(entry, activity(entry.row, -way), way)) {
                return true;
            }
        }
        return false;
    }

    private boolean keeps(Entry entry, Activity opposite, int sign) {
        return sign * (opposite.without(program.extreme(entry, -sign)) + program.extreme(entry, sign))
                >= -TOLERANCE * Math.abs(entry.value);
    }

    /** Solves the pivot's row for its variable, and puts that into the cost and the other rows. */
    private void substitute(Entry entry) {
        Entry pivot = new Entry(entry.row, entry.column, entry.value);
        List<Entry> both = program.row(pivot.row);
        if (both.size() == 2 && !passBounds(pivot, both.get(both.get(0).column == pivot.column ? 1 : 0))) {
            return;
        }
        double side = program.sides[pivot.row];
        List<Entry> row = program.removeRow(pivot.row);
        row.removeIf(other -> other.column == pivot.column);
        List<Entry> column = program.removeColumn(pivot.column);
        postsolve.substituted(pivot, row, column);
        for (Entry other : row) {
            double ratio = other.value / pivot.value;
            program.cost[other.column] =
                    WorkingProgram.sum(program.cost[other.column], -ratio * program.cost[pivot.column]);
            for (Entry below : column) {
                program.add(below.row, other.column, -ratio * below.value);
            }
        }
        for (Entry below : column) {
            program.sides[below.row] = WorkingProgram.sum(program.sides[below.row], -side / pivot.value * below.value);
        }
    }

    /** Gives the bounds of the pivot's variable to the only other one in its row, unless they conflict with its own. */
    private boolean passBounds(Entry pivot, Entry other) {
        int j = other.column;
        int sign = other.value > 0 ? 1 : -1;
        double side = program.sides[pivot.row];
        double lower =
                Math.max(program.lower[j], WorkingProgram.sum(side, -program.extreme(pivot, sign)) / other.value);
        double upper =
                Math.min(program.upper[j], WorkingProgram.sum(side, -program.extreme(pivot, -sign)) / other.value);
        if (lower > upper) {
            return false;
        }
        postsolve.narrowed(pivot, j, other.value, lower > program.lower[j], upper < program.upper[j]);
        program.lower[j] = lower;
        program.upper[j] = upper;
        return true;
    }
}
