package dev.nadir;

import static dev.nadir.Nadir.branin;
import static dev.nadir.Nadir.check;
import static dev.nadir.Nadir.dfp;
import static dev.nadir.Nadir.direct;
import static dev.nadir.Nadir.evaluations;
import static dev.nadir.Nadir.exactPenalty;
import static dev.nadir.Nadir.exactSearch;
import static dev.nadir.Nadir.hookeJeeves;
import static dev.nadir.Nadir.iterations;
import static dev.nadir.Nadir.lbfgs;
import static dev.nadir.Nadir.logBarrier;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.mcCormick;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.nelderMead;
import static dev.nadir.Nadir.newtonLagrange;
import static dev.nadir.Nadir.problem;
import static dev.nadir.Nadir.quadraticPenalty;
import static dev.nadir.Nadir.sq;
import static dev.nadir.Nadir.sqp;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.analysis.PointKind;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** What lets a student reproduce a run on paper. */
class ByHandTest {
    private static final Problem CIRCLE =
            minimize("x + y").subjectTo("x^2 + y^2 = 2").from(0, -2).quiet();
    private static final Problem BOWL = minimize("x^2 + x*y + y^2").from(3, -1).quiet();

    private static Iterate row(int k, Problem problem, Method method) {
        return problem.using(method).until(iterations(k)).solve().trace().get(k);
    }

    @Test
    void newtonLagrangeSolvesTheLinearisedConditions() {
        // With λ = 1: 2δ₁ = −1, 2δ₂ − 4λ⁺ = −1 and −4δ₂ = −2. The least-squares λ is ¼.
        Iterate given = row(1, CIRCLE, newtonLagrange().multipliers(1));
        assertArrayEquals(new double[] {-0.5, -1.5}, given.x(), 1e-14);
        assertArrayEquals(new double[] {0.5}, given.multipliers(), 1e-14);
        assertArrayEquals(
                new double[] {-2, -1.5}, row(1, CIRCLE, newtonLagrange()).x(), 1e-14);
    }

    @Test
    void newtonLagrangeEndsAQuadraticProgramInOneStepAndMayFindAMaximum() {
        check("a plane", BOWL.subjectTo("x + y = 2").using(newtonLagrange()).solve())
                .converged()
                .withinIterations(1)
                .near(1e-14, 1, 1);
        check("the top", CIRCLE.from(2, 1).using(newtonLagrange()).solve()).kind(PointKind.MAXIMUM);
    }

    @Test
    void newtonLagrangeSaysWhatItCannotDo() {
        assertTrue(
                CIRCLE.using(newtonLagrange().multipliers(0)).solve().message().contains("singular"));
        assertThrows(
                IllegalArgumentException.class, CIRCLE.using(newtonLagrange().multipliers(1, 2))::solve);
        assertThrows(
                IllegalArgumentException.class, BOWL.subjectTo("x + y >= 2").using(newtonLagrange())::solve);
    }

    @Test
    void theTraceHasTheDirectionAndTheMatrix() {
        Method exact = dfp().lineSearch(exactSearch());
        assertArrayEquals(new double[] {-5, -1}, row(1, BOWL, exact).direction());
        double[][] h = row(2, BOWL, exact).inverseHessian();
        assertArrayEquals(new double[] {2.0 / 3, -1.0 / 3}, h[0], 1e-13);
        assertArrayEquals(new double[] {-1.0 / 3, 2.0 / 3}, h[1], 1e-13);
        assertEquals(
                Set.of("s′y", "cos θ", "Zoutendijk sum"),
                row(1, BOWL, exact).figures().keySet());
        assertThrows(IllegalStateException.class, row(1, BOWL, nelderMead())::direction);
        assertThrows(IllegalStateException.class, row(1, BOWL, lbfgs())::inverseHessian);
    }

    @Test
    void theTraceHasTheMultipliersOfSqp() {
        Solution run = CIRCLE.using(sqp()).solve();
        assertArrayEquals(new double[] {0.5}, run.trace().get(run.iterations()).multipliers(), 1e-4);
    }

    @Test
    void anUntransposedUpdateStepsAlongMinusHg() {
        Method plain = mcCormick().untransposed().lineSearch(exactSearch());
        Iterate first = row(1, BOWL, plain);
        assertArrayEquals(
                Vectors.scale(-1, Vectors.times(first.inverseHessian(), BOWL.gradientAt(first.x()))),
                row(2, BOWL, plain).direction(),
                1e-14);
        assertTrue(row(2, BOWL, plain).value() > 1e-6);
        assertEquals(0, row(2, BOWL, mcCormick().lineSearch(exactSearch())).value(), 1e-20);
    }

