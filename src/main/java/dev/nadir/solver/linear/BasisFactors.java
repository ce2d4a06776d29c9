package dev.nadir.solver.linear;

import dev.nadir.linalg.sparse.SparseMatrix;
import java.util.Arrays;

/**
 * The sparse LU factors of a basis, with updates in product form. Singletons are peeled off first. What is left is eliminated
 * from the sparsest column on, each in its sparsest row among the large entries.
 */
final class BasisFactors {
    private static final double THRESHOLD = 0.1;
    private static final double SINGULAR = 1e-10;
    private static final double DROPPED = 1e-14;

    final EtaFile etas = new EtaFile();
    /** The basic variable of each row. */
    final int[] head;

    private final ScaledProgram program;
    private final int m;
    private final EtaFile upper = new EtaFile();
    private final double[] work;
    private final boolean[] waiting;
    private final int[] rowCounts;
    private final int[] columnCounts;
    private int ownEtas;
    private int ownEntries;

    BasisFactors(ScaledProgram program) {
        this.program = program;
        m = program.rows.height();
        head = new int[m];
        work = new double[m];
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
        int first = etas.count();
        for (long key : Arrays.stream(basic)
                .filter(j -> waiting[j])
                .mapToLong(j -> (long) columnCounts[j] << 32 | j)
                .sorted()
                .toArray()) {
            eliminate((int) key, first);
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

    private void eliminate(int j, int first) {
        program.columns.addTo(work, 1, j);
        program.columns.visit(j, (i, value) -> rowCounts[i]--);
        etas.solve(work, first);
        double largest = 0;
        for (int i = 0; i < m; i++) {
            if (work[i] != 0 && head[i] < 0) {
                largest = Math.max(largest, Math.abs(work[i]));
            }
        }
        int row = -1;
        for (int i = 0; i < m && largest > SINGULAR; i++) {
            if (Math.abs(work[i]) >= THRESHOLD * largest && head[i] < 0 && (row < 0 || rowCounts[i] < rowCounts[row])) {
                row = i;
            }
        }
        waiting[j] = false;
        if (row >= 0) {
            for (int i = 0; i < m; i++) {
                if (Math.abs(work[i]) > DROPPED) {
                    file(i, work[i], row, work[row]);
                    // A row that takes a multiple of the pivot's takes on its entries too.
                    rowCounts[i] += i == row ? 0 : rowCounts[row] / 2;
                }
            }
            close(j, row, work[row]);
        }
        Arrays.fill(work, 0);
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
