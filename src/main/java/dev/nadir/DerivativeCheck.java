package dev.nadir;

import dev.nadir.model.VectorLambda;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.SplittableRandom;

/** Expectations of a gradient that was written by hand. */
public final class DerivativeCheck extends Check {
    /** A start such as (0, 0) or (1, 1) hides most slips, so further points are drawn around it. */
    private static final int POINTS = 6;

    private static final int MOST_DRAWS = 100;

    /** Wide enough for a problem whose own gradient comes from differences. */
    private static final double RELATIVE_ERROR = 1e-5;

    private final VectorLambda gradient;

    DerivativeCheck(String name, VectorLambda gradient) {
        super(name);
        this.gradient = gradient;
    }

    /** Expects the gradient of the problem's objective, at its start and at fixed points around it where f is defined. */
    public DerivativeCheck isGradientOf(Problem problem) {
        double[] start = problem.start();
        SplittableRandom random = new SplittableRandom(0);
        double[] x = start;
        int compared = 0;
        for (int draw = 0; draw < MOST_DRAWS && compared < POINTS; draw++) {
            if (Double.isFinite(problem.valueAt(x))) {
                double[] expected = problem.gradientAt(x);
                if (Arrays.stream(expected).allMatch(Double::isFinite)) {
                    compare(problem, x, expected);
                    compared++;
                }
            }
            x = Arrays.stream(start)
                    .map(entry -> entry + (random.nextDouble() - 0.5) * Math.max(1, Math.abs(entry)))
                    .toArray();
        }
        if (compared == 0) {
            throw new IllegalArgumentException("The objective has no gradient at or around " + Numbers.point(start)
                    + ". Give the problem another start with from(…).");
        }
        met("the gradient of " + problem.name() + ", at " + compared + (compared == 1 ? " point" : " points"));
        return this;
    }

    private void compare(Problem problem, double[] x, double[] expected) {
        double[] found = gradient.at(x.clone());
        if (found == null || found.length != expected.length) {
            throw miss("a gradient of length " + expected.length, found == null ? "null" : "length " + found.length);
        }
        // An entry that should vanish may keep the rounding error of the others.
        double floor =
                RELATIVE_ERROR * Arrays.stream(expected).map(Math::abs).max().orElse(0);
        for (int i = 0; i < expected.length; i++) {
            double size = floor == 0 ? RELATIVE_ERROR : Math.abs(expected[i]) + floor;
            if (!(Math.abs(found[i] - expected[i]) <= RELATIVE_ERROR * size)) {
                throw miss(
                        "∂f/∂" + problem.variables().get(i) + " = " + text(expected[i]) + " at " + Numbers.point(x),
                        text(found[i]));
            }
        }
    }
}
