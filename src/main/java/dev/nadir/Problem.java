package dev.nadir;

import dev.nadir.analysis.GradientCheck;
import dev.nadir.analysis.Verdict;
import dev.nadir.convergence.Tolerance;
import dev.nadir.definition.Box;
import dev.nadir.definition.Definition;
import dev.nadir.definition.GivenTable;
import dev.nadir.definition.Integrality;
import dev.nadir.definition.Objective;
import dev.nadir.definition.ProblemText;
import dev.nadir.definition.StartPoint;
import dev.nadir.definition.Terms;
import dev.nadir.formula.Relation;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Differences;
import dev.nadir.model.MatrixLambda;
import dev.nadir.model.Model;
import dev.nadir.model.VectorLambda;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Result;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stop;
import dev.nadir.text.Require;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.cell.CellReport;
import dev.nadir.view.contour.ContourChart;
import dev.nadir.view.page.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;

/**
 * An optimisation problem, and how to solve it. It is immutable: each call returns a new problem, and the calls may come
 * in any order.
 */
public final class Problem implements Viewable {
    /** Checking more components of a gradient than this would take too long. */
    private static final int MOST_CHECKED = 2000;

    private final Definition definition;
    private final RunOptions options;
    private final @Nullable String name;
    private final double optimum;

    Problem(Objective objective, boolean maximize) {
        this(
                new Definition(new Terms(objective, maximize), Box.EVERYWHERE, StartPoint.NONE, null, null, null),
                RunOptions.USUAL,
                null,
                Double.NaN);
    }

    Problem(Definition definition, RunOptions options, @Nullable String name, double optimum) {
        this.definition = definition;
        this.options = options;
        this.name = name;
        this.optimum = optimum;
    }

    private Problem with(RunOptions changed) {
        return new Problem(definition, changed, name, optimum);
    }

    private Problem with(Definition changed) {
        return new Problem(changed, options, name, optimum);
    }

    /** Other mathematics, of which the known optimum says nothing. */
    private Problem restated(Definition changed) {
        return new Problem(changed, options, name, Double.NaN);
    }

    /** Sets the start, in the order of {@link #variables()}. Without one it is zeros, moved inside the bounds. */
    public Problem from(double... start) {
        return with(definition.with(StartPoint.of(start)));
    }

    /**
     * Sets the start by name: a number, or for an array variable a {@code double[]} or {@code double[][]}. A variable that is left out starts at zero.
     */
    public Problem from(Map<String, ?> start) {
        return with(definition.with(StartPoint.of(start)));
    }

    /** Makes a name a parameter with this value. That is also how a variable is held fixed. */
    public Problem given(String name, double value) {
        return withValue(name, value, Double.isFinite(value));
    }

    /** Makes a name an array of parameters, which counts from 0. */
    public Problem given(String name, double[] values) {
        return withValue(name, Require.present("The array " + name, values).clone(), Vectors.finite(values));
    }

    /** Makes a name a matrix of parameters, used as {@code a[i][j]} and counting from 0. */
    public Problem given(String name, double[][] values) {
        return withValue(name, Vectors.copy(Require.present("The matrix " + name, values)), Matrices.finite(values));
    }

    /** Makes a name an array of parameters, which counts from 0. */
    public Problem given(String name, int[] values) {
        return given(
                name,
                Arrays.stream(Require.present("The array " + name, values))
                        .asDoubleStream()
                        .toArray());
    }

    /** Makes a name a matrix of parameters, which counts from 0. */
    public Problem given(String name, int[][] values) {
        return given(
                name,
                Arrays.stream(Require.present("The matrix " + name, values))
                        .map(row -> Arrays.stream(row).asDoubleStream().toArray())
                        .toArray(double[][]::new));
    }

    /** Makes a name an array of parameters, with the numbers of a column. */
    public Problem given(String name, NumericColumn<?> column) {
        return given(name, Require.present("The column " + name, column).asDoubleArray());
    }

    /** Gives each column of numbers that the formulas name. If the table has one column of text, reports label entries by it. */
    public Problem given(Table table) {
        return restated(definition.with(definition.terms().given(GivenTable.of(Require.present("The table", table)))));
    }

    private Problem withValue(String parameter, Object value, boolean finite) {
        if (!finite) {
            throw new IllegalArgumentException(
                    "The value given for " + parameter + " is not finite. Give finite numbers.");
        }
        return restated(definition.with(definition.terms().given(parameter, value)));
    }

    /** Adds constraints, such as {@code "x + y = 10"} or {@code "0 <= x <= 1"}. */
    public Problem subjectTo(String... constraints) {
        return constrained(Arrays.stream(constraints)
                .flatMap(text ->
                        Relation.parse(Integrality.notDeclaration(Require.present("A constraint", text))).stream())
                .map(relation -> new Terms.Clause(relation, null)));
    }

    /** Adds constraints that are lambdas, such as {@code constraint(x -> x[0] * x[1]).atMost(1)}. */
    public Problem subjectTo(LambdaConstraint... constraints) {
        return constrained(Arrays.stream(constraints)
                .map(lambda -> new Terms.Clause(null, Require.present("A constraint", lambda).relation)));
    }

