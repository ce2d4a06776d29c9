package dev.nadir.view.contour;

import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/**
 * A function's values on evenly spaced points of a window, corners included. NaN marks where it is undefined.
 *
 * @param values row after row, from the bottom
 */
record Grid(Window window, int columns, int rows, double[] values) {
    /** The coarsest grid has 8 × 5 cells, and each refinement halves them. */
    private static final int FIRST_COLUMNS = 9;

    private static final int FIRST_ROWS = 6;

    /** After this many refinements a cell is two points wide, which resolves Rosenbrock's valley. */
    static final int FINEST = 5;

    /** A coarser grid than this misleads more than it shows. */
    private static final int COARSEST_USEFUL = 1;

    /** Refines until the probe's time is up; empty if that comes too soon. */
    static Optional<Grid> sample(DoubleBinaryOperator f, Window window, int refinements, Probe probe) {
        Grid done = new Grid(window, 0, 0, new double[0]);
        for (int level = 0; level <= refinements; level++) {
            int columns = ((FIRST_COLUMNS - 1) << level) + 1;
            int rows = ((FIRST_ROWS - 1) << level) + 1;
            Grid next = new Grid(window, columns, rows, new double[columns * rows]);
            for (int row = 0; row < rows; row++) {
                if (!next.fill(row, f, done, probe)) {
                    return level > COARSEST_USEFUL ? Optional.of(done) : Optional.empty();
                }
            }
            done = next;
        }
        return Optional.of(done);
    }

    private boolean fill(int row, DoubleBinaryOperator f, Grid coarser, Probe probe) {
        double y = y(row);
        for (int column = 0; column < columns; column++) {
            if (coarser.rows > 0 && row % 2 == 0 && column % 2 == 0) {
                values[row * columns + column] = coarser.at(column / 2, row / 2);
            } else if ((coarser.rows <= FIRST_ROWS || column == 1) && probe.spent()) {
                return false;
            } else {
                values[row * columns + column] = f.applyAsDouble(x(column), y);
            }
        }
        return true;
    }

    double at(int column, int row) {
        return values[row * columns + column];
    }

    /** The value between nodes, by bilinear interpolation. */
    double between(double column, double row) {
        int left = (int) column;
        int bottom = (int) row;
        int right = (int) Math.ceil(column);
        int top = (int) Math.ceil(row);
        double low = at(left, bottom) + (column - left) * (at(right, bottom) - at(left, bottom));
        double high = at(left, top) + (column - left) * (at(right, top) - at(left, top));
        return low + (row - bottom) * (high - low);
    }

    double x(double column) {
        return window.across().at(column / (columns - 1));
    }

    double y(double row) {
        return window.up().at(row / (rows - 1));
    }

    /** Near 1 where the function is undefined and 0 elsewhere, blurred so that its outline has no steps. */
    Optional<Grid> holes() {
        double[] share = new double[values.length];
        boolean any = false;
        for (int i = 0; i < values.length; i++) {
            any |= Double.isNaN(values[i]);
        }
        for (int i = 0; any && i < values.length; i++) {
            for (int j = 0; j < 9; j++) {
                int column = Math.max(0, Math.min(columns - 1, i % columns + j % 3 - 1));
                int row = Math.max(0, Math.min(rows - 1, i / columns + j / 3 - 1));
                share[i] += Double.isNaN(at(column, row)) ? 1.0 / 9 : 0;
            }
        }
        return any ? Optional.of(new Grid(window, columns, rows, share)) : Optional.empty();
    }
}
