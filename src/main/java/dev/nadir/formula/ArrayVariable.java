package dev.nadir.formula;

import dev.nadir.formula.Syntax.Name;
import dev.nadir.graph.Graph;
import dev.nadir.graph.Node;
import dev.nadir.model.VariableArray;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The variables that share a name: x alone, or the entries x[i] or x[i][j] that occur. They lie in a box of cells, row
 * after row. An array is built in steps: {@link #span}, {@link #mark} and {@link #hold}, and then {@link #place}.
 */
final class ArrayVariable {
    static final int MAX_VARIABLES = 10_000_000;
    private static final long MAX_CELLS = 2L * MAX_VARIABLES;
    private static final Pattern INDICES = Pattern.compile("\\[(-?[0-9]{1,9})](?:\\[(-?[0-9]{1,9})])?");

    final String name;
    final int rank;
    private int firstRow = Integer.MAX_VALUE;
    private int lastRow = Integer.MIN_VALUE;
    private int firstColumn = Integer.MAX_VALUE;
    private int lastColumn = Integer.MIN_VALUE;
    private final BitSet free = new BitSet(1);
    private final Map<Integer, Double> held = new HashMap<>();
    private int start;
    private int size;
    // Tables by cell. They are empty when every cell is free, and the last two also when none is held.
    private double[] positions = {};
    private double[] isFree = {};
    private double[] heldValues = {};
    private int[] cellsInOrder = {};

    ArrayVariable(String name, int rank) {
        this.name = name;
        this.rank = rank;
        if (rank == 0) {
            firstRow = lastRow = firstColumn = lastColumn = 0;
            free.set(0);
        }
    }

    /** Widens the box to hold an entry. */
    void span(Name use, int row, int column) {
        firstRow = Math.min(firstRow, row);
        lastRow = Math.max(lastRow, row);
        firstColumn = Math.min(firstColumn, column);
        lastColumn = Math.max(lastColumn, column);
        if (cells() > MAX_CELLS) {
            throw use.span()
                    .error("The indices of " + Names.brief(name) + " cover " + cells()
                            + " places, and the limit is 10 million variables, within 20 million places.");
        }
    }

    /** Notes that entries occur: {@code count} of them, in even steps. */
    void mark(int row, int column, int rowStep, int columnStep, int count) {
        int first = cell(row, column);
        int step = rowStep * width() + columnStep;
        int last = first + step * (count - 1);
        if (Math.abs(step) <= 1) {
            free.set(Math.min(first, last), Math.max(first, last) + 1);
        } else {
            for (int k = 0; k < count; k++) {
                free.set(first + k * step);
            }
        }
    }

    /** Holds an entry such as "x[3]" at a value, and tells whether it occurs. */
    boolean hold(String entry, double value) {
        int cell = cell(entry);
        if (cell < 0 || !free.get(cell)) {
            return false;
        }
        free.clear(cell);
        held.put(cell, value);
        return true;
    }

    /** Gives the free entries their positions in x, from {@code first} on, and returns how many there are. */
    int place(int first) {
        start = first;
        size = free.cardinality();
        if (size < cells()) {
            cellsInOrder = free.stream().toArray();
            positions = new double[(int) cells()];
            Arrays.fill(positions, start);
            for (int i = 0; i < size; i++) {
                positions[cellsInOrder[i]] = start + i;
            }
        }
        if (!held.isEmpty()) {
            isFree = new double[positions.length];
            heldValues = new double[positions.length];
            free.stream().forEach(cell -> isFree[cell] = 1);
            held.forEach((cell, value) -> heldValues[cell] = value);
        }
        return size;
    }

    int size() {
        return size;
    }

    /** The name of the variable at a position of x. */
    String nameAt(int position) {
        int cell = positions.length == 0 ? position - start : cellsInOrder[position - start];
        return name
                + (rank > 0 ? "[" + (firstRow + cell / width()) + "]" : "")
                + (rank > 1 ? "[" + (firstColumn + cell % width()) + "]" : "");
    }

    /** The position in x of an entry such as "x[3]", or −1. */
    int positionOf(String entry) {
        int cell = rank == 0 ? (entry.equals(name) ? 0 : -1) : cell(entry);
        return cell >= 0 && free.get(cell) ? position(cell) : -1;
    }

    double value(double[] x, int row, int column) {
        int cell = cell(row, column);
        return free.get(cell) ? x[position(cell)] : held.getOrDefault(cell, Double.NaN);
    }

    /** An entry, as a node. One that does not occur is in a loop that never runs, so any value will do. */
    Node node(Graph graph, Node row, Node column) {
        if (cells() == 0) {
            return graph.constant(0);
        }
        if (row.isConstant() && column.isConstant()) {
            int cell = cell((int) row.constant(), (int) column.constant());
            return cell >= 0 && free.get(cell)
                    ? graph.variable(position(cell))
                    : graph.constant(held.getOrDefault(cell, 0.0));
        }
        Node rows = graph.multiply(graph.subtract(row, graph.constant(firstRow)), graph.constant(width()));
        Node cell = graph.add(rows, graph.subtract(column, graph.constant(firstColumn)));
        if (positions.length == 0) {
            return graph.variable(graph.add(cell, graph.constant(start)));
        }
        Node variable = size == 0 ? graph.constant(0) : graph.variable(graph.entry(positions, cell));
        return held.isEmpty()
                ? variable
                : graph.add(graph.chain(graph.entry(isFree, cell), variable), graph.entry(heldValues, cell));
    }

    private int position(int cell) {
        return positions.length == 0 ? start + cell : (int) positions[cell];
    }

    private int cell(String entry) {
        Matcher indices = INDICES.matcher(entry.substring(Math.min(name.length(), entry.length())));
        if (!indices.matches() || rank != (indices.group(2) == null ? 1 : 2)) {
            return -1;
        }
        return cell(Integer.parseInt(indices.group(1)), rank == 1 ? 0 : Integer.parseInt(indices.group(2)));
    }

    private int cell(int row, int column) {
        boolean inside = row >= firstRow && row <= lastRow && column >= firstColumn && column <= lastColumn;
        return inside ? (row - firstRow) * width() + (column - firstColumn) : -1;
    }

    private int width() {
        return lastColumn - firstColumn + 1;
    }

    private long cells() {
        return lastRow < firstRow ? 0 : (lastRow - (firstRow - 1L)) * width();
    }

    int firstRow() {
        return firstRow;
    }

    int lastRow() {
        return lastRow;
    }

    int firstColumn() {
        return firstColumn;
    }

    int lastColumn() {
        return lastColumn;
    }

    /** This array for a report, whose rows and columns take any labels of their own number. */
    VariableArray view(Labels labels) {
        int rows = lastRow - firstRow + 1;
        return new VariableArray(
                name,
                rank == 2,
                firstRow,
                rows,
                firstColumn,
                width(),
                cell -> free.get(cell) ? position(cell) : -1,
                cell -> held.getOrDefault(cell, Double.NaN),
                labels.of(rows),
                rank == 2 ? labels.of(width()) : List.of());
    }
}
