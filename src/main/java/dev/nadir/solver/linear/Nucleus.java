package dev.nadir.solver.linear;

import dev.nadir.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * Gaussian elimination on the part of a basis that has no singletons. Each pivot is a large entry of its column that promises the least fill
 * (Markowitz, 1957), among a few of the shortest columns and rows (Suhl and Suhl, 1990).
 */
final class Nucleus {
    private static final double THRESHOLD = 0.1;
    private static final int CANDIDATES = 4;

    /** Takes a pivot, with its column as the elimination has left it. */
    interface Pivots {
        void take(int j, int row, double pivot, int[] rows, double[] values, int size);
    }

    /** Rows or columns in lists by their counts of entries. One without entries is in none. */
    private static final class ByCount {
        final int[] counts;
        final int[] first;
        final int[] next;
        private final int[] previous;

        ByCount(int items, int most) {
            counts = new int[items];
            next = new int[items];
            previous = new int[items];
            first = new int[most + 1];
            Arrays.fill(first, -1);
        }

        void set(int item, int count) {
            if (counts[item] > 0) {
                if (previous[item] < 0) {
                    first[counts[item]] = next[item];
                } else {
                    next[previous[item]] = next[item];
                }
                if (next[item] >= 0) {
                    previous[next[item]] = previous[item];
                }
            }
            counts[item] = count;
            if (count > 0) {
                previous[item] = -1;
                next[item] = first[count];
                if (next[item] >= 0) {
                    previous[next[item]] = item;
                }
                first[count] = item;
            }
        }
    }

    private final int[] variables;

    /** A column holds first the rows that have had their pivots, and then the rest, which are counted. */
    private final int[][] rows;

    private final double[][] values;
    private final int[] settled;

    /** A row holds its columns, among them some that are gone. */
    private final int[][] members;

    private final int[] lengths;

    private final ByCount byColumn;
    private final ByCount byRow;

    /** The pivot's column over the pivot, and for each row the last subtraction that found it in its column. */
    private final double[] multipliers;

    private final int[] seen;

    private int stamp;
    private long leastFill;
    private int pivotColumn;
    private int pivotRow;

    /** The columns of these variables, in the rows whose {@code head} is negative. */
    Nucleus(SparseMatrix columns, int[] variables, int[] head) {
        this.variables = variables;
        rows = new int[variables.length][];
        values = new double[variables.length][];
        settled = new int[variables.length];
        members = new int[head.length][];
        Arrays.fill(members, new int[0]);
        lengths = new int[head.length];
        multipliers = new double[head.length];
        seen = new int[head.length];
        int most = Math.max(head.length, variables.length);
        byColumn = new ByCount(variables.length, most);
        byRow = new ByCount(head.length, most);
        for (int c = 0; c < variables.length; c++) {
            int from = columns.starts()[variables[c]];
            int to = columns.starts()[variables[c] + 1];
            rows[c] = Arrays.copyOfRange(columns.columns(), from, to);
            values[c] = Arrays.copyOfRange(columns.values(), from, to);
            for (int k = 0; k < to - from; k++) {
                if (head[rows[c][k]] >= 0) {
                    settle(c, k);
                } else {
                    join(rows[c][k], c);
                }
            }
            byColumn.set(c, to - from - settled[c]);
        }
        for (int i = 0; i < head.length; i++) {
            byRow.set(i, lengths[i]);
        }
    }

    private void settle(int c, int k) {
        int place = settled[c]++;
        int row = rows[c][k];
        double value = values[c][k];
        rows[c][k] = rows[c][place];
        values[c][k] = values[c][place];
        rows[c][place] = row;
        values[c][place] = value;
    }

    private void join(int i, int c) {
        if (lengths[i] == members[i].length) {
            members[i] = Arrays.copyOf(members[i], 2 * lengths[i] + 4);
        }
        members[i][lengths[i]++] = c;
    }

    private void leave(int i, int c) {
        int k = 0;
        while (members[i][k] != c) {
            k++;
        }
        members[i][k] = members[i][--lengths[i]];
        byRow.set(i, byRow.counts[i] - 1);
    }

    private int end(int c) {
        return settled[c] + byColumn.counts[c];
    }

