package dev.nadir.solver.linear;

import dev.nadir.linalg.sparse.SparseMatrix;
import java.util.ArrayList;
import java.util.List;

/** Minimise c′x subject to Ax = b within bounds, in a form that {@link Presolve} can shrink. A slack is a column like any other. */
final class WorkingProgram {
    /** A sum below this part of its terms is rounding. */
    private static final double CANCELLED = 1e-12;

    /** An entry of A. It is zero once it is gone. */
    static final class Entry {
        final int row;
        final int column;
        double value;

        Entry(int row, int column, double value) {
            this.row = row;
            this.column = column;
            this.value = value;
        }
    }

    final double[] cost;
    final double[] lower;
    final double[] upper;
    final double[] sides;
    final int[] rowCounts;
    final int[] columnCounts;
    final boolean[] rowGone;
    final boolean[] columnGone;
    private final List<List<Entry>> rows = new ArrayList<>();
    private final List<List<Entry>> columns = new ArrayList<>();

    WorkingProgram(Basis basis) {
        cost = basis.program.cost.clone();
        lower = basis.lower.clone();
        upper = basis.upper.clone();
        sides = new double[basis.m];
        rowCounts = new int[basis.m];
        rowGone = new boolean[basis.m];
        columnCounts = new int[basis.size];
        columnGone = new boolean[basis.size];
        for (int j = 0; j < basis.size; j++) {
            columns.add(new ArrayList<>());
        }
        SparseMatrix a = basis.program.rows;
        for (int i = 0; i < basis.m; i++) {
            rows.add(new ArrayList<>());
            for (int k = a.starts()[i]; k < a.starts()[i + 1]; k++) {
                insert(i, a.columns()[k], a.values()[k]);
            }
        }
    }

    /** a + b, or zero if they cancel. */
    static double sum(double a, double b) {
        return Math.abs(a + b) < CANCELLED * Math.abs(a) ? 0 : a + b;
    }

    List<Entry> row(int i) {
        return living(rows.get(i), rowCounts[i]);
    }

    List<Entry> column(int j) {
        return living(columns.get(j), columnCounts[j]);
    }

    private static List<Entry> living(List<Entry> entries, int count) {
        if (entries.size() > count) {
            entries.removeIf(entry -> entry.value == 0);
        }
        return entries;
    }

    /** The least that an entry's term can be; with a sign of 1, the greatest. */
    double extreme(Entry entry, int sign) {
        return entry.value * bound(entry, sign);
    }

    /** The bound at which it is so. */
    double bound(Entry entry, int sign) {
        return sign * entry.value > 0 ? upper[entry.column] : lower[entry.column];
    }

    private void insert(int i, int j, double value) {
        if (value != 0) {
            Entry entry = new Entry(i, j, value);
            rows.get(i).add(entry);
            columns.get(j).add(entry);
            rowCounts[i]++;
            columnCounts[j]++;
        }
    }

    private void set(Entry entry, double value) {
        entry.value = value;
        if (value == 0) {
            rowCounts[entry.row]--;
            columnCounts[entry.column]--;
        }
    }

    void add(int i, int j, double value) {
        for (Entry entry : rowCounts[i] < columnCounts[j] ? row(i) : column(j)) {
            if (entry.row == i && entry.column == j) {
                set(entry, sum(entry.value, value));
                return;
            }
        }
        insert(i, j, value);
    }

    /** Takes a row out, and gives its entries. */
    List<Entry> removeRow(int i) {
        rowGone[i] = true;
        return remove(row(i));
    }

    List<Entry> removeColumn(int j) {
        columnGone[j] = true;
        return remove(column(j));
    }

    private List<Entry> remove(List<Entry> entries) {
        List<Entry> copies = new ArrayList<>(entries.size());
        for (Entry entry : entries) {
            copies.add(new Entry(entry.row, entry.column, entry.value));
            set(entry, 0);
        }
        return copies;
    }
}
