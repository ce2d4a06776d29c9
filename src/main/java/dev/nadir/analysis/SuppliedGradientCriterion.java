package dev.nadir.analysis;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A test of convergence that does not take the user's gradient on trust: a wrong one may vanish anywhere. */
@Internal
public final class SuppliedGradientCriterion implements ConvergenceCriterion {
    /** Each costs three evaluations. */
    private static final int MOST_COMPONENTS = 50;

    private final ConvergenceCriterion test;
    private final double sign;
    private @Nullable GradientCheck failure;

    /** The sign is −1 when the model's objective is the negative of the user's. */
    public SuppliedGradientCriterion(ConvergenceCriterion test, double sign) {
        this.test = test;
        this.sign = sign;
    }

    @Override
    public Optional<String> passes(Point at) {
        return failure != null ? Optional.empty() : test.passes(at).filter(text -> sound(at));
    }

    @Override
    public Finding judge(Point at) {
        return sound(at) ? test.judge(at) : new Finding(false, failure + " Correct withGradient(…), or leave it out.");
    }

    private boolean sound(Point at) {
        if (failure == null && at.finite()) {
            GradientCheck check = new GradientCheck(at, MOST_COMPONENTS, sign);
            failure = check.passed() ? null : check;
        }
        return failure == null;
    }

    @Override
    public double gradientNorm(Point at) {
        return test.gradientNorm(at);
    }
}
