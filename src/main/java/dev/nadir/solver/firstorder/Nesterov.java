package dev.nadir.solver.firstorder;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Method;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;

/**
 * The accelerated gradient method (Nesterov, 1983): x⁺ = y − α∇f(y), t⁺ = (1 + √(1 + 4t²))/2 and
 * y⁺ = x⁺ + (t − 1)(x⁺ − x)/t⁺, from y = x and t = 1. The trace holds x. For a convex f whose gradient has a Lipschitz
 * constant of at most 1/α, the error in f is at most 2‖x₀ − x*‖²/(α(k + 1)²).
 */
public final class Nesterov extends Method {
    private final double alpha;

    /** Use {@code nesterov(α)}. */
    @Internal
    public Nesterov(double alpha) {
        this.alpha = Require.positive("nesterov's step", alpha);
    }

    @Override
    public String name() {
        return "nesterov(" + Numbers.text(alpha, 12) + ")";
    }

    @Override
    public Stepper start(Run run) {
        return new ProximalSteps(run, alpha, true, null);
    }
}
