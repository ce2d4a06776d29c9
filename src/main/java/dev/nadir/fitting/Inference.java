package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import dev.nadir.definition.Definition;
import dev.nadir.definition.Objective;
import dev.nadir.formula.Binding;
import dev.nadir.formula.BindingContext;
import dev.nadir.formula.Formula;
import dev.nadir.linalg.Matrices;
import dev.nadir.model.Model;
import dev.nadir.model.Residuals;
import dev.nadir.solver.Method;
import dev.nadir.solver.Result;
import dev.nadir.text.Require;
import dev.nadir.view.run.FitData;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a run says of its parameters, if it fitted data, minimised squares or maximised a likelihood. Nothing is computed unasked. */
@Internal
public final class Inference implements FitData.Source {
    /** The level of the intervals, unless a fit sets another. */
    public static final double CONFIDENCE = 0.95;

    /** A report works out a likelihood's table unasked for up to so many parameters. */
    private static final int MOST_REPORTED = 300;

    private final Objective objective;
    private final Result result;
    private final Map<String, Object> given;
    private final Supplier<double[]> multipliers;
    private @Nullable FitStatistics statistics;

    public Inference(Objective objective, Result result, Map<String, Object> given, Supplier<double[]> multipliers) {
        this.objective = objective;
        this.result = result;
        this.given = given;
        this.multipliers = multipliers;
    }

    private synchronized FitStatistics statistics() {
        if (statistics == null) {
            Residuals residuals = result.model().residuals();
            if (!(objective instanceof Likelihood) && (residuals == null || objective.roots())) {
                throw new IllegalStateException("Only a fit has standard errors. Start with fit(model).to(data),"
                        + " leastSquares(…) or maximumLikelihood(…).");
            }
            Require.that(
                    result.x().length <= Method.DENSE_LIMIT,
                    "The number of parameters",
                    result.x().length,
                    "at most " + Method.DENSE_LIMIT + " for a covariance");
            if (residuals == null) {
                statistics = FitStatistics.ofLikelihood(result, multipliers, CONFIDENCE);
            } else if (objective instanceof FitObjective fit) {
                statistics = FitStatistics.ofResiduals(
                        result, fitted().plain(), fit.loss(), fit.rows().knownErrors, fit.confidence());
            } else {
                statistics = FitStatistics.ofResiduals(result, residuals, LossFunction.SQUARES, false, CONFIDENCE);
            }
        }
        return statistics;
    }

    /** The model of a fit to data. */
    public FittedModel fitted() {
        if (objective instanceof FitObjective fit) {
            return new FittedModel(fit, result, given, this::statistics);
        }
        throw new IllegalStateException(FitData.NO_DATA);
    }

    /** Observed less fitted; without data, the residuals as the problem states them. */
    public double[] residuals() {
        Residuals stated = result.model().residuals();
        return stated == null || objective instanceof FitObjective ? fitted().residuals() : stated.values(result.x());
    }

    public double[] standardErrors() {
        return IntStream.range(0, result.x().length)
                .mapToDouble(statistics()::standardError)
                .toArray();
    }

    public double[][] covariance() {
        return statistics().matrix();
    }

    public double aic() {
        return statistics().aic;
    }

    /** The value and the standard error of a formula in the parameters and the given names. */
    public double[] estimate(Formula formula) {
        FitStatistics known = statistics();
        List<String> parameters = result.model().variables();
        Binding binding = Binding.of(
                formula,
                List.of(),
                BindingContext.of(
                        FitObjective.only(given, formula.names()),
                        formula.names().stream().filter(parameters::contains).toList()));
        int[] used = binding.variables().stream()
                .mapToInt(name -> Definition.indexOf(name, parameters))
                .toArray();
        double[] slopes = new double[used.length];
        double value = binding.objective().valueAndGradient(Matrices.select(result.x(), used), slopes);
        double[] gradient = new double[parameters.size()];
        for (int k = 0; k < used.length; k++) {
            gradient[used[k]] = slopes[k];
        }
        return new double[] {value, Double.isFinite(value) ? known.standardError(gradient) : Double.NaN};
    }

    /** The ends of a parameter's profile interval. The solver minimises a model from a start. */
    public double[] profileInterval(int index, BiFunction<Model, double[], Result> solver) {
        return ProfileInterval.of(statistics(), result, index, solver);
    }

    @Override
    public boolean reported() {
        return objective instanceof FitObjective
                || (objective instanceof Likelihood && result.converged() && result.x().length <= MOST_REPORTED);
    }

    @Override
    public String measure() {
        if (objective instanceof FitObjective fit && fit.loss().robust()) {
            return "loss ";
        }
        return objective instanceof Likelihood
                ? "log-likelihood "
                : result.model().residuals() != null ? "sum of squares " : "f = ";
    }

    @Override
    public FitData data() {
        FitStatistics known = statistics();
        return new FitData(
                known.parameters(),
                known.covariance.correlations(),
                known.confidence,
                known.scatter.degreesOfFreedom(),
                known.scatter.deviation(),
                known.aic,
                objective instanceof FitObjective ? fitted().observations() : null);
    }
}
