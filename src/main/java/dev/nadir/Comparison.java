package dev.nadir;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Method;
import dev.nadir.text.Numbers;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.cell.CellReport;
import dev.nadir.view.comparison.ComparisonView;
import dev.nadir.view.comparison.ComparisonView.Options;
import dev.nadir.view.comparison.MethodsView;
import dev.nadir.view.page.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/**
 * The runs of several methods on one problem or on many. A method that failed, or could not take a problem, has a row
 * in the table that says why, and no solution.
 */
public final class Comparison implements Viewable {
    private final List<Solution> solutions;
    private final Function<Options, ComparisonView> views;
    private final Options options;
    private final ComparisonView view;

    private Comparison(List<Solution> solutions, Function<Options, ComparisonView> views, Options options) {
        this.solutions = solutions;
        this.views = views;
        this.options = options;
        view = views.apply(options);
    }

    /** The comparison of a contest's runs, which goes into the cell's report unless {@code quiet}. */
    static Comparison of(ComparedRuns compared, Function<Options, ComparisonView> views, boolean quiet) {
        Comparison comparison = new Comparison(compared.solutions(), views, new Options(false, false));
        if (!quiet) {
            CellReport.add(comparison);
        }
        return comparison;
    }

    static Comparison of(Problem problem, List<Method> methods) {
        return on(problem, ComparedRuns.hold(List.of(problem), methods), null);
    }

    static Comparison sweep(Problem problem, String option, DoubleFunction<Method> method, double... values) {
        if (values.length == 0 || Arrays.stream(values).anyMatch(Double::isNaN)) {
            throw new IllegalArgumentException("sweep needs one or more values, none of them NaN, such as "
                    + "sweep(\"memory\", m -> lbfgs().memory((int) m), 1, 3, 10).");
        }
        List<ComparedRuns.Runner> runners = Arrays.stream(values)
                .mapToObj(value -> runner(option, method, value))
                .toList();
        return on(
                problem,
                ComparedRuns.among(List.of(problem), runners),
                new MethodsView.Sweep(option, values.clone(), false));
    }

    static Comparison sweep(Problem problem, String name, double... values) {
        if (values.length == 0 || !Vectors.finite(values)) {
            throw new IllegalArgumentException(
                    "sweep needs one or more finite values, such as sweep(\"r\", 0.04, 0.06, 0.08).");
        }
        ComparedRuns runs = ComparedRuns.along(problem, name, values);
        Statement statement = problem.given(name, values[0]).statementWithout(name);
        return of(
                runs,
                options -> new MethodsView(
                        statement, runs.cases().get(0), new MethodsView.Sweep(name, values.clone(), true), options),
                problem.options().quiet());
    }

    /** A value that the method refuses costs only its own row. */
    private static ComparedRuns.Runner runner(String option, DoubleFunction<Method> method, double value) {
        String label = option + " = " + Numbers.text(value, 6);
        try {
            return new ComparedRuns.Runner(label, method.apply(value), "The function gave null, and no method.");
        } catch (IllegalArgumentException refusal) {
            return new ComparedRuns.Runner(label, null, String.valueOf(refusal.getMessage()));
        }
    }

    private static Comparison on(Problem problem, ComparedRuns compared, MethodsView.@Nullable Sweep sweep) {
        return of(
                compared,
                options -> new MethodsView(problem.statement(), compared.cases().get(0), sweep, options),
                problem.options().quiet());
    }

    /** The runs that were made, in the order of the table's rows. */
    public List<Solution> solutions() {
        return solutions;
    }

    /** A row for each method, or for each problem and method: status, value, iterations, evaluations and order. */
    public Table table() {
        return view.table();
    }

    /** The convergence curves, overlaid. For a sweep, the cost against the option; for a benchmark, its profile. */
    public XYChart chart() {
        return view.chart();
    }

    /** The paths over shared contours, for one problem with one or two variables. */
    public XYChart path() {
        return view.path();
    }

    /** The runs as a race, by iterations or after {@link #byEvaluations} by evaluations. */
    public Animation animate() {
        return new Animation(view.race());
    }

    /** Dolan and Moré's profile: the share of problems solved within a multiple of the best method's evaluations. */
    public XYChart performanceProfile() {
        return view.performanceProfile();
    }

    /** Moré and Wild's profile: the share of problems solved within a multiple of n + 1 evaluations. */
    public XYChart dataProfile() {
        return view.dataProfile();
    }

    /** The same runs, with their convergence curves drawn against evaluations and not iterations. */
    public Comparison byEvaluations() {
        return showing(new Options(options.times(), true));
    }

    /** The same runs, with a column of seconds. Times differ from one run of a notebook to the next. */
    public Comparison withTimes() {
        return showing(new Options(true, options.byEvaluations()));
    }

    private Comparison showing(Options changed) {
        Comparison variant = new Comparison(solutions, views, changed);
        CellReport.replace(this, variant);
        return variant;
    }

    @Override
    public List<Display> displays() {
        return view.displays();
    }

    @Override
    public String toString() {
        return view.text();
    }
}
