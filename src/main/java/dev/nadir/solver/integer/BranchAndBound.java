package dev.nadir.solver.integer;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.proof.Gap;
import dev.nadir.solver.Method;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.InteriorPoint;
import dev.nadir.text.Require;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Branch and bound (Land and Doig, 1960). A node's bound comes from the dual simplex method if the problem is linear, from a local
 * method if it is proved convex, and otherwise from intervals. Where those have no box, the answer is only the best found.
 */
public final class BranchAndBound extends Method {

    private final double gap;

    /** Use {@code branchAndBound()}. */
    @Internal
    public BranchAndBound() {
        this(Gap.UNSET);
    }

    private BranchAndBound(double gap) {
        this.gap = gap;
    }

    /** Stops once the best value is within this share of the bound, not counting a constant added to f. */
    public BranchAndBound gap(double tolerance) {
        return new BranchAndBound(Require.positive("gap", tolerance));
    }

    @Override
    public String name() {
        return new MethodName("branchAndBound()").option("gap", gap, Gap.UNSET).toString();
    }

    /** A bound cannot be strict, so such a constraint stays a constraint as well. */
    @Override
    public Model prepare(Model model) {
        Model simple = model.withSimpleBounds();
        if (model.constraints().stream().noneMatch(Constraint::strict)) {
            return simple;
        }
        Set<Constraint> kept = Collections.newSetFromMap(new IdentityHashMap<>());
        kept.addAll(simple.constraints());
        return model.over(
                simple.bounds(),
                model.constraints().stream()
                        .filter(c -> c.strict() || kept.contains(c))
                        .toList());
    }

    @Override
    public Optional<String> refusal(Model model) {
        return model.roots()
                ? Optional.of("takes no findRoot. State the equations with minimize(\"0\").subjectTo(…).")
                : model.constraints().isEmpty() || model.form().linearProgram()
                        ? Optional.empty()
                        : new InteriorPoint().refusal(model);
    }

    @Override
    public boolean takesIntegers() {
        return true;
    }

    @Override
    public boolean usesGradient() {
        return false;
    }

    @Override
    public boolean isGlobal() {
        return true;
    }

    /** A node counts as an evaluation. */
    @Override
    public List<Stop> limits(Model model) {
        return List.of(Stop.evaluations(model.form().linearProgram() ? 2_000_000 : 300_000));
    }

    @Override
    public Stepper start(Run run) {
        return new IntegerStepper(run, gap);
    }
}
