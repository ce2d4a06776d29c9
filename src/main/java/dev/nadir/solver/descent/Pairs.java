package dev.nadir.solver.descent;

import static dev.nadir.model.Vectors.dot;
import static dev.nadir.model.Vectors.scale;

import dev.nadir.solver.Point;
import dev.nadir.solver.Step;
import java.util.ArrayList;
import java.util.List;

/** The memory of L-BFGS, and the two-loop recursion over it. */
final class Pairs implements Direction {
    /** With a million variables the time goes in reading memory, so each pass does all it can on a block in the cache. */
    private static final int BLOCK = 1024;

    private record Pair(double[] s, double[] y, double sy) {}

    private final int memory;
    private final List<Pair> pairs = new ArrayList<>();
    private double gamma = 1;

    Pairs(int memory) {
        this.memory = memory;
    }

    @Override
    public double[] from(Point at) {
        int m = pairs.size();
        if (m == 0) {
            return scale(-1, at.gradient());
        }
        double[] q = new double[at.x().length];
        double[] alpha = new double[m];
        double product = pass(q, 0, -1, at.gradient(), pairs.get(m - 1).s);
        for (int i = m - 1; i >= 0; i--) {
            Pair pair = pairs.get(i);
            alpha[i] = product / pair.sy;
            product = i > 0
                    ? pass(q, 1, -alpha[i], pair.y, pairs.get(i - 1).s)
                    : pass(q, gamma, -gamma * alpha[i], pair.y, pair.y);
        }
        for (int i = 0; i < m; i++) {
            Pair pair = pairs.get(i);
            product = pass(q, 1, alpha[i] - product / pair.sy, pair.s, i + 1 < m ? pairs.get(i + 1).y : q);
        }
        return q;
    }

    /** Sets q = aq + bv, and returns the new q′w. */
    private static double pass(double[] q, double a, double b, double[] v, double[] w) {
        double sum = 0;
        for (int from = 0; from < q.length; from += BLOCK) {
            int to = Math.min(q.length, from + BLOCK);
            for (int i = from; i < to; i++) {
                q[i] = a * q[i] + b * v[i];
            }
            sum += dot(q, w, from, to);
        }
        return sum;
    }

    @Override
    public Length length() {
        return pairs.isEmpty() ? Length.ARBITRARY : Length.NATURAL;
    }

    @Override
    public void moved(Point from, Point to, Step step) {
        int n = to.x().length;
        Pair spare = pairs.size() == memory ? pairs.remove(0) : new Pair(new double[n], new double[n], 0);
        double sy = 0;
        double yy = 0;
        for (int start = 0; start < n; start += BLOCK) {
            int end = Math.min(n, start + BLOCK);
            difference(spare.s, to.x(), from.x(), start, end);
            difference(spare.y, to.gradient(), from.gradient(), start, end);
            sy += dot(spare.s, spare.y, start, end);
            yy += dot(spare.y, spare.y, start, end);
        }
        if (sy / yy > 0 && Double.isFinite(sy / yy)) {
            pairs.add(new Pair(spare.s, spare.y, sy));
            gamma = sy / yy;
            step.figure("γ", gamma);
        } else {
            step.note("update skipped");
        }
    }

    private static void difference(double[] result, double[] a, double[] b, int from, int to) {
        for (int i = from; i < to; i++) {
            result[i] = a[i] - b[i];
        }
    }

    @Override
    public boolean restart() {
        boolean learnt = !pairs.isEmpty();
        pairs.clear();
        return learnt;
    }
}
