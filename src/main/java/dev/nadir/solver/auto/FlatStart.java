package dev.nadir.solver.auto;

import dev.nadir.linalg.sparse.SparseMatrix;
import dev.nadir.model.Bounds;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.common.Smoothness;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Leaves a start at which a broken constraint has no slope, as x² + y² ≥ 1 has none at zero. No Newton step can mend such a constraint, and
 * the start is most often no choice of the user's. The constraint's variables that are zero move by 1, or halfway to a nearer bound: upwards, unless there is more room below.
 */
final class FlatStart implements Stepper {
    private final Stepper steps;
    private @Nullable Point moved;

    private FlatStart(Point moved, Stepper steps) {
        this.moved = moved;
        this.steps = steps;
    }

    /** The leg's steps, after that move if the point needs it. */
    static Stepper before(Leg leg, Run run, Point from) {
        double[] x = from.x().clone();
        SparseMatrix normals = from.sparseNormals();
        Bounds bounds = run.model().bounds();
        double[] ones = new double[x.length];
        Arrays.fill(ones, 1);
        for (int i = 0; i < normals.height(); i++) {
            if (run.model().constraints().get(i).violation(from.constraints()[i]) > ConvergenceCriterion.FEASIBLE
                    && normals.largest(i, ones) == 0) {
                normals.visit(
                        i,
                        (j, slope) -> x[j] = x[j] != 0
                                ? x[j]
                                : (bounds.clamp(j, 2) < -bounds.clamp(j, -2) ? bounds.clamp(j, -2) : bounds.clamp(j, 2))
                                        / 2);
            }
        }
        Point moved = Arrays.equals(x, from.x()) ? from : run.withGradient(x);
        return moved != from && Smoothness.differentiable(moved)
                ? new FlatStart(moved, leg.resume(run, moved))
                : leg.resume(run, from);
    }

    @Override
    public boolean ready() {
        return steps.ready();
    }

    @Override
    public Step next() {
        Step step = moved == null ? steps.next() : Step.to(moved).note("left a start where a constraint has no slope");
        moved = null;
        return step;
    }
}
