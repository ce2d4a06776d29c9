package dev.nadir;

import dev.nadir.analysis.KuhnTucker;
import dev.nadir.analysis.Order;
import dev.nadir.analysis.OrderEstimator;
import dev.nadir.analysis.Verdict;
import dev.nadir.annotation.Internal;
import dev.nadir.definition.Definition;
import dev.nadir.definition.Objective;
import dev.nadir.fitting.Inference;
import dev.nadir.formula.Formula;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Constraint;
import dev.nadir.model.Derivatives;
import dev.nadir.model.VariableArray;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.Purpose;
import dev.nadir.solver.Result;
import dev.nadir.solver.Status;
import dev.nadir.solver.auto.MethodTable;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.cell.CellReport;
import dev.nadir.view.run.LinearTables;
import dev.nadir.view.run.Race;
import dev.nadir.view.run.RunEntry;
import dev.nadir.view.run.RunView;
import dev.nadir.view.run.SearchTables;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** What a run found, and how it got there. Tables, charts and verdicts are worked out when they are first asked for. */
public final class Solution implements Viewable {
    private final Problem problem;

    private final Result result;
    private final int cell = CellReport.cell();
    private final Inference inference;
    private @Nullable Verdict verdict;
    private @Nullable Guarantee guarantee;
    private @Nullable RunView view;

    Solution(Problem problem, Result result) {
        this.problem = problem;

        this.result = result;
        inference = new Inference(problem.objective(), result, problem.givenValues(), this::multipliers);
    }

    /** The point, in the order of {@link #variables()}. A run that did not converge gives its best. */
    public double[] x() {
        return result.x().clone();
    }

    /** The value of one variable. */
    public double x(String name) {
        return result.x()[Definition.indexOf(name, variables())];
    }

    /** The entries of an array variable, from its lowest index; a matrix row after row. One that never occurs is NaN. */
    public double[] values(String name) {
        return array(name).at(result.x());
    }

    /** The entries of a variable with two indices, from the lowest of each. */
    public double[][] matrix(String name) {
        VariableArray array = array(name);
        if (!array.matrix()) {
            throw new IllegalArgumentException(
                    name + " has one index, so it is no matrix. Use values(\"" + name + "\").");
        }
        return Vectors.rows(array.at(result.x()), array.columns());
    }

