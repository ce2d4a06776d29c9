package dev.nadir.solver.constrained.bounds;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.linalg.Matrices;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The limited-memory BFGS matrix in compact form, B = θ(I − WK⁻¹W′) (Byrd, Nocedal and Schnabel, 1994). The columns of
 * W are y/θ and s for each pair in turn, and K is made of their inner products.
 */
final class CompactBfgs {
    /** Long vectors are worked through in pieces of this length, which stay in the processor's cache. */
    private static final int PIECE = 2048;

    /** Up to this many variables the inner products are cheap enough to compute afresh, free of any drift. */
    private static final int ALWAYS_AFRESH = 1000;

    private final int memory;
    // y and s of each pair in turn, oldest first, both divided by ‖s‖.
    private final List<double[]> columns = new ArrayList<>();
    // The inner products of the columns over all variables, and over the free ones.
    private double[][] whole = {};
    private double[][] part = {};
    private boolean[] free;
    private double theta;

    CompactBfgs(int dimension, int memory) {
        this.memory = memory;
        free = new boolean[dimension];
    }

    /** Forgets every pair, so that B = θI. */
    void reset(double curvature) {
        columns.clear();
        whole = new double[0][];
        part = new double[0][];
        theta = curvature;
    }

    boolean empty() {
        return columns.isEmpty();
    }

    double theta() {
        return theta;
    }

    /** Takes in a pair, whose arrays it keeps, unless the curvature along s is not positive. */
    boolean update(double[] s, double[] y) {
        double length = norm(s);
        for (int j = 0; j < s.length; j++) {
            s[j] /= length;
            y[j] /= length;
        }
        double sy = dot(s, y);
        double size = norm(y);
        if (!(sy > EPSILON * size) || !Double.isFinite(size * size)) {
            return false;
        }
        theta = size / sy * size;
        int dropped = columns.size() == 2 * memory ? 2 : 0;
        columns.subList(0, dropped).clear();
        columns.add(y);
        columns.add(s);
        double[][] products = products(y, s, masked(y), masked(s));
        whole = extended(whole, dropped, products[0], products[1]);
        part = extended(part, dropped, products[2], products[3]);
        return true;
    }

    private static double[][] extended(double[][] old, int dropped, double[] first, double[] second) {
        int k = first.length;
        double[][] next = new double[k][k];
        for (int a = 0; a < k - 2; a++) {
            System.arraycopy(old[a + dropped], dropped, next[a], 0, k - 2);
            next[a][k - 2] = first[a];
            next[a][k - 1] = second[a];
        }
        next[k - 2] = first;
        next[k - 1] = second;
        return next;
    }

    private double[] masked(double[] v) {
        double[] kept = new double[v.length];
        for (int j = 0; j < v.length; j++) {
            kept[j] = free[j] ? v[j] : 0;
        }
        return kept;
    }

    private double[][] products(double[]... vectors) {
        double[][] sums = new double[vectors.length][columns.size()];
        for (int from = 0; from < free.length; from += PIECE) {
            for (int a = 0; a < columns.size(); a++) {
                for (int v = 0; v < vectors.length; v++) {
                    sums[v][a] += dot(columns.get(a), vectors[v], from, Math.min(free.length, from + PIECE));
                }
            }
        }
        return sums;
    }

    private double factor(int column) {
        return column % 2 == 0 ? 1 / theta : 1;
    }

    /** Row j of W. */
    double[] row(int j) {
        double[] row = new double[columns.size()];
        for (int a = 0; a < row.length; a++) {
            row[a] = columns.get(a)[j] * factor(a);
        }
        return row;
    }

    /** W′v. */
    double[] project(double[] v) {
        double[] sums = products(v)[0];
        Arrays.setAll(sums, a -> sums[a] * factor(a));
        return sums;
    }

    /** Adds Wc to {@code sum}. */
    void addCombination(double[] sum, double[] c) {
        for (int from = 0; from < sum.length; from += PIECE) {
            int to = Math.min(sum.length, from + PIECE);
            for (int a = 0; a < c.length; a++) {
                double weight = c[a] * factor(a);
                double[] column = columns.get(a);
                for (int j = from; j < to; j++) {
                    sum[j] += weight * column[j];
                }
            }
        }
    }

    /** K, which holds −sᵢ′yᵢ/θ, sᵢ′sⱼ, and sᵢ′yⱼ/θ for i > j. */
    private double[][] middle() {
        double[][] k = new double[columns.size()][columns.size()];
        for (int i = 0; i < k.length; i += 2) {
            k[i][i] = -whole[i][i + 1] / theta;
            for (int j = 0; j < k.length; j += 2) {
                k[i + 1][j + 1] = whole[i + 1][j + 1];
                if (i > j) {
                    k[i + 1][j] = whole[i + 1][j] / theta;
                    k[j][i + 1] = k[i + 1][j];
                }
            }
        }
        return k;
    }

    /** K⁻¹; empty if rounding has made K singular. */
    Optional<double[][]> middleInverse() {
        if (empty()) {
            return Optional.of(new double[0][]);
        }
        DMatrixRMaj k = new DMatrixRMaj(middle());
        return CommonOps_DDRM.invert(k) ? Optional.of(k.get2DData()).filter(Matrices::finite) : Optional.empty();
    }

    /**
     * Replaces r by θB⁻¹r for the part of B among the free variables, by the Sherman–Morrison–Woodbury formula. Entries
     * of the other variables are ignored, and become zero.
     */
    boolean solveAmong(boolean[] nowFree, double[] r) {
        changeFree(nowFree);
        if (!empty()) {
            double[][] k = middle();
            for (int a = 0; a < k.length; a++) {
                for (int b = 0; b < k.length; b++) {
                    k[a][b] -= part[a][b] * factor(a) * factor(b);
                }
            }
            Optional<double[]> c = Matrices.solve(k, project(masked(r)));
            if (c.isEmpty()) {
                return false;
            }
            addCombination(r, c.get());
        }
        Arrays.setAll(r, j -> free[j] ? r[j] : 0);
        return true;
    }

    private void changeFree(boolean[] next) {
        int[] changed =
                IntStream.range(0, next.length).filter(j -> next[j] != free[j]).toArray();
        free = next;
        if (changed.length > 0 && (free.length <= ALWAYS_AFRESH || 2 * changed.length > free.length)) {
            Arrays.setAll(part, a -> products(masked(columns.get(a)))[0]);
            return;
        }
        double[] row = new double[columns.size()];
        for (int j : changed) {
            Arrays.setAll(row, a -> columns.get(a)[j]);
            for (int a = 0; a < row.length; a++) {
                accumulate(part[a], free[j] ? row[a] : -row[a], row);
            }
        }
    }
}
