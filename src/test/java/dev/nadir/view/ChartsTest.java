package dev.nadir.view;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.view.plot.Raster;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.AnnotationText;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import tech.tablesaw.api.Table;

class ChartsTest {
    private static final Problem ZIG_ZAG =
            minimize("0.5*x^2 + 4.5*y^2").from(9, 1).using(steepestDescent().lineSearch(exactSearch()));

    private static XYSeries series(XYChart chart, String name) {
        assertTrue(
                chart.getSeriesMap().containsKey(name),
                chart.getSeriesMap().keySet().toString());
        return chart.getSeriesMap().get(name);
    }

    @Test
    void theTableAndBothChartsHoldTheKnownIterates() {
        Solution run = ZIG_ZAG.solve();
        Table table = run.table();
        assertEquals(run.trace().size(), table.rowCount());
        XYSeries path = series(run.path(), "iterates");
        XYSeries values = series(run.chart(), "f");
        for (int k = 0; k < 10; k++) {
            assertEquals(9 * Math.pow(0.8, k), table.doubleColumn("x").get(k), 1e-12);
            assertEquals(Math.pow(-0.8, k), path.getYData()[k], 1e-12);
            assertEquals(45 * Math.pow(0.64, k), values.getYData()[k], 1e-12);
        }
    }

    @Test
    void zeroAndNegativeValuesHaveAPlaceOnTheLogarithmicScale() {
        XYChart chart = minimize("x^2 - 5").from(1).using(newton()).solve().chart();
        assertTrue(chart.getStyler().isYAxisLogarithmic());
        double[] gaps = series(chart, "f − best f").getYData();
        assertEquals(1, gaps[0]);
        assertTrue(gaps[1] > 0 && gaps[1] < 0.1);
        assertEquals(gaps[1], series(chart, "exactly 0").getYData()[0]);
    }

    @Test
    void aLineSearchShowsPhiWithTheUsersSign() {
        Solution run = maximize("-x^2")
                .from(1)
                .using(steepestDescent().lineSearch(armijo()))
                .solve();
        XYSeries phi = series(run.lineSearchAt(1), "φ(α)");
        double[] expected =
                Arrays.stream(phi.getXData()).map(alpha -> -sq(1 - 2 * alpha)).toArray();
        assertArrayEquals(expected, phi.getYData(), 1e-12);
        XYSeries tangent = series(run.lineSearchAt(1), "tangent at 0");
        assertEquals(-1 + 4 * tangent.getXData()[1], tangent.getYData()[1], 1e-12);
    }

    @Test
    void aTrustRegionIsDrawnAroundTheIterateBeforeIt() {
        Solution run = problem("rosenbrock").using(trustRegion()).solve();
        XYSeries region = series(run.iterationAt(1), "trust region");
        for (int i = 0; i < region.getXData().length; i++) {
            double distance = Math.hypot(region.getXData()[i] + 1.2, region.getYData()[i] - 1);
            assertEquals(run.trace().get(1).figure("radius"), distance, 1e-12);
        }
    }

    @Test
    void theSawToothStaysBelowTheFunctionAndAboveItUnderMaximize() {
        for (int sign : new int[] {1, -1}) {
            Problem problem = (sign > 0 ? minimize("sin(3*x)") : maximize("sin(3*x)")).within(0, 4);
            XYChart chart = problem.using(shubertMladineo(3))
                    .until(evaluations(9))
                    .solve()
                    .path();
            XYSeries teeth = series(chart, sign > 0 ? "lower bound" : "upper bound");
            double[] x = teeth.getXData();
            double[] y = teeth.getYData();
            assertEquals(4, x[x.length - 1] - x[0]);
            for (int i = 1; i < x.length; i++) {
                assertTrue(sign * (Math.sin(3 * x[i]) - y[i]) >= -1e-12);
                assertEquals(3 * (x[i] - x[i - 1]), Math.abs(y[i] - y[i - 1]), 1e-9);
            }
        }
    }

    @Test
    void aSimplexIsAClosedTriangle() {
        XYChart chart = problem("rosenbrock").using(nelderMead()).solve().iterationAt(5);
        assertEquals(4, series(chart, "simplex after").getXData().length);
    }

    @Test
    void aPictureThatCannotExistIsRefusedWithTheRemedy() {
        Solution run = problem("wood").using(trustRegion()).solve();
        assertTrue(assertThrows(IllegalStateException.class, run::path)
                .getMessage()
                .contains("given("));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> run.lineSearchAt(2))
                .getMessage()
                .contains("bfgs()"));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> run.lineSearchAt(-1))
                .getMessage()
                .contains("from 1 to"));
        assertThrows(IllegalArgumentException.class, () -> run.iterationAt(run.iterations() + 1));
    }

    @Test
    void whatAUserChangesThroughXChartIsDrawn() {
        Solution run = ZIG_ZAG.solve();
        byte[] plain = Raster.png(run.chart());
        List<Consumer<XYChart>> changes = List.of(
                chart -> chart.setTitle("Mine"),
                chart -> chart.addSeries("mine", new double[] {0, 9}, new double[] {1, 2}),
                chart -> chart.addSeries("right", new double[] {0, 9}, new double[] {1, 2})
                        .setYAxisGroup(1),
                chart -> chart.addAnnotation(new AnnotationText("here", 20, 1e-9, false)),
                chart -> chart.getStyler().setYAxisLogarithmic(false),
                chart -> chart.getStyler().setXAxisMax(10.0),
                chart -> chart.getStyler().setLegendPosition(Styler.LegendPosition.InsideNE),
                chart -> chart.setCustomXAxisTickLabelsFormatter(k -> "k"));
        assertArrayEquals(plain, Raster.png(run.chart()));
        for (Consumer<XYChart> change : changes) {
            XYChart chart = run.chart();
            change.accept(chart);
            assertFalse(Arrays.equals(plain, Raster.png(chart)), "change " + changes.indexOf(change));
        }
    }
}
