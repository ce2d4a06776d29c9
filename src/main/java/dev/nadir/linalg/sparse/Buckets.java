package dev.nadir.linalg.sparse;

import dev.nadir.annotation.Internal;

/**
 * Items sorted by a small whole key, each key's in their first order.
 *
 * @param starts where each key's items begin, and after the last key where they end
 */
@Internal
public record Buckets(int[] starts, int[] items) {
    /** Sorts the items 0, 1, …, and leaves out those whose key is negative. */
    public static Buckets of(int[] keys, int count) {
        int[] starts = new int[count + 1];
        for (int key : keys) {
            starts[key + 1] += key < 0 ? 0 : 1;
        }
        for (int key = 0; key < count; key++) {
            starts[key + 1] += starts[key];
        }
        int[] next = starts.clone();
        int[] items = new int[starts[count]];
        for (int item = 0; item < keys.length; item++) {
            if (keys[item] >= 0) {
                items[next[keys[item]]++] = item;
            }
        }
        return new Buckets(starts, items);
    }
}
