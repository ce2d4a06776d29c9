package dev.nadir.solver.constrained.bounds;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.model.Bounds;

/**
 * The first minimum of the quadratic model along the path of steepest descent, which bends at each bound that it meets.
 *
 * @param free the variables that have met no bound
 * @param shift K⁻¹W′(x − start), from which the model's gradient there follows
 */
record CauchyPoint(double[] x, boolean[] free, double[] shift) {
    /** Follows start − tg/θ from one bend to the next, for a cost of m² at each. */
    static CauchyPoint of(double[] start, double[] g, Bounds bounds, CompactBfgs b, double[][] inverse) {
        int n = start.length;
        double[] d = new double[n];
        double[] x = start.clone();
        boolean[] free = new boolean[n];
        Bends bends = new Bends(n);
        int moving = 0;
        for (int j = 0; j < n; j++) {
            free[j] = !bounds.blocks(j, start[j], g[j]);
            if (free[j] && g[j] != 0) {
                moving++;
                d[j] = -g[j] / b.theta();
                bends.add(j, ((d[j] > 0 ? bounds.upper(j) : bounds.lower(j)) - start[j]) / d[j]);
            }
        }
        bends.order();
        double[] projected = b.project(d);
        double[] p = times(inverse, projected);
        double[] shift = new double[p.length];
        double slope = -dot(d, d);
        double curvature = -slope - dot(p, projected);
        double least = -EPSILON * slope;
        double t = 0;
        while (bends.any() && -slope / Math.max(curvature, least) >= bends.time() - t) {
            double further = bends.time() - t;
            t = bends.time();
            int j = bends.take();
            x[j] = d[j] > 0 ? bounds.upper(j) : bounds.lower(j);
            free[j] = false;
            moving--;
            accumulate(shift, further, p);
            double[] w = b.row(j);
            double[] kw = times(inverse, w);
            slope += further * curvature + d[j] * (d[j] - (x[j] - start[j]) + dot(w, shift));
            curvature -= d[j] * (d[j] - 2 * dot(w, p) + d[j] * dot(w, kw));
            accumulate(p, -d[j], kw);
            d[j] = 0;
        }
        double further = moving == 0 ? 0 : Math.max(0, -slope / Math.max(curvature, least));
        accumulate(shift, further, p);
        for (int j = 0; j < n; j++) {
            x[j] = d[j] == 0 ? x[j] : bounds.clamp(j, start[j] + (t + further) * d[j]);
        }
        return new CauchyPoint(x, free, shift);
    }

    /** A binary heap of variables by the time at which they meet a bound. A million boxed ones would be too slow. */
    private static final class Bends {
        private final int[] variables;
        private final double[] times;
        private int size;

        Bends(int capacity) {
            variables = new int[capacity];
            times = new double[capacity];
        }

        void add(int variable, double time) {
            if (Double.isFinite(time)) {
                variables[size] = variable;
                times[size++] = time;
            }
        }

        void order() {
            for (int i = size / 2 - 1; i >= 0; i--) {
                sink(i, variables[i], times[i]);
            }
        }

        boolean any() {
            return size > 0;
        }

        double time() {
            return times[0];
        }

        int take() {
            int first = variables[0];
            size--;
            sink(0, variables[size], times[size]);
            return first;
        }

        private void sink(int from, int variable, double time) {
            int i = from;
            for (int child = 2 * i + 1; child < size; child = 2 * i + 1) {
                child += child + 1 < size && times[child + 1] < times[child] ? 1 : 0;
                if (times[child] >= time) {
                    break;
                }
                variables[i] = variables[child];
                times[i] = times[child];
                i = child;
            }
            variables[i] = variable;
            times[i] = time;
        }
    }
}
