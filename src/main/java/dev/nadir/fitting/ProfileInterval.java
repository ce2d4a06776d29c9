package dev.nadir.fitting;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.model.Model;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Result;
import dev.nadir.solver.Status;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** One end of a profile interval: where the objective, minimised over the other parameters, has risen by the test's margin. */
final class ProfileInterval {
    /** An end beyond 2 to this power of the usual half-width is infinite. */
    private static final int MOST_DOUBLINGS = 24;

    private static final int MOST_FITS = 200;
    private static final double ACCURACY = 1e-9;

    /** The excess where the model is undefined or infeasible. */
    private static final double WALL = 100;

    private final Model model;
    private final int index;
    private final double centre;
    private final double least;
    private final double margin;
    private final BiFunction<Model, double[], Result> solver;

    /** The last fit inside the interval, from which the next starts. */
    private double[] inside;

    private ProfileInterval(
            FitStatistics statistics, Result result, int index, BiFunction<Model, double[], Result> solver) {
        model = result.model().withSimpleBounds();
        this.index = index;
        this.solver = solver;
        inside = result.x();
        centre = inside[index];
        least = result.value();
        margin = statistics.quantile * statistics.quantile * statistics.scatter.dispersion();
    }

    static double[] of(FitStatistics statistics, Result result, int index, BiFunction<Model, double[], Result> solver) {
        double usual = statistics.quantile * statistics.standardError(index);
        double size = Math.abs(result.x()[index]);
        double step = Double.isInfinite(usual) ? (size > 0 ? size / 2 : 1) : usual;
        return DoubleStream.of(-step, step)
                .map(way -> new ProfileInterval(statistics, result, index, solver).end(way))
                .toArray();
    }

    /** Starts with short steps, so that each fit follows the valley from the last. */
    private double end(double step) {
        if (step == 0 || !(margin > 0)) {
            return Double.isNaN(margin) ? Double.NaN : centre;
        }
        double near = 0;
        for (int k = -2; k <= MOST_DOUBLINGS; k++) {
            double far = Math.scalb(1.0, k);
            double value = model.bounds().clamp(index, centre + far * step);
            double beyond = excess(value);
            if (beyond > 0) {
                return crossing(step, near, (value - centre) / step, beyond);
            }
            if (value != centre + far * step) {
                return value;
            }
            near = far;
        }
        return step * Double.POSITIVE_INFINITY;
    }

    /** The signs at the two ends are known, and another fit from another start must not upset them. */
    private double crossing(double step, double near, double far, double beyond) {
        double within = Math.min(excess(centre + near * step), 0);
        return centre
                + step
                        * new BrentSolver(ACCURACY, ACCURACY)
                                .solve(
                                        MOST_FITS,
                                        s -> s == near ? within : s == far ? beyond : excess(centre + s * step),
                                        near,
                                        far);
    }

    /** The root of the rise over the margin, less 1. It is linear in the parameter if the model is. */
    private double excess(double value) {
        double[] lower = IntStream.range(0, inside.length)
                .mapToDouble(model.bounds()::lower)
                .toArray();
        double[] upper = IntStream.range(0, inside.length)
                .mapToDouble(model.bounds()::upper)
                .toArray();
        double[] start = inside.clone();
        start[index] = value;
        lower[index] = value;
        upper[index] = value;
        if (!Double.isFinite(model.objective().value(start))
                || !Vectors.finite(model.constraints().values(start))) {
            return WALL;
        }
        Result fit = solver.apply(model.over(Bounds.of(lower, upper), model.constraints()), start);
        if (fit.status() == Status.INTERRUPTED) {
            throw new CancellationException("Interrupted while following the profile.");
        }
        if (fit.violation() > ConvergenceCriterion.FEASIBLE) {
            return WALL;
        }
        double excess = Math.min(WALL, Math.sqrt(Math.max(0, fit.value() - least) / margin) - 1);
        inside = excess <= 0 ? fit.x() : inside;
        return excess;
    }
}
