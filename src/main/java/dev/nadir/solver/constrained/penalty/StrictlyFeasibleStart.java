package dev.nadir.solver.constrained.penalty;

import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ShiftedFunction;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stop;
import dev.nadir.solver.constrained.common.BoundFunction;
import dev.nadir.solver.constrained.common.Scales;
import dev.nadir.solver.constrained.qp.Restoration;
import java.util.ArrayList;
import java.util.List;

/** Finds a point strictly inside the inequalities, by solving them with less and less of a margin. */
final class StrictlyFeasibleStart {
    /** In units in which a constraint changes by 1 when x doubles. */
    private static final double[] MARGINS = {1e-1, 1e-2, 1e-4, 1e-7, 1e-10};

    private static final int MOST_ITERATIONS = 200;

    private StrictlyFeasibleStart() {}

    /** The step to such a point, by a method that takes constraints, or the end of the run. */
    static Step find(Run run, Method method) {
        Model model = run.model();
        Scales scales = new Scales(run.start(), run.start());
        ScalarFunction level = BoundFunction.zero(run.dimension());
        for (double margin : MARGINS) {
            List<Constraint> narrowed = new ArrayList<>();
            for (int i = 0; i < model.constraints().size(); i++) {
                Constraint c = model.constraints().get(i);
                if (!c.equality()) {
                    narrowed.add(new Constraint(
                            c.text(), new ShiftedFunction(1, c.function(), margin / scales.weight(i)), false));
                }
            }
            Model inner = Model.of(level, model.bounds()).over(model.bounds(), narrowed);
            Result result = run.inner(method, inner, run.start().x(), Stop.iterations(MOST_ITERATIONS));
            if (PenaltySum.plain(run, 1, true).admits(result.x())) {
                Point inside = run.at(result.x());
                if (inside.defined()) {
                    return Step.to(inside).note("moved strictly inside the inequalities");
                }
            }
        }
        Step verdict = Restoration.exhaust(run, run.start()).failure(run.start().violation());
        return verdict.status().orElseThrow() == Status.INFEASIBLE
                ? verdict
                : Step.end(
                        Status.STALLED,
                        "No point strictly inside the inequalities was found, and a barrier needs one. Write"
                                + " inequalities that leave no room as an equality, or use interiorPoint().");
    }
}
