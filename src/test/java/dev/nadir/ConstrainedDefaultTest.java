package dev.nadir;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.analysis.PointKind;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Differences;
import dev.nadir.solver.Method;
import dev.nadir.solver.Status;
import dev.nadir.solver.auto.DefaultMethod;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the default, sqp() and interiorPoint() must cope with. */
class ConstrainedDefaultTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    static Stream<Method> strong() {
        return Stream.of(DefaultMethod.USUAL, sqp(), interiorPoint());
    }

    private static Solution solved(Problem problem) {
        Solution solution = problem.quiet().solve();
        assertTrue(solution.converged(), solution.message());
        return solution;
    }

    @ParameterizedTest
    @MethodSource("strong")
    void conflictIsNamedWithTheLeastViolation(Method method) {
        Solution s = minimize("(x - 4)^2 + (y - 4)^2")
                .subjectTo("2*x + 3*y >= 6", "3*x + 2*y <= 12", "x >= 10", "y >= 10")
                .from(20, 20)
                .using(method)
                .quiet()
                .solve();
        assertEquals(Status.INFEASIBLE, s.status());
        assertEquals(38, s.violation(), 1e-9);
        for (String part : List.of("38", "3*x + 2*y <= 12", "x >= 10", "y >= 10", "local")) {
            assertTrue(s.message().contains(part), s.message());
        }
        assertFalse(s.message().contains("2*x + 3*y"), s.message());
    }

    @ParameterizedTest
    @MethodSource("strong")
    void curvedConstraintsWithoutACommonPointAreInfeasible(Method method) {
        Problem apart = minimize("x + y").subjectTo("x^2 + y^2 <= 1", "x + y >= 3");
        assertEquals(Status.INFEASIBLE, apart.using(method).quiet().solve().status());
        Problem imaginary = minimize("x").subjectTo("x^2 + 1 = 0").from(3);
        assertEquals(Status.INFEASIBLE, imaginary.using(method).quiet().solve().status());
    }

    @ParameterizedTest
    @MethodSource("strong")
    void aRayAndAPoleAreUnbounded(Method method) {
        Problem ray = minimize("-x - y").subjectTo("x - y <= 1", "x >= 0", "y >= 0");
        assertEquals(Status.UNBOUNDED, ray.using(method).quiet().solve().status());
        Problem pole = minimize("log(x)").within(0, 1).from(0.5);
        assertEquals(Status.UNBOUNDED, pole.using(method).quiet().solve().status());
    }

    @ParameterizedTest
    @MethodSource("strong")
    void redundantEqualitiesMayOutnumberTheVariables(Method method) {
        Solution s = solved(minimize("x")
                .subjectTo("x + y = 10", "x*y = 21", "2*x*y = 42")
                .from(1, 8)
                .using(method));
        assertArrayEquals(new double[] {3, 7}, s.x(), 1e-7);
        assertFalse(s.verdict().kuhnTucker().orElseThrow().regular());
    }

    @ParameterizedTest
    @MethodSource("strong")
    void aStartWhereEveryDerivativeOfTheConstraintVanishesIsLeft(Method method) {
        assertEquals(
                3,
                solved(minimize("x^2 + y^2 + z^2").subjectTo("x*y*z = 1").using(method))
                        .value(),
                1e-7);
    }

    /** Wächter and Biegler (2000) showed that steps which keep to the linearised equalities cannot leave this start. */
    @ParameterizedTest
    @MethodSource("strong")
    void restorationSolvesTheExampleOfWachterAndBiegler(Method method) {
        Solution s = solved(minimize("x")
                .subjectTo("x^2 - y = 1", "x - z = 0.5", "y >= 0", "z >= 0")
                .from(-2, 1, 1)
                .using(method));
        assertArrayEquals(new double[] {1, 0, 0.5}, s.x(), 1e-7);
    }

    @ParameterizedTest
    @MethodSource("strong")
    void fullStepsAreTakenOnTheExampleOfMaratos(Method method) {
        Solution s =
                solved(problem("maratos").from(Math.cos(0.1), Math.sin(0.1)).using(method));
        assertTrue(s.iterations() <= 6, "iterations: " + s.iterations());
    }

    /** Beale's (1955) linear program, on which the simplex method cycles. */
    @Test
    void aDegenerateLinearProgramDoesNotCycle() {
        Problem beale = minimize("-0.75*a + 150*b - 0.02*c + 6*d")
                .subjectTo("0.25*a - 60*b - 0.04*c + 9*d <= 0", "0.5*a - 90*b - 0.02*c + 3*d <= 0", "c <= 1")
                .within(0, INFINITY);
        Stream.concat(strong(), Stream.of(activeSet()))
                .forEach(method ->
                        assertEquals(-0.05, solved(beale.using(method)).value(), 1e-8));
    }

    @ParameterizedTest
    @MethodSource("strong")
    void equalBoundsHoldAVariable(Method method) {
        Solution s = solved(minimize("x^2 + y^2 + z^2")
                .subjectTo("x + y + z = 6")
                .within(new double[] {-9, -9, 4}, new double[] {9, 9, 4})
                .using(method));
        assertArrayEquals(new double[] {1, 1, 4}, s.x(), 1e-7);
    }

    /** Hock and Schittkowski's problem 13: the minimum (1, 0) is a cusp, at which no multipliers exist. */
    @ParameterizedTest
    @MethodSource("strong")
    void aCuspIsReachedButNotCalledAKuhnTuckerPoint(Method method) {
        Problem cusp = minimize("(x - 2)^2 + y^2").subjectTo("y <= (1 - x)^3", "x >= 0", "y >= 0");
        Solution s = cusp.from(-2, -2).using(method).quiet().solve();
        assertEquals(Status.STALLED, s.status());
        // A violation of 1e-8 allows x to pass the cusp by its cube root.
        assertArrayEquals(new double[] {1, 0}, s.x(), 2.2e-3);
        assertEquals(PointKind.NOT_STATIONARY, cusp.classify(1, 0).kind());
    }

    @Test
    void firstOrderPointsThatAreNoMinimaAreLeft() {
        assertEquals(
                -2,
                solved(minimize("x + y").subjectTo("x^2 + y^2 = 2").from(1, 1)).value(),
                1e-8);
        assertEquals(
                -100,
                solved(minimize("-x^2 - y^2")
                                .subjectTo("x + y <= 10")
                                .within(0, 100)
                                .from(2, 2))
                        .value(),
                1e-6);
        assertEquals(
                -1,
                solved(minimize("x^3").subjectTo("x + y = 0", "x >= -1").from(0, 0))
                        .value(),
                1e-8);
        assertEquals(
                1,
                solved(maximize("x*y*z").subjectTo("x + y + z <= 3").within(0, INFINITY))
                        .value(),
                1e-8);
        assertEquals(-1, solved(minimize("-x^2 + y^2").within(0, 1).from(0, 0)).value(), 1e-8);
    }

    @ParameterizedTest
    @MethodSource("strong")
    void noEvaluationIsOutsideTheBoundsAndEachIsCounted(Method method) {
        List<double[]> seen = new ArrayList<>();
        Solution s = solved(minimize(x -> {
                    seen.add(x.clone());
                    return Math.pow(x[0] + 1, 2) + Math.pow(x[1] - 3, 2) + x[2] * x[2];
                })
                .subjectTo("x[0] >= 0", "x[1] + x[2] <= 2")
                .within(-1, 2)
                .from(-5, 5, 1)
                .using(method));
        assertEquals(Derivatives.FINITE_DIFFERENCES, s.derivatives());
        assertEquals(s.evaluations(), seen.size());
        assertArrayEquals(new double[] {0, 2, 0}, s.x(), 1e-5);
        assertTrue(seen.stream().allMatch(x -> x[0] >= 0 && x[1] <= 2 && x[2] >= -1));
    }

    @ParameterizedTest
    @MethodSource("strong")
    void aFunctionThatIsUndefinedOnItsBoundsIsSolved(Method method) {
        Solution s = solved(maximize("-a*log(a) - b*log(b) - c*log(c)")
                .subjectTo("a + b + c = 1")
                .within(0, 1)
                .using(method));
        assertEquals(Math.log(3), s.value(), 1e-9);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-8, 1e8})
    void theAnswerSurvivesAChangeOfUnits(double k) {
        double[] expected = {0, Math.sqrt(3)};
        String f = "log(1 + x^2) - y";
        String c = "(1 + x^2)^2 + y^2 - 4";
        strong().forEach(method -> {
            for (String[] text : new String[][] {{"k*(" + f + ")", c}, {f + " + 100*k", c}, {f, "k*(" + c + ")"}}) {
                Problem changed = minimize(text[0]).subjectTo(text[1] + " = 0").given("k", k);
                assertArrayEquals(
                        expected, solved(changed.from(2, 2).using(method)).x(), 1e-6, method + " " + text[0]);
            }
            Problem stretched = minimize("log(1 + (x/k)^2) - y/k")
                    .subjectTo("(1 + (x/k)^2)^2 + (y/k)^2 = 4")
                    .given("k", k);
            assertEquals(
                    Math.sqrt(3),
                    solved(stretched.from(2 * k, 2 * k).using(method)).x("y") / k,
                    1e-6);
        });
    }

    @Test
    void aLimitThatFallsAmongTheSecondOpinionsKeepsTheSolution() {
        long needed = solved(problem("hs71").using(sqp())).evaluations();
        for (long spare = 0; spare < 30; spare += 3) {
            Solution s = solved(problem("hs71").until(evaluations(needed + spare)));
            assertTrue(s.evaluations() <= needed + spare);
        }
    }

    /** The projection on to the simplex subtracts one threshold from every entry, and here only the first survives. */
    @Test
    void aLargerProblemGoesToTheInteriorPointMethod() {
        Solution s = solved(minimize("sum(i = 0..149, (x[i] + 2*i)^2)")
                .subjectTo("sum(i = 0..149, x[i]) = 1")
                .within(0, INFINITY));
        assertEquals(1, s.x()[0], 1e-7);
        assertEquals(-2, s.multipliers()[0], 1e-6);
        assertFalse(Double.isNaN(s.trace().get(2).figure("μ")));
    }

    @Test
    void manyBoundedVariablesNeedNoMatrix() {
        int n = 20_000;
        Solution s = solved(minimize("sum(i = 0..n-1, (1 + i/n)*(x[i] - 2*sin(i))^2)")
                .given("n", n)
                .within(-1, 1)
                .subjectTo("x[1] <= 0.5"));
        double[] x = s.x();
        for (int i = 2; i < n; i++) {
            assertEquals(Math.max(-1, Math.min(1, 2 * Math.sin(i))), x[i], 1e-6);
        }
        assertEquals(2 * (1 + 1.0 / n) * (2 * Math.sin(1) - 0.5), s.multipliers()[0], 1e-9);
        assertEquals(PointKind.MINIMUM, s.verdict().kind());
    }

    @Test
    void aKinkWithinBoundsIsReachedWithoutDerivatives() {
        Solution s = minimize("10*abs(y - x^2) + abs(1 - x)")
                .within(-2, 2)
                .from(-1.2, 1)
                .quiet()
                .solve();
        assertArrayEquals(new double[] {1, 1}, s.x(), 1e-4);
    }

    @Test
    void aLargeBoundedSaddleIsLeft() {
        assertEquals(
                -1,
                solved(minimize("sum(i = 1..399, x[i]^2) - x[0]^2").within(-1, 1))
                        .value(),
                1e-9);
    }

    @ParameterizedTest
    @MethodSource("strong")
    void tooManyVariablesForMatricesAreRefused(Method method) {
        Problem large = minimize("sum(i = 0..1000, x[i]^2)")
                .subjectTo("x[0] + x[1] = 1")
                .differences(Differences.CENTRAL);
        String message = assertThrows(
                        IllegalArgumentException.class,
                        () -> large.using(method).solve())
                .getMessage();
        assertTrue(message.contains("at most 1000 variables") && message.contains("1001"), message);
    }
}
