package dev.nadir.solver.constrained.bounds;

import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.StallDetector;
import dev.nadir.solver.Step;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.constrained.common.Smoothness;
import java.util.Arrays;
import java.util.Optional;

/** One run of {@code Lbfgsb}. */
@Internal
public final class LbfgsbStepper implements Stepper {
    /** The constants of Wolfe's conditions. */
    private static final double DECREASE = 1e-4;

    private static final double CURVATURE = 0.9;

    private static final int MOST_TRIALS = 60;
    private static final int PATIENCE = 30;

    private record Trial(Point point, double alpha) {}

    private final Run run;
    private final Bounds bounds;
    private final CompactBfgs matrix;
    private final StallDetector stall;
    private Point current;
    private int free;

    public LbfgsbStepper(Run run, Point from, int memory) {
        this.run = run;
        bounds = run.model().bounds();
        matrix = new CompactBfgs(run.dimension(), memory);
        stall = new StallDetector(PATIENCE + 3 * Math.min(run.dimension(), 100));
        current = from;
    }

    @Override
    public Step next() {
        if (!current.smooth()) {
            current = Smoothness.nudge(run, current);
            return current.smooth()
                    ? Step.to(current).note("moved off a point without a gradient")
                    : Step.finished("The gradient is not finite at the start, nor beside it.");
        }
        if (stall.exhausted(current)) {
            return Step.finished(StallDetector.REASON);
        }
        boolean learnt = !matrix.empty();
        Optional<Trial> found = learnt ? target().flatMap(this::search) : Optional.empty();
        if (found.isEmpty()) {
            double slope = norm(current.projectedGradient());
            if (slope == 0) {
                return Step.finished("The projected gradient is zero.");
            }
            // Without pairs the first trial is a step of length 1, or longer if x would hardly notice that.
            matrix.reset(slope / Math.max(1, 1e-3 * maxNorm(current.x())));
            found = target().flatMap(this::search);
            if (found.isEmpty()) {
                return Step.finished("The line search found no acceptable step.");
            }
        }
        if (Smoothness.pole(found.get().point)) {
            return Step.pole(found.get().point.x());
        }
        Point from = current;
        current = found.get().point;
        String note = learnt && matrix.empty() ? "restart" : "";
        boolean updated = matrix.update(subtract(current.x(), from.x()), change(from));
        return Step.to(current)
                .length(found.get().alpha)
                .figure("free", free)
                .note(note)
                .note(updated ? "" : "update skipped");
    }

    /** y, without the variables that stayed on a bound, whose slopes would distort the scale of B for the others. */
    private double[] change(Point from) {
        double[] y = subtract(current.gradient(), from.gradient());
        double[] x = current.x();
        for (int j = 0; j < y.length; j++) {
            y[j] = x[j] == from.x()[j] && (x[j] == bounds.lower(j) || x[j] == bounds.upper(j)) ? 0 : y[j];
        }
        return y;
    }

    /** The minimum of the model in the variables that are free at the Cauchy point, brought within the bounds. */
    private Optional<double[]> target() {
        double[] x = current.x();
        double[] g = current.gradient();
        Optional<CauchyPoint> found = matrix.middleInverse().map(k -> CauchyPoint.of(x, g, bounds, matrix, k));
        if (found.isEmpty()) {
            return Optional.empty();
        }
        CauchyPoint cauchy = found.get();
        double[] d = new double[x.length];
        free = 0;
        for (int j = 0; j < d.length; j++) {
            d[j] = (x[j] - cauchy.x()[j]) - g[j] / matrix.theta();
            free += cauchy.free()[j] ? 1 : 0;
        }
        matrix.addCombination(d, cauchy.shift());
        if (!matrix.solveAmong(cauchy.free(), d)) {
            return Optional.empty();
        }
        double[] projected = move(cauchy.x(), 1, d);
        if (slope(g, projected) < 0) {
            return Optional.of(projected);
        }
        double alpha = 1;
        for (int j = 0; j < d.length; j++) {
            alpha = d[j] == 0 ? alpha : Math.min(alpha, Math.abs((projected[j] - cauchy.x()[j]) / d[j]));
        }
        return Optional.of(move(cauchy.x(), alpha, d)).filter(shortened -> slope(g, shortened) < 0);
    }

    private double[] move(double[] from, double alpha, double[] d) {
        double[] x = new double[d.length];
        for (int j = 0; j < x.length; j++) {
            x[j] = bounds.clamp(j, from[j] + alpha * d[j]);
        }
        return x;
    }

    /** The change that a gradient predicts on the way from the current point to x. */
    private double slope(double[] gradient, double[] x) {
        double[] from = current.x();
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += gradient[j] * (x[j] - from[j]);
        }
        return sum;
    }

    /** Seeks Wolfe's conditions on the line through the target, which beyond it bends along the bounds. */
    private Optional<Trial> search(double[] target) {
        double[] d = subtract(target, current.x());
        Trial low = new Trial(current, 0);
        double high = Double.POSITIVE_INFINITY;
        double alpha = 1;
        for (int k = 0; k < MOST_TRIALS; k++) {
            double[] x = alpha == 1 ? target : move(current.x(), alpha, d);
            if (Arrays.equals(x, low.point.x())) {
                break;
            }
            Point trial = run.withGradient(x);
            if (Smoothness.pole(trial)) {
                return Optional.of(new Trial(trial, alpha));
            }
            double promised = slope(current.gradient(), x);
            double change = change(trial, promised);
            if (promised < 0
                    && change <= DECREASE * promised
                    && (low.alpha == 0 || trial.value() <= low.point.value())
                    && trial.smooth()) {
                low = new Trial(trial, alpha);
                if (high < Double.POSITIVE_INFINITY || slope(trial.gradient(), x) >= CURVATURE * promised) {
                    break;
                }
                alpha *= 4;
            } else if (low.alpha > 0) {
                break;
            } else {
                high = alpha;
                double parabola = -promised / (2 * (change - promised));
                alpha *= Double.isFinite(change) && parabola > 0 ? Math.max(0.1, Math.min(0.5, parabola)) : 0.5;
            }
        }
        return Optional.of(low).filter(trial -> trial.alpha > 0);
    }

    /** The change of f; by the trapezium rule where rounding hides it. */
    private double change(Point trial, double promised) {
        if (!trial.finite()) {
            return Double.POSITIVE_INFINITY;
        }
        return StallDetector.level(current.value(), trial.value()) && !trial.estimated()
                ? (promised + slope(trial.gradient(), trial.x())) / 2
                : trial.value() - current.value();
    }
}
