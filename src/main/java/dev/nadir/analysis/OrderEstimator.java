package dev.nadir.analysis;

import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.annotation.Internal;
import dev.nadir.convergence.Judge;
import dev.nadir.convergence.Tolerance;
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
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Measures the order of convergence of a run. */
@Internal
public final class OrderEstimator {
    /** A distance under this part of x is mostly rounding. */
    private static final double ROUNDING = 1e-14;

    private static final double QUADRATIC = 1.8;
    private static final double CUBIC = 2.6;

    /** So many factors in a row must bear out an order. */
    private static final int SEVERAL = 3;

    /** Factors whose logarithms agree to this part are steady. */
    private static final double STEADY = 0.05;

    /** Steps that shrink by less than this, as a logarithm, over half a run are not shrinking to zero. */
    private static final double LEAST_FALL = 0.15;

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
        Optional<Point> end = model.pure() && !model.restricted() && model.dimension() <= Judge.MOST_DENSE
                ? Optional.of(Run.look(model, Differences.CENTRAL, result.x()))
                : Optional.empty();
        double predicted = end.filter(at -> result.method().followsGradient())
                .map(OrderEstimator::predictedRate)
                .orElse(Double.NaN);
        Optional<Order> fast = Optional.empty();
        if (result.converged() && points.size() >= 4) {
            // One more Newton step stands in for the limit, so that the last iterate has an error too.
            double[] limit = end.map(at -> Vectors.add(
                            at.x(),
                            new Judge(model, points.get(0), Double.NaN, any -> Optional.empty())
                                    .examine(at, Tolerance.TYPED)
                                    .newtonStep()))
                    .orElse(result.x());
            fast = fromErrors(
                    predicted,
                    points.stream()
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

    /** The order that the last errors show, if they fall fast or by a steady factor. */
    private static Optional<Order> fromErrors(double predicted, double[] errors) {
        int k = errors.length - 1;
        if (k < SEVERAL) {
            return Optional.empty();
        }
        DoubleSummaryStatistics last = IntStream.range(0, SEVERAL)
                .mapToDouble(back -> fall(errors, k - back, 1))
                .summaryStatistics();
        if (!(last.getMax() < 0)) {
            return Optional.empty();
        }
        if (last.getMax() - last.getMin() <= -STEADY * last.getAverage()) {
            return Optional.of(new Order(Order.Kind.LINEAR, 1, StrictMath.exp(last.getAverage()), predicted))
                    .filter(order -> order.rate() < FAST);
        }
        // Two steps at a time where there are enough, since single steps are erratic.
        int span = k >= 4 ? 2 : 1;
        int from = Math.max(0, k - span - 8);
        double late = fall(errors, k, span) / span;
        double early = fall(errors, k - span, k - span - from) / (k - span - from);
        // One lucky step, as a simplex makes now and then, is no trend: the one before must have been fast too.
        boolean fast = Math.max(fall(errors, k, 1), fall(errors, k - 1, 1)) < StrictMath.log(FAST)
                || last.getMax() < StrictMath.log(2 * FAST);
        if (!(fast && late < StrictMath.log(FAST) && late < 1.3 * early)) {
            return Optional.empty();
        }
        double order = fall(errors, k, span) / fall(errors, k - 1, span);
        double lastOrder = fall(errors, k, 1) / fall(errors, k - 1, 1);
        double rate = errors[k] / errors[k - 1];
        boolean sustained = k < 4
                || (fall(errors, k - 2, 1) < StrictMath.log(FAST)
                        && fall(errors, k - 1, 1) < 1.3 * fall(errors, k - 2, 1));
        if (sustained && order >= QUADRATIC && lastOrder >= 1.3 && rate < 1e-2) {
            boolean cubic = Math.min(order, lastOrder) >= CUBIC;
            return Optional.of(new Order(
                    cubic ? Order.Kind.SUPERLINEAR : Order.Kind.QUADRATIC,
                    cubic || order >= CUBIC ? lastOrder : order,
                    rate,
                    Double.NaN));
        }
        double steady = order > 1 && order < QUADRATIC
                ? order
                : StrictMath.log(errors[k] / errors[from]) / StrictMath.log(errors[k - 1] / errors[from]);
        return Optional.of(
                new Order(Order.Kind.SUPERLINEAR, Math.max(1, Math.min(QUADRATIC, steady)), rate, Double.NaN));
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
        boolean fading = count >= 2 * LEAST_LINEAR && late > 0.65 * slope(logs, count / 4, count / 2);
        if (fading && -late * count / 2 < LEAST_FALL) {
            return new Order(Order.Kind.UNKNOWN, Double.NaN, 1, predicted);
        }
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
