package dev.nadir.solver.constrained.interior;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Rows;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.solver.Point;
import dev.nadir.solver.Step;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A model as {@link InteriorPoint} sees it: minimise φ = f − μΣ ln sₖ subject to cₖ(x) + sₖ = 0, with f and each c scaled.
 * The rows k are the constraints and then the finite bounds. An equality has no slack s, and the slack of a bound is
 * the distance to it.
 */
final class BarrierProblem {
    /** A pull of this many μ on each slack keeps the barrier from driving it to infinity along a level direction. */
    static final double DAMPING = 1e-5;

    /** A function whose gradient at the start is steeper than this is scaled down to it. */
    private static final double STEEPEST = 100;

    /** A function whose value and gradient are both below this is scaled up to it. */
    private static final double FAINTEST = 1e-2;

    /** An iterate: x, and a slack and a multiplier for each row. */
    record State(Point point, double[] slacks, double[] duals) {}

    private final Model model;
    private final int m;
    // 2j for the lower bound of variable j, and 2j + 1 for the upper.
    private final int[] sides;
    private final double startSize;
    private final double objectiveScale;
    private final double[] scales;
    private final boolean[] equalities;
    private final BitSet fixed = new BitSet();

    BarrierProblem(Point start) {
        model = start.model();
        m = model.constraints().size();
        Bounds bounds = model.bounds();
        IntStream.range(0, model.dimension())
                .filter(j -> bounds.upper(j) - bounds.lower(j) <= 4 * Math.ulp(bounds.clamp(j, 0)))
                .forEach(fixed::set);
        equalities = new boolean[m];
        IntStream.range(0, m)
                .forEach(i -> equalities[i] = model.constraints().get(i).equality());
        sides = IntStream.range(0, 2 * model.dimension())
                .filter(side -> Double.isFinite(edge(side)) && !fixed(side / 2))
                .toArray();
        startSize = maxNorm(start.x());
        double[] units = units(start.x());
        objectiveScale = scale(start.value(), maxNorm(times(start.gradient(), units)));
        scales = new double[m];
        Arrays.setAll(
                scales, i -> scale(start.constraints()[i], start.normalRows().largest(i, units)));
    }

    private static double scale(double value, double slope) {
        double size = Math.max(slope, Math.abs(value));
        return slope > STEEPEST ? STEEPEST / slope : size < FAINTEST && size > 1e-100 ? FAINTEST / size : 1;
    }

    /** The unit of each variable: 1, unless the variable is huge or all are tiny. */
    double[] units(double[] x) {
        double least = leastUnit(Math.max(startSize, maxNorm(x)));
        double[] units = new double[x.length];
        for (int j = 0; j < x.length; j++) {
            units[j] = Math.max(least, Math.abs(x[j]) / 100);
        }
        return units;
    }

    static double leastUnit(double size) {
        return size == 0 ? 1 : Math.min(1, 100 * size);
    }

    private double edge(int side) {
        return side % 2 == 0 ? model.bounds().lower(side / 2) : model.bounds().upper(side / 2);
    }

    boolean fixed(int j) {
        return fixed.get(j);
    }

    int constraints() {
        return m;
    }

    int rows() {
        return m + sides.length;
    }

    boolean equality(int k) {
        return k < m && equalities[k];
    }

    /** The variable of row k, which is a bound. */
    int variable(int k) {
        return sides[k - m] / 2;
    }

    double objectiveScale() {
        return objectiveScale;
    }

    /** The factor of a constraint; for a bound, the sign of its normal. */
    double scale(int k) {
        return k < m ? scales[k] : 2 * (sides[k - m] % 2) - 1;
    }

    /** cₖ(x). */
    double value(Point at, int k) {
        return scale(k) * (k < m ? at.constraints()[k] : at.x()[variable(k)] - edge(sides[k - m]));
    }

    /** ∇cₖ′d. */
    double slope(Point at, int k, double[] d) {
        return scale(k) * (k < m ? at.normalRows().dot(k, d) : d[variable(k)]);
    }

