package dev.nadir.convergence;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.analysis.Definiteness;
import dev.nadir.analysis.PointKind;
import dev.nadir.analysis.Verdict;
import dev.nadir.model.Differences;
import dev.nadir.model.ScalarLambda;
import dev.nadir.solver.Method;
import dev.nadir.solver.Status;
import dev.nadir.solver.auto.DefaultMethod;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of point that look like solutions, each padded to both sides of every size at which the code changes course. */
class JudgeTest {
    /** These straddle the limits of the simplex and of the dense test. */
    private static final int[] PADDINGS = {0, 22, 202};

    private static Stream<Arguments> padded(Object[]... cases) {
        return Arrays.stream(cases)
                .flatMap(row -> Arrays.stream(PADDINGS)
                        .mapToObj(n -> Arguments.of(
                                Stream.concat(Arrays.stream(row), Stream.of(n)).toArray())));
    }

    /** The formula plus n squares, whose least value is 0. */
    private static Problem withSquares(String formula, Map<String, Double> start, int n) {
        return minimize(n == 0 ? formula : formula + " + sum(i = 1.." + n + ", (1 + i/7)*(p[i] - 1)^2)")
                .from(start)
                .quiet();
    }

    private static List<Problem> byEachMethod(Problem problem) {
        List<Problem> all = new ArrayList<>(List.of(problem));
        Stream.of(lbfgs(), steihaug(), lbfgsb())
                .forEach(method -> all.add(problem.using(method).until(iterations(3000))));
        return all;
    }

    private static Solution agreeing(Problem problem) {
        Solution s = problem.solve();
        if (s.converged() || s.status() == Status.STALLED) {
            assertEquals(
                    s.converged(),
                    s.verdict().kind() != PointKind.NOT_STATIONARY,
                    s.method() + ": " + s.message() + " " + s.verdict());
        }
        return s;
    }

    static Stream<Arguments> falseSolutions() {
        return padded(
                new Object[] {"x^2 - abs(x)", Map.of(), -0.25},
                new Object[] {"(sqrt(x^2 + y^2) - 5)^2", Map.of(), 0.0},
                new Object[] {"min((x - 1)^2, (x + 1)^2)", Map.of(), 0.0},
                new Object[] {"1e6*x^2 - max(x, -x)", Map.of(), -0.25e-6},
                new Object[] {"(x - 3)^2 - abs(x - 3) + y^2", Map.of("x", 3.0), -0.25},
                new Object[] {"2*abs(x - y) - abs(x + y) + (x + y)^2", Map.of(), -0.25},
                new Object[] {"(x/1e10 - 1)^2", Map.of(), 0.0},
                new Object[] {"(x/1e-15 - 1)^2", Map.of("x", 1.0), 0.0},
                new Object[] {"log(x/1e-17)^2", Map.of("x", 1e-3), 0.0},
                new Object[] {"-exp(-x^2) + (y - 1)^2", Map.of("x", 30.0), -1.0},
                new Object[] {"1 - 1/cosh(x - 2) + y^2", Map.of("x", 60.0, "y", 1.0), 0.0});
    }

    @ParameterizedTest
    @MethodSource("falseSolutions")
    void theDefaultGoesOnAndNoMethodClaimsLess(String formula, Map<String, Double> start, double least, int n) {
        for (Problem problem : byEachMethod(withSquares(formula, start, n))) {
            Solution s = agreeing(problem);
            boolean solved = Math.abs(s.value() - least) <= 1e-9;
            assertTrue(solved || (!s.converged() && !s.method().isDefault()), s.method() + " " + s + " " + s.message());
        }
    }

    static Stream<Arguments> unattained() {
        return padded(
                new Object[] {"-x/(1 + x)", Map.of("x", 1.0)},
                new Object[] {"exp(-x)", Map.of()},
                new Object[] {"7 + exp(x)", Map.of()},
                new Object[] {"log(1 + exp(x)) - x", Map.of()},
                new Object[] {"-tanh(x)", Map.of()},
                new Object[] {"sqrt(1 + x^2) - x", Map.of("x", 2.0)},
                new Object[] {"log(1 + exp(x + y)) - (x + y) + (x - y)^2", Map.of()},
                new Object[] {"x^2 + (x*y - 1)^2", Map.of("x", 1.0, "y", 2.0)});
    }

