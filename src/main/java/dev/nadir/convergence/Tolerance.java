package dev.nadir.convergence;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.ConvergenceCriterion;

/**
 * How near a point must be to a solution. These numbers alone are choices; the rest of the test rests on rounding.
 *
 * @param step Newton's step, as a part of each variable's size; also how near a constraint is when it counts as active
 * @param gradient the change of f that the gradient predicts over a variable's size, as a part of f's size
 * @param violation in the user's units, beside the test in each constraint's own
 * @param cancelled the part to which the terms of the Lagrangian's gradient must cancel where nothing curves
 */
@Internal
public record Tolerance(double step, double gradient, double violation, double cancelled) {
    /** At any iterate. The step is about √ε: as near as comparing values of f can bring a method. */
    public static final Tolerance STRICT = new Tolerance(1e-8, 1e-5, ConvergenceCriterion.FEASIBLE, 1e-12);

    /** Where a method can do no more. */
    public static final Tolerance LOOSE = new Tolerance(1e-5, 1e-4, 1e-7, 1e-8);

    /** For a point that was typed with a few digits, or that passed the user's own test. */
    public static final Tolerance TYPED = new Tolerance(1e-5, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, 1e-8);

    boolean strict() {
        return step == STRICT.step;
    }

    /** Within which a constraint may count as active. */
    ActiveConstraint.Margin active() {
        return new ActiveConstraint.Margin(step, strict() ? violation : 100 * violation);
    }

    /** Within which a constraint holds. */
    ActiveConstraint.Margin feasible() {
        return new ActiveConstraint.Margin(step, violation);
    }
}
