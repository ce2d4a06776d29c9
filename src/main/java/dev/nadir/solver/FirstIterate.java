package dev.nadir.solver;

import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.ScalarFunction;
import java.util.Arrays;

/** Finds the first iterate of a run. */
final class FirstIterate {
    /** How far a start is moved off a bound on which f is undefined, relative to the bound or the box. */
    private static final double OFF_THE_BOUND = 1e-2;

    private FirstIterate() {}

    /** The point of the box nearest to {@code from}; or a little further in, if the model is undefined there. */
    static Point of(Run run, Method method, double[] from) {
        Bounds bounds = run.model().bounds();
        double[] x = bounds.any() ? bounds.project(from) : from;
        Point start = method.usesGradient() ? run.withGradient(x) : run.at(x);
        if (!bounds.any()
                || run.remaining() == 0
                || (start.defined() && (!method.usesGradient() || start.estimated() || start.smooth()))) {
            return start;
        }
        double[] inside = x.clone();
        for (int i = 0; i < x.length; i++) {
            double margin = OFF_THE_BOUND * Math.min(Math.max(1, Math.abs(x[i])), bounds.upper(i) - bounds.lower(i));
            inside[i] += x[i] == bounds.lower(i) ? margin : x[i] == bounds.upper(i) ? -margin : 0;
        }
        Point moved = Arrays.equals(inside, x) ? start : run.at(inside);
        return moved.defined() ? moved : start;
    }

    /** Says what is undefined at a start, and what to do. */
    static String fault(Point start) {
        ScalarFunction function = start.model().objective();
        String what = "The objective is not finite";
        for (int i = 0; start.finite() && i < start.constraints().length; i++) {
            if (!Double.isFinite(start.constraints()[i])) {
                Constraint constraint = start.model().constraints().get(i);
                function = constraint.function();
                what = "The constraint " + constraint.text() + " is not finite";
                break;
            }
        }
        return what + " at the start (" + start.model().describe(start.x(), 7) + ")"
                + function.whyUndefined(start.x()).map(why -> ": " + why).orElse("")
                + ". Give a start where it is defined, with from(…).";
    }
}
