package dev.nadir;

import dev.nadir.data.DataFiles;
import dev.nadir.data.Notation;
import dev.nadir.definition.FileObjective;
import dev.nadir.definition.LambdaRelation;
import dev.nadir.definition.Objectives;
import dev.nadir.fitting.Likelihood;
import dev.nadir.fitting.LossFunction;
import dev.nadir.formula.Formula;
import dev.nadir.formula.Relation;
import dev.nadir.methods.LinearMethods;
import dev.nadir.methods.MethodList;
import dev.nadir.model.ModelLambda;
import dev.nadir.model.ScalarLambda;
import dev.nadir.model.VectorLambda;
import dev.nadir.modelfile.ModelFile;
import dev.nadir.solver.Method;
import dev.nadir.solver.Stop;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.cell.CellReport;
import dev.nadir.view.cell.Export;
import dev.nadir.view.cell.RichText;
import dev.nadir.view.contour.CurveChart;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.internal.chartpart.Chart;
import tech.tablesaw.api.Table;

/**
 * The DSL. The kernel imports it statically; a Java program does so with {@code import static dev.nadir.Nadir.*}.
 *
 * <pre>{@code minimize("100*(y - x^2)^2 + (1 - x)^2").from(-1.2, 1).using(bfgs()).solve()}</pre>
 */
public final class Nadir extends LinearMethods {
    private Nadir() {}

    /** The problem of minimising a formula, such as {@code "(x - 1)^2 + y^2"}. Its derivatives are exact. */
    public static Problem minimize(String formula) {
        return new Problem(new Objectives.Written(Formula.parse(Require.present("The formula", formula))), false);
    }

    /** The problem of minimising a lambda, such as {@code x -> x[0] * x[0] + exp(x[1])}. Nadir differentiates its code. */
    public static Problem minimize(ScalarLambda function) {
        return new Problem(Objectives.Code.scalar(function), false);
    }

    /** The problem of maximising a formula. */
    public static Problem maximize(String formula) {
        return new Problem(minimize(formula).objective(), true);
    }

    /** The problem of maximising a lambda. */
    public static Problem maximize(ScalarLambda function) {
        return new Problem(Objectives.Code.scalar(function), true);
    }

    /** The problem of minimising ½x′Qx + c′x. Its variables are x[0], x[1], … */
    public static Problem quadratic(double[][] q, double[] c) {
        return new Problem(Objectives.Matrix.of(q, c), false);
    }

    /** The problem of solving equations, such as {@code "x^2 + y^2 = 4", "x*y = 1"}. A bare expression means "= 0". */
    public static Problem findRoot(String... equations) {
        Require.atLeast("The number of equations", equations.length, 1);
        return new Problem(
                new Objectives.Equations(Arrays.stream(equations)
                        .map(text -> Relation.parseEquation(Require.present("An equation", text)))
                        .toList()),
                false);
    }

    /** The problem of minimising ‖r(x)‖², for a lambda that returns the residuals r. */
    public static Problem leastSquares(VectorLambda residuals) {
        return new Problem(Objectives.Code.squares(residuals), false);
    }

    /** The left side of a constraint, to complete with {@code atMost}, {@code atLeast} or {@code equalTo}. */
    public static ConstraintFunction constraint(ScalarLambda function) {
        return new ConstraintFunction(LambdaRelation.scalar(Require.present("The constraint's function", function)));
    }

    /** The left sides of a family of constraints, one for each entry that the lambda returns. Complete it as {@link #constraint}. */
    public static ConstraintFunction constraints(VectorLambda function) {
        return new ConstraintFunction(LambdaRelation.vector(Require.present("The constraints' function", function)));
    }

    /** The problem in an AMPL .nl, MPS or QPS file, which may be gzipped. Its variables are in the file's order. */
    public static Problem readProblem(String file) {
        Path path = Path.of(Require.present("The file", file));
        return new Problem(FileObjective.read(path), RunOptions.USUAL, ModelFile.title(path), Double.NaN);
    }

    /** The table in a text file or a workbook, by the reader that {@code fit} uses. It prints what it skipped or converted. */
    public static Table readTable(String file) {
        return DataFiles.readTable(
                Path.of(Require.present("The file", file)), null, Notation.UNKNOWN, System.out::println);
    }

    /** The table in a file where these numbers, and no others, stand for a missing value. */
    public static Table readTable(String file, double[] missing) {
        Notation notation = Notation.UNKNOWN.withMissing(Require.present("The codes", missing));
        return DataFiles.readTable(Path.of(Require.present("The file", file)), null, notation, System.out::println);
    }

