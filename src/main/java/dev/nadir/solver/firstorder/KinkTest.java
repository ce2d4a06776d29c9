package dev.nadir.solver.firstorder;

import dev.nadir.graph.Composite;
import dev.nadir.model.Model;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import java.util.Arrays;
import java.util.Optional;

/**
 * The default test for a point on a kink, where the gradient says nothing. It is a run on a smooth piece that goes to the
 * point in one step, so that the point is measured against the real start.
 */
final class KinkTest extends BoxMethod {
    private final double[] target;
    private final boolean last;

    private KinkTest(double[] target, boolean last) {
        this.target = target;
        this.last = last;
    }

    /** That run, if it converged. The test allows for rounding only at the {@code last} point that a method can reach. */
    static Optional<Result> passed(Run run, Composite split, double[] x, boolean last) {
        Model piece = split.pieceAt(run.model(), x);
        return Optional.of(run.inner(
                        new KinkTest(x, last),
                        piece,
                        piece.bounds().project(run.start().x())))
                .filter(result -> result.converged() && Arrays.equals(result.x(), x));
    }

    @Override
    public String name() {
        return "the test of a kink";
    }

    @Override
    public Stepper start(Run run) {
        return new Stepper() {
            private boolean arrived;

            @Override
            public Step next() {
                if (arrived) {
                    return last ? Step.finished("") : Step.end(Status.STALLED, "");
                }
                arrived = true;
                return Step.to(run.withGradient(target));
            }

            @Override
            public boolean ready() {
                return arrived;
            }
        };
    }
}
