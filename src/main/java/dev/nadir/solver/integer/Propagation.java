package dev.nadir.solver.integer;

import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.solver.linear.LinearProgram;
import java.util.BitSet;

/** Narrows the bounds of integer variables by what the other terms of each row can contribute. */
final class Propagation {
    private static final double SLACK = 1e-6;
    /** Unbounded integers can push each other for ever, so each row is visited about this often at most. */
    private static final int MOST_VISITS = 5;

    private final LinearProgram program;
    private final SparseMatrix columns;
    private final BitSet integers;
    private final BitSet pending = new BitSet();

    Propagation(LinearProgram program, BitSet integers) {
        this.program = program;
        this.integers = integers;
        columns = program.rows().transposed(program.n());
    }

    /** Notes that a variable's bounds have changed. */
    void touch(int j) {
        for (int k = columns.starts()[j]; k < columns.starts()[j + 1]; k++) {
            pending.set(columns.columns()[k]);
        }
    }

    /** Whether the box may still hold a feasible point. */
    boolean narrow(double[] lower, double[] upper) {
        boolean feasible = true;
        for (int visits = 0, i = 0; feasible && !pending.isEmpty() && visits < MOST_VISITS * program.m(); visits++) {
            i = pending.nextSetBit(i) < 0 ? pending.nextSetBit(0) : pending.nextSetBit(i);
            pending.clear(i);
            int slack = program.n() + i;
            feasible = narrow(i, 1, -program.lower()[slack], lower, upper)
                    && narrow(i, -1, program.upper()[slack], lower, upper);
            i++;
        }
        pending.clear();
        return feasible;
    }

    /** By sign·a′x ≤ side. */
    private boolean narrow(int i, double sign, double side, double[] lower, double[] upper) {
        SparseMatrix rows = program.rows();
        double room = side;
        double size = Math.abs(side);
        for (int k = rows.starts()[i]; k < rows.starts()[i + 1] && Double.isFinite(room); k++) {
            double a = sign * rows.values()[k];
            double least = a == 0 ? 0 : a * (a > 0 ? lower[rows.columns()[k]] : upper[rows.columns()[k]]);
            room -= least;
            size += Math.abs(least);
        }
        room += 1e-9 * size;
        for (int k = rows.starts()[i]; k < rows.starts()[i + 1] && room >= 0 && Double.isFinite(room); k++) {
            int j = rows.columns()[k];
            double a = sign * rows.values()[k];
            if (Math.abs(a) * (upper[j] - lower[j]) > room && integers.get(j)) {
                double width = Math.floor(room / Math.abs(a) + SLACK);
                if (width < upper[j] - lower[j]) {
                    if (a > 0) {
                        upper[j] = lower[j] + width;
                    } else {
                        lower[j] = upper[j] - width;
                    }
                    touch(j);
                }
            }
        }
        return !(room < 0);
    }
}