    /** The table in a named sheet of a workbook. */
    public static Table readTable(String file, String sheet) {
        return DataFiles.readTable(
                Path.of(Require.present("The file", file)),
                Require.present("The sheet", sheet),
                Notation.UNKNOWN,
                System.out::println);
    }

    /** A problem of the catalogue, with its start and known optimum. {@code problems()} lists the names. */
    public static Problem problem(String name) {
        return Catalogue.all().find(name);
    }

    /** The catalogue. It shows as a table, and is a list of problems for {@code benchmark}. */
    public static Catalogue problems() {
        return Catalogue.all();
    }

    /** A set of problems, on which {@code compare(…)} runs several methods and draws their profiles. */
    public static Benchmark benchmark(Problem... problems) {
        return new Benchmark(Arrays.asList(problems));
    }

    /** A benchmark of any collection of problems, such as {@code problems()}. */
    public static Benchmark benchmark(Iterable<Problem> problems) {
        return new Benchmark(StreamSupport.stream(problems.spliterator(), false).toList());
    }

    /** A benchmark of model files, or of the records of runs on them. A folder stands for the files directly in it. */
    public static Benchmark benchmark(String file, String... more) {
        return Benchmark.ofFiles(
                Stream.concat(Stream.of(file), Arrays.stream(more)).toList());
    }

    /** A table of the methods: what each needs, and what it is for. */
    public static Table methods() {
        return MethodList.table();
    }

    /** A test: stop when the gradient's Euclidean norm is below the tolerance, at a feasible point. */
    public static Stop gradientBelow(double tolerance) {
        return Stop.gradientBelow(tolerance);
    }

    /** A test: stop when a step is shorter than the tolerance. It does not prove that the point is stationary. */
    public static Stop stepBelow(double tolerance) {
        return new Stop(Stop.Kind.STEP, tolerance);
    }

    /** A test: stop when a step changes f by less than the tolerance. It does not prove that the point is stationary. */
    public static Stop changeBelow(double tolerance) {
        return new Stop(Stop.Kind.CHANGE, tolerance);
    }

    /** A limit on the iterations. */
    public static Stop iterations(long count) {
        return Stop.iterations(count);
    }

    /** A limit on the evaluations of the objective. It is never exceeded. */
    public static Stop evaluations(long count) {
        return Stop.evaluations(count);
    }

    /** A limit on the time. A run that it ends is not reproducible. */
    public static Stop seconds(double limit) {
        return new Stop(Stop.Kind.SECONDS, limit);
    }

    /** Shows a value now: a table, a chart, a solution, a BufferedImage, or anything else as text. */
    public static void display(@Nullable Object value) {
        CellReport.display(value);
    }

    /** Your own HTML, to return from a cell or to {@code display}. It is not escaped. */
    public static Viewable html(String source) {
        return new RichText(Display.HTML, Require.present("The HTML", source));
    }

    /** Your own Markdown, with mathematics between dollar signs. */
    public static Viewable markdown(String source) {
        return new RichText(Display.MARKDOWN, Require.present("The Markdown", source));
    }

    /** A formula in LaTeX, or a text with formulas between dollar signs. */
    public static Viewable latex(String source) {
        return RichText.latex(Require.present("The LaTeX", source));
    }

    /** A slider for {@code interact}, with the options {@code start}, {@code step} and {@code logarithmic}. */
    public static Slider slider(String name, double from, double to) {
        return new Slider(name, from, to);
    }

    /**
     * Shows what the lambda returns, and again at each move of the slider.
     *
     * <pre>{@code interact(slider("a", 1, 9), a -> minimize("x^2 + a*y^2").given("a", a).from(9, 1).solve().path())}</pre>
     */
    public static Interaction interact(Slider slider, DoubleFunction<?> picture) {
        return Interaction.reported(picture, at -> picture.apply(at[0]), slider);
    }

    /** The same with two sliders. */
    public static Interaction interact(Slider first, Slider second, Interaction.OfTwo picture) {
        return Interaction.reported(picture, at -> picture.apply(at[0], at[1]), first, second);
    }

    /** The same with three sliders. */
    public static Interaction interact(Slider first, Slider second, Slider third, Interaction.OfThree picture) {
        return Interaction.reported(picture, at -> picture.apply(at[0], at[1], at[2]), first, second, third);
    }

    /** A chart of your own curve, in Nadir's style. More series may be added to it. */
    public static XYChart plot(double[] x, double[] y) {
        return CurveChart.of(Require.present("x", x), Require.present("y", y));
    }

