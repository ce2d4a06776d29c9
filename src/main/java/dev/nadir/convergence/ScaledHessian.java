package dev.nadir.convergence;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Chunks;
import dev.nadir.linalg.Vectors;
import dev.nadir.linalg.sparse.SaddlePointSystem;
import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.solver.Point;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The matrix DHD, for a diagonal D, known by its products; and conjugate gradients on it. */
final class ScaledHessian {
    /** A Rayleigh quotient of the equilibrated matrix below this may be zero. */
    static final double FLAT = 1e-10;

    /** After each so many products a solve tries to go on with the sparse factors as its preconditioner. */
    private static final int PLAIN_PRODUCTS = 100;

    /** Added to the diagonal, so that a singular matrix has positive definite factors. */
    private static final double SHIFT = 1e-13;

    private final Point at;
    private final double[] d;
    private final double sign;
    private final int n;

    /** With a {@code sign} of −1, H is the Hessian of −f. */
    ScaledHessian(Point at, double[] d, double sign) {
        this.at = at;
        this.d = d;
        this.sign = sign;
        n = d.length;
    }

    /** DHDv. */
    double[] product(double[] v) {
        double[] w = at.hessianProduct(times(d, v));
        Chunks.each(n, (from, to) -> finishProduct(w, from, to));
        return w;
    }

    /** Turns a range of HDv into that of DHDv. */
    private void finishProduct(double[] w, int from, int to) {
        for (int j = from; j < to; j++) {
            w[j] = d[j] == 0 || !Double.isFinite(w[j]) ? 0 : sign * d[j] * w[j];
        }
    }

    /**
     * The end of conjugate gradients.
     *
     * @param open the direction without positive curvature at which they stopped
     * @param least the least Rayleigh quotient that they met
     */
    record Solve(double[] z, boolean ended, double @Nullable [] open, double least, double greatest) {}

    Solve solve(double[] b, double[] allowed, double mostProducts, boolean wary) {
        return solve(b, allowed, mostProducts, wary, Double.POSITIVE_INFINITY);
    }

    /**
     * With a million variables the passes over them are the cost, so each does all that it can.
     *
     * @param longest the length of z at which to give up: under positive curvature z only grows (Steihaug, 1983)
     */
    Solve solve(double[] b, double[] allowed, double mostProducts, boolean wary, double longest) {
        double unit = Math.max(maxNorm(b), Double.MIN_NORMAL);
        double[] z = new double[n];
        double[] r = scale(1 / unit, b);
        double[] p = r.clone();
        double[] dp = times(d, p);
        double rr = dot(r, r);
        UnaryOperator<double[]> inverse = null;
        boolean tried = false;
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < mostProducts && Double.isFinite(rr); k++) {
            if (within(unit, r, allowed)) {
                return new Solve(z, true, null, least, greatest);
            }
            double[] w = at.hessianProduct(dp);
            double[] ofP = Chunks.sum(n, 2, (from, to, sums) -> {
                finishProduct(w, from, to);
                sums[0] = dot(p, w, from, to);
                sums[1] = dot(p, p, from, to);
            });
            double quotient = ofP[0] / ofP[1];
            least = Math.min(least, quotient);
            greatest = Math.max(greatest, quotient);
            if (wary && quotient <= FLAT) {
                return new Solve(z, true, p, least, greatest);
            }
            double alongP = unit * rr / ofP[0];
            double alongW = -rr / ofP[0];
            double[] squares = Chunks.sum(n, 2, (from, to, sums) -> {
                along(z, alongP, p, z, from, to);
                along(r, alongW, w, r, from, to);
                sums[0] = dot(r, r, from, to);
                sums[1] = dot(z, z, from, to);
            });
            if (least > 0 && squares[1] < Double.POSITIVE_INFINITY && Math.sqrt(squares[1]) > longest) {
                break;
            }
            boolean lastResort = !wary && 2.0 * k > mostProducts;
            boolean turning = !tried
                    && (k + 1) % PLAIN_PRODUCTS == 0
                    && (lastResort ? at.factorisableAtAll() : at.factorisable());
            tried |= turning;
            inverse = turning ? inverse(wary) : inverse;
            double[] y = inverse == null ? r : inverse.apply(r);
            double next = inverse == null ? squares[0] : dot(r, y);
            double beta = turning && inverse != null ? 0 : next / rr;
            Chunks.each(n, (from, to) -> {
                along(y, beta, p, p, from, to);
                times(d, p, dp, from, to);
            });
            rr = next;
        }
        return new Solve(z, false, null, least, greatest);
    }

    /** Solves with the matrix's factors; null if they are singular, or would hide negative curvature from a wary solve. */
    private @Nullable UnaryOperator<double[]> inverse(boolean wary) {
        int m = at.constraints().length;
        SparseMatrix hessian = at.sparse().hessian(at.x(), sign, new double[m]);
        SaddlePointSystem system = at.sparse().system(hessian, at.sparseNormals());
        system.set(hessian, 1, at.sparseNormals(), Arrays.copyOf(d, n + m));
        return system.factorise(Vectors.of(n + m, j -> SHIFT), 0) && (wary ? system.convex() : !system.singular())
                ? r -> Arrays.copyOf(system.solve(Arrays.copyOf(r, n + m)), n)
                : null;
    }

    private static boolean within(double unit, double[] r, double[] allowed) {
        for (int j = 0; j < r.length; j++) {
            if (!(unit * Math.abs(r[j]) <= allowed[j])) {
                return false;
            }
        }
        return true;
    }
}
