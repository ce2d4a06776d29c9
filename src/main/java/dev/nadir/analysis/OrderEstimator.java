package dev.nadir.analysis;

import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.annotation.Internal;
import dev.nadir.convergence.NewtonStep;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Measures the order of convergence of a run. */
@Internal
public final class OrderEstimator {
    /** A distance under this part of x is mostly rounding. */
    private static final double ROUNDING = 1e-14;

    private static final double QUADRATIC = 1.8;

    /** The last factors must be below this, and well below the earlier ones, to be tending to 0. */
    private static final double FAST = 0.25;

    /** Fewer steps cannot show that a factor is steady. */
    private static final int LEAST_LINEAR = 6;

    private OrderEstimator() {}

    /** The order of a run. It evaluates only functions that are pure. */
    public static Order of(Result result) {
        List<double[]> points = new ArrayList<>();
        for (Iterate iterate : result.trace()) {
            if (!iterate.hasX() || result.method().isGlobal()) {
                return new Order(Order.Kind.UNMEASURED, Double.NaN, Double.NaN, Double.NaN);
            }
            double[] x = iterate.x();
            if (points.isEmpty() || Vectors.distance(x, points.get(points.size() - 1)) > ROUNDING * norm(x)) {
                points.add(x);
            }
        }
        Model model = result.model();
        Optional<Point> end = model.pure() && !model.restricted() && model.dimension() <= NewtonStep.MOST_DENSE
                ? Optional.of(Run.look(model, Differences.CENTRAL, result.x()))
                : Optional.empty();
        double predicted = end.filter(at -> result.method().followsGradient())
                .map(OrderEstimator::predictedRate)
                .orElse(Double.NaN);
        Optional<Order> fast = Optional.empty();
        if (result.converged() && points.size() >= 4) {
            // One more Newton step stands in for the limit, so that the last iterate has an error too.
            double[] limit =
                    end.map(at -> Vectors.add(at.x(), NewtonStep.at(at).step())).orElse(result.x());
            fast = faster(points.stream()
                    .mapToDouble(x -> Vectors.distance(x, limit))
                    .filter(e -> e > ROUNDING * Math.max(norm(limit), Vectors.distance(points.get(0), limit)))
                    .toArray());
        }
        return fast.orElseGet(() -> linear(points, predicted));
    }

    private static double predictedRate(Point at) {
        Spectrum spectrum = Spectrum.of(at.hessian());
        return spectrum.least() > 0 ? (spectrum.condition() - 1) / (spectrum.condition() + 1) : Double.NaN;
    }

    /** Superlinear convergence, if the last errors show it. */
    private static Optional<Order> faster(double[] errors) {
        int k = errors.length - 1;
        if (k < 2) {
            return Optional.empty();
        }
        // Two steps at a time where there are enough, since single steps are erratic.
        int span = k >= 4 ? 2 : 1;
        double order = fall(errors, k, span) / fall(errors, k - 1, span);
        double lastOrder = fall(errors, k, 1) / fall(errors, k - 1, 1);
        double rate = errors[k] / errors[k - 1];
        double late = fall(errors, k, span) / span;
        int from = Math.max(0, k - span - 8);
        double early = fall(errors, k - span, k - span - from) / (k - span - from);
        if (!(late < StrictMath.log(FAST) && late < 1.3 * early)) {
            return Optional.empty();
        }
        // One lucky pair of steps, as conjugate gradients have after a restart, is not a doubling of digits at every
        // step.
        boolean sustained = k < 4
                || (fall(errors, k - 2, 1) < StrictMath.log(FAST)
                        && fall(errors, k - 1, 1) < 1.3 * fall(errors, k - 2, 1));
        boolean quadratic = sustained && order >= QUADRATIC && lastOrder >= 1.3 && rate < 1e-2;
        double steady = order > 1 && order < QUADRATIC
                ? order
                : StrictMath.log(errors[k] / errors[from]) / StrictMath.log(errors[k - 1] / errors[from]);
        return Optional.of(
                quadratic
                        ? new Order(Order.Kind.QUADRATIC, order, rate, Double.NaN)
                        : new Order(Order.Kind.SUPERLINEAR, Math.max(1, steady), rate, Double.NaN));
    }

    private static double fall(double[] errors, int k, int span) {
        return StrictMath.log(errors[k] / errors[k - span]);
    }

    /** The steps shrink as the errors do, and need no limit, which a slow run has not reached. */
    private static Order linear(List<double[]> points, double predicted) {
        int count = points.size() - 1;
        if (count < LEAST_LINEAR) {
            return new Order(Order.Kind.UNKNOWN, Double.NaN, Double.NaN, predicted);
        }
        double[] logs = new double[count];
        Arrays.setAll(logs, k -> StrictMath.log(Vectors.distance(points.get(k), points.get(k + 1))));
        double late = slope(logs, count / 2, count);
        double rate = StrictMath.exp(late);
        if (!(rate < 1 - 1e-12)) {
            return new Order(Order.Kind.UNKNOWN, Double.NaN, rate, predicted);
        }
        // Under a power law the slope of the logarithm halves whenever k doubles.
        double early = count >= 40 ? slope(logs, count / 4, count / 2) : 0;
        double earliest = count >= 40 ? slope(logs, count / 8, count / 4) : 0;
        boolean slowing = late > 0.65 * early && early > 0.65 * earliest && rate > 0.9;
        return new Order(slowing ? Order.Kind.SUBLINEAR : Order.Kind.LINEAR, 1, rate, predicted);
    }

    /** The slope between the means of two equal blocks, an even number apart, so that a zig-zag cancels. */
    private static double slope(double[] logs, int from, int to) {
        int gap = Math.max(2, (to - from) / 4 * 2);
        double sum = 0;
        for (int k = from + gap; k < to; k++) {
            sum += logs[k] - logs[k - gap];
        }
        return sum / gap / (to - from - gap);
    }
}
