package dev.nadir.solver.constrained.common;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import java.util.Arrays;

/** Which derivatives a model has, and how to keep to points where they exist. */
@Internal
public final class Smoothness {
    /** The part of the way to a bound that is left when the model is undefined on it, as log x is at 0. */
    private static final double SHORT_OF_BOUND = 0.01;

    private Smoothness() {}

    /** Whether the Hessian of the Lagrangian can be had without differences. */
    public static boolean hasHessians(Model model) {
        return model.objective().hasHessian()
                && model.constraints().stream().allMatch(c -> c.function().hasHessian());
    }

    /** Whether their gradients are finite too. */
    public static boolean differentiable(Point at) {
        return at.defined() && at.smooth() && at.normalRows().finite();
    }

    /** Whether the point is feasible and f is −∞ there, as log x is at 0. */
    public static boolean pole(Point at) {
        return at.value() == Double.NEGATIVE_INFINITY && at.violation() <= ConvergenceCriterion.FEASIBLE;
    }

    /** Evaluates x; or a point just short of it, if x has reached a bound on which the model is not smooth. */
    public static Point approach(Run run, Point from, double[] x) {
        Point trial = run.withGradient(x);
        if (pole(trial) || (trial.estimated() ? trial.defined() : differentiable(trial))) {
            return trial;
        }
        Bounds bounds = run.model().bounds();
        double[] inside = x.clone();
        for (int j = 0; j < x.length; j++) {
            if (x[j] == bounds.lower(j) || x[j] == bounds.upper(j)) {
                inside[j] += SHORT_OF_BOUND * (from.x()[j] - x[j]);
            }
        }
        return Arrays.equals(inside, x) ? trial : run.withGradient(inside);
    }

    /** A point near one where a gradient is not finite, as that of a distance is at its centre. */
    public static Point nudge(Run run, Point from) {
        double[] x = from.x().clone();
        Bounds bounds = run.model().bounds();
        for (int j = 0; j < x.length; j++) {
            double room = bounds.upper(j) - bounds.lower(j);
            double shift = 1e-3 * run.random().nextDouble(0.5, 1) * Math.min(room, Math.max(1, Math.abs(x[j])));
            x[j] = bounds.clamp(j, x[j] + shift <= bounds.upper(j) ? x[j] + shift : x[j] - shift);
        }
        return run.withGradient(x);
    }
}
