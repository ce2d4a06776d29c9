package dev.nadir;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.solver.Status;
import dev.nadir.view.run.FitData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

class FitTest {
    /** Its line is y = 2.2 + 0.6t, with Σr² = 2.4 and Σ(t − 3)² = 10. */
    private static final Table LINE =
            Table.create(DoubleColumn.create("t", 1, 2, 3, 4, 5.0), DoubleColumn.create("y", 2, 4, 5, 4, 5.0));

    private static Table sampled(double from, double step, DoubleUnaryOperator f) {
        double[] t = IntStream.range(0, 30).mapToDouble(i -> from + step * i).toArray();
        return Table.create(
                DoubleColumn.create("t", t),
                DoubleColumn.create("y", Arrays.stream(t).map(f).toArray()));
    }

    private static Solution converged(Problem problem) {
        Solution s = problem.quiet().solve();
        assertTrue(s.converged(), s.message());
        return s;
    }

    private static void assertFinds(Problem problem, double... expected) {
        double[] x = converged(problem).x();
        for (int j = 0; j < x.length; j++) {
            assertEquals(1, x[j] / expected[j], 1e-6, Arrays.toString(x));
        }
    }

    private static void assertRefused(Executable call, String... parts) {
        String message = assertThrows(IllegalArgumentException.class, call).getMessage();
        for (String part : parts) {
            assertTrue(message.contains(part), message);
        }
    }

    private static String notes(Problem problem) {
        return String.join(" ", problem.objective().notes(problem.model()));
    }

    @Test
    void aLineHasTheTextbooksErrorsAndIntervals() {
        Solution s = converged(fit("y = a + b*t").to(LINE));
        assertArrayEquals(new double[] {2.2, 0.6}, s.x(), 1e-12);
        assertArrayEquals(new double[] {Math.sqrt(0.8 * 1.1), Math.sqrt(0.08)}, s.standardErrors(), 1e-12);
        FitData data = s.view().fitData();
        assertEquals(
                0.6 + 3.182446305 * Math.sqrt(0.08), data.parameters().get(1).high(), 1e-8);
        assertEquals(8.2, s.predict(10)[0], 1e-12);
        assertArrayEquals(new double[] {2.8, 3.4, 4, 4.6, 5.2}, s.predict(1, 2, 3, 4, 5), 1e-12);
        assertArrayEquals(s.x(), converged(fit("a + b*t = y").to(LINE)).x(), 1e-12);
    }

    @Test
    void boxAndHuntersDataGiveTheCertifiedValues() {
        // BoxBOD, of NIST's Statistical Reference Datasets, from its harder start.
        Table data = Table.create(
                DoubleColumn.create("x", 1, 2, 3, 5, 7, 10.0),
                DoubleColumn.create("y", 109, 149, 149, 191, 213, 224.0));
        Solution s = converged(fit("y = b1*(1 - exp(-b2*x))").to(data).from(1, 1));
        assertEquals(213.80940889, s.x("b1"), 1e-4);
        assertArrayEquals(new double[] {12.354515176, 0.10455993237}, s.standardErrors(), 1e-5);
    }

    @Test
    void weightsGiveTheWeightedMeanAndKnownErrorsItsVariance() {
        assertFinds(fit("y = m").weights("t").to(LINE), 66 / 15.0);
        assertFinds(fit("y = m").weights(new double[] {1, 0, 0, 0, 3}).to(LINE), 17 / 4.0);
        assertEquals(
                1 / Math.sqrt(15),
                converged(fit("y = m").errors("1/sqrt(t)").to(LINE)).standardErrors()[0],
                1e-12);
        assertEquals(
                Math.sqrt(0.3), converged(fit("y = m").weights("7").to(LINE)).standardErrors()[0], 1e-12);
        assertRefused(() -> fit("y = m").weights("t - 2").to(LINE), "row 0", "-1");
        assertRefused(() -> fit("y = m").weights("sigma").to(LINE), "sigma");
    }