    /** A chart of a formula in one variable, such as {@code plot("sin(x)/x", -10, 10)}. */
    public static XYChart plot(String formula, double from, double to) {
        Require.that(
                from < to && Double.isFinite(to - from),
                "The end of the range",
                to,
                "finite, and above its start " + Numbers.brief(from));
        return CurveChart.of(formula, minimize(formula).model(), from, to);
    }

    /** Saves a table as CSV, with text that a spreadsheet will not run as a formula. */
    public static void save(Table table, String file) {
        Export.save(table, Path.of(file));
    }

    /** Saves a chart as PNG or SVG, by the file's extension. */
    public static void save(Chart<?, ?> chart, String file) {
        Export.save(chart, Path.of(file));
    }

    /** Saves an animation as PNG. */
    public static void save(Animation animation, String file) {
        Export.save(animation::png, Path.of(file));
    }

    /** The square of a number, for lambdas. */
    public static double sq(double value) {
        return value * value;
    }

    /**
     * A model to fit by least squares. Names that are columns of the data are data, and the others are parameters.
     *
     * <pre>{@code fit("y = a*(1 - exp(-b*t))").to("growth.csv").from(500, 1e-4).solve()}</pre>
     */
    public static Fit fit(String model) {
        return new Fit(model);
    }

    /**
     * A model that is a lambda in one predictor, with the parameters p[0], p[1], … Its columns are named t and y.
     *
     * <pre>{@code fit((t, p) -> p[0] * exp(-p[1] * t)).to(times, counts).from(8, 0.2).solve()}</pre>
     */
    public static Fit fit(ModelLambda model) {
        return new Fit(Require.present("The model", model));
    }

    /** Huber's loss for a fit: r² up to δ, and linear in |r| beyond. */
    public static Loss huber(double delta) {
        return new Loss(LossFunction.Kind.HUBER, delta);
    }

    /** A smooth loss like Huber's: 2δ²(√(1 + r²/δ²) − 1). */
    public static Loss softL1(double delta) {
        return new Loss(LossFunction.Kind.SOFT_L1, delta);
    }

    /** The loss δ²·ln(1 + r²/δ²), under which a far outlier has almost no pull. It may have several minima. */
    public static Loss cauchy(double delta) {
        return new Loss(LossFunction.Kind.CAUCHY, delta);
    }

    /** The problem of maximising a log-likelihood. Its solution has standard errors, from the Hessian. */
    public static Problem maximumLikelihood(String logLikelihood) {
        return new Problem(new Likelihood(minimize(logLikelihood).objective()), true);
    }

    /** The same for a log-likelihood that is a lambda. */
    public static Problem maximumLikelihood(ScalarLambda logLikelihood) {
        return new Problem(new Likelihood(minimize(logLikelihood).objective()), true);
    }

    /** Tests a run: {@code check("mine", solution).converged().near(1e-6, 1, 1)}. A miss throws AssertionError. */
    public static SolutionCheck check(String name, Solution solution) {
        return new SolutionCheck(name, answer(name, solution, "a solution"));
    }

    /** Tests a number: {@code check("the rate", rate).near(1e-3, 0.8)}. A miss throws AssertionError. */
    public static ValueCheck check(String name, double value) {
        return new ValueCheck(name, new double[] {value});
    }

    /** Tests a vector: {@code check("the step", d).near(1e-9, -1, 2)}. A miss throws AssertionError. */
    public static ValueCheck check(String name, double[] values) {
        return new ValueCheck(name, answer(name, values, "a vector"));
    }

    /** Tests a gradient written by hand: {@code check("mine", x -> …).isGradientOf(problem)}. A miss throws AssertionError. */
    public static DerivativeCheck check(String name, VectorLambda gradient) {
        return new DerivativeCheck(name, answer(name, gradient, "a function"));
    }

    /** Tests a method of one's own: {@code check("mine", method).solves(problem)}. A miss throws AssertionError. */
    public static MethodCheck check(String name, Method method) {
        return new MethodCheck(name, answer(name, method, "a method"));
    }

    /** Tests a statement at once: {@code check("Newton is quicker", a < b)}. If it is false, throws AssertionError. */
    public static Check check(String name, boolean statement) {
        Check check = new Check(name);
        if (!statement) {
            throw check.miss("this to be true", "false");
        }
        check.met("holds");
        return check;
    }

    private static <T> T answer(String name, @Nullable T answer, String kind) {
        if (answer == null) {
            throw new Check(name).miss(kind, "null");
        }
        return answer;
    }
}
