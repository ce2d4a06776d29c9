package dev.nadir.solver.firstorder;

import static dev.nadir.Nadir.adam;
import static dev.nadir.Nadir.barzilaiBorwein;
import static dev.nadir.Nadir.check;
import static dev.nadir.Nadir.fit;
import static dev.nadir.Nadir.iterations;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.momentum;
import static dev.nadir.Nadir.nesterov;
import static dev.nadir.Nadir.problem;
import static dev.nadir.Nadir.projectedGradient;
import static dev.nadir.Nadir.proximalGradient;
import static dev.nadir.Nadir.sgd;
import static dev.nadir.Nadir.sq;
import static dev.nadir.Nadir.subgradient;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.analysis.PointKind;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.Status;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Each first-order method against a calculation by hand, or its theorem. */
class FirstOrderMethodsTest {
    private static final Problem BOWL = minimize("x^2 + 5*y^2").from(2, 1).quiet();

    private static double[] at(int k, Problem problem, Method method) {
        return problem.using(method)
                .until(iterations(k))
                .quiet()
                .solve()
                .trace()
                .get(k)
                .x();
    }

    @Test
    void theHeavyBallStartsAtRestAndKeepsPartOfItsLastMove() {
        assertArrayEquals(new double[] {1.6, 0}, at(1, BOWL, momentum(0.1, 0.5)), 1e-15);
        assertArrayEquals(new double[] {1.08, -0.5}, at(2, BOWL, momentum(0.1, 0.5)), 1e-15);
    }

    @Test
    void theTunedHeavyBallHasPolyaksRate() {
        // Curvatures 1 and 100 give (√κ − 1)/(√κ + 1) = 9/11, times (k + 1)/k for the double root.
        Problem valley = minimize("x^2/2 + 50*y^2").from(1, 1);
        Method tuned = momentum(4.0 / 121, 81.0 / 121);
        assertEquals(9.0 / 11, at(61, valley, tuned)[0] / at(60, valley, tuned)[0], 0.015);
    }

    @Test
    void nesterovsMomentumBeginsWithTheThirdStep() {
        double t1 = (1 + Math.sqrt(5)) / 2;
        double t2 = (1 + Math.sqrt(1 + 4 * t1 * t1)) / 2;
        assertEquals(1.28, at(2, BOWL, nesterov(0.1))[0], 1e-15);
        assertEquals(0.8 * (1.28 - 0.32 * (t1 - 1) / t2), at(3, BOWL, nesterov(0.1))[0], 1e-15);
    }

    @Test
    void nesterovKeepsToItsBoundWherePlainStepsDoNot() {
        Problem valley =
                minimize("x^2/2 + 500*y^2").from(1, 0).until(iterations(300)).quiet();
        Predicate<Iterate> bounded = row -> row.value() <= 2000.0 / (row.index() + 1) / (row.index() + 1);
        assertTrue(valley.using(nesterov(0.001)).solve().trace().stream().allMatch(bounded));
        assertFalse(valley.using(sgd(0.001)).solve().trace().stream().allMatch(bounded));
    }

    @Test
    void barzilaiBorweinFitsItsStepToTheLastChangeOfTheGradient() {
        // s = −(0.4, 1) and y = −(0.8, 10).
        assertArrayEquals(new double[] {1.6, 0}, at(1, BOWL, barzilaiBorwein()), 1e-15);
        assertEquals(1.6 - 3.2 * 1.16 / 10.32, at(2, BOWL, barzilaiBorwein())[0], 1e-15);
        check("Barzilai–Borwein", barzilaiBorwein()).solves(problem("rosenbrock"), problem("wood"));
    }

