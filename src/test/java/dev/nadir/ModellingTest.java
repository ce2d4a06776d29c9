package dev.nadir;

import static dev.nadir.Nadir.constraints;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.plot;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.model.Derivatives;
import dev.nadir.model.ScalarLambda;
import dev.nadir.solver.Status;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.knowm.xchart.BitmapEncoder;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Row;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Problems stated as the textbook prints them. The expected values are worked out by hand. */
class ModellingTest {
    private static final double[][] IDENTITY = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    private static final Table FOODS = Table.create(
            "foods",
            StringColumn.create("food", "milk", "bread", "egg"),
            DoubleColumn.create("cost", 1, 2, 3.0),
            DoubleColumn.create("protein", 1, 3, 7.0),
            IntColumn.create("fat", 3, 1, 1));

    private static Solution solved(Problem problem) {
        Solution run = problem.quiet().solve();
        assertEquals(Status.CONVERGED, run.status(), run.message());
        return run;
    }

    private static void refuses(String words, Problem problem) {
        String message =
                assertThrows(IllegalArgumentException.class, problem::solve).getMessage();
        assertTrue(message.contains(words), message);
    }

    @Test
    void uncorrelatedAssetsAreHeldInInverseProportionToTheirVariances() {
        Solution run = solved(minimize("w'*S*w")
                .subjectTo("sum(w) = 1", "w >= 0")
                .given("S", new int[][] {{1, 0, 0}, {0, 2, 0}, {0, 0, 4}}));
        assertArrayEquals(new double[] {4 / 7.0, 2 / 7.0, 1 / 7.0}, run.values("w"), 1e-9);
    }

    @Test
    void aFamilyIsItsMembersWrittenOut() {
        Problem cost = minimize("sum(i = 0..2, (x[i] - 3*i)^2)");
        Solution family = solved(cost.subjectTo("x[j] - x[i] <= 1 for i = 0..2, j = i+1..2 if j - i < 2"));
        Solution single = solved(cost.subjectTo("x[1] - x[0] <= 1", "x[2] - x[1] <= 1"));
        assertArrayEquals(new double[] {2, 3, 4}, family.x(), 1e-9);
        assertArrayEquals(single.multipliers(), family.multipliers(), 1e-9);
        assertArrayEquals(new double[] {4, 4}, family.multipliers(), 1e-9);
    }

    @Test
    void aTransportProblemGivesAMatrix() {
        Solution run = solved(minimize("sum(i = 0..1, j = 0..1, c[i][j]*x[i][j])")
                .subjectTo(
                        "sum(j = 0..1, x[i][j]) = s[i] for i = 0..1",
                        "sum(i = 0..1, x[i][j]) = d[j] for j = 0..1",
                        "x >= 0")
                .given("c", new int[][] {{1, 5}, {4, 2}})
                .given("s", new int[] {3, 2})
                .given("d", new int[] {1, 4}));
        assertArrayEquals(new double[] {1, 2}, run.matrix("x")[0], 1e-9);
        assertArrayEquals(new double[] {0, 2}, run.matrix("x")[1], 1e-9);
    }

    @Test
    void aLassoOnOrthonormalColumnsIsSoftThresholdingWithExactZeros() {
        Solution run = solved(minimize("norm(A*x - b)^2/2 + 1.5*norm1(x)")
                .given("A", IDENTITY)
                .given("b", new double[] {4, -1, -2}));
        assertArrayEquals(new double[] {2.5, 0, -0.5}, run.x(), 1e-9);
        assertEquals(0, run.x()[1]);
        assertEquals(3, run.trace().get(run.iterations()).x().length);
    }

    @Test
    void theBestLineUnderAParabolaEquioscillates() {
        Solution run = solved(minimize("max(i = 0..20, |(i/10 - 1)^2 - a - b*(i/10 - 1)|)"));
        assertArrayEquals(new double[] {0.5, 0}, run.x(), 1e-9);
        assertEquals(0.5, run.value(), 1e-9);
    }

    @Test
    void kinksAreSmoothedInLambdasInConstraintsAndUpsideDown() {
        assertArrayEquals(
                new double[] {1, 0},
                solved(minimize(x -> Math.abs(x[0] - 1) + 2 * Math.abs(x[1]) + Math.pow(x[0] + x[1] - 3, 2) / 8)
                                .from(5, 5))
                        .x());
        assertArrayEquals(
                new double[] {0, 1},
                solved(maximize("x + 2*y").subjectTo("|x| + |y| <= 1")).x(),
                1e-9);
        assertEquals(2, solved(maximize("min(x, 6 - 2*x)")).value(), 1e-9);
    }

    @Test
    void aKinkThatEntersConcavelyIsLeftAlone() {
        assertEquals(-0.25, solved(minimize("x^2 - |x|").from(2)).value(), 1e-12);
    }

    @Test
    void aTableGivesItsColumnsAndLabelsTheEntries() {
        Solution run = solved(minimize("cost'x")
                .subjectTo("protein'x >= 10", "fat'x >= 9", "x >= 0")
                .given(FOODS));
        assertArrayEquals(new double[] {2.65, 0, 1.05}, run.x(), 1e-9);
        assertTrue(run.displays().toString().contains("milk"));
    }

