package dev.nadir.solver.firstorder;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.Composite;
import dev.nadir.graph.Expression;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import java.util.Optional;

/**
 * For a smooth function plus weighted absolute values of single variables, within bounds: a gradient step on the smooth
 * part, and then a soft threshold (ISTA; Daubechies, Defrise and De Mol, 2004).
 */
public final class ProximalGradient extends BoxMethod {
    private final double alpha;
    private final boolean accelerated;

    /** Use {@code proximalGradient(α)}. */
    @Internal
    public ProximalGradient(double alpha) {
        this(Require.positive("proximalGradient's step", alpha), false);
    }

    private ProximalGradient(double alpha, boolean accelerated) {
        this.alpha = alpha;
        this.accelerated = accelerated;
    }

    /** Takes each step from the point of {@code nesterov(α)}, which may be outside the bounds (FISTA; Beck and Teboulle, 2009). */
    public ProximalGradient accelerated() {
        return new ProximalGradient(alpha, true);
    }

    @Override
    public String name() {
        return new MethodName("proximalGradient(" + Numbers.text(alpha, 12) + ")")
                .flag("accelerated", accelerated)
                .toString();
    }

    /** The verdict on a kink comes from this model, and must have a row for each relation. */
    @Override
    public Model prepare(Model model) {
        return Expression.hasKink(model.objective()) ? model : super.prepare(model);
    }

    @Override
    public Optional<String> refusal(Model model) {
        return Expression.hasKink(model.objective())
                        && Composite.of(model.objective()).isEmpty()
                ? Optional.of(
                        "takes a smooth part plus terms such as 2*abs(x - 1), each in one variable and better small."
                                + " This objective has another kind of abs, max or min. Use subgradient(), or leave out using(…).")
                : super.refusal(model);
    }

    @Override
    public Stepper start(Run run) {
        ScalarFunction f = run.model().objective();
        return new ProximalSteps(
                run, alpha, accelerated, Expression.hasKink(f) ? Composite.of(f).orElse(null) : null);
    }
}
