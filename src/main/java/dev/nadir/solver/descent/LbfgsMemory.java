package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.Chunks;
import dev.nadir.solver.Point;
import dev.nadir.solver.Step;
import java.util.ArrayList;
import java.util.List;

/**
 * The memory of L-BFGS, and the two-loop recursion over it. The recursion runs on inner products alone (Chen, Wang and
 * Zhou, 2014), so an iteration reads the pairs in two passes and not in 2m. With many variables that reading is the cost.
 */
final class LbfgsMemory implements Direction {
    /** A step s and its change of gradient y, with their products with the gradient and with the y of this and later pairs. */
    private static final class Pair {
        final double[] s;
        final double[] y;
        final double[] sy;
        final double[] yy;
        double sg;
        double yg;

        Pair(double[] s, double[] y, int memory) {
            this.s = s;
            this.y = y;
            this.sy = new double[memory];
            this.yy = new double[memory];
        }
    }

    /** More pairs than any run has use for, so that a huge memory costs nothing. */
    private static final int MOST_PAIRS = 10_000;

    private final int memory;
    private final List<Pair> pairs = new ArrayList<>();

    LbfgsMemory(int memory) {
        this.memory = Math.min(memory, MOST_PAIRS);
    }

    @Override
    public double[] from(Point at) {
        int m = pairs.size();
        double gamma = gamma();
        double[] alpha = new double[m];
        for (int i = m - 1; i >= 0; i--) {
            // s′q, where q = −g − Σ αⱼyⱼ over the later pairs.
            Pair pair = pairs.get(i);
            double sq = -pair.sg;
            for (int j = i + 1; j < m; j++) {
                sq -= alpha[j] * pair.sy[j - i];
            }
            alpha[i] = sq / pair.sy[0];
        }
        double[] weight = new double[m];
        for (int i = 0; i < m; i++) {
            // y′r, where r = γq + Σ (αⱼ − βⱼ)sⱼ over the earlier pairs.
            double yr = -gamma * pairs.get(i).yg;
            for (int j = 0; j < m; j++) {
                yr -= gamma * alpha[j] * pairs.get(Math.min(i, j)).yy[Math.abs(i - j)];
                yr += j < i ? weight[j] * pairs.get(j).sy[i - j] : 0;
            }
            weight[i] = alpha[i] - yr / pairs.get(i).sy[0];
        }
        return assemble(at.gradient(), -gamma, weight, scale(-gamma, alpha));
    }

    private double gamma() {
        return pairs.isEmpty() ? 1 : pairs.get(pairs.size() - 1).sy[0] / pairs.get(pairs.size() - 1).yy[0];
    }

    /** ofG·g + Σ ofSᵢ·sᵢ + ofYᵢ·yᵢ. */
    private double[] assemble(double[] g, double ofG, double[] ofS, double[] ofY) {
        double[] d = new double[g.length];
        Chunks.each(g.length, (from, to) -> {
            add(d, ofG, g, 0, g, from, to);
            for (int i = 0; i < ofS.length; i++) {
                add(d, ofS[i], pairs.get(i).s, ofY[i], pairs.get(i).y, from, to);
            }
        });
        return d;
    }

    private static void add(double[] d, double a, double[] u, double b, double[] v, int from, int to) {
        for (int i = from; i < to; i++) {
            d[i] += a * u[i] + b * v[i];
        }
    }

    @Override
    public Length length() {
        return pairs.isEmpty() ? Length.ARBITRARY : Length.NATURAL;
    }

    @Override
    public void moved(Point before, Point after, Step step) {
        int n = after.x().length;
        double[] g = after.gradient();
        Pair oldest = pairs.size() == memory ? pairs.remove(0) : null;
        Pair newest = oldest != null ? oldest : new Pair(new double[n], new double[n], memory);
        pairs.add(newest);
        int m = pairs.size();
        double[] products = Chunks.sum(n, 4 * m, (from, to, sums) -> {
            difference(newest.s, after.x(), before.x(), from, to);
            difference(newest.y, g, before.gradient(), from, to);
            for (int i = 0; i < m; i += 2) {
                multiply(i, Math.min(i + 1, m - 1), g, newest.y, from, to, sums);
            }
        });
        for (int i = 0; i < m; i++) {
            Pair pair = pairs.get(i);
            pair.sg = products[4 * i];
            pair.yg = products[4 * i + 1];
            pair.sy[m - 1 - i] = products[4 * i + 2];
            pair.yy[m - 1 - i] = products[4 * i + 3];
        }
        if (gamma() > 0 && Double.isFinite(gamma())) {
            step.figure("γ", gamma());
        } else {
            pairs.remove(m - 1);
            step.note("update skipped");
        }
    }

    private static void difference(double[] result, double[] a, double[] b, int from, int to) {
        for (int i = from; i < to; i++) {
            result[i] = a[i] - b[i];
        }
    }

    /**
     * The products of two pairs' vectors with g and with the newest y. One pair alone would leave the processor waiting
     * on each sum and on memory.
     */
    private void multiply(int first, int second, double[] g, double[] newest, int from, int to, double[] sums) {
        double[] s1 = pairs.get(first).s;
        double[] y1 = pairs.get(first).y;
        double[] s2 = pairs.get(second).s;
        double[] y2 = pairs.get(second).y;
        double sg1 = 0;
        double yg1 = 0;
        double sy1 = 0;
        double yy1 = 0;
        double sg2 = 0;
        double yg2 = 0;
        double sy2 = 0;
        double yy2 = 0;
        for (int i = from; i < to; i++) {
            sg1 += s1[i] * g[i];
            yg1 += y1[i] * g[i];
            sy1 += s1[i] * newest[i];
            yy1 += y1[i] * newest[i];
            sg2 += s2[i] * g[i];
            yg2 += y2[i] * g[i];
            sy2 += s2[i] * newest[i];
            yy2 += y2[i] * newest[i];
        }
        System.arraycopy(new double[] {sg1, yg1, sy1, yy1}, 0, sums, 4 * first, 4);
        System.arraycopy(new double[] {sg2, yg2, sy2, yy2}, 0, sums, 4 * second, 4);
    }

    @Override
    public boolean restart() {
        boolean learnt = !pairs.isEmpty();
        pairs.clear();
        return learnt;
    }
}