    /** ∇f + Σ weightₖ∇cₖ, with zeros for the fixed variables. */
    double[] lagrangianGradient(Point at, double[] weights) {
        double[] sum = new double[at.x().length];
        accumulate(sum, objectiveScale, at.gradient());
        Rows normals = at.normalRows();
        for (int k = 0; k < rows(); k++) {
            if (k < m) {
                normals.addTo(sum, weights[k] * scale(k), k);
            } else {
                sum[variable(k)] += weights[k] * scale(k);
            }
        }
        fixed.stream().forEach(j -> sum[j] = 0);
        return sum;
    }

    /** The multipliers of the constraints as the user wrote them. */
    double[] multipliers(State state) {
        double[] lambda = new double[m];
        Arrays.setAll(lambda, i -> state.duals[i] * scales[i] / objectiveScale);
        return lambda;
    }

    /** c + s for each row. */
    double[] residuals(State state) {
        double[] residuals = new double[rows()];
        double[] values = state.point.constraints();
        for (int k = 0; k < m; k++) {
            residuals[k] = scales[k] * values[k] + state.slacks[k];
        }
        return residuals;
    }

    /** θ = ‖c + s‖₁. */
    double infeasibility(State state) {
        double sum = 0;
        for (double residual : residuals(state)) {
            sum += Math.abs(residual);
        }
        return sum;
    }

    /** How much of θ the rounding of x can explain. */
    double noise(Point at) {
        return 4 * EPSILON * dot(scales, at.normalRows().magnitudes(at.x()));
    }

    /** φ. */
    double barrier(State state, double mu) {
        double sum = 0;
        double product = 1;
        // A logarithm is slow, so a large problem takes one of many slacks at a time.
        double range = model.form().large() ? 1e100 : 1;
        for (int k = 0; k < rows(); k++) {
            if (!equality(k)) {
                product *= state.slacks[k];
                boolean full = !(product < range && product * range > 1);
                sum += DAMPING * state.slacks[k] - (full ? StrictMath.log(product) : 0);
                product = full ? 1 : product;
            }
        }
        sum -= StrictMath.log(product);
        return objectiveScale * state.point.value() + mu * sum;
    }

    /** The slacks at a new point. That of a bound is measured afresh, unless it is too small for x to show. */
    double[] settle(Point at, double[] slacks) {
        for (int k = m; k < rows(); k++) {
            double room = -value(at, k);
            if (room > 1e3 * EPSILON * Math.abs(edge(sides[k - m]))) {
                slacks[k] = room;
            }
        }
        return slacks;
    }

    /** By how much a state misses the conditions ∇L = 0, c + s = 0 and sₖzₖ = μ, allowing for large multipliers. */
    double error(State state, double mu) {
        double mean = 0;
        double centring = 0;
        double[] weights = state.duals.clone();
        for (int k = 0; k < rows(); k++) {
            mean += Math.abs(state.duals[k]) / rows();
            if (!equality(k)) {
                centring = Math.max(centring, Math.abs(state.slacks[k] * state.duals[k] - mu));
                weights[k] -= DAMPING * mu;
            }
        }
        double dual = maxNorm(times(lagrangianGradient(state.point, weights), units(state.point.x())));
        double primal = maxNorm(residuals(state)) - noise(state.point);
        return Math.max(primal, Math.max(dual, centring) / Math.max(1, mean / STEEPEST));
    }

    /** Σ sₖzₖ, by which the scaled f may be above its minimum. */
    double gap(State state) {
        double sum = 0;
        for (int k = 0; k < rows(); k++) {
            sum += equality(k) ? 0 : state.slacks[k] * state.duals[k];
        }
        return sum;
    }

    /** The longest step, up to 1, that takes at most a part of each slack or multiplier of the inequalities. */
    double toBoundary(double[] values, double[] changes, double part) {
        double alpha = 1;
        for (int k = 0; k < values.length; k++) {
            if (changes[k] < 0 && !equality(k)) {
                alpha = Math.min(alpha, -part * values[k] / changes[k]);
            }
        }
        return alpha;
    }

    /** The row of a state of a sparse run, whose point takes its multipliers to the judge. */
    Step row(State state, double mu) {
        return Step.to(state.point.offer(multipliers(state)))
                .figure("μ", mu)
                .gradientNorm(norm(lagrangianGradient(state.point, state.duals)) / objectiveScale);
    }
}
