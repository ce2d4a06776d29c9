package dev.nadir.linalg.sparse;

import java.util.Arrays;

/**
 * The approximate minimum degree ordering (Amestoy, Davis and Duff, 1996). An eliminated node becomes an element, which
 * stands for the clique of its neighbours; nodes with the same neighbours merge; and dense rows wait until the end.
 */
final class MinimumDegree {
    private static final int NONE = -1;

    /** For a node, its elements and neighbouring nodes; for an element, its nodes. */
    private final int[][] lists;

    private final int[] lengths;
    /** How many nodes each stands for; zero once it is merged or eliminated. */
    private final int[] weights;
    /** For an element, the weight of its nodes; zero for any other, and once it is absorbed. */
    private final int[] sizes;

    private final int[] degrees;
    /** For an element, the weight of its nodes outside the newest element. */
    private final int[] outside;

    private final int[] marks;
    private final int[] compared;
    private final int[] heads;
    private final int[] next;
    private final int[] previous;
    /** The nodes that have merged form rings. */
    private final int[] rings;

    private final int[] order;
    private final int[] clique;
    private final long[] hashes;
    private int placed;
    private int stamp;
    private int comparison;
    private int least;

    private MinimumDegree(int[][] neighbours) {
        int n = neighbours.length;
        lists = neighbours;
        lengths = new int[n];
        weights = new int[n];
        sizes = new int[n];
        degrees = new int[n];
        outside = new int[n];
        marks = new int[n];
        compared = new int[n];
        heads = new int[n + 1];
        next = new int[n];
        previous = new int[n];
        rings = new int[n];
        order = new int[n];
        clique = new int[n];
        hashes = new long[n];
        Arrays.fill(heads, NONE);
    }

    /** The nodes of a graph in the order of their elimination. It uses up the lists of neighbours. */
    static int[] order(int[][] neighbours) {
        return new MinimumDegree(neighbours).run();
    }

    private int[] run() {
        int end = lists.length;
        double dense = Math.max(16, 10 * Math.sqrt(end));
        for (int i = lists.length - 1; i >= 0; i--) {
            if (lists[i].length > dense) {
                order[--end] = i;
            } else {
                weights[i] = 1;
            }
        }
        for (int i = lists.length - 1; i >= 0; i--) {
            lengths[i] = lists[i].length;
            rings[i] = i;
            for (int j : lists[i]) {
                degrees[i] += weights[j];
            }
            if (weights[i] > 0) {
                enqueue(i);
            }
        }
        while (placed < end) {
            while (heads[least] == NONE) {
                least++;
            }
            eliminate(heads[least], end);
        }
        return order;
    }

    private void enqueue(int i) {
        next[i] = heads[degrees[i]];
        previous[i] = NONE;
        if (next[i] != NONE) {
            previous[next[i]] = i;
        }
        heads[degrees[i]] = i;
        least = Math.min(least, degrees[i]);
    }

    private void dequeue(int i) {
        if (next[i] != NONE) {
            previous[next[i]] = previous[i];
        }
        if (previous[i] != NONE) {
            next[previous[i]] = next[i];
        } else {
            heads[degrees[i]] = next[i];
        }
    }

    private void place(int i) {
        int member = i;
        do {
            order[placed++] = member;
            member = rings[member];
        } while (member != i);
        weights[i] = 0;
    }

    private void eliminate(int pivot, int end) {
        dequeue(pivot);
        place(pivot);
        int count = gather(pivot);
        measureOutside(count);
        int hashed = 0;
        for (int k = 0; k < count; k++) {
            long hash = prune(clique[k], pivot);
            if (weights[clique[k]] > 0) {
                hashes[hashed++] = hash << 32 | clique[k];
            }
        }
        mergeTwins(hashed);
        int kept = 0;
        for (int k = 0; k < count; k++) {
            if (weights[clique[k]] > 0) {
                sizes[pivot] += weights[clique[k]];
                clique[kept++] = clique[k];
            }
        }
        lists[pivot] = Arrays.copyOf(clique, kept);
        for (int i : lists[pivot]) {
            degrees[i] = Math.min(degrees[i] + sizes[pivot], end - placed) - weights[i];
            enqueue(i);
        }
    }

    /** Lists the pivot's neighbours, and absorbs its elements. */
    private int gather(int pivot) {
        stamp++;
        int count = 0;
        for (int p = 0; p < lengths[pivot]; p++) {
            int entry = lists[pivot][p];
            if (sizes[entry] > 0) {
                sizes[entry] = 0;
                for (int i : lists[entry]) {
                    count = take(i, count);
                }
            } else {
                count = take(entry, count);
            }
        }
        return count;
    }

    private int take(int i, int count) {
        if (weights[i] == 0 || marks[i] == stamp) {
            return count;
        }
        marks[i] = stamp;
        dequeue(i);
        clique[count] = i;
        return count + 1;
    }

    private void measureOutside(int count) {
        for (int k = 0; k < count; k++) {
            int i = clique[k];
            for (int p = 0; p < lengths[i]; p++) {
                int element = lists[i][p];
                if (sizes[element] > 0) {
                    outside[element] = (marks[element] == stamp ? outside[element] : sizes[element]) - weights[i];
                    marks[element] = stamp;
                }
            }
        }
    }

    /** Drops from a node's list what the new element covers, and bounds its degree outside that. Returns the list's hash. */
    private long prune(int i, int pivot) {
        int[] list = lists[i];
        int kept = 0;
        long degree = 0;
        int hash = 0;
        for (int p = 0; p < lengths[i]; p++) {
            int entry = list[p];
            int share = sizes[entry] > 0 ? outside[entry] : marks[entry] == stamp ? 0 : weights[entry];
            if (share > 0) {
                list[kept++] = entry;
                degree += share;
                hash += entry;
            } else {
                sizes[entry] = 0;
            }
        }
        // The pivot, or an element that it has absorbed, has left room.
        list[kept] = pivot;
        lengths[i] = kept + 1;
        degrees[i] = (int) Math.min(degrees[i], degree);
        if (kept == 0) {
            place(i);
        }
        return hash;
    }

    private void mergeTwins(int count) {
        Arrays.sort(hashes, 0, count);
        for (int a = 0; a < count; a++) {
            int i = (int) hashes[a];
            for (int b = a + 1; weights[i] > 0 && b < count && hashes[b] >> 32 == hashes[a] >> 32; b++) {
                int j = (int) hashes[b];
                if (weights[j] > 0 && lengths[i] == lengths[j] && sameList(i, j)) {
                    weights[i] += weights[j];
                    weights[j] = 0;
                    int after = rings[i];
                    rings[i] = rings[j];
                    rings[j] = after;
                }
            }
        }
    }

    private boolean sameList(int i, int j) {
        comparison++;
        for (int p = 0; p < lengths[i]; p++) {
            compared[lists[i][p]] = comparison;
        }
        for (int p = 0; p < lengths[j]; p++) {
            if (compared[lists[j][p]] != comparison) {
                return false;
            }
        }
        return true;
    }
}
