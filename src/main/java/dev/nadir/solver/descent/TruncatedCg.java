package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.annotation.Internal;
import java.util.function.UnaryOperator;

/**
 * Conjugate gradients on Hd = −g, cut short at a small residual, at curvature that is not positive, or at the edge of a
 * ball (Dembo and Steihaug, 1983; Steihaug, 1983).
 *
 * @param decrease the fall of the quadratic model along the step
 * @param products how many products with the Hessian it took
 * @param curved whether it met curvature that is not positive
 */
@Internal
public record TruncatedCg(double[] step, double decrease, int products, boolean curved) {
    /** In floating point, n products are often not enough. */
    private static final int PRODUCTS_A_VARIABLE = 5;

    /**
     * Solves to a relative residual of min(½, √(‖g‖/‖g₀‖)), which gives superlinear convergence in any units.
     *
     * @param radius infinite for a line search
     */
    public static TruncatedCg solve(
            double[] gradient, UnaryOperator<double[]> hessian, double firstGradientNorm, double radius) {
        double length = norm(gradient);
        double forcing = Math.min(0.5, Math.sqrt(length / firstGradientNorm));
        double[] s = new double[gradient.length];
        // The residual is kept in units of ‖g‖, so that its square stays in range.
        double[] r = scale(-1 / length, gradient);
        double[] p = r;
        double rr = 1;
        double decrease = 0;
        int products = 0;
        while (rr > forcing * forcing && products < PRODUCTS_A_VARIABLE * (long) s.length) {
            double[] hp = hessian.apply(p);
            products++;
            double curvature = dot(p, hp);
            double t = length * rr / curvature;
            double edge = Double.isFinite(radius) ? toEdge(s, p, radius) : radius;
            if (!(curvature > 0) || t >= edge) {
                t = Double.isFinite(edge) ? edge : products == 1 ? length : 0;
                return new TruncatedCg(
                        along(s, t, p), decrease + t * (length * rr - t * curvature / 2), products, !(curvature > 0));
            }
            accumulate(s, t, p);
            decrease += t * length * rr / 2;
            r = along(r, -rr / curvature, hp);
            double next = dot(r, r);
            p = along(r, next / rr, p);
            rr = next;
        }
        return new TruncatedCg(s, decrease, products, false);
    }

    /** The t ≥ 0 at which s + tp leaves the ball. */
    public static double toEdge(double[] s, double[] p, double radius) {
        double length = norm(p);
        double ahead = dot(s, p) / length / radius;
        double inside = norm(s) / radius;
        double room = Math.max(0, 1 - inside * inside);
        double root = Math.sqrt(ahead * ahead + room);
        return radius / length * (ahead > 0 ? room / (ahead + root) : root - ahead);
    }
}