    @ParameterizedTest
    @MethodSource("unattained")
    void anOptimumThatIsNotAttainedIsNoSuccess(String formula, Map<String, Double> start, int n) {
        for (Problem problem : byEachMethod(withSquares(formula, start, n))) {
            Solution s = agreeing(problem.until(iterations(900)));
            assertFalse(s.converged(), s.method() + " " + s + " " + s.message());
        }
    }

    static Stream<Arguments> trueMinima() {
        return padded(
                new Object[] {"cosh(x) + y^4", Map.of("x", 3.0, "y", 1.0), 1.0},
                new Object[] {"(x - 2)^4 + (x - y)^2", Map.of("x", 3.0), 0.0},
                new Object[] {"x^4 - 4*x^3 + 6*x^2 - 4*x", Map.of("x", 3.0), -1.0},
                new Object[] {"(x*y - 1)^2", Map.of("x", 2.0, "y", 3.0), 0.0},
                new Object[] {"cosh(x + y - 1)", Map.of("x", 2.0), 1.0},
                new Object[] {"max(0, x)^2 + (y - 1)^2", Map.of("x", 3.0), 0.0},
                new Object[] {"abs(x) + (y - 1)^2", Map.of(), 0.0},
                new Object[] {"1e10 + (x - 1e-3)^2 + y^2", Map.of("x", 1.0, "y", 1.0), 1e10});
    }

