package dev.nadir.view.run;

import dev.nadir.analysis.Verdict;
import dev.nadir.annotation.Internal;
import dev.nadir.model.VariableArray;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Result;
import dev.nadir.solver.Status;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.contour.Probe;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Sheet;
import dev.nadir.view.page.Statement;
import dev.nadir.view.page.Tables;
import dev.nadir.view.plot.ChartOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.knowm.xchart.XYChart;
import tech.tablesaw.api.Table;

/** The tables, charts and report of one run. Each is made when asked for, and none is kept. */
@Internal
public final class RunView implements Viewable {
    /** The most variables that get columns of their own in {@link #table}. */
    private static final int MOST_COLUMNS = 100;

    private static final double PATIENCE_SECONDS = 2;
    private static final int FEW_CALLS = 10;
    private static final String CHANGED = "f has changed since the run, or is random";

    private final Statement statement;
    private final Result result;
    private final Supplier<Verdict> verdict;
    private final BooleanSupplier proven;
    private final List<String> notes;
    private final FitData.Source fit;
    private final int cell;

    /** The view of a run that was made when {@code CellReport.cell()} was {@code cell}. */
    public RunView(
            Statement statement,
            Result result,
            Supplier<Verdict> verdict,
            BooleanSupplier proven,
            List<String> notes,
            FitData.Source fit,
            int cell) {
        this.cell = cell;
        this.statement = statement;
        this.result = result;
        this.verdict = verdict;
        this.proven = proven;
        this.notes = notes;
        this.fit = fit;
    }

    public Statement statement() {
        return statement;
    }

    public Result result() {
        return result;
    }

    Verdict verdict() {
        return verdict.get();
    }

    boolean proven() {
        return proven.getAsBoolean();
    }

    /** A sentence, with a space before it, if the answer is on an edge that &lt; or &gt; excludes; otherwise nothing. */
    public String excludedEdge() {
        return ExcludedEdge.sentence(this);
    }

    List<String> notes() {
        return notes;
    }

    /** The statistics that the report shows, if any. */
    @Nullable
    FitData fit() {
        return fit.reported() && !fitWithheld() ? fit.data() : null;
    }

    /** Whether the report leaves out its statistics, so as not to call the user's lambda unasked. */
    boolean fitWithheld() {
        return fit.reported() && !result.model().pure() && restraint().isPresent();
    }

    String measure() {
        return fit.measure();
    }

    /** The number of the cell that made the run. */
    public int cell() {
        return cell;
    }

