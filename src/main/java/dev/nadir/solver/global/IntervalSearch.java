package dev.nadir.solver.global;

import dev.nadir.graph.FlatGraph;
import dev.nadir.model.Model;
import dev.nadir.proof.BoxBounds;
import dev.nadir.proof.Gap;
import dev.nadir.solver.Method;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import dev.nadir.text.Require;
import java.util.List;
import java.util.Optional;

/**
 * Branch and bound in interval arithmetic (Moore and Skelboe; Hansen). It proves a global minimum, or that no point is feasible.
 * The bound holds for the constraints as written; the point meets them within 1e-8.
 */
public final class IntervalSearch extends Method {

    private final double gap;

    /** The method with its usual gap. */
    public IntervalSearch() {
        this(Gap.UNSET);
    }

    private IntervalSearch(double gap) {
        this.gap = gap;
    }

    /** Stops once the best value is within this share of the bound, not counting a constant added to f. */
    public IntervalSearch gap(double tolerance) {
        return new IntervalSearch(Require.positive("gap", tolerance));
    }

    @Override
    public String name() {
        return new MethodName("intervalSearch()").option("gap", gap, Gap.UNSET).toString();
    }

    @Override
    public Stepper start(Run run) {
        return new BoxQueue(run, gap);
    }

    @Override
    public Optional<String> refusal(Model model) {
        try {
            new BoxBounds(model).whole();
            return Optional.empty();
        } catch (FlatGraph.Unenclosable why) {
            return Optional.of("cannot take this problem. " + why.getMessage()
                    + " globalSearch() and multistart() search without a proof.");
        }
    }

    @Override
    public boolean usesGradient() {
        return false;
    }

    @Override
    public boolean isGlobal() {
        return true;
    }

    /** A box that is kept counts as one evaluation, and with constraints it costs linear programs. */
    @Override
    public List<Stop> limits(Model model) {
        return List.of(Stop.evaluations(model.withSimpleBounds().constraints().isEmpty() ? 1_000_000 : 200_000));
    }
}
