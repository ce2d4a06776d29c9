package dev.nadir.linalg;

import dev.nadir.annotation.Internal;

/**
 * A sparse matrix as a list of entries, of which those in one place add up. The places are shared between the matrices of
 * one function: never change them.
 */
@Internal
public record Triplets(int[] rows, int[] columns, double[] values) {
    public int size() {
        return values.length;
    }
}
