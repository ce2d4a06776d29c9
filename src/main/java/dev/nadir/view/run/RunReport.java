package dev.nadir.view.run;

import dev.nadir.analysis.Verdict;
import dev.nadir.annotation.Internal;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Model;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Result;
import dev.nadir.text.Numbers;
import dev.nadir.view.Display;
import dev.nadir.view.contour.Backdrop;
import dev.nadir.view.page.Page;
import dev.nadir.view.page.Phrases;
import dev.nadir.view.plot.ChartOutput;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a cell shows of one run. */
@Internal
public final class RunReport {
    /** The most variables that the report writes out, and that get columns in its table. */
    private static final int MOST_LISTED = 12;

    static final int MOST_COLUMNS = 3;

    /** A trace up to this long is shown whole, and a longer one by its ends. */
    private static final int WHOLE_TRACE = 10;

    private static final int TRACE_ENDS = 3;
    private static final int MOST_ARRAYS = 3;

    private RunReport() {}

    static List<Display> of(RunView run) {
        List<Display> outputs = new ArrayList<>();
        outputs.add(run.statement().display());
        FitData fit = run.fit();
        outputs.add(page(run, fit).display());
        outputs.addAll(ChartOutput.showAll(charts(run, fit)));
        return outputs;
    }

    /** The headline, the solution and why the run stopped. It evaluates nothing. */
    public static Page outcome(RunView run) {
        return opening(run, Optional.empty())
                .fact("Why it stopped", run.result().message());
    }

    private static Page opening(RunView run, Optional<Verdict> verdict) {
        Result result = run.result();
        String cost = Phrases.count(result.iterations(), "iteration") + " and "
                + Phrases.count(result.evaluations(), "evaluation") + " by " + Phrases.method(result.method()) + ".";
        boolean solved = result.converged() && (!result.method().isGlobal() || Findings.proven(run));
        return new Page()
                .headline(Findings.tone(run, verdict), Findings.headline(run, verdict), cost)
                .fact(solved ? "Solution" : "Best point", solution(run));
    }

    private static String solution(RunView run) {
        Result result = run.result();
        Model model = result.model();
        return run.measure() + Numbers.text(run.statement().signed(result.value()), 10) + " at "
                + model.describe(result.x(), 8);
    }

    /** What was found stands in the open, and so does whatever explains a failure. Other explanations are folded. */
    private static Page page(RunView run, @Nullable FitData fit) {
        Result result = run.result();
        Optional<Verdict> verdict = Findings.verdict(run);
        Page page = opening(run, verdict);
        Page details = new Page();
        Page reasons = result.converged() ? details : page;
        reasons.fact("Why it stopped", result.message());
        if (fit == null || !verdict.map(found -> Findings.sought(run, found)).orElse(true)) {
            Page place = Findings.tone(run, verdict) == Page.Tone.GOOD || !result.converged() ? details : page;
            verdict.ifPresent(found -> place.fact("The point", found.toString()));
        }
        if (verdict.isEmpty() && !run.interrupted()) {
            Findings.unexamined(run)
                    .ifPresent(why -> page.fact("The point", "Not examined, as " + why + ". Ask with verdict()."));
        }
        // How fast a fit was found matters less than its statistics.
        (fit == null ? page : details).fact("Speed", Findings.order(run));
        page.fact("Bound", Findings.bounds(run)).fact("Notes", sentences(run.notes().stream()));
        reasons.fact(
                "The method",
                sentences(run.details(Detail.Remark.class).stream()
                        .map(Detail.Remark::text)
                        .distinct()
                        .limit(MOST_LISTED)));

        details.fact(
                        "Start",
                        result.method().isGlobal()
                                ? ""
                                : result.model().describe(result.trace().get(0).x(), 8))
                .fact("Events", result.trace().size() > WHOLE_TRACE ? Findings.events(result) : "");
        (result.model().derivatives() == Derivatives.FINITE_DIFFERENCES ? page : details)
                .fact("Derivatives", Findings.derivatives(result));

        if (fit != null) {
            FitReport.add(page, fit);
        } else if (run.fitWithheld()) {
            page.line("The standard errors need more calls of the lambda. Ask with parameters().");
        }
        verdict.flatMap(Verdict::kuhnTucker).ifPresent(conditions -> VerdictReport.addConditions(page, conditions));
        SearchTables.found(run, MOST_LISTED / 2).ifPresent(sheet -> page.table(sheet, 2 * WHOLE_TRACE, TRACE_ENDS));

        page.table(TraceSheet.brief(run, MOST_COLUMNS), WHOLE_TRACE, TRACE_ENDS);
        TraceSheet.diagnostics(run).ifPresent(sheet -> details.table(sheet, WHOLE_TRACE, TRACE_ENDS));
        return page.fold("Details", details);
    }

    private static String sentences(Stream<String> texts) {
        return texts.map(Phrases::sentence).collect(Collectors.joining(" "));
    }

    private static List<Supplier<?>> charts(RunView run, @Nullable FitData fit) {
        List<Supplier<?>> charts = new ArrayList<>();
        if (fit != null && fit.observations() != null && !run.interrupted()) {
            FitCharts pictures = new FitCharts(fit);
            charts.add(pictures::data);
            charts.add(pictures::residuals);
            if (run.result().converged()) {
                return charts;
            }
        }
        ArrayGroups.of(run.result()).stream()
                .limit(fit == null ? MOST_ARRAYS : 0)
                .forEach(group ->
                        charts.add(() -> SolutionChart.of(group, run.result().x())));
        charts.add(run::chart);
        if (run.details(Detail.Branch.class).size() > 1) {
            charts.add(() -> TreeChart.tree(run));
        }
        if (fit == null && Backdrop.drawable(run.result().model())) {
            charts.add(() -> run.path(run.reportScene()));
        }
        return charts;
    }
}
