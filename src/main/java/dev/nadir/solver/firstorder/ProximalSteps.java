package dev.nadir.solver.firstorder;

import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.graph.Composite;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import dev.nadir.solver.Status;
import dev.nadir.solver.Step;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** x⁺ = prox(y − α∇s(y)), for the smooth part s. Here y is x, or Nesterov's point beyond it. */
final class ProximalSteps extends Recurrence {
    private final double alpha;
    private final boolean accelerated;
    private final @Nullable Composite split;
    private final Bounds bounds;
    private double[] earlier;
    private double t = 1;
    private double carry;
    private double earlierValue = Double.NaN;
    private boolean owesTest;
    private int nextTest;
    private @Nullable Result passed;

    /** Without a {@code split}, all of f is the smooth part. */
    ProximalSteps(Run run, double alpha, boolean accelerated, @Nullable Composite split) {
        super(run);
        this.alpha = alpha;
        this.accelerated = accelerated;
        this.split = split;
        bounds = run.model().withSimpleBounds().bounds();
        earlier = run.start().x();
    }

    @Override
    double[] after(Point at, int k) {
        Point y = carry == 0 ? at : run.withGradient(along(at.x(), carry, subtract(at.x(), earlier)));
        earlier = at.x();
        if (accelerated) {
            double next = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
            carry = (t - 1) / next;
            t = next;
        }
        double[] x = along(
                y.x(), -alpha, split == null ? y.gradient() : split.smooth().gradient(y.x()));
        // Each variable's problem is convex, so its minimiser within the bounds is the nearest to the free one.
        return bounds.project(split == null ? x : split.proximal(x, alpha));
    }

    @Override
    double length(int k) {
        return alpha;
    }

    /** The driver asks this only under the default test, which is then made here for a point on a kink. */
    @Override
    public boolean ready() {
        owesTest = split != null && split.touches(current().x());
        return !owesTest;
    }

    @Override
    public Step next() {
        boolean due = owesTest
                && iteration() >= nextTest
                && StallDetector.level(current().value(), earlierValue);
        earlierValue = current().value();
        if (!due) {
            return super.next();
        }
        nextTest = iteration() + iteration() / 8;
        return tested(false).orElseGet(super::next);
    }

    @Override
    Step settle() {
        return tested(true).orElseGet(super::settle);
    }

    private Optional<Step> tested(boolean last) {
        double[] x = current().x();
        passed = split != null && split.touches(x)
                ? KinkTest.passed(run, split, x, last).orElse(null)
                : null;
        return Optional.ofNullable(passed).map(result -> Step.end(Status.CONVERGED, result.message()));
    }

    @Override
    public List<Detail> summary() {
        return passed == null
                ? List.of()
                : List.of(
                        new Detail.Remark(
                                "For the test, each variable on a kink was bounded to the side where the objective worsens less."),
                        new Detail.Reformulated(passed));
    }
}