    private VariableArray array(String name) {
        String wanted = Require.present("The name", name).strip();
        List<VariableArray> arrays = result.model().arrays();
        return arrays.stream()
                .filter(array -> array.name().equals(wanted))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no array " + name + ". "
                        + (variables().contains(wanted)
                                ? "It is one number: use x(\"" + name + "\")."
                                : "The arrays are "
                                        + arrays.stream()
                                                .map(VariableArray::name)
                                                .toList() + ".")));
    }

    /** The names of the variables. */
    public List<String> variables() {
        return result.model().variables();
    }

    /** The objective at {@link #x()}. */
    public double value() {
        return problem.maximizes() ? 0 - result.value() : result.value();
    }

    /** The greatest violation of a constraint at {@link #x()}; 0 at a feasible point. */
    public double violation() {
        return result.violation();
    }

    /** The number of iterations, rejected steps included. */
    public int iterations() {
        return result.iterations();
    }

    /** The number of points at which the objective was computed, with or without derivatives. */
    public long evaluations() {
        return result.evaluations();
    }

    /** How the run ended. */
    public Status status() {
        return result.status();
    }

    /** Whether the status is {@code CONVERGED}. */
    public boolean converged() {
        return result.converged();
    }

    /** Whether the point is proven a global optimum, within the gap; or, with {@code INFEASIBLE}, that none is feasible. */
    public boolean proven() {
        return guarantee().proven();
    }

    /** A proven bound on the optimum, with the objective's own sign; infinite when there is none. */
    public double bound() {
        return problem.maximizes() ? -guarantee().bound() : guarantee().bound();
    }

    private synchronized Guarantee guarantee() {
        if (guarantee == null) {
            guarantee = Guarantee.of(this, result, problem.options());
        }
        return guarantee;
    }

    /** Why the run ended: the measured value, the threshold, and what to try. */
    public String message() {
        return result.message();
    }

    /** The method that ran. */
    public Method method() {
        return result.method();
    }

    /** The problem that was solved. */
    public Problem problem() {
        return problem;
    }

    /** Where the derivatives of this run came from. */
    public Derivatives derivatives() {
        return result.model().derivatives();
    }

    /** The iterates, the start first. */
    public List<Iterate> trace() {
        return problem.maximizes()
                ? result.trace().stream().map(Iterate::negated).toList()
                : result.trace();
    }

    /** What the optimality conditions say of {@link #x()}. */
    public synchronized Verdict verdict() {
        if (verdict == null) {
            verdict = problem.verdict(result);
        }
        return verdict;
    }

    /** The measured order and rate of convergence, or that the run is too short to tell. */
    public Order order() {
        return OrderEstimator.of(result);
    }

    /**
     * One multiplier for each relation, or for each member of a family, as written, with L = f + Σ λᵢcᵢ. Here c is left − right for = and ≤, and right −
     * left for ≥; f is negated under {@code maximize}.
     */
    public double[] multipliers() {
        int count = result.model().constraints().size();
        return count == 0
                ? new double[0]
                : verdict()
                        .kuhnTucker()
                        .map(KuhnTucker::multipliers)
                        .orElseGet(() -> DoubleStream.generate(() -> Double.NaN)
                                .limit(count)
                                .toArray());
    }

    /** For a fit, a sum of squares or a likelihood, the standard errors; not finite where the data do not determine one. */
    public double[] standardErrors() {
        return inference.standardErrors();
    }

    /** The covariance of the parameters, whose diagonal holds the squares of {@link #standardErrors()}. */
    public double[][] covariance() {
        return inference.covariance();
    }

    /** A formula in the parameters, such as {@code "log(2)/b"}, with its standard error. */
    public Estimate estimate(String formula) {
        double[] found = inference.estimate(Formula.parse(Require.present("The formula", formula)));
        return new Estimate(formula.strip(), found[0], found[1]);
    }

    /**
     * The two ends of a parameter's confidence interval, found by fitting the others again: by the F test on a sum of squares,
     * and by χ² for a likelihood or known errors. An end that the data leave open is the parameter's bound, or infinite.
     */
    public double[] profileInterval(String name) {

        Problem plain = new Problem(problem.objective(), false);
        return inference.profileInterval(
                Definition.indexOf(name, variables()),
                (model, start) ->
                        plain.using(MethodTable.of(Purpose.REFIT, model)).run(model, start));
    }

    /** For a fit, observed less fitted in each row that was used, unweighted; for {@code leastSquares}, the lambda's values. */
    public double[] residuals() {
        return inference.residuals();
    }

    /** For a fit, R²: the share of the weighted variation about the mean that the model explains. */
    public double rSquared() {
        return inference.fitted().rSquared();
    }

    /**
     * Akaike's criterion, with k parameters and m rows: m·ln(value/m) + 2k; with known errors, χ² + 2k; for a likelihood,
     * 2k − 2·value. Of two models for the same data, the lower is the better.
     */
    public double aic() {
        return inference.aic();
    }

    /** For a fit with one predictor, the model's right side at these values of it. */
    public double[] predict(double... values) {
        return inference.fitted().predict(Require.present("The values", values));
    }

    /**
     * For a fit, the model's right side at each row of a table of predictors. It adds the columns "fitted", "standard error",
     * "confidence from" and "confidence to" for the curve, and "prediction from" and "prediction to" for a new observation.
     */
    public Table predict(Table predictors) {
        return inference.fitted().predict(Require.present("The table", predictors));
    }

    /** For a fit, a sum of squares or a likelihood, the parameters with their standard errors and confidence intervals. */
    public Table parameters() {
        return view().parameters();
    }

    /** For a linear program: each constraint's price and each variable's reduced cost, with the ranges over which they hold. */
    public Table sensitivity() {
        return LinearTables.sensitivity(view());
    }

    /** For a small run of {@code simplex()}, the tableau in row k of the convergence table. */
    public Table tableau(int k) {
        return LinearTables.tableau(view(), k);
    }

    /** For a global search in up to four variables, each point that it sampled, in order. */
    public Table samples() {
        return SearchTables.samples(view());
    }

    /** For a global search, the distinct minima that it found; for {@code branin()}, its stationary points of every kind. */
    public Table pointsFound() {
        return SearchTables.found(view());
    }

    /** The convergence table, with a row for each iterate. */
    public Table table() {
        return view().table();
    }

    /** The convergence chart, on a log scale. */
    public XYChart chart() {
        return view().chart();
    }

    /** An array variable: a vector against its index, or a matrix as a heat map. */
    public XYChart chart(String name) {
        return view().chart(array(name));
    }

    /** With one or two variables, the path over the curve or the contours. */
    public XYChart path() {
        return view().path();
    }

    /** For a fit, the data with the fitted curve. */
    public XYChart fitChart() {
        return view().fitChart();
    }

    /** For a fit, the residuals. */
    public XYChart residualChart() {
        return view().residualChart();
    }

    /** The line search of iteration k: φ(α), the search's conditions and its trial steps. */
    public XYChart lineSearchAt(int k) {
        return view().lineSearchAt(k);
    }

    /** Iteration k alone, over the contours: its trust region, its simplex or its step. */
    public XYChart iterationAt(int k) {
        return view().iterationAt(k);
    }

    /** The iterations as a moving picture: the path growing, with its simplex, trust region or population. */
    public Animation animate() {
        return new Animation(() -> Race.of(List.of(RunEntry.of(method().name(), view())), false));
    }

    /** A slider over the iterations, which shows each one's row of the table, its step and its line search. */
    public Interaction explore() {
        if (iterations() == 0) {
            throw new IllegalStateException(
                    "The run ended at its start, so it has no iteration to explore. Start it elsewhere.");
        }
        return new Interaction(
                at -> view().iteration((int) Math.round(at[0])), new Slider("iteration", 1, iterations()).step(1));
    }

    /** The report of this run. */
    @Override
    public List<Display> displays() {
        return view().displays();
    }

    /** The report of this run, by which a cell shows it only once. */
    @Internal
    @Override
    public synchronized RunView view() {
        if (view == null) {
            Objective objective = problem.objective();
            view = new RunView(
                    problem.statement(),
                    result,
                    this::verdict,
                    this::proven,
                    Stream.concat(objective.notes(result.model()).stream(), problem.guesses().stream())
                            .toList(),
                    inference,
                    cell);
        }
        return view;
    }

    /** The outcome in one line. */
    @Override
    public String toString() {
        String edge = result.model().constraints().stream().anyMatch(Constraint::strict) ? view().excludedEdge() : "";
        return status() + ": f = " + Numbers.text(value(), 10) + " at " + Numbers.point(result.x()) + ", after "
                + iterations() + " iterations and " + evaluations() + " evaluations"
                + (edge.isEmpty() ? "" : "." + edge);
    }
}