    /** The details of one kind: those of the iterates, and then those of the whole run. */
    <T extends Detail> List<T> details(Class<T> kind) {
        List<Detail> all = new ArrayList<>();
        result.trace().forEach(iterate -> iterate.detail().ifPresent(all::add));
        all.addAll(result.details());
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** A row for each iterate. */
    public Table table() {
        return Tables.of(TraceSheet.of(this, MOST_COLUMNS));
    }

    /** The convergence chart; for a global search, the best value against evaluations. */
    public XYChart chart() {
        return result.method().isGlobal() ? ProgressChart.of(this) : ConvergenceChart.of(this);
    }

    /** The iterates, or a global search's samples, over the curve or the contours. */
    public XYChart path() {
        return path(scene());
    }

    XYChart path(Backdrop backdrop) {
        if (!result.model().integers().isEmpty()) {
            return TreeChart.lattice(this, backdrop);
        }
        if (result.method().isGlobal() && !details(Detail.Proof.class).isEmpty()) {
            return BoxesChart.of(this, backdrop);
        }
        return result.method().isGlobal() ? SamplesChart.of(this, backdrop) : PathChart.of(this, backdrop);
    }

    /** An array of variables at the solution. */
    public XYChart chart(VariableArray array) {
        return SolutionChart.of(List.of(array), result.x());
    }

    /** A fit's data with the fitted model. */
    public XYChart fitChart() {
        return new FitCharts(fitData()).data();
    }

    /** A fit's residuals. */
    public XYChart residualChart() {
        return new FitCharts(fitData()).residuals();
    }

    /** A fit's parameters, with their standard errors and confidence intervals. */
    public Table parameters() {
        return Tables.of(FitReport.parameters(fitData()));
    }

    /** What a fit found. */
    public FitData fitData() {
        return fit.data();
    }

    /** The line search that led to iterate {@code k}. None led to the start, so 0 gives the first too. */
    public XYChart lineSearchAt(int k) {
        Iterate reached = result.trace().get(row(k));
        if (reached.detail().orElse(null) instanceof Detail.Line line) {
            return LineSearchChart.of(this, reached, line);
        }
        throw new IllegalArgumentException("Iteration " + reached.index() + " of "
                + result.method().name() + " made no line search. Try iterationAt(" + k
                + "), or a method with a line search, such as bfgs().");
    }

    /** The step that led to iterate {@code k}, with its trust region or simplex. */
    public XYChart iterationAt(int k) {
        int row = row(k);
        return IterationChart.of(
                scene(), result.trace().get(row - 1), result.trace().get(row));
    }

    /** The rows before and after iteration {@code k}, its step or its place on the convergence chart, and its line search. */
    public Viewable iteration(int k) {
        int row = row(k);
        Iterate reached = result.trace().get(row);
        List<Supplier<?>> charts = new ArrayList<>();
        charts.add(() -> Backdrop.drawable(result.model()) ? iterationAt(k) : ConvergenceChart.marking(this, reached));
        if (reached.detail().orElse(null) instanceof Detail.Line) {
            charts.add(() -> lineSearchAt(k));
        }
        Sheet rows = TraceSheet.of(
                this, "", result.trace().subList(row - 1, row + 1), RunReport.MOST_COLUMNS, figure -> true);
        return () -> Stream.concat(Stream.of(new Page().table(rows).display()), ChartOutput.showAll(charts).stream())
                .toList();
    }

    private int row(int k) {
        List<Iterate> trace = result.trace();
        int row = Math.max(k, 1);
        if (k < 0 || row > result.iterations()) {
            throw new IllegalArgumentException("There is no iteration " + k + ": "
                    + (result.iterations() == 0
                            ? "the run ended at its start."
                            : "choose one from 1 to " + result.iterations() + "."));
        }
        if (row >= trace.size() || !trace.get(row).hasX() || !trace.get(row - 1).hasX()) {
            throw new IllegalArgumentException("The trace passed its memory budget, and dropped iteration " + k
                    + ". Run again with until(iterations(" + row + ")).");
        }
        return row;
    }

    /** The backdrop for a picture that the user has asked for. */
    public Backdrop scene() {
        return trusted()
                ? new Backdrop(statement, result.model(), Backdrop.REQUEST_SECONDS)
                : new Backdrop(statement, result.model(), CHANGED);
    }

    /** The backdrop for the picture in a report. */
    public Backdrop reportScene() {
        return restraint()
                .map(why ->
                        new Backdrop(statement, result.model(), why.equals(CHANGED) ? why : why + "; ask with path()"))
                .orElseGet(() -> new Backdrop(statement, result.model(), Backdrop.REPORT_SECONDS));
    }

    /** Why a report must not call the user's functions unasked, as a clause; empty if it may. */
    Optional<String> restraint() {
        if (interrupted()) {
            return Optional.of("the run was interrupted");
        }
        if (!Backdrop.harmless(result.model())) {
            return Optional.of(Backdrop.EFFECTS);
        }
        if (slow(FEW_CALLS)) {
            return Optional.of("f is too slow");
        }
        return trusted() ? Optional.empty() : Optional.of(CHANGED);
    }

    public boolean interrupted() {
        return result.status() == Status.INTERRUPTED;
    }

    /** Whether so many calls of a lambda would keep the user waiting. A short run's time is noise, and never says so. */
    boolean slow(double calls) {
        return !result.model().pure()
                && result.seconds() > PATIENCE_SECONDS
                && result.seconds() * calls > PATIENCE_SECONDS * (double) result.evaluations();
    }

    /** Whether f is still the function that was solved. A lambda may read a variable that has changed since. */
    boolean trusted() {
        if (result.model().objective().pure()) {
            return true;
        }
        double now = new Probe(result.model().bounds(), 0)
                .at(result.model().objective(), result.x().clone());
        return !Double.isFinite(result.value()) || Math.abs(now - result.value()) <= 1e-9 * Math.abs(result.value());
    }

    @Override
    public List<Display> displays() {
        return RunReport.of(this);
    }
}