    @Test
    void lambdasOverATableStayExact() {
        List<ScalarLambda> sums = List.of(
                x -> {
                    double sum = 0;
                    for (Row row : FOODS) {
                        sum += x[0] * row.getDouble("cost") * row.getInt("fat");
                    }
                    return sum;
                },
                x -> FOODS.stream()
                        .mapToDouble(row -> x[0] * row.getNumber("cost") * row.getNumber("fat"))
                        .sum(),
                x -> {
                    double[] sum = {0};
                    FOODS.forEach(row -> sum[0] += x[0] * row.getDouble(1) * row.getInt(3));
                    return sum[0];
                },
                x -> IntStream.range(0, 3)
                        .mapToDouble(i -> x[0]
                                * FOODS.doubleColumn("cost").get(i)
                                * FOODS.intColumn("fat").getInt(i))
                        .sum());
        for (ScalarLambda sum : sums) {
            assertEquals(Derivatives.EXACT, minimize(sum).from(1).derivatives());
            assertArrayEquals(new double[] {8}, minimize(sum).gradientAt(1));
        }
    }

    @Test
    void aVectorOfConstraintsMayBeALambda() {
        Solution run = solved(minimize("x^2 + y^2")
                .subjectTo(constraints(x -> new double[] {x[0] + x[1], x[0] - x[1]})
                        .atLeast(1))
                .from(3, 3));
        assertArrayEquals(new double[] {1, 1}, run.multipliers(), 1e-9);
    }

    @Test
    void aSweepTracesTheValueFunction() {
        List<Solution> runs = minimize("x'x")
                .subjectTo("sum(x) = r")
                .from(Map.of("x", new double[4]))
                .quiet()
                .sweep("r", 1, 2, 6)
                .solutions();
        assertArrayEquals(
                new double[] {0.25, 1, 9},
                runs.stream().mapToDouble(Solution::value).toArray(),
                1e-9);
        assertArrayEquals(runs.get(1).x(), runs.get(2).trace().get(0).x());
    }

    /** The first front of Zitzler, Deb and Thiele's third problem, whose pieces lie in different basins. */
    @Test
    void aSweepIsNeverWorseThanSeparateSolves() {
        double[] limits = {0.1, 0.9, 0.3, 0.5, 0.7, 0.2};
        for (Problem front :
                List.of(minimize("1 - sqrt(x) - x*sin(10*pi*x)"), maximize("sqrt(x) + x*sin(10*pi*x) - 1"))) {
            Problem limited = front.subjectTo("x <= r").within(0, 1).from(0.85).quiet();
            List<Solution> swept = limited.sweep("r", limits).solutions();
            double sign = Math.signum(front.valueAt(0));
            for (int k = 0; k < limits.length; k++) {
                assertTrue(sign * swept.get(k).value()
                        <= sign * limited.given("r", limits[k]).solve().value());
            }
            assertTrue(sign * swept.get(1).value() <= 1 - Math.sqrt(0.85) - 0.85);
        }
    }

    @Test
    void theSpecialFunctionsHaveTheirKnownValuesAndSlopes() {
        double euler = 0.5772156649015329;
        assertEquals(Math.sqrt(Math.PI), minimize("gamma(x)").valueAt(0.5), 1e-15);
        assertEquals(-euler, minimize("lgamma(x)").gradientAt(1)[0], 1e-15);
        assertEquals(Math.PI * Math.PI / 6, minimize("lgamma(x)").hessianAt(1)[0][0], 1e-15);
        assertEquals(euler * euler + Math.PI * Math.PI / 6, minimize("gamma(x)").hessianAt(1)[0][0], 1e-14);
        assertEquals(0.8427007929497149, minimize("erf(x)").valueAt(1), 1e-15);
        assertEquals(4 / Math.E / Math.sqrt(Math.PI), minimize("erfc(x)").hessianAt(1)[0][0], 1e-15);
        assertEquals(1.461632145, solved(minimize("lgamma(x)").from(3)).x()[0], 1e-7);
    }

    @Test
    void aBranchThatIsNotTakenMayBeUndefined() {
        assertArrayEquals(new double[] {-2}, minimize("if(x > 0, sqrt(x), x^2)").gradientAt(-1));
    }

    @Test
    void theNewWordsAreStillNames() {
        assertEquals(
                List.of("for", "gamma", "if", "norm"),
                minimize("gamma*norm + for - 2 if").variables());
    }

    @Test
    void mistakesNameTheirCause() {
        double[] four = {1, 2, 3, 4};
        refuses(
                "A is a 3 × 3 matrix, and b is a vector of 4",
                minimize("norm(A*b) + x").given("A", IDENTITY).given("b", four));
        refuses(
                "at i = 3",
                minimize("x[0]").subjectTo("x[i] >= c[i+1] for i = 0..3").given("c", four));
        refuses("from(Map.of(\"w\", new double[5]))", minimize("sum(w)"));
        refuses("name no column", minimize("x^2").given(FOODS));
    }

    @Test
    void aSeriesAddedToAPlotWidensIt() {
        var chart = plot("sin(x)/x", -10, 10);
        chart.addSeries("line", new double[] {0, 30}, new double[] {0, 5});
        BitmapEncoder.getBufferedImage(chart);
        assertTrue(chart.getStyler().getXAxisMax() >= 30 && chart.getStyler().getYAxisMax() >= 5);
    }
}
