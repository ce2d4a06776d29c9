package dev.nadir.linalg.sparse;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The dense matrix in which one thread eliminates one front after another. Pivots are of order 1 or 2, and pass a threshold
 * test; a row that has none is put off to the parent. A row is brought up to date only when it is needed, four pivots at a pass.
 */
final class FrontalMatrix {
    /** A pivot this good is taken without a look at any other. */
    private static final double GOOD = 0.01;
    /** A row of an equilibrated matrix that is below this has cancelled. */
    private static final double ZERO = 1e-30;
    /** An update of so many operations is shared among the cores. */
    private static final double SHARED = 2e6;

    private final AssemblyTree tree;
    private final Front[] fronts;
    /** Where each position is in the current front. */
    private final int[] places;

    private double[][] a = {};
    /** For each row, how many pivots it has been updated by. */
    private int[] updated = {};

    private int[] mapped = {};
    private Front front = new Front();
    private int n;
    private int summed;
    private int done;

    FrontalMatrix(AssemblyTree tree, Front[] fronts) {
        this.tree = tree;
        this.fronts = fronts;
        places = new int[tree.order.length];
    }

    void eliminate(int f, double[] diagonal, double[] values, double threshold, SharedPoll poll) {
        front = fronts[f];
        layOut(f);
        assemble(f, diagonal, values);
        front.negative = 0;
        front.singular = false;
        boolean root = summed == n;
        done = 0;
        // The search goes round, so that a row which has failed waits for the others.
        for (int p = 0, failures = 0;
                done < summed && failures < summed - done;
                p = p + 1 >= summed ? done : Math.max(done, p + 1)) {
            failures = pivotOn(p, root ? Math.max(GOOD, threshold) : threshold) ? 0 : failures + 1;
            if (p % 64 == 63 && poll.stops()) {
                return;
            }
        }
        while (root && done < summed) {
            single(done, 0);
        }
        updateRest(poll);
        store();
    }

    /** How many rows the children of a front have put off to it. */
    int delayed(int f) {
        int count = 0;
        for (int c = tree.children.starts()[f]; c < tree.children.starts()[f + 1]; c++) {
            count += fronts[tree.children.items()[c]].delayed;
        }
        return count;
    }

    private void layOut(int f) {
        int from = tree.children.starts()[f];
        int to = tree.children.starts()[f + 1];
        summed = tree.firsts[f + 1] - tree.firsts[f] + delayed(f);
        n = summed + tree.borders[f].length;
        if ((long) n * n > AssemblyTree.MOST_ENTRIES) {
            throw new TooDenseException(AssemblyTree.MOST_ENTRIES);
        }
        int[] positions = front.positions.length == n ? front.positions : new int[n];
        int k = 0;
        for (int c = from; c < to; c++) {
            Front child = fronts[tree.children.items()[c]];
            System.arraycopy(child.positions, child.pivots, positions, k, child.delayed);
            k += child.delayed;
        }
        for (int i = tree.firsts[f]; k < summed; i++) {
            positions[k++] = i;
        }
        System.arraycopy(tree.borders[f], 0, positions, k, n - k);
        front.positions = positions;
        front.inverse = front.inverse.length >= 2 * summed ? front.inverse : new double[2 * summed];
        if (a.length < n) {
            int room = n + Math.min(n / 2, 100);
            a = new double[room][room];
            updated = new int[room];
            mapped = new int[room];
        }
        for (int i = 0; i < n; i++) {
            places[positions[i]] = i;
            updated[i] = 0;
            Arrays.fill(a[i], i, n, 0);
        }
    }

    private void assemble(int f, double[] diagonal, double[] values) {
        for (int i = tree.firsts[f]; i < tree.firsts[f + 1]; i++) {
            double[] row = a[places[i]];
            row[places[i]] = diagonal[tree.order[i]];
            for (int p = tree.entries.starts()[i]; p < tree.entries.starts()[i + 1]; p++) {
                int entry = tree.entries.items()[p];
                row[places[tree.later[entry]]] = values[entry];
            }
        }
        for (int c = tree.children.starts()[f]; c < tree.children.starts()[f + 1]; c++) {
            extendAdd(fronts[tree.children.items()[c]]);
        }
        // The rows that may become pivots are kept whole, since they may change places.
        for (int i = 1; i < summed; i++) {
            for (int j = 0; j < i; j++) {
                a[i][j] = a[j][i];
            }
        }
    }

    private void extendAdd(Front child) {
        int size = child.positions.length - child.pivots;
        int[] to = mapped;
        double[] update = child.update;
        for (int i = 0; i < size; i++) {
            to[i] = places[child.positions[child.pivots + i]];
        }
        for (int i = 0, k = 0; i < size; i++) {
            double[] row = a[to[i]];
            for (int j = i; j < size; j++) {
                row[to[j]] += update[k++];
            }
        }
        // Large updates would outweigh the factors if all were kept for the next time.
        child.update = size > 64 ? new double[0] : update;
    }

