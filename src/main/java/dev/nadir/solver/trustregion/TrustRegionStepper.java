package dev.nadir.solver.trustregion;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.subtract;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.text.Numbers;
import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One run of a trust region method: try the model's step, rate it, and resize the region. */
final class TrustRegionStepper implements Stepper {
    private static final double POOR = 0.25;
    private static final double GOOD = 0.75;
    private static final int PATIENCE = 30;

    private final Run run;
    private final BiFunction<Point, double[], Subproblem> model;
    private final double greatestRadius;
    private final Function<Point, double[]> units;
    private final StallDetector stall = new StallDetector(PATIENCE);
    private Point current;
    private @Nullable Subproblem subproblem;
    private double[] axes = {};
    private double radius;

    /** The region is a ball in the variables x/axes, in which the model gives its steps.  */
    TrustRegionStepper(
            Run run,
            Point from,
            BiFunction<Point, double[], Subproblem> model,
            double radius,
            double greatestRadius,
            Function<Point, double[]> units) {
        this.run = run;
        this.current = from;
        this.model = model;
        this.radius = radius;
        this.greatestRadius = greatestRadius;
        this.units = units;
    }

    @Override
    public Step next() {
        if (subproblem == null) {
            if (stall.exhausted(current)) {
                return Step.finished(StallDetector.REASON);
            }
            axes = units.apply(current);
            subproblem = model.apply(current, axes);
        }
        Subproblem.Trial trial = subproblem.within(radius);
        double[] x = Vectors.add(current.x(), times(axes, trial.step()));
        if (!Vectors.finite(x)) {
            return Step.finished("The derivatives are not finite at " + Numbers.point(current.x()) + ".");
        }
        if (!(trial.decrease() > 0) || Arrays.equals(x, current.x())) {
            return Step.finished("The trust region holds no better point.");
        }
        Point from = current;
        Point to = run.at(x);
        double rho = decrease(from, to) / trial.decrease();
        if (rho > 0) {
            current = to;
            subproblem = null;
        }
        Step step = Step.to(current)
                .figure("radius", radius)
                .figure("ρ", rho)
                .note(trial.event())
                .note(rho > 0 ? "" : "rejected");
        step.detail(new Detail.Region(from.x(), radius, axes, x));
        double length = norm(trial.step());
        if (!(rho >= POOR)) {
            radius = length / 4;
        } else if (rho > GOOD && length >= 0.99 * radius) {
            radius = Math.min(2 * radius, greatestRadius);
        }
        return step;
    }

    /** The fall of f, from the gradients where rounding hides it; −∞ if f or its gradient is not finite at the end. */
    static double decrease(Point from, Point to) {
        double fall = from.value() - to.value();
        if (StallDetector.level(from.value(), to.value()) && !from.estimated()) {
            fall = dot(Vectors.add(from.gradient(), to.gradient()), subtract(from.x(), to.x())) / 2;
        }
        return to.finite() && (fall <= 0 || to.smooth()) ? fall : Double.NEGATIVE_INFINITY;
    }
}
