package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.combine;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Matrices;
import java.util.Arrays;

/** The published updates of the inverse Hessian. Each returns {@code h} itself when a denominator is unsafe. */
final class Updates {
    /** A product a′b below this part of ‖a‖‖b‖ is too uncertain to divide by. */
    private static final double ORTHOGONAL = 1e-8;

    private Updates() {}

    /** H + ss′/s′y − Hyy′H/y′Hy + φvv′, with v = √(y′Hy)·(s/s′y − Hy/y′Hy). φ = 0 is DFP, and φ = 1 is BFGS. */
    static Update broydenFamily(double phi) {
        return (h, s, y) -> {
            double[] hy = times(h, y);
            double sy = dot(s, y);
            double yhy = dot(y, hy);
            if (!(sy > 0 && yhy > 0)) {
                return h;
            }
            // With vv′ multiplied out, so that for BFGS the two terms in Hyy′H cancel exactly.
            return plus(
                    h,
                    s,
                    combine((1 + phi * yhy / sy) / sy, s, -phi / sy, hy),
                    hy,
                    combine(-phi / sy, s, (phi - 1) / yhy, hy));
        };
    }

    /** The symmetric rank-one update, H + rr′/r′y with r = s − Hy. */
    static double[][] sr1(double[][] h, double[] s, double[] y) {
        double[] r = subtract(s, times(h, y));
        return secant(h, s, y, r);
    }

    /** H + (s − Hy)s′/s′y. */
    static double[][] mcCormick(double[][] h, double[] s, double[] y) {
        return secant(h, s, y, s);
    }

    /** H + (s − Hy)y′H/y′Hy. */
    static double[][] pearson(double[][] h, double[] s, double[] y) {
        return secant(h, s, y, Matrices.transposedTimes(h, y));
    }

    /** H + (s − Hy)s′H/s′Hy. */
    static double[][] broyden1965(double[][] h, double[] s, double[] y) {
        return secant(h, s, y, Matrices.transposedTimes(h, s));
    }

    /** The projection H − Hyy′H/y′Hy, which leaves H₊y = 0. */
    static double[][] zoutendijk(double[][] h, double[] s, double[] y) {
        return secant(h, new double[s.length], y, times(h, y));
    }

    /** DFP's update of γH, with γ = s′y/y′Hy. */
    static double[][] oren(double[][] h, double[] s, double[] y) {
        double gamma = dot(s, y) / dot(y, times(h, y));
        if (!(gamma > 0 && dot(s, y) > 0)) {
            return h;
        }
        return broydenFamily(0).next(scale(gamma, h), s, y);
    }

    /** H + ω·su′/u′y − Hyv′/v′y, with u = c₁s + c₂H′y and v = k₁s + k₂H′y. It leaves H₊y = ωs. */
    static Update huang(double omega, double c1, double c2, double k1, double k2) {
        return (h, s, y) -> {
            double[] yh = Matrices.transposedTimes(h, y);
            double[] u = combine(c1, s, c2, yh);
            double[] v = combine(k1, s, k2, yh);
            return unsafe(u, y) || unsafe(v, y)
                    ? h
                    : plus(h, s, scale(omega / dot(u, y), u), times(h, y), scale(-1 / dot(v, y), v));
        };
    }

    /** H + (s − Hy)w′/w′y, the rank-one update that makes H₊y = s. */
    private static double[][] secant(double[][] h, double[] s, double[] y, double[] w) {
        if (unsafe(w, y)) {
            return h;
        }
        double[] r = subtract(s, times(h, y));
        double[] row = scale(1 / dot(w, y), w);
        double[][] next = new double[h.length][];
        Arrays.setAll(next, i -> along(h[i], r[i], row));
        return next;
    }

    private static boolean unsafe(double[] a, double[] b) {
        return !(Math.abs(dot(a, b)) > ORTHOGONAL * norm(a) * norm(b));
    }

    /** H + ab′ + cd′. */
    private static double[][] plus(double[][] h, double[] a, double[] b, double[] c, double[] d) {
        double[][] sum = new double[h.length][];
        for (int i = 0; i < h.length; i++) {
            sum[i] = along(h[i], a[i], b);
            accumulate(sum[i], c[i], d);
        }
        return sum;
    }
}
