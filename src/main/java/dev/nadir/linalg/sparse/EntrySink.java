package dev.nadir.linalg.sparse;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Triplets;

/** Receives the entries of a sparse matrix. Those in one place add up. */
@Internal
public interface EntrySink {
    void add(int row, int column, double value);

    default void addAll(Triplets entries, double factor) {
        for (int k = 0; k < entries.size(); k++) {
            add(entries.rows()[k], entries.columns()[k], factor * entries.values()[k]);
        }
    }
}