    @ParameterizedTest
    @MethodSource("trueMinima")
    void strictnessCostsNoTrueSuccess(String formula, Map<String, Double> start, double least, int n) {
        Solution s = agreeing(withSquares(formula, start, n));
        assertTrue(s.converged(), s + " " + s.message());
        assertEquals(least, s.value(), 1e-12 * Math.max(1, least));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 98, 101, 201})
    void theDefaultLeavesASaddleAtAnySize(int n) {
        for (String saddle : List.of(
                "(x[0]^2 - 1)^2/100",
                "1e-8*(x[0]^2 - 1)^2",
                "(x[0]*y - 1)^2 + (x[0] - y)^2/9",
                "x[0]^4 + x[0]^3 + 27/256")) {
            Problem problem = minimize("sum(i = 1..n, i^2*x[i]^2) + " + saddle)
                    .given("n", n)
                    .quiet();
            for (Problem each : List.of(problem, problem.within(-2, 2))) {
                Solution s = agreeing(each);
                assertTrue(s.converged() && s.value() < 1e-12, saddle + ": " + s + " " + s.message());
            }
        }
    }

    @Test
    void anUnknownFarBelowItsStartHasItsOwnDigits() {
        assertEquals(
                Math.cbrt(1.5e-51),
                agreeingRoot(findRoot("4*s^3 = 6e-51").from(1e-3)).x("s"),
                1e-29);
        assertEquals(
                1e-20,
                agreeingRoot(findRoot("x^2 = 1e-40", "y^3 = 0", "z + x = 2").from(1, 1, 1))
                        .x("x"),
                1e-32);
        assertEquals(
                Math.exp(-60), agreeingRoot(findRoot("log(c) = -60").from(1)).x("c"), 1e-38);
        // Water with 1e-8 mol/l of a strong acid: H = (c + √(c² + 4K))/2.
        Solution water = agreeingRoot(
                findRoot("H*OH = 1e-14", "H = OH + 1e-8").within(0, 1).from(0.1, 0.1));
        assertEquals((1e-8 + Math.sqrt(1e-16 + 4e-14)) / 2, water.x("H"), 1e-18);
        Solution salt =
                agreeingRoot(findRoot("a^2*b = 1e-45", "a = 2*b", "c + a = 1e3").from(0.1, 0.1, 1));
        assertEquals(Math.cbrt(2e-45), salt.x("a"), 1e-24);
    }

    private static Solution agreeingRoot(Problem equations) {
        Solution s = equations.quiet().solve();
        assertTrue(s.converged(), s + " " + s.message());
        return s;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x^2 + 1e-24",
                "(x - 2)^2 + 1e-24",
                "x^4 + 1e-60",
                "exp(-x)",
                "x/(1 + x) = 1",
                "tanh(x) = 1",
                "1/x",
                "abs(x) + 1e-30"
            })
    void equationsWithoutARootDoNotHold(String equation) {
        Problem problem = findRoot(equation).from(1).quiet();
        for (Problem each : List.of(
                problem, problem.using(newton()).until(iterations(2000)), problem.using(levenbergMarquardt()))) {
            Solution s = each.solve();
            assertFalse(s.converged(), s.method() + " " + s + " " + s.message());
        }
    }

    static Stream<Method> constrainedMethods() {
        return Stream.of(DefaultMethod.USUAL, sqp(), interiorPoint(), augmentedLagrangian());
    }

    @ParameterizedTest
    @MethodSource("constrainedMethods")
    void constraintsHideNeitherTailsNorKinksNorConflicts(Method method) {
        for (Problem problem : List.of(
                minimize("x + (z - 1)^2").subjectTo("x*y >= 1", "x >= 0").from(1, 1, 0),
                minimize("y").subjectTo("y >= exp(-x)").from(0, 2),
                minimize("y").subjectTo("y = 1/x", "x >= 1").from(2, 2),
                maximize("R/(R + 50)").subjectTo("R >= 1").from(10),
                minimize("x + y")
                        .subjectTo("x >= 2e-12", "y >= 2e-12", "x + y <= 3e-12")
                        .from(1, 1),
                minimize("x^2 + y^2")
                        .subjectTo("x + y = 1e-11", "x + y = 2e-11")
                        .from(1, 3))) {
            Solution s = agreeing(problem.using(method).until(iterations(300)).quiet());
            assertFalse(s.converged(), problem + ": " + s + " " + s.message());
        }
        Solution kink = agreeing(maximize("abs(x - y) - x^2 - y^2")
                .subjectTo("x + y = 0")
                .using(method)
                .quiet());
        assertTrue(Math.abs(kink.value() - 0.5) < 1e-8 || (!kink.converged() && !method.isDefault()), kink.toString());
    }

    @Test
    void separatedDataHaveNoMostLikelyFit() {
        Problem logit = maximize("sum(i = 0..5, y[i]*(a + b*t[i]) - log(1 + exp(a + b*t[i])))")
                .given("y", new double[] {0, 0, 0, 1, 1, 1})
                .quiet();
        for (double[] t : new double[][] {{1, 2, 3, 4, 5, 6}, {1, 2, 3, 3, 5, 6}, {-3, -2, 0, 0, 20, 300}}) {
            for (Problem each : byEachMethod(logit.given("t", t))) {
                Solution s = agreeing(each);
                assertFalse(s.converged(), s.method() + " " + s + " " + s.message());
            }
        }
    }

    @Test
    void lambdasAreHeldToTheSameTest() {
        for (ScalarLambda ridge : List.<ScalarLambda>of(
                x -> x[0] * x[0] - Math.abs(x[0]), x -> x[0] > 0 ? x[0] * x[0] - x[0] : x[0] * x[0])) {
            for (Problem problem : List.of(minimize(ridge), minimize(ridge).differences(Differences.CENTRAL))) {
                assertFalse(agreeing(problem.from(0)
                                .using(newton())
                                .until(iterations(0))
                                .quiet())
                        .converged());
                assertEquals(-0.25, agreeing(problem.from(0).quiet()).value(), 1e-9);
            }
        }
    }

    @Test
    void aVerdictAgreesWithItself() {
        Verdict flat = minimize("(x - 1)^4 + y^2").from(2, 1).quiet().solve().verdict();
        assertEquals(Definiteness.POSITIVE_SEMIDEFINITE, flat.definiteness());
        assertTrue(flat.toString().contains("positive semidefinite"));
        assertTrue(maximize("x*y")
                .subjectTo("x + y = 10")
                .from(5, 5)
                .quiet()
                .solve()
                .message()
                .contains("Lagrangian"));
        assertEquals(PointKind.MINIMUM, minimize("abs(x) - x^2").classify(0).kind());
    }

    @Test
    void secondOpinionsCostInProportion() {
        Problem chain = minimize("sum(i = 1..49, y[i])")
                .subjectTo(IntStream.range(0, 50)
                        .mapToObj(i -> "(x[%d] - x[%d])^2 + (y[%1$d] - y[%2$d])^2 = 0.0016".formatted(i + 1, i))
                        .toArray(String[]::new))
                .given("x[0]", 0)
                .given("y[0]", 0)
                .given("x[50]", 1)
                .given("y[50]", 0)
                .quiet();
        Solution own = chain.solve();
        Solution interior = chain.using(interiorPoint()).solve();
        assertTrue(own.converged() && own.value() <= interior.value() + 1e-6, own + " " + interior);
        assertTrue(own.evaluations() <= 4 * interior.evaluations(), own + " " + interior);
    }
}