    @Test
    void theSubgradientMethodKeepsToShorsBound() {
        Problem cone = minimize("3*abs(x - 1) + 4*abs(y + 2)")
                .from(4.3, 2.4)
                .until(iterations(2000))
                .quiet();
        assertArrayEquals(new double[] {3.7, 1.6}, at(1, cone, subgradient()), 1e-14);
        Solution run = cone.using(subgradient()).solve();
        double[] steps = run.trace().stream().skip(1).mapToDouble(Iterate::step).toArray();
        assertEquals(0.5, steps[3]);
        double squares = Arrays.stream(steps).map(step -> step * step).sum();
        assertTrue(run.value()
                <= 5 * (5.5 * 5.5 + squares) / (2 * Arrays.stream(steps).sum()));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1, 1e9})
    void theProjectedGradientDescendsWithinItsBoundsInAnyUnits(double unit) {
        Solution run = minimize("(x/u - 3)^2 + 4*(y/u - x/u/4)^2")
                .given("u", unit)
                .within(0, 2 * unit)
                .from(0.2 * unit, 1.8 * unit)
                .using(projectedGradient())
                .quiet()
                .solve();
        check("the end", run).converged().near(1e-6 * unit, 2 * unit, 0.5 * unit);
        for (int k = 1; k <= run.iterations(); k++) {
            assertEquals(0, run.trace().get(k).violation());
            assertTrue(run.trace().get(k).value() <= run.trace().get(k - 1).value() + 1e-12);
        }
    }

    @Test
    void oneProximalStepOnAnOrthogonalDesignIsTheSoftThreshold() {
        double[] c = {3, -0.5, -4, 1};
        double[] w = {1, 1, 2, 3};
        Problem formula = minimize("sum(i = 0..3, (x[i] - c[i])^2/2 + w[i]*abs(x[i]))")
                .given("c", c)
                .given("w", w);
        Problem lambda = minimize(x -> {
            double sum = 0;
            for (int i = 0; i < 4; i++) {
                sum += sq(x[i] - c[i]) / 2 + w[i] * Math.abs(x[i]);
            }
            return sum;
        });
        for (Problem lasso : List.of(formula, lambda)) {
            Solution run =
                    lasso.from(1, 1, 1, 1).using(proximalGradient(1)).quiet().solve();
            assertArrayEquals(new double[] {2, 0, -2, 0}, run.trace().get(1).x(), 0);
            check("the lasso", run).converged().kind(PointKind.MINIMUM);
        }
    }

    @ParameterizedTest
    @CsvSource({"-5, -2", "-2, 0.5", "0, 0.5", "1.75, 0.75", "3, 1", "9, 4"})
    void theProximalStepHandlesSeveralKinksAndBounds(double centre, double expected) {
        // The kinks' slopes are −3, 1 and 3, with corners at ½ and 1.
        Solution run = maximize("-(x - c)^2/2 - abs(2*x - 1) - abs(1 - x)")
                .given("c", centre)
                .subjectTo("x <= 4")
                .from(0)
                .using(proximalGradient(1))
                .quiet()
                .solve();
        check("the step", run).converged().near(1e-14, expected).kind(PointKind.MAXIMUM);
    }

    @Test
    void fistaKeepsToBeckAndTeboullesBound() {
        // The minimum is 1.5 at (1, 0), and L = 1000.
        Solution run = minimize("(x - 2)^2/2 + 500*y^2 + abs(x) + abs(y)")
                .from(4, 4)
                .using(proximalGradient(0.001).accelerated())
                .quiet()
                .solve();
        check("FISTA", run).converged().near(1e-5, 1, 0);
        run.trace().forEach(row -> assertTrue(row.value() - 1.5 <= 2000 * 25 / sq(row.index() + 1)));
    }

    @Test
    void restingOnAKinkThatIsNoMinimumIsNotConvergence() {
        Solution run = minimize("(x - 3)^2 + abs(x - 1)")
                .from(1)
                .using(proximalGradient(1e-20))
                .quiet()
                .solve();
        assertEquals(Status.STALLED, run.status());
    }

    @ParameterizedTest
    @ValueSource(strings = {"x^2 + abs(x - y)", "x^2 + y^2 - abs(x)", "x^2 + max(x, y)"})
    void otherKinksAreRefusedWithARemedy(String formula) {
        Problem kinked = minimize(formula).using(proximalGradient(0.1)).quiet();
        assertTrue(assertThrows(IllegalArgumentException.class, kinked::solve)
                .getMessage()
                .contains("subgradient()"));
    }

    @Test
    void aPassOfBatchesTakesEachTermOnceInASeededOrder() {
        // With m/b = 4 and α = 1/8, each step lands on the minimum of its term.
        Problem sum = minimize("sum(i = 1..4, (x - i)^2)")
                .from(0)
                .using(sgd(0.125).batch(1))
                .until(iterations(12))
                .quiet();
        List<Double> visited = visits(sum);
        for (int pass = 0; pass < 3; pass++) {
            assertEquals(Set.of(1.0, 2.0, 3.0, 4.0), new HashSet<>(visited.subList(4 * pass, 4 * pass + 4)));
        }
        assertEquals(visited, visits(sum));
        assertNotEquals(visited, visits(sum.seed(7)));
    }

    private static List<Double> visits(Problem problem) {
        return problem.solve().trace().stream().skip(1).map(row -> row.x()[0]).toList();
    }

    @Test
    void theBatchesOfAPassAverageToTheGradient() {
        Problem ridge = minimize("sum(i = 0..5, (sum(j = 0..1, (i + 3*j)*x[j]) - i^2)^2)/6 + sum(j = 0..1, x[j]^2)")
                .from(1, -1);
        double[] end = at(3, ridge, sgd(1e-10).batch(2));
        assertArrayEquals(ridge.gradientAt(1, -1), new double[] {(1 - end[0]) / 3e-10, (-1 - end[1]) / 3e-10}, 1e-4);
    }

    @Test
    void batchesOfAFitsRowsReachALineThatPassesThroughThemAll() {
        double[] t = IntStream.range(0, 40).mapToDouble(i -> i / 20.0 - 1).toArray();
        Table rows = Table.create(
                "rows",
                DoubleColumn.create("t", t),
                DoubleColumn.create("y", Arrays.stream(t).map(v -> 1 + 2 * v).toArray()));
        Problem line = fit("y = a + b*t").to(rows).from(0, 0).quiet();
        check("SGD", line.using(sgd(0.003).batch(4)).solve()).converged().near(1e-6, 1, 2);
        assertNotEquals(at(1, line, sgd(0.003))[0], at(1, line, sgd(0.003).batch(4))[0]);
        assertArrayEquals(at(3, line, sgd(0.003)), at(3, line, sgd(0.003).batch(40)));
    }

    @Test
    void adamsFirstStepIsAlphaInEachVariableAndItsSecondHasCorrectedMoments() {
        assertArrayEquals(new double[] {1.5, 0.5}, at(1, BOWL, adam(0.5)), 1e-8);
        double mean = (0.09 * 4 + 0.1 * 3) / 0.19;
        double square = (0.000999 * 16 + 0.001 * 9) / 0.001999;
        assertEquals(1.5 - 0.5 * mean / Math.sqrt(square), at(2, BOWL, adam(0.5))[0], 1e-8);
    }

    @Test
    void badStepsEndInAStatusAndBadOptionsThrow() {
        assertEquals(Status.DIVERGED, BOWL.using(momentum(1, 0.5)).solve().status());
        Solution outside = minimize("x - log(x)").from(5).using(sgd(10)).quiet().solve();
        assertTrue(outside.message().contains("shorter steps"), outside.message());
        assertThrows(IllegalArgumentException.class, () -> momentum(0.1, 1));
        assertThrows(IllegalArgumentException.class, () -> nesterov(0));
        assertThrows(IllegalArgumentException.class, () -> adam(0.1).batch(0));
    }
}
