package dev.nadir.solver.trustregion;

import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.solver.Method;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.descent.TruncatedCg;
import dev.nadir.text.Require;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * A trust region method: minimise the quadratic model within the radius Δ, and compare the actual with the predicted
 * decrease. Their ratio ρ below ¼ sets Δ = ‖s‖/4; above ¾, on the boundary, it doubles Δ; and ρ ≤ 0 rejects the step.
 */
public final class TrustRegion extends Method {
    private enum Kind {
        EXACT("trustRegion()"),
        DOGLEG("dogleg()"),
        STEIHAUG("steihaug()");

        private final String call;

        Kind(String call) {
            this.call = call;
        }
    }

    private final Kind kind;
    private final double radius;
    private final double greatestRadius;

    private TrustRegion(Kind kind, double radius, double greatestRadius) {
        this.kind = kind;
        this.radius = radius;
        this.greatestRadius = greatestRadius;
    }

    /** With the subproblem solved exactly (Moré and Sorensen, 1983). */
    public static TrustRegion exact() {
        return new TrustRegion(Kind.EXACT, 1, Double.MAX_VALUE);
    }

    /** With the dogleg path (Powell, 1970). */
    public static TrustRegion dogleg() {
        return new TrustRegion(Kind.DOGLEG, 1, Double.MAX_VALUE);
    }

    /** With truncated conjugate gradients, and no matrix (Steihaug, 1983). */
    public static TrustRegion steihaug() {
        return new TrustRegion(Kind.STEIHAUG, 1, Double.MAX_VALUE);
    }

    /** Sets the first radius; 1 unless set. */
    public TrustRegion radius(double first) {
        return new TrustRegion(kind, Require.positive("radius", first), greatestRadius);
    }

    /** Sets the radius beyond which the region does not grow. */
    public TrustRegion greatestRadius(double greatest) {
        return new TrustRegion(kind, radius, Require.positive("greatestRadius", greatest));
    }

    @Override
    public String name() {
        return new MethodName(kind.call)
                .option("radius", radius, 1)
                .option("greatestRadius", greatestRadius, Double.MAX_VALUE)
                .toString();
    }

    @Override
    protected boolean dense() {
        return kind != Kind.STEIHAUG;
    }

    @Override
    public Stepper start(Run run) {
        return resume(run, run.start());
    }

    /** The method's steps from a point in the middle of another method's run. */
    @Internal
    public Stepper resume(Run run, Point from) {
        double[] ones = DoubleStream.generate(() -> 1).limit(run.dimension()).toArray();
        return resume(run, from, at -> ones);
    }

    /** The same in a region that is a ball in the variables x/axes, where the axes may change with the point. */
    @Internal
    public Stepper resume(Run run, Point from, Function<Point, double[]> axes) {
        double firstNorm = norm(times(axes.apply(from), from.gradient()));
        BiFunction<Point, double[], Subproblem> model = (at, units) -> {
            double[] g = times(units, at.gradient());
            return switch (kind) {
                case EXACT -> new ExactSubproblem(g, Matrices.scaled(at.hessian(), units));
                case DOGLEG -> new Dogleg(g, Matrices.scaled(at.hessian(), units));
                case STEIHAUG ->
                    within -> {
                        TruncatedCg cg = TruncatedCg.solve(
                                g, v -> times(units, at.hessianProduct(times(units, v))), firstNorm, within);
                        return new Subproblem.Trial(cg.step(), cg.decrease(), cg.curved() ? "negative curvature" : "");
                    };
            };
        };
        return new TrustRegionStepper(run, from, model, Math.min(radius, greatestRadius), greatestRadius, axes);
    }
}
