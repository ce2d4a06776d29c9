package dev.nadir.linalg.sparse;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;
import java.util.Arrays;

/** Entries in the order in which they came. */
@Internal
public final class EntryList implements EntrySink {
    private int[] rows = new int[16];
    private int[] columns = new int[16];
    private double[] values = new double[16];
    private int size;

    @Override
    public void add(int row, int column, double value) {
        if (size == rows.length) {
            rows = Arrays.copyOf(rows, 2 * size);
            columns = Arrays.copyOf(columns, 2 * size);
            values = Arrays.copyOf(values, 2 * size);
        }
        rows[size] = row;
        columns[size] = column;
        values[size++] = value;
    }

    public Triplets triplets() {
        return new Triplets(Arrays.copyOf(rows, size), Arrays.copyOf(columns, size), Arrays.copyOf(values, size));
    }
}