    private boolean pivotOn(int p, double threshold) {
        refresh(p, done);
        double[] row = a[p];
        int r = -1;
        double partner = 0;
        for (int j = done; j < summed; j++) {
            if (j != p && Math.abs(row[j]) > partner) {
                partner = Math.abs(row[j]);
                r = j;
            }
        }
        double largest = Math.max(partner, largest(row, summed, p, p));
        double size = Math.abs(row[p]);
        if (size <= ZERO && largest <= ZERO) {
            single(p, 0);
            return true;
        }
        double quality = size / largest;
        if (quality < GOOD && r >= 0) {
            refresh(r, done);
            double determinant = row[p] * a[r][r] - row[r] * row[r];
            double first = largest(row, done, p, r);
            double second = largest(a[r], done, p, r);
            double paired = Math.abs(determinant)
                    / Math.max(Math.abs(a[r][r]) * first + partner * second, partner * first + size * second);
            if (paired >= threshold && paired > quality && Math.abs(determinant) > partner * partner / 4) {
                pair(p, r, determinant);
                return true;
            }
        }
        if (quality >= threshold) {
            single(p, 1 / row[p]);
        }
        return quality >= threshold;
    }

    private double largest(double[] row, int from, int p, int r) {
        double largest = 0;
        for (int j = from; j < n; j++) {
            double size = Math.abs(row[j]);
            if (size > largest && j != p && j != r) {
                largest = size;
            }
        }
        return largest;
    }

    private void single(int p, double inverse) {
        exchange(done, p);
        front.inverse[2 * done] = inverse;
        front.inverse[2 * done + 1] = 0;
        front.negative += inverse < 0 ? 1 : 0;
        front.singular |= inverse == 0;
        done++;
    }

    private void pair(int p, int r, double determinant) {
        exchange(done, p);
        exchange(done + 1, r == done ? p : r);
        double[] inverse = front.inverse;
        inverse[2 * done] = a[done + 1][done + 1] / determinant;
        inverse[2 * done + 1] = -a[done][done + 1] / determinant;
        inverse[2 * done + 2] = a[done][done] / determinant;
        inverse[2 * done + 3] = 0;
        front.negative += determinant < 0 ? 1 : a[done][done] < 0 ? 2 : 0;
        a[done][done + 1] = 0;
        done += 2;
    }

    private void exchange(int p, int r) {
        if (p == r) {
            return;
        }
        double[] row = a[p];
        a[p] = a[r];
        a[r] = row;
        int count = updated[p];
        updated[p] = updated[r];
        updated[r] = count;
        int position = front.positions[p];
        front.positions[p] = front.positions[r];
        front.positions[r] = position;
        for (int i = 0; i < summed; i++) {
            double entry = a[i][p];
            a[i][p] = a[i][r];
            a[i][r] = entry;
        }
    }

    /** Applies to row i, from a column on, the pivots that it has not yet seen. */
    private void refresh(int i, int from) {
        double[] row = a[i];
        int q = updated[i];
        for (; q + 3 < done; q += 4) {
            subtract(
                    row,
                    from,
                    n,
                    multiplier(q, i),
                    a[q],
                    multiplier(q + 1, i),
                    a[q + 1],
                    multiplier(q + 2, i),
                    a[q + 2],
                    multiplier(q + 3, i),
                    a[q + 3]);
        }
        for (; q < done; q++) {
            double factor = multiplier(q, i);
            double[] pivot = a[q];
            if (factor != 0) {
                for (int j = from; j < n; j++) {
                    row[j] -= factor * pivot[j];
                }
            }
        }
        updated[i] = done;
    }

    private static void subtract(
            double[] row,
            int from,
            int to,
            double f,
            double[] p,
            double g,
            double[] q,
            double h,
            double[] r,
            double k,
            double[] s) {
        if (f != 0 || g != 0 || h != 0 || k != 0) {
            for (int j = from; j < to; j++) {
                row[j] -= (f * p[j] + g * q[j]) + (h * r[j] + k * s[j]);
            }
        }
    }

    private double multiplier(int q, int i) {
        double[] inverse = front.inverse;
        double own = inverse[2 * q] * a[q][i];
        return inverse[2 * q + 1] != 0
                ? own + inverse[2 * q + 1] * a[q + 1][i]
                : q > 0 && inverse[2 * q - 1] != 0 ? own + inverse[2 * q - 1] * a[q - 1][i] : own;
    }

    private void updateRest(SharedPoll poll) {
        if ((double) done * (n - done) * (n - done) > SHARED) {
            IntStream.range(done, n).parallel().filter(i -> !poll.stops()).forEach(i -> refresh(i, i));
        } else {
            for (int i = done; i < n; i++) {
                refresh(i, i);
            }
        }
    }

    private void store() {
        front.pivots = done;
        front.delayed = summed - done;
        front.rows = packed(0, done, 1, front.rows);
        front.update = packed(done, n, 0, front.update);
    }

    private double[] packed(int from, int to, int offset, double[] old) {
        int length = (int) ((to - from) * (2L * (n - offset) - from - to + 1) / 2);
        double[] packed = old.length >= length ? old : new double[length];
        for (int i = from, k = 0; i < to; k += n - offset - i++) {
            System.arraycopy(a[i], i + offset, packed, k, n - offset - i);
        }
        return packed;
    }
}
