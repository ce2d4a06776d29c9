package dev.nadir.solver;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Model;
import java.util.List;
import java.util.Optional;

/**
 * What a run found. Values are those of the minimised function.
 *
 * @param model the model as it was given, before the method prepared it
 * @param x the last point of a run that converged, and otherwise its best
 * @param details what the run as a whole found, and remarks on it
 */
@Internal
public record Result(
        Method method,
        Model model,
        Status status,
        String message,
        double[] x,
        double value,
        double violation,
        int iterations,
        long evaluations,
        double seconds,
        List<Iterate> trace,
        List<Detail> details) {

    public boolean converged() {
        return status == Status.CONVERGED;
    }

    /** This result at another point, which is as good. */
    public Result at(double[] y) {
        return new Result(
                method, model, status, message, y, value, violation, iterations, evaluations, seconds, trace, details);
    }

    /** The run on the model that stood for this one, if any did. */
    public Optional<Result> reformulated() {
        return details.stream()
                .filter(Detail.Reformulated.class::isInstance)
                .map(detail -> ((Detail.Reformulated) detail).smooth())
                .findFirst();
    }

    /** A point of this run's model, with the multipliers that the method left, if it left any. */
    public Point withMultipliers(Point point) {
        details.stream()
                .filter(Detail.Multipliers.class::isInstance)
                .forEach(detail -> point.offer(((Detail.Multipliers) detail).values()));
        return point;
    }
}
