package dev.nadir.solver.linear;

import dev.nadir.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The sparse LU factors of a basis, with updates in product form. Singletons are peeled off first. What is left is the {@link Nucleus}.
 */
final class BasisFactors {

    static final double SINGULAR = 1e-10;
    static final double DROPPED = 1e-14;

    final EtaFile etas = new EtaFile();
    /** The basic variable of each row. */
    final int[] head;

    private final ScaledProgram program;
    private final Runnable poll;
    private final int m;
    private final EtaFile upper = new EtaFile();

    private final boolean[] waiting;
    private final int[] rowCounts;
    private final int[] columnCounts;
    private int ownEtas;
    private int ownEntries;

    BasisFactors(ScaledProgram program, Runnable poll) {
        this.poll = poll;
        this.program = program;
        m = program.rows.height();
        head = new int[m];

        rowCounts = new int[m];
        waiting = new boolean[program.cost.length];
        columnCounts = new int[waiting.length];
    }

    /** Whether the updates have come to cost as much as new factors would. */
    boolean stale() {
        return etas.count() - ownEtas > 100 || etas.entries() > 3 * ownEntries + 10 * m;
    }

    boolean fresh() {
        return etas.count() == ownEtas;
    }

    /** Factorises these columns. A slack stands in for each that depends on the others, or is lacking. */
    void factorise(int[] basic) {
        SparseMatrix columns = program.columns;
        etas.truncate(0);
        upper.truncate(0);
        Arrays.fill(head, -1);
        Arrays.fill(rowCounts, 0);
        for (int j : basic) {
            waiting[j] = true;
            columnCounts[j] = columns.starts()[j + 1] - columns.starts()[j];
            for (int k = columns.starts()[j]; k < columns.starts()[j + 1]; k++) {
                rowCounts[columns.columns()[k]]++;
            }
        }
        peelColumns(basic);
        peelRows();
        int[] left = Arrays.stream(basic).filter(j -> waiting[j]).toArray();
        if (left.length > 0) {
            new Nucleus(columns, left, head).eliminate(this::take);
        }
        for (int j : left) {
            waiting[j] = false;
        }
        for (int i = 0; i < m; i++) {
            head[i] = head[i] < 0 ? waiting.length - m + i : head[i];
        }
        etas.addReversed(upper);
        ownEtas = etas.count();
        ownEntries = etas.entries();
    }

    private void peelColumns(int[] basic) {
        int[] stack = new int[basic.length];
        int size = 0;
        for (int j : basic) {
            if (columnCounts[j] == 1) {
                stack[size++] = j;
            }
        }
        while (size > 0) {
            int j = stack[--size];
            int row = -1;
            for (int k = program.columns.starts()[j]; k < program.columns.starts()[j + 1]; k++) {
                row = head[program.columns.columns()[k]] < 0 ? program.columns.columns()[k] : row;
            }
            if (row >= 0 && pivotAsItStands(j, row, 0)) {
                for (int k = program.rows.starts()[row]; k < program.rows.starts()[row + 1]; k++) {
                    int other = program.rows.columns()[k];
                    if (waiting[other] && --columnCounts[other] == 1) {
                        stack[size++] = other;
                    }
                }
            }
        }
    }

    private void peelRows() {
        int[] stack = new int[m];
        int size = 0;
        for (int i = 0; i < m; i++) {
            if (head[i] < 0 && rowCounts[i] == 1) {
                stack[size++] = i;
            }
        }
        while (size > 0) {
            int row = stack[--size];
            int j = -1;
            for (int k = program.rows.starts()[row]; k < program.rows.starts()[row + 1]; k++) {
                j = waiting[program.rows.columns()[k]] ? program.rows.columns()[k] : j;
            }
            if (j >= 0 && pivotAsItStands(j, row, SINGULAR)) {
                for (int k = program.columns.starts()[j]; k < program.columns.starts()[j + 1]; k++) {
                    int other = program.columns.columns()[k];
                    if (head[other] < 0 && --rowCounts[other] == 1) {
                        stack[size++] = other;
                    }
                }
            }
        }
    }

    /** A pivot in a column that no earlier one changes. */
    private boolean pivotAsItStands(int j, int row, double least) {
        SparseMatrix columns = program.columns;
        double pivot = 0;
        for (int k = columns.starts()[j]; k < columns.starts()[j + 1]; k++) {
            pivot = columns.columns()[k] == row ? columns.values()[k] : pivot;
        }
        if (Math.abs(pivot) <= least) {
            return false;
        }
        for (int k = columns.starts()[j]; k < columns.starts()[j + 1]; k++) {
            file(columns.columns()[k], columns.values()[k], row, pivot);
        }
        close(j, row, pivot);
        return true;
    }

    private void file(int i, double value, int row, double pivot) {
        if (head[i] >= 0) {
            upper.add(i, value);
        } else if (i != row) {
            etas.add(i, value / pivot);
        }
    }

    private void close(int j, int row, double pivot) {
        etas.close(row, 1);
        upper.close(row, pivot);
        head[row] = j;
        waiting[j] = false;
    }

    private void take(int j, int row, double pivot, int[] rows, double[] values, int size) {
        poll.run();
        for (int k = 0; k < size; k++) {
            if (Math.abs(values[k]) > DROPPED) {
                file(rows[k], values[k], row, pivot);
            }
        }
        close(j, row, pivot);
    }

    /** Puts a variable into a row, given its column of B⁻¹A. */
    void update(int row, int variable, double[] column) {
        for (int i = 0; i < m; i++) {
            if (Math.abs(column[i]) > DROPPED && i != row) {
                etas.add(i, column[i]);
            }
        }
        etas.close(row, column[row]);
        head[row] = variable;
    }
}