    @Test
    void aParameterIsFixedInAnyOfThreeWays() {
        // Through the origin the slope is Σty/Σt² = 66/55, and Σr² = 86 − 66²/55 on 4 degrees of freedom.
        double error = Math.sqrt(6.8 / 4 / 55);
        Problem line = fit("y = a + b*t").to(LINE);
        assertArrayEquals(new double[] {error}, converged(line.given("a", 0)).standardErrors(), 1e-12);
        assertArrayEquals(
                new double[] {0, error}, converged(line.subjectTo("a = 0")).standardErrors(), 1e-12);
        assertArrayEquals(
                new double[] {0, error},
                converged(line.within(new double[] {0, -9}, new double[] {0, 9}))
                        .standardErrors(),
                1e-12);
    }

    @Test
    void boundsAndConstraintsHold() {
        Problem line = fit("y = a + b*t").to(LINE);
        assertFinds(line.subjectTo("b <= top").given("top", 0.5), 2.5, 0.5);
        assertFinds(fit("y = c[0] + c[1]*t").to(LINE).given("c[1]", 1).subjectTo("c[0] >= 1.5"), 1.5);
        Solution tied = converged(line.subjectTo("a = b"));
        Solution single = converged(fit("y = b*(1 + t)").to(LINE));
        assertEquals(single.standardErrors()[0], tied.standardErrors()[1], 1e-8);
        assertRefused(() -> line.subjectTo("c >= 0").solve(), "c, which is no parameter");
    }

    @Test
    void theLeftSideMayBeAnExpressionOfSeveralPredictors() {
        Table data = sampled(1, 0.1, t -> 3 * Math.pow(t, 1.5) * Math.exp(-0.2 * Math.sin(t)));
        data.addColumns(data.doubleColumn("t").map(Math::sin).setName("z"));
        assertFinds(fit("log(y) = log(a) + b*log(t) + c*z").to(data).from(1, 1, 1), 3, 1.5, -0.2);
        assertRefused(() -> fit("log(y - 2) = a*t").to(LINE), "row 0", "log(y - 2)");
    }

    @Test
    void redundantParametersAreNamedAndTheOthersKeepTheirErrors() {
        Solution s = converged(fit("y = a + b*c*t").to(LINE).from(1, 1, 1));
        assertEquals(Math.sqrt(0.88), s.standardErrors()[0], 1e-9);
        assertFalse(Double.isFinite(s.standardErrors()[1]) || Double.isFinite(s.standardErrors()[2]));
        assertEquals(
                "not determined by the data",
                s.view().fitData().parameters().get(1).remark());
        assertFalse(Double.isFinite(converged(fit("y = a + b*(t - t)").to(LINE)).standardErrors()[1]));
    }

    @Test
    void asManyParametersAsPointsFitExactlyAndHaveNoErrors() {
        Solution s = converged(fit("y = a*exp(b*t)").to(LINE.first(2)).from(3, 3));
        assertArrayEquals(new double[] {1, Math.log(2)}, s.x(), 1e-9);
        assertTrue(Double.isNaN(s.standardErrors()[0]));
    }

    @Test
    void aPlateauIsLeftByTheDefaultAndNamedByLevenbergMarquardt() {
        for (double first : new double[] {50, 1000}) {
            Problem decay = fit("y = a*exp(-b*t) + c")
                    .to(sampled(first, first / 20, t -> 40 * Math.exp(-2 * t / first) + 3))
                    .from(1, 1, 1);
            assertFinds(decay, 40, 2 / first, 3);
            Solution stuck = decay.using(levenbergMarquardt()).quiet().solve();
            assertEquals(Status.STALLED, stuck.status());
            assertTrue(stuck.message().contains("plateau"), stuck.message());
        }
    }