    @Test
    void aGivenSimplexIsReflectedAsOnPaper() {
        // The values are 7, 13 and 4. The worst goes through (2.5, −0.5) to (1, 0), with 1, and on to (−0.5, 0.5).
        double[][] vertices = {{3, -1}, {4, -1}, {2, 0}};
        assertArrayEquals(
                new double[] {-0.5, 0.5},
                row(1, BOWL, nelderMead().firstSimplex(vertices)).x());
        assertThrows(
                IllegalArgumentException.class,
                () -> nelderMead().firstSimplex(new double[][] {{0, 0}, {1, 1}, {2, 2}}));
        assertThrows(
                IllegalArgumentException.class,
                BOWL.using(nelderMead().firstSimplex(new double[][] {{0}, {1}}))::solve);
    }

    @Test
    void aPatternThatIsTestedFirstIsDroppedUnlessItIsLower() {
        // From 0: explore to 1, pattern to 2; explore to 3, pattern by 3 − 1 to 5; explore to 6, and 9 is too far.
        Problem parabola = minimize("(x - 6.25)^2").from(0).quiet();
        Method method = hookeJeeves().size(1).testPatternFirst();
        assertArrayEquals(
                new double[] {2, 5, 6},
                IntStream.rangeClosed(1, 3)
                        .mapToDouble(k -> row(k, parabola, method).x()[0])
                        .toArray());
        check("in the end", method).solves(problem("rosenbrock"));
    }

    @Test
    void aScheduleIsFollowedAndThenShrunk() {
        Solution run = CIRCLE.using(quadraticPenalty().schedule(2, 0.5, 0.5).extrapolate())
                .solve();
        assertArrayEquals(
                new double[] {2, 0.5, 0.5, 0.05},
                IntStream.rangeClosed(1, 4)
                        .mapToDouble(k -> run.trace().get(k).figure("μ"))
                        .toArray(),
                1e-15);
        assertTrue(run.converged());
        assertEquals(
                "logBarrier().schedule(1, 0.25)", logBarrier().schedule(1, 0.25).name());
    }

    @Test
    void theUnregularisedExactPenaltyHasFletchersMultiplier() {
        // So loose a tolerance leaves the point far from the circle, where λ(x) = −J∇f/JJ′.
        Iterate first = row(1, CIRCLE, exactPenalty().unregularised().innerTolerance(1e9));
        double[] x = first.x();
        assertEquals(-(x[0] + x[1]) / (2 * (sq(x[0]) + sq(x[1]))), first.multipliers()[0], 1e-10);
        check("the circle", exactPenalty().unregularised())
                .on(CIRCLE)
                .converged()
                .near(1e-6, -1, -1);
    }

    @Test
    void aGlobalSearchListsItsSamples() {
        // DIRECT samples the centre of [0, 6], and then the centres of its outer thirds.
        Table samples = maximize("-(x - 2)^2")
                .within(0, 6)
                .using(direct())
                .until(evaluations(40))
                .solve()
                .samples();
        assertEquals(3, samples.doubleColumn("x").get(0));
        assertArrayEquals(
                new double[] {1, 3, 5},
                Arrays.stream(samples.doubleColumn("x").asDoubleArray())
                        .distinct()
                        .limit(3)
                        .sorted()
                        .toArray(),
                1e-12);
        assertEquals(-1, samples.doubleColumn("f").get(0));
        assertThrows(IllegalStateException.class, minimize("x^2").from(1).solve()::samples);
    }

    @Test
    void braninListsStationaryPointsOfEveryKind() {
        // The gradient (3x² − 3, 3y² − 3) vanishes at (±1, ±1), where f is 4 at the top, −4 at the bottom and 0 at both
        // passes.
        Table points = maximize("x^3 - 3*x + y^3 - 3*y")
                .within(-1.9, 1.9)
                .from(0.5, 0.3)
                .using(branin())
                .solve()
                .pointsFound()
                .sortAscendingOn("f");
        assertEquals(
                List.of("minimum", "saddle", "saddle", "maximum"),
                points.stringColumn("kind").asList());
        assertArrayEquals(new double[] {-4, 0, 0, 4}, points.doubleColumn("f").asDoubleArray(), 1e-9);
    }
}