    private Problem constrained(Stream<Terms.Clause> clauses) {
        return restated(definition.with(definition.terms().subjectTo(clauses)));
    }

    /** Makes variables, or whole arrays, whole numbers; with no name, all of them. */
    public Problem integer(String... names) {
        return restated(definition.with(definition.terms().whole(Arrays.asList(names), false)));
    }

    /** Makes variables, or whole arrays, 0 or 1; with no name, all of them. */
    public Problem binary(String... names) {
        return restated(definition.with(definition.terms().whole(Arrays.asList(names), true)));
    }

    /** Keeps every variable between the same two bounds, which may be infinite. It replaces an earlier box. */
    public Problem within(double lower, double upper) {
        return restated(definition.with(new Box(new double[] {lower}, new double[] {upper}, true)));
    }

    /** Keeps each variable between its own bounds, which may be infinite or equal. It replaces an earlier box. */
    public Problem within(double[] lower, double[] upper) {
        return restated(definition.with(new Box(
                Require.present("lower", lower).clone(),
                Require.present("upper", upper).clone(),
                false)));
    }

    /** Uses your own gradient of the objective. A run that ends checks it against differences. */
    public Problem withGradient(VectorLambda gradient) {
        return with(definition.with(
                Require.present("The gradient", gradient), definition.hessian(), definition.differences()));
    }

    /** Uses your own Hessian of the objective. */
    public Problem withHessian(MatrixLambda hessian) {
        return with(definition.with(
                definition.gradient(), Require.present("The Hessian", hessian), definition.differences()));
    }

    /** Estimates the objective's derivatives by {@code Differences.FORWARD} or {@code CENTRAL}, even where exact ones exist. */
    public Problem differences(Differences kind) {
        return with(definition.with(
                definition.gradient(), definition.hessian(), Require.present("The kind of differences", kind)));
    }

    /** Sets the method. Without one Nadir chooses, and says what and why. */
    public Problem using(Method method) {
        return with(options.using(Require.present("The method", method)));
    }

    /**
     * Sets when to stop; the first to fire does. Tests such as {@code gradientBelow} replace the default test. A limit
     * such as {@code iterations} replaces only the limit of its kind.
     */
    public Problem until(Stop... stops) {
        return with(options.until(Arrays.stream(stops)
                .map(stop -> Require.present("A stop", stop))
                .toList()));
    }

    /** Sets the seed of a method that draws random numbers. Without one it is 0. */
    public Problem seed(long seed) {
        return with(options.seeded(seed));
    }

    /** Leaves the runs of this problem out of the cell's report. */
    public Problem quiet() {
        return with(options.quieted());
    }

    /** Lets global methods call your lambdas from several threads at once. Formulas need no such leave. */
    public Problem parallel() {
        return with(options.onThreads());
    }

    /** Calls the observer with each iterate, the start first. */
    public Problem onIteration(Consumer<Iterate> observer) {
        return with(options.observedBy(Require.present("The observer", observer)));
    }

    /** Sets the name that comparisons show. */
    public Problem named(String title) {
        return new Problem(definition, options, Require.present("The name", title), optimum);
    }

    /** Records the best value that is known, against which benchmarks measure. Changing the mathematics drops it. */
    public Problem withOptimum(double value) {
        return new Problem(
                definition, options, name, Require.that(Double.isFinite(value), "The optimum", value, "finite"));
    }

    /**
     * Runs the method. Numerical trouble ends in a status, and never throws.
     *
     * @throws IllegalArgumentException if the parts of the problem do not fit, the method cannot take it, or it is
     *     undefined at the start
     */
    public Solution solve() {
        Definition.Instance instance =
                definition.atStart(options.method() != null && options.method().isGlobal());
        if (instance.model().dimension() == 0) {
            throw new IllegalArgumentException(
                    "The problem has no variables left. Use valueAt() for its value, or leave out a given(…).");
        }
        Solution solution =
                new Solution(this, options.run(definition, instance.model(), instance.x(), CellReport::progress));
        if (!options.quiet()) {
            CellReport.add(solution.view());
        }
        return solution;
    }

    /** Runs each method from the same start. One that fails gets a row that says why, and the others still run. */
    public Comparison compare(Method... methods) {
        return Comparison.of(this, Arrays.asList(methods));
    }

    /** Compares the values of one option: <code>sweep("memory", m -&gt; lbfgs().memory((int) m), 1, 3, 10)</code>. */
    public Comparison sweep(String option, DoubleFunction<Method> method, double... values) {
        return Comparison.sweep(
                this, Require.present("The option's name", option), Require.present("The method", method), values);
    }

    /** Solves for each value of a parameter, and draws the optimum against it: {@code sweep("r", 0.04, 0.06)}. */
    public Comparison sweep(String name, double... values) {
        return Comparison.sweep(this, Require.present("The name", name), values);
    }

    /** With one or two variables, solves from a grid of starts between two corners, and maps which leads where. */
    public Basins basins(double[] lower, double[] upper) {
        return Basins.of(this, Require.present("lower", lower), Require.present("upper", upper));
    }