    @Test
    void aStartThatOverflowsOrIsAllZerosIsLeft() {
        assertFinds(
                fit("y = a*exp(b*t)")
                        .to(sampled(1990, 1, t -> 1e-15 * Math.exp(0.02 * t)))
                        .from(1, 1),
                1e-15,
                0.02);
        assertFinds(fit("y = a*exp(-t/tau)").to(sampled(0, 1, t -> 5 * Math.exp(-t / 7))), 5, 7);
        assertFinds(fit("y = a*(1 - exp(-b*t))").to(sampled(0, 1, t -> 5 * (1 - Math.exp(-t / 7)))), 5, 1 / 7.0);
        assertRefused(() -> fit("y = a*log(t - b)").to(LINE).from(1, 9).solve(), "log(t - b)");
    }

    @Test
    void aCornerOfTheBoundsWhereNothingHasAnEffectIsLeft() {
        Table peak = sampled(480, 2, t -> 30 * Math.exp(-(t - 510) * (t - 510) / 200));
        assertFinds(fit("y = a*exp(-(t - m)^2/(2*s^2))").to(peak).within(0, Double.POSITIVE_INFINITY), 30, 510, 10);
    }

    @Test
    void aValleyInWhichTheCurveDegeneratesToALineIsLeft() {
        Table data = sampled(0, 1e-7, t -> 1e-12 * (Math.exp(-1e6 * t) + 0.01));
        assertFinds(fit("y = a*exp(-b*t) + c").to(data).from(1, 1, 1), 1e-12, 1e6, 1e-14);
    }

    @Test
    void tinyAndHugeScalesMakeNoDifference() {
        for (double size : new double[] {1e-30, 1e-15, 1e-9, 1e12, 1e30}) {
            Table data = sampled(0, 1e-7, t -> size * Math.exp(-1e6 * t));
            assertFinds(fit("y = a*exp(-b*t)").to(data).from(1, 1), size, 1e6);
            assertFinds(fit("y = a*t").to(sampled(1, 1, t -> size * t)), size);
        }
    }

    @Test
    void aMisspeltColumnIsRefusedOrPointedOut() {
        Table data = LINE.copy();
        data.column("t").setName("Time (s)");
        assertRefused(() -> fit("y = a + b*tiem").to(data), "tiem", "\"Time (s)\"");
        assertRefused(() -> fit("yy = a + b*time").to(data), "no column \"yy\"");
        assertRefused(() -> fit("a + b*time"), "y = a + b*time");
        assertFinds(fit("y = a + b*time").to(data), 2.2, 0.6);
        assertFinds(fit("y = a + b*t").column("t", "Time (s)").to(data), 2.2, 0.6);
        data.addColumns(DoubleColumn.create("dose", 1, 0, 0, 2, 1.0));
        assertTrue(notes(fit("y = a*time + b*dosse").to(data)).contains("dosse is no column"));
    }

    @Test
    void letterCaseDecidesOnlyBetweenTwoNames() {
        assertEquals(List.of("a", "T"), fit("Y = a*exp(-t/T)").to(LINE).variables());
        Table data = LINE.copy()
                .addColumns(DoubleColumn.create("E", 1, 1, 1, 1, 1.0), DoubleColumn.create("A", 1, 1, 1, 1, 1.0));
        assertEquals(
                Math.E * 15,
                fit("0 = a*e^(t/t)*sqrt(t/e)").parameters("a").to(data).valueAt(1),
                1e-9);
    }

    @Test
    void rowsWithAMissingValueAreLeftOutAndCounted(@TempDir Path folder) throws IOException {
        Path file =
                Files.writeString(folder.resolve("line.csv"), "t;y;note\n1;2;\n2;4;\n9;;x\n3;5;\n4;4;\n;1;\n5;5;\n");
        Problem line = fit("y = a + b*t").to(file);
        assertFinds(line, 2.2, 0.6);
        assertTrue(
                notes(line).contains("2 of 7 rows were left out for a missing value, the first in line 4"),
                notes(line));
        assertTrue(notes(line).contains("Parameters: a, b. Data: t, y."), notes(line));
    }
}
