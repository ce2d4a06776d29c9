package dev.nadir.fitting;

import dev.nadir.linalg.Vectors;
import dev.nadir.model.Degree;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.model.Residuals;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.view.run.FitData;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Standard errors and confidence intervals, from the shape of the objective at the fitted parameters. */
final class FitStatistics {
    /** The median absolute deviation of a normal distribution, in standard deviations. */
    private static final double NORMAL_MAD = 0.6744897501960817;

    /** A parameter within so many standard errors of a bound is on it. An interior method never quite arrives. */
    private static final double TOUCHING = 1e-5;

    /**
     * How far the data scatter.
     *
     * @param deviation that of the residuals; NaN for a likelihood, and when the model can pass through every point
     * @param unit what the standard errors are scaled by
     * @param dispersion by how much the objective rises at one standard error
     */
    record Scatter(int degreesOfFreedom, double deviation, double unit, double dispersion) {}

    final Model model;
    final double[] x;
    final Covariance covariance;
    final Scatter scatter;
    final double confidence;
    final double quantile;
    final double aic;

    private FitStatistics(
            Point at, Covariance covariance, Scatter scatter, boolean known, double confidence, double deviance) {
        model = at.model();
        x = at.x();
        this.covariance = covariance;
        this.scatter = scatter;
        this.confidence = confidence;
        quantile = known
                ? Quantiles.normalQuantile(confidence)
                : scatter.degreesOfFreedom > 0 ? Quantiles.quantile(confidence, scatter.degreesOfFreedom) : Double.NaN;
        aic = deviance + 2 * covariance.rank();
    }

    /**
     * For a sum of squares or of losses.
     *
     * @param plain the residuals before any loss
     * @param known whether each has a standard deviation of 1
     */
    static FitStatistics ofResiduals(
            Result result, Residuals plain, LossFunction loss, boolean known, double confidence) {
        Point at = look(result, plain);
        Covariance covariance = Covariance.ofResiduals(at);
        int rows = plain.count();
        int freedom = rows - covariance.rank();
        double deviation = freedom > 0 ? Math.sqrt(result.value() / freedom) : Double.NaN;
        double unit = known ? 1 : deviation;
        Scatter scatter = loss.robust()
                ? robust(at.residuals(), loss, freedom)
                : new Scatter(freedom, deviation, unit, unit * unit);
        double deviance = known ? result.value() : rows * StrictMath.log(result.value() / rows);
        return new FitStatistics(at, covariance, scatter, known && !loss.robust(), confidence, deviance);
    }

    /** Other residuals at the end of a run, within its bounds and constraints. */
    static Point look(Result result, Residuals residuals) {
        Model solved = result.model().withSimpleBounds();
        return Run.look(
                new Model(
                        solved.variables(),
                        residuals.sumOfSquares(),
                        solved.bounds(),
                        solved.constraints(),
                        residuals,
                        false),
                Differences.CENTRAL,
                result.x());
    }

    /** Huber's covariance of an M-estimate, with his correction for few rows (Robust Statistics, 1981, section 7.6). */
    private static Scatter robust(double[] r, LossFunction loss, int freedom) {
        double[] curvatures = Arrays.stream(r).map(loss::curvature).toArray();
        double mean = Arrays.stream(curvatures).sum() / r.length;
        if (freedom <= 0 || !(mean > 0)) {
            return new Scatter(freedom, Double.NaN, Double.NaN, Double.NaN);
        }
        double spread = Vectors.norm(Samples.centred(curvatures)) / (r.length * mean);
        double correction = 1 + (r.length - freedom) * spread * spread;
        double unit = correction
                * Vectors.norm(Arrays.stream(r).map(loss::influence).toArray())
                / (Math.sqrt(freedom) * mean);
        return new Scatter(
                freedom, Samples.median(Arrays.stream(r).map(Math::abs)) / NORMAL_MAD, unit, unit * unit * mean);
    }

    /** For a log-likelihood. A curved constraint adds its curvature, by its multiplier. */
    static FitStatistics ofLikelihood(Result result, Supplier<double[]> multipliers, double confidence) {
        Point stated = Run.look(result.model(), Differences.CENTRAL, result.x());
        boolean flat = result.model().constraints().stream()
                .allMatch(c -> c.function().degree().atMost(Degree.LINEAR));
        double[][] hessian = flat ? stated.hessian() : stated.lagrangianHessian(1, multipliers.get());
        Point at = Run.look(result.model().withSimpleBounds(), Differences.CENTRAL, result.x());
        return new FitStatistics(
                at,
                Covariance.ofHessian(at, hessian),
                new Scatter(0, Double.NaN, 1, 0.5),
                true,
                confidence,
                2 * result.value());
    }

    /** The standard error of a quantity with this gradient in the parameters. */
    double standardError(double[] gradient) {
        return covariance.standardError(gradient, scatter.unit);
    }

    double standardError(int j) {
        return fixed(j) ? 0 : standardError(Vectors.unit(x.length, j));
    }

    private boolean fixed(int j) {
        return model.bounds().lower(j) == model.bounds().upper(j);
    }

    double[][] matrix() {
        double[] errors =
                IntStream.range(0, x.length).mapToDouble(this::standardError).toArray();
        double[][] matrix = covariance.correlations();
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                matrix[i][j] = errors[i] == 0 || errors[j] == 0 ? 0 : matrix[i][j] * (errors[i] * errors[j]);
            }
        }
        return matrix;
    }

    List<FitData.Parameter> parameters() {
        return IntStream.range(0, x.length).mapToObj(this::parameter).toList();
    }

    private FitData.Parameter parameter(int j) {
        String name = model.label(j);
        if (fixed(j)) {
            return new FitData.Parameter(name, x[j], 0, x[j], x[j], "fixed");
        }
        double error = standardError(j);
        double room = Math.min(x[j] - model.bounds().lower(j), model.bounds().upper(j) - x[j]);
        boolean bound = room <= (Double.isFinite(error) ? TOUCHING * error : 0);
        String remark = bound ? "on a bound, which the interval ignores" : "";
        if (!covariance.determines(j)) {
            remark = (bound ? "on a bound, and " : "") + "not determined by the data";
        } else if (Double.isNaN(scatter.unit)) {
            remark = (bound ? "on a bound, and " : "")
                    + (scatter.degreesOfFreedom > 0 ? "too few rows are within δ" : "no rows are left")
                    + " to estimate the error";
        }
        return new FitData.Parameter(name, x[j], error, x[j] - quantile * error, x[j] + quantile * error, remark);
    }
}
