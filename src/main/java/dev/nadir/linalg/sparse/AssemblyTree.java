package dev.nadir.linalg.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The symbolic analysis of a symmetric pattern: the fronts of a multifrontal factorisation, each after its children
 * (Duff and Reid, 1983; Liu, 1990). Indices are positions in the order of elimination.
 */
final class AssemblyTree {
    /** 800 MB of factors. */
    static final long MOST_ENTRIES = 100_000_000;

    /** Fronts merge while that stores no more zeros than this, or than a tenth of their entries. */
    private static final int FREE_ZEROS = 40;

    /** The row of the matrix at each position. */
    final int[] order;
    /** Front f eliminates the positions from {@code firsts[f]} to before {@code firsts[f + 1]}. */
    final int[] firsts;
    /** For each front, the later positions that it touches, ascending. */
    final int[][] borders;

    final Buckets children;
    /** The entries by the earlier of their two positions, and the later of each entry's. */
    final Buckets entries;

    final int[] later;
    /** About how many operations each front takes, with all below it. */
    final double[] work;

    /** For the entries off the diagonal, each given once. */
    AssemblyTree(int n, int[] rows, int[] columns) {
        int[] byDegree = MinimumDegree.order(neighbours(n, rows, columns));
        int[] position = inverse(byDegree);
        int[] earlier = new int[rows.length];
        later = new int[rows.length];
        locate(rows, columns, position, earlier);
        int[] parents = new int[n];
        int[] counts = columnCounts(Buckets.of(later, n), earlier, parents);
        int[] tops = amalgamate(parents, counts);
        int[] fronts = postorder(parents, tops);
        int count = Arrays.stream(fronts).max().orElse(-1) + 1;
        Buckets members = Buckets.of(fronts, count);
        firsts = members.starts();
        order = Arrays.stream(members.items()).map(k -> byDegree[k]).toArray();
        children = Buckets.of(
                IntStream.range(0, count)
                        .map(f -> parents[members.items()[firsts[f + 1] - 1]])
                        .map(up -> up < 0 ? count : fronts[up])
                        .toArray(),
                count + 1);
        locate(rows, columns, inverse(order), earlier);
        entries = Buckets.of(earlier, n);
        borders = new int[count][];
        work = new double[count + 1];
        findBorders();
    }

    /** The number of fronts, which is also the parent of those that have none. */
    int size() {
        return borders.length;
    }

    private static int[][] neighbours(int n, int[] rows, int[] columns) {
        int[] degrees = new int[n];
        for (int k = 0; k < rows.length; k++) {
            degrees[rows[k]]++;
            degrees[columns[k]]++;
        }
        int[][] lists = new int[n][];
        Arrays.setAll(lists, i -> new int[degrees[i]]);
        for (int k = 0; k < rows.length; k++) {
            lists[rows[k]][--degrees[rows[k]]] = columns[k];
            lists[columns[k]][--degrees[columns[k]]] = rows[k];
        }
        return lists;
    }

    private static int[] inverse(int[] permutation) {
        int[] inverse = new int[permutation.length];
        for (int k = 0; k < inverse.length; k++) {
            inverse[permutation[k]] = k;
        }
        return inverse;
    }

    private void locate(int[] rows, int[] columns, int[] position, int[] earlier) {
        for (int k = 0; k < rows.length; k++) {
            earlier[k] = Math.min(position[rows[k]], position[columns[k]]);
            later[k] = Math.max(position[rows[k]], position[columns[k]]);
        }
    }

    /** The entries below the diagonal in each column of L, and the elimination tree. A row of L is a subtree of that. */
    private static int[] columnCounts(Buckets byRow, int[] earlier, int[] parents) {
        int[] counts = new int[parents.length];
        int[] visited = new int[parents.length];
        long total = 0;
        for (int i = 0; i < parents.length; i++) {
            parents[i] = -1;
            visited[i] = i;
            for (int p = byRow.starts()[i]; p < byRow.starts()[i + 1]; p++) {
                for (int j = earlier[byRow.items()[p]]; visited[j] != i; j = parents[j]) {
                    parents[j] = parents[j] < 0 ? i : parents[j];
                    visited[j] = i;
                    counts[j]++;
                    total++;
                }
            }
            if (total > MOST_ENTRIES) {
                throw new TooDenseException(MOST_ENTRIES);
            }
        }
        return counts;
    }

    /** For each column, the last column of its front. */
    private static int[] amalgamate(int[] parents, int[] counts) {
        int n = parents.length;
        int[] tops = new int[n];
        long[] pivots = new long[n];
        long[] zeros = new long[n];
        Arrays.fill(pivots, 1);
        for (int j = 0; j < n; j++) {
            int up = parents[j];
            tops[j] = j;
            if (up >= 0) {
                long extra = pivots[j] * (pivots[up] + counts[up] - counts[j]);
                long merged = pivots[j] + pivots[up];
                long stored = zeros[j] + zeros[up] + extra;
                if (extra == 0 || stored <= Math.max(FREE_ZEROS, merged * (merged / 2 + counts[up]) / 10)) {
                    tops[j] = up;
                    pivots[up] = merged;
                    zeros[up] = stored;
                }
            }
        }
        for (int j = n - 1; j >= 0; j--) {
            tops[j] = tops[tops[j]];
        }
        return tops;
    }

    /** The number of each column's front, such that each subtree's numbers are a range that ends with its root. */
    private static int[] postorder(int[] parents, int[] tops) {
        int n = parents.length;
        int[] sizes = new int[n + 1];
        for (int j = 0; j < n; j++) {
            if (tops[j] == j) {
                sizes[parents[j] < 0 ? n : tops[parents[j]]] += ++sizes[j];
            }
        }
        int[] fronts = new int[n];
        int[] free = new int[n + 1];
        free[n] = sizes[n];
        for (int j = n - 1; j >= 0; j--) {
            if (tops[j] == j) {
                int up = parents[j] < 0 ? n : tops[parents[j]];
                free[j] = free[up] - 1;
                free[up] -= sizes[j];
            }
            fronts[j] = tops[j] == j ? free[j] : fronts[tops[j]];
        }
        return fronts;
    }

    private void findBorders() {
        int[] seen = new int[order.length];
        int[] found = new int[order.length];
        for (int f = 0; f < size(); f++) {
            int end = firsts[f + 1];
            int count = 0;
            for (int p = entries.starts()[firsts[f]]; p < entries.starts()[end]; p++) {
                count = note(later[entries.items()[p]], end, seen, found, count);
            }
            for (int c = children.starts()[f]; c < children.starts()[f + 1]; c++) {
                for (int i : borders[children.items()[c]]) {
                    count = note(i, end, seen, found, count);
                }
                work[f] += work[children.items()[c]];
            }
            borders[f] = Arrays.copyOf(found, count);
            Arrays.sort(borders[f]);
            double width = count + (end - firsts[f]) / 2.0 + 8;
            double own = (end - firsts[f] + 4) * width * width;
            work[f] += own;
            work[size()] += own;
        }
    }

    private static int note(int i, int end, int[] seen, int[] found, int count) {
        if (i < end || seen[i] == end) {
            return count;
        }
        seen[i] = end;
        found[count] = i;
        return count + 1;
    }
}
