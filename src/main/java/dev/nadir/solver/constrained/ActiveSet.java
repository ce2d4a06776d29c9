package dev.nadir.solver.constrained;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Degree;
import dev.nadir.model.Model;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.sqp.ActiveSetStepper;
import java.util.Optional;

/**
 * The primal active-set method for a quadratic with linear constraints (Fletcher, 1971). It minimises with the working
 * set held as equalities, stops short at a constraint in the way and adds it, and at a minimum drops the inequality with
 * the most negative multiplier. An infeasible start is first moved to a feasible point.
 *
 * <p>The table numbers the relations from 1 as they were written. A Hessian that is not positive definite, as in a
 * linear program, is followed downhill to the next constraint.
 */
public final class ActiveSet extends DenseMethod {
    /** Use {@code activeSet()}. */
    @Internal
    public ActiveSet() {}

    @Override
    public String name() {
        return "activeSet()";
    }

    @Override
    public Optional<String> refusal(Model model) {
        return notQuadratic(model).or(() -> super.refusal(model));
    }

    static Optional<String> notQuadratic(Model model) {
        String advice = " Use sqp() or interiorPoint(), or leave out using(…).";
        if (!model.form().quadraticObjective()) {
            return Optional.of("needs a quadratic or linear objective, and cannot see that this is one." + advice);
        }
        return model.constraints().stream()
                .filter(c -> !c.function().degree().atMost(Degree.LINEAR))
                .findFirst()
                .map(c -> "needs linear constraints, and cannot see that " + c.text() + " is one." + advice);
    }

    @Override
    public Stepper start(Run run) {
        return new ActiveSetStepper(run);
    }
}
