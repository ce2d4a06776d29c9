package dev.nadir.view;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.view.cell.Displays;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class RunReportTest {
    private static void says(Cells cell, String... phrases) {
        for (String phrase : phrases) {
            assertTrue(cell.text().contains(phrase), phrase + " in\n" + cell.text());
        }
    }

    @Test
    void theZigZagShowsItsMeasuredRateBesideThePredictedOne() {
        Problem zigZag = minimize("0.5*x^2 + 4.5*y^2").from(9, 1);
        Cells cell = Cells.run(zigZag.using(steepestDescent().lineSearch(exactSearch()))::solve);
        says(cell, "strict local minimum", "measured rate of 0.8", "(κ + 1) = 0.8", "Derivatives: exact");
    }

    @Test
    void aSaddleIsNamedInTheHeadline() {
        says(Cells.run(minimize("x^2 - y^2").from(1, 1).using(newton())::solve), "saddle point, not a minimum");
    }

    @Test
    void aMaximisationKeepsTheUsersSignAndShowsItsMultipliers() {
        Cells cell = Cells.run(maximize("x*y").subjectTo("x + y = 10").from(1, 1)::solve);
        says(cell, "local maximum", "f = 25 at x = 5, y = 5", "Kuhn–Tucker conditions\n");
        assertTrue(
                cell.text().lines().anyMatch(line -> line.matches(" *1  x \\+ y = 10 .* yes +5(\\.0+)?")), cell.text());
    }

    @Test
    void eventsInRowsThatAreNotShownAreCounted() {
        Solution run = problem("rosenbrock").using(trustRegion()).solve();
        long rejected = run.trace().stream()
                .filter(row -> row.note().contains("rejected"))
                .count();
        assertTrue(rejected > 1);
        says(Cells.run(() -> run), "rejected (" + rejected + " times)");
    }

    @Test
    void onlyAMethodWithABoundCallsItsMinimumGlobal() {
        Problem sines = minimize("sin(x) + sin(10*x/3)").within(2.7, 7.5);
        says(Cells.run(sines.using(shubertMladineo(4.34))::solve), "the global minimum", "Bound: f ≥ -1.899");
        Cells unproven = Cells.run(sines.using(multistart())::solve);
        says(unproven, "best found", "Distinct local minima", "[chart: Best value", "[chart: Samples");
        assertFalse(unproven.text().contains("the global minimum"));
    }

    @Test
    void aFitShowsItsParametersItsCurveAndItsResiduals() {
        // Through the origin, k = Σty/Σt² = 31/14; a parameter named k must not clash with the iteration's column.
        Table data = Table.create(DoubleColumn.create("t", 1.0, 2, 3), DoubleColumn.create("y", 2.0, 4, 7));
        Solution run = fit("y = k*t").to(data).solve();
        says(Cells.run(() -> run), "2.214286", "95% from", "2 degrees of freedom", "[chart: Data", "[chart: Residuals");
        assertEquals(
                -3.0 / 14, run.residualChart().getSeriesMap().get("residuals").getYData()[0], 1e-9);
        assertEquals(31.0 / 14, run.table().doubleColumn("k").get(run.iterations()), 1e-9);
    }

    static Stream<Problem> awkward() {
        return Stream.of(
                minimize("x^2 + y^2").from(0, 0),
                minimize("0*x + 0*y + 3").from(1, 1),
                minimize("1e300*(x^2 + y^2)").from(1, 0.5).using(newton()),
                minimize("1e-300*(x^2 + y^2)").from(1, 0.5),
                minimize("(x/1e150)^2 + (y*1e150)^2").from(1e150, 1e-150),
                minimize("sqrt(1 + x^2)").from(1.1).using(newton()),
                minimize("x + y").from(0, 0),
                minimize("log(x)").from(1),
                minimize("x*log(x) + y*log(y)").from(2, 0.1),
                minimize("x^2 + y^2")
                        .subjectTo("x >= 2", "x + y <= 1", "y >= 0")
                        .from(1, 1),
                minimize("x^2 + y^2")
                        .within(new double[] {1, -3}, new double[] {1, 3})
                        .from(1, 1),
                minimize("x^2").within(2, 2),
                findRoot("x^2 + 1 = 0").from(1));
    }

    @ParameterizedTest
    @MethodSource("awkward")
    void awkwardRunsGetBothCharts(Problem problem) {
        Cells cell = Cells.run(problem::solve);
        assertEquals(2, cell.charts(), cell.text());
    }

    @Test
    void aLambdaThatThrowsAwayFromThePathDoesNotFailTheReport() {
        Problem fussy = minimize(x -> {
                    if (x[0] > 3.01) {
                        throw new IllegalStateException("too far");
                    }
                    return sq(x[0] - 1) + sq(x[1]);
                })
                .from(3, 1);
        assertEquals(2, Cells.run(fussy::solve).charts());
    }

    @Test
    void theReportDoesNotCallALambdaThatCountsItsCalls() {
        long[] calls = {0, 0};
        Cells cell = Cells.run(() -> {
            Solution run = minimize(x -> {
                        calls[0]++;
                        return sq(x[0] - 1) + sq(x[1]);
                    })
                    .from(3, 1)
                    .solve();
            calls[1] = calls[0];
            return run;
        });
        assertEquals(calls[1], calls[0]);
        says(cell, "side effects");
    }

    @Test
    void aRunIsNotJudgedByAFunctionThatHasChangedSince() {
        double[] centre = {1};
        Cells cell = Cells.run(() -> {
            Solution run = minimize(x -> sq(x[0] - centre[0]))
                    .withGradient(x -> new double[] {2 * (x[0] - centre[0])})
                    .from(3)
                    .solve();
            centre[0] = 7;
            return run;
        });
        assertFalse(cell.text().contains("not stationary"), cell.text());
    }

    @Test
    void anInterruptedRunShowsItsTraceSoFar() {
        Cells cell = Cells.run(problem("rosenbrock").using(bfgs()).onIteration(row -> {
            if (row.index() == 3) {
                Thread.currentThread().interrupt();
            }
        })::solve);
        says(cell, "Interrupted. 3 iterations", "\n3  ");
    }

    @Test
    void theReportIsTheSameInAnyLocale() {
        Problem problem = problem("rosenbrock").using(bfgs());
        Cells usual = Cells.run(problem::solve);
        Locale before = Locale.getDefault();
        try {
            Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
            assertEquals(usual, Cells.run(problem::solve));
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void aVerdictShowsItsKuhnTuckerTable() {
        Problem circle = minimize("x + y").subjectTo("x^2 + y^2 = 2");
        assertTrue(Displays.of(circle.classify(-1, -1)).get(0).text().matches("(?s).*yes +0\\.5.*"));
    }

    private static String open(Cells cell) {
        String html = cell.outputs().get(1).data().get("text/html");
        return html.substring(0, html.indexOf("<details>"));
    }

    @Test
    void explanationsAndDiagnosticsFoldAwayUnlessTheyExplainAFailure() {
        Problem valley = problem("rosenbrock").using(bfgs());
        Cells solved = Cells.run(valley::solve);
        says(solved, "Why it stopped", "Zoutendijk sum");
        assertTrue(open(solved).contains("‖∇f‖"));
        assertFalse(open(solved).contains("Why it stopped") || open(solved).contains("Zoutendijk"));
        assertTrue(open(Cells.run(valley.until(iterations(3))::solve)).contains("The limit of 3 iterations"));
        assertTrue(open(Cells.run(minimize("x^2 - y^2").from(1, 1).using(newton())::solve))
                .contains("indefinite"));
    }

    @Test
    void aShortRunSaysNothingOfItsOrder() {
        assertFalse(
                Cells.run(minimize("x^2").from(1).using(newton())::solve).text().contains("Speed"));
    }
}
