package dev.nadir.solver.auto;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.Sqp;
import java.util.List;
import java.util.Optional;

/**
 * What Nadir uses for a problem with constraints or bounds. It picks {@code Sqp}, {@code InteriorPoint} or
 * {@code Lbfgsb} by the problem's size, leaves Kuhn–Tucker points that are no minima, and calls on the other methods
 * when the first one fails. It never evaluates outside the bounds.
 */
@Internal
public final class ConstrainedDefault extends Method {
    private final boolean compares;

    /** The default, which also lets the other methods try a small problem that may have several minima. */
    public ConstrainedDefault() {
        this(true);
    }

    private ConstrainedDefault(boolean compares) {
        this.compares = compares;
    }

    /** The default as the local solver of a global search: it is content with the first minimum that it finds. */
    public static ConstrainedDefault frugal() {
        return new ConstrainedDefault(false);
    }

    @Override
    public String name() {
        return "default";
    }

    @Override
    public boolean isDefault() {
        return true;
    }

    @Override
    public Model prepare(Model model) {
        return model.withSimpleBounds();
    }

    @Override
    public Optional<String> refusal(Model model) {
        return model.constraints().isEmpty() ? Optional.empty() : new Sqp().refusal(model);
    }

    @Override
    public List<Stop> limits(Model model) {
        return model.constraints().isEmpty() ? super.limits(model) : new Sqp().limits(model);
    }

    @Override
    public Stepper start(Run run) {
        return new ConstrainedRelay(run, compares);
    }
}
