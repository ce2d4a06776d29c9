package dev.nadir.fitting;

import dev.nadir.model.Bounds;
import dev.nadir.model.Differences;
import dev.nadir.model.Model;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.view.run.FitData;
import java.util.List;
import java.util.stream.IntStream;

/** Standard errors and confidence intervals from the model's linearisation at the fitted parameters. */
final class FitStatistics {
    final int degreesOfFreedom;

    /** The residuals' standard deviation; NaN when the model can pass through every point. */
    final double deviation;

    private final Model model;
    private final double[] x;
    private final Covariance covariance;
    private final double unit;
    private final double quantile;

    FitStatistics(Result result, int rows, boolean knownErrors, double confidence) {
        model = result.model().withSimpleBounds();
        x = result.x();
        covariance = new Covariance(Run.look(model, Differences.CENTRAL, x));
        degreesOfFreedom = rows - covariance.rank();
        deviation = degreesOfFreedom > 0 ? Math.sqrt(result.value() / degreesOfFreedom) : Double.NaN;
        unit = knownErrors ? 1 : deviation;
        quantile = knownErrors
                ? Quantiles.normalQuantile(confidence)
                : degreesOfFreedom > 0 ? Quantiles.quantile(confidence, degreesOfFreedom) : Double.NaN;
    }

    List<FitData.Parameter> parameters() {
        return IntStream.range(0, x.length).mapToObj(this::parameter).toList();
    }

    private FitData.Parameter parameter(int j) {
        Bounds bounds = model.bounds();
        String name = model.variables().get(j);
        if (bounds.lower(j) == bounds.upper(j)) {
            return new FitData.Parameter(name, x[j], 0, x[j], x[j], "fixed");
        }
        double error = covariance.standardError(j, unit);
        String remark = "";
        if (!covariance.determines(j)) {
            remark = "not determined by the data";
        } else if (Double.isNaN(unit)) {
            remark = "no rows are left to estimate the error";
        } else if (x[j] == bounds.lower(j) || x[j] == bounds.upper(j)) {
            remark = "on a bound, which the interval ignores";
        }
        return new FitData.Parameter(name, x[j], error, x[j] - quantile * error, x[j] + quantile * error, remark);
    }
}
