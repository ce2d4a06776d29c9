package dev.nadir.view.contour;

import dev.nadir.view.plot.PlotArea;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The outline of the region in which a grid is above a level, by marching squares. Undefined values count as above it.
 * The outline is made of closed loops, which pass outside the window where the region meets its edge.
 */
final class Isoline {
    /** A corner that lies within this distance, in points, of the line that skips it is skipped. */
    private static final double STRAIGHT = 0.06;

    /** A cell's corners anticlockwise from the lower left. Side i runs from corner i to corner i + 1. */
    private static final int[] RIGHT = {0, 1, 1, 0};

    private static final int[] UP = {0, 0, 1, 1};

    private final Grid grid;
    private final double level;

    /** For each loop x₀, y₀, x₁, y₁, … */
    private final List<double[]> loops = new ArrayList<>();

    Isoline(Grid grid, double level) {
        this.grid = grid;
        this.level = level;
        // Every loop crosses some row with the region on the crossing's left, so only such crossings start one.
        boolean[] seen = new boolean[(grid.columns() + 1) * (grid.rows() + 1)];
        for (int row = 0; row < grid.rows(); row++) {
            traceFrom(row, seen);
        }
    }

    private void traceFrom(int row, boolean[] seen) {
        int columns = grid.columns();
        double[] values = grid.values();
        for (int column = 0, i = row * columns; column < columns; column++, i++) {
            if (!(values[i] <= level)
                    && (column == columns - 1 || values[i + 1] <= level)
                    && !seen[row * columns + column]) {
                loops.add(trace(column, row, seen));
            }
        }
    }

    private boolean above(int column, int row) {
        return inside(column, row) && !(grid.at(column, row) <= level);
    }

    private boolean inside(int column, int row) {
        return column >= 0 && row >= 0 && column < grid.columns() && row < grid.rows();
    }

    /** Walks from cell to cell with the region on its left, entering the first through its bottom side. */
    private double[] trace(int firstColumn, int firstRow, boolean[] seen) {
        double[] points = new double[64];
        int length = 0;
        int column = firstColumn;
        int row = firstRow;
        int entry = 0;
        do {
            if (entry == 0) {
                seen[row * grid.columns() + column] = true;
            }
            if (length == points.length) {
                points = Arrays.copyOf(points, 2 * length);
            }
            int next = (entry + 1) % 4;
            cross(
                    column + RIGHT[entry],
                    row + UP[entry],
                    RIGHT[next] - RIGHT[entry],
                    UP[next] - UP[entry],
                    points,
                    length);
            length += 2;
            int exit = next;
            while (!above(column + RIGHT[(exit + 1) % 4], row + UP[(exit + 1) % 4])) {
                exit = (exit + 1) % 4;
            }
            // In a saddle cell the two low corners are joined, which keeps a narrow valley in one piece.
            exit = exit == next && saddle(column, row, entry) ? (entry + 3) % 4 : exit;
            column += exit == 1 ? 1 : exit == 3 ? -1 : 0;
            row += exit == 2 ? 1 : exit == 0 ? -1 : 0;
            entry = (exit + 2) % 4;
        } while (column != firstColumn || row != firstRow || entry != 0);
        return Arrays.copyOf(points, length);
    }

    private boolean saddle(int column, int row, int entry) {
        return !above(column + RIGHT[(entry + 3) % 4], row + UP[(entry + 3) % 4]);
    }

    /** Stores where the level is crossed on the way from a node above it to its neighbour. */
    private void cross(int column, int row, int right, int up, double[] points, int at) {
        double t = 1;
        if (inside(column + right, row + up)) {
            double from = grid.at(column, row);
            t = (from - level) / (from - grid.at(column + right, row + up));
            t = t >= 0 && t <= 1 ? t : 0.5;
        }
        points[at] = grid.x(column + t * right);
        points[at + 1] = grid.y(row + t * up);
    }

    Path2D shape(PlotArea frame) {
        Path2D shape = new Path2D.Float(Path2D.WIND_EVEN_ODD);
        for (double[] loop : loops) {
            double[] x = new double[loop.length / 2];
            double[] y = new double[x.length];
            for (int i = 0; i < x.length; i++) {
                x[i] = frame.x(loop[2 * i]);
                y[i] = frame.y(loop[2 * i + 1]);
            }
            shape.moveTo(x[0], y[0]);
            simplify(x, y, 0, x.length - 1, shape);
            shape.closePath();
        }
        return shape;
    }

    /** Appends the corners after {@code from} up to {@code to}, halving until each stretch is straight. */
    private static void simplify(double[] x, double[] y, int from, int to, Path2D shape) {
        double dx = x[to] - x[from];
        double dy = y[to] - y[from];
        double allowed = STRAIGHT * Math.sqrt(dx * dx + dy * dy);
        for (int i = from + 1; i < to; i++) {
            if (Math.abs((x[i] - x[from]) * dy - (y[i] - y[from]) * dx) >= allowed) {
                simplify(x, y, from, (from + to) / 2, shape);
                simplify(x, y, (from + to) / 2, to, shape);
                return;
            }
        }
        shape.lineTo(x[to], y[to]);
    }
}