    /** Eliminates every column but those that depend on the others. */
    void eliminate(Pivots pivots) {
        while (choose()) {
            int c = pivotColumn;
            int end = end(c);
            if (pivotRow >= 0) {
                settle(c, find(c, pivotRow));
                pivots.take(variables[c], pivotRow, values[c][settled[c] - 1], rows[c], values[c], end);
            }
            byColumn.set(c, 0);
            for (int k = settled[c]; k < end; k++) {
                byRow.set(rows[c][k], byRow.counts[rows[c][k]] - 1);
            }
            if (pivotRow >= 0) {
                update(c, end);
            }
        }
    }

    private int find(int c, int row) {
        int k = settled[c];
        while (rows[c][k] != row) {
            k++;
        }
        return k;
    }

    /** Finds the next pivot, or a column that has none, and tells whether any column is left. */
    private boolean choose() {
        leastFill = Long.MAX_VALUE;
        int tried = 0;
        for (int count = 1; count < byColumn.first.length && !enough(tried, count); count++) {
            for (int c = byColumn.first[count]; c >= 0 && !enough(tried, count); c = byColumn.next[c], tried++) {
                consider(c, -1);
            }
            for (int i = byRow.first[count];
                    i >= 0 && tried < CANDIDATES && !enough(tried, count);
                    i = byRow.next[i], tried++) {
                int kept = 0;
                for (int k = 0; k < lengths[i]; k++) {
                    int c = members[i][k];
                    if (byColumn.counts[c] > 0) {
                        members[i][kept++] = c;
                        if ((count - 1L) * (byColumn.counts[c] - 1) < leastFill) {
                            consider(c, i);
                        }
                    }
                }
                lengths[i] = kept;
            }
        }
        return leastFill < Long.MAX_VALUE;
    }

    private boolean enough(int tried, long count) {
        return leastFill <= (count - 1) * (count - 1) || (tried >= CANDIDATES && leastFill < Long.MAX_VALUE);
    }

    /** Weighs a column's entry in one row, or with −1 all its entries. */
    private void consider(int c, int row) {
        double largest = 0;
        for (int k = settled[c]; k < end(c); k++) {
            largest = Math.max(largest, Math.abs(values[c][k]));
        }
        if (!(largest > BasisFactors.SINGULAR)) {
            leastFill = -1;
            pivotColumn = c;
            pivotRow = -1;
        }
        double chosen = Double.POSITIVE_INFINITY;
        for (int k = settled[c]; k < end(c); k++) {
            int i = rows[c][k];
            double size = Math.abs(values[c][k]);
            long fill = (byRow.counts[i] - 1L) * (byColumn.counts[c] - 1);
            if ((row < 0 || i == row)
                    && size >= THRESHOLD * largest
                    && (fill < leastFill || (fill == leastFill && size > chosen))) {
                leastFill = fill;
                chosen = size;
                pivotColumn = c;
                pivotRow = i;
            }
        }
    }

    /** Takes multiples of the pivot's column from the other columns of its row. */
    private void update(int c, int end) {
        for (int k = settled[c]; k < end; k++) {
            multipliers[rows[c][k]] = values[c][k] / values[c][settled[c] - 1];
        }
        byRow.set(pivotRow, 0);
        for (int p = 0; p < lengths[pivotRow]; p++) {
            int other = members[pivotRow][p];
            if (byColumn.counts[other] > 0) {
                subtract(other, c, end);
            }
        }
        for (int k = settled[c]; k < end; k++) {
            multipliers[rows[c][k]] = 0;
        }
    }

    private void subtract(int other, int c, int end) {
        int size = end(other);
        stamp++;
        settle(other, find(other, pivotRow));
        double times = values[other][settled[other] - 1];
        for (int k = size - 1; k >= settled[other]; k--) {
            int i = rows[other][k];
            seen[i] = stamp;
            values[other][k] -= times * multipliers[i];
            if (Math.abs(values[other][k]) <= BasisFactors.DROPPED) {
                leave(i, other);
                rows[other][k] = rows[other][--size];
                values[other][k] = values[other][size];
            }
        }
        for (int k = settled[c]; k < end; k++) {
            int i = rows[c][k];
            if (seen[i] != stamp && Math.abs(times * multipliers[i]) > BasisFactors.DROPPED) {
                if (size == rows[other].length) {
                    rows[other] = Arrays.copyOf(rows[other], 2 * size);
                    values[other] = Arrays.copyOf(values[other], 2 * size);
                }
                rows[other][size] = i;
                values[other][size++] = -times * multipliers[i];
                join(i, other);
                byRow.set(i, byRow.counts[i] + 1);
            }
        }
        byColumn.set(other, size - settled[other]);
    }
}