    /** The names of the variables, in the order of every point. */
    public List<String> variables() {
        return definition.bind(-1).variables();
    }

    /** The start, in the order of {@link #variables()}. */
    public double[] start() {
        return definition.atStart(false).x().clone();
    }

    /** The name given by {@link #named} or the catalogue; otherwise the objective's text. */
    public String name() {
        return name != null ? name : definition.terms().objective().text();
    }

    /** The best value that is known, for a problem of the catalogue or after {@link #withOptimum}. */
    public OptionalDouble optimum() {
        return Double.isNaN(optimum) ? OptionalDouble.empty() : OptionalDouble.of(optimum);
    }

    /** The objective at a point; with no arguments, at the start. */
    public double valueAt(double... x) {
        return sign() * look(x).value() + 0.0;
    }

    /** The objective's gradient at a point; with no arguments, at the start. */
    public double[] gradientAt(double... x) {
        return signed(look(x).gradient());
    }

    /** The objective's Hessian at a point; with no arguments, at the start. */
    public double[][] hessianAt(double... x) {
        Point at = look(x);
        Require.that(
                at.x().length <= Method.DENSE_LIMIT,
                "The number of variables",
                at.x().length,
                "at most " + Method.DENSE_LIMIT + " for a Hessian");
        return Arrays.stream(at.hessian()).map(this::signed).toArray(double[][]::new);
    }

    /** Compares the gradient with central differences at a point; with no arguments, at the start. */
    public GradientCheck checkGradient(double... x) {
        return new GradientCheck(look(x), MOST_CHECKED, sign());
    }

    /** Applies the optimality conditions to a point; with no arguments, to the start. */
    public Verdict classify(double... x) {
        Point at = look(x);
        double[] start = definition.start().dimension() == at.x().length
                ? definition.start().over(at.model().variables())
                : new double[at.x().length];
        return Verdict.of(
                at, definition.judge(at.model(), start, Double.NaN, false), List.of(Tolerance.TYPED), maximizes());
    }

    /** The objective's gradient, as formulas in which given names stay symbols. */
    public Formulas gradient() {
        return Formulas.gradient(definition);
    }

    /** The objective's Hessian, as formulas. */
    public Formulas hessian() {
        return Formulas.hessian(definition);
    }

    /** The Lagrangian and the Kuhn–Tucker conditions, as formulas. */
    public Formulas conditions() {
        return Formulas.conditions(definition);
    }

    /** Every stationary point within the bounds, which here only limit the search; with {@code subjectTo}, every Kuhn–Tucker point. */
    public StationaryPoints stationaryPoints() {
        return new StationaryPoints(this, false);
    }

    /** Every root within the bounds, of the equations given to {@code findRoot}. */
    public StationaryPoints roots() {
        return new StationaryPoints(this, true);
    }

    /** Proves that the problem is convex, or refutes it, where either can be done. */
    public Convexity convexity() {
        return new Convexity(this);
    }

    /** The contours of a problem in two variables, or the curve of one in one, with the constraints. */
    public XYChart contour() {
        Definition.Instance instance = definition.atStart(false);
        return ContourChart.contour(statement(), instance.model(), instance.x());
    }

    /** Where the derivatives come from: the worst source among the objective and the constraints. */
    public Derivatives derivatives() {
        if (!definition.sized() && definition.gradient() != null) {
            return Derivatives.SUPPLIED;
        }
        return model().derivatives();
    }

    /** The problem, typeset. */
    @Override
    public List<Display> displays() {
        return List.of(statement().display());
    }

    /** The problem as text. */
    @Override
    public String toString() {
        return statement().text();
    }

    private Point look(double[] x) {
        Definition.Instance instance = definition.at(x);
        return Run.look(instance.model(), definition.quotients(), instance.x());
    }

    private double sign() {
        return maximizes() ? -1 : 1;
    }

    /** Adding zero turns −0 into 0. */
    private double[] signed(double[] values) {
        return Arrays.stream(values).map(value -> sign() * value + 0.0).toArray();
    }

    Verdict verdict(Result result) {
        return options.verdict(definition, result);
    }

    boolean maximizes() {
        return definition.terms().maximize();
    }

    Objective objective() {
        return definition.terms().objective();
    }

    List<String> guesses() {
        return definition.bind(-1).guesses();
    }

    Map<String, Object> givenValues() {
        return definition.terms().given();
    }

    Model model() {
        return definition.atStart(false).model();
    }

    Statement statement() {
        return ProblemText.statement(definition, "");
    }

    /** The statement, in which a given name stays a symbol. */
    Statement statementWithout(String name) {
        return ProblemText.statement(definition, name);
    }

    RunOptions options() {
        return options;
    }

    /** The known optimum with the sign of the minimised function; NaN if there is none. */
    double knownMinimum() {
        return sign() * optimum;
    }

    /** Runs from another start on a model from {@link #model()}, with no report and no progress line. */
    Result run(Model model, double[] start) {
        return options.run(definition, model, start, line -> {});
    }
}
