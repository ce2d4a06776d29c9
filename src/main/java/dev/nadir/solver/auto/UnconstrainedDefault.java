package dev.nadir.solver.auto;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.descent.Lbfgs;
import dev.nadir.solver.descent.QuasiNewton;
import dev.nadir.solver.direct.NelderMead;
import dev.nadir.solver.trustregion.ExactSubproblem;
import dev.nadir.solver.trustregion.Subproblem;
import dev.nadir.solver.trustregion.TrustRegion;
import dev.nadir.solver.trustregion.TrustRegionStepper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/**
 * What Nadir uses without constraints: Newton's method in a trust region, with the exact subproblem while the problem is
 * small and with Hessian products beyond. It leaves saddles, and hands over to other methods where it stalls or drags.
 */
@Internal
public final class UnconstrainedDefault extends Method {
    /** Up to here an eigenvalue decomposition takes milliseconds. */
    static final int MOST_DENSE = 200;

    /** A Hessian by differences of values costs 4n² of them. */
    private static final int MOST_DIFFERENCED = 6;

    /** Beyond this a simplex is too slow to rescue anything. */
    private static final int MOST_SIMPLEX = 20;

    /** The default has no options. */
    public UnconstrainedDefault() {}

    @Override
    public String name() {
        return "default";
    }

    @Override
    public boolean isDefault() {
        return true;
    }

    @Override
    public Stepper start(Run run) {
        int n = run.dimension();
        int turn = 200 + 10 * n;
        if (n > MOST_DENSE) {
            List<UnconstrainedRelay.Runner> runners = List.of(
                    new UnconstrainedRelay.Runner(
                            "steihaug()",
                            Integer.MAX_VALUE,
                            from -> TrustRegion.steihaug().radius(radius(from)).resume(run, from)),
                    new UnconstrainedRelay.Runner("lbfgs()", Integer.MAX_VALUE, from -> new Lbfgs().resume(run, from)));
            return new UnconstrainedRelay(run, runners, false, "with " + n + " variables it is best to need no matrix");
        }
        List<UnconstrainedRelay.Runner> runners = new ArrayList<>(List.of(
                new UnconstrainedRelay.Runner(
                        "trustRegion()",
                        turn,
                        from -> TrustRegion.exact().radius(radius(from)).resume(run, from)),
                new UnconstrainedRelay.Runner(
                        "bfgs()", 3 * turn, from -> QuasiNewton.bfgs().resume(run, from)),
                new UnconstrainedRelay.Runner("a scaled trust region", turn, from -> scaled(run, from))));
        if (n <= MOST_SIMPLEX) {
            runners.add(new UnconstrainedRelay.Runner(
                    "nelderMead()", 5 * turn, from -> new NelderMead().resume(run, from)));
        }
        if (run.start().estimated() && n > MOST_DIFFERENCED) {
            Collections.swap(runners, 0, 1);
            return new UnconstrainedRelay(
                    run, runners, false, "the derivatives are differences, which make a Hessian costly");
        }
        return new UnconstrainedRelay(
                run, runners, true, "the problem has no constraints, and is small enough for second derivatives");
    }

    private static double radius(Point from) {
        return Math.max(1, 0.1 * maxNorm(from.x()));
    }

    /** A region that is an ellipsoid, in which every variable has the same curvature at the first point. */
    private static Stepper scaled(Run run, Point from) {
        double[] axes = Matrices.equilibration(from.hessian());
        Function<Point, Subproblem> model =
                at -> new ExactSubproblem(times(axes, at.gradient()), Matrices.scaled(at.hessian(), axes));
        return new TrustRegionStepper(
                run,
                from,
                model,
                Math.max(norm(times(axes, from.gradient())), Double.MIN_NORMAL),
                Double.MAX_VALUE,
                axes);
    }
}
