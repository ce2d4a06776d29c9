package dev.nadir;

import static dev.nadir.Nadir.branchAndBound;
import static dev.nadir.Nadir.evaluations;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.problem;
import static dev.nadir.Nadir.problems;
import static dev.nadir.Nadir.simplex;
import static dev.nadir.Nadir.sqp;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Status;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

class DiscreteTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final Problem WYNDOR = maximize("3x + 5y")
            .subjectTo("x <= 4", "2y <= 12", "3x + 2y <= 18")
            .within(0, INFINITY)
            .quiet();

    private static double[][] matrix(SplittableRandom random, int rows, int columns) {
        return Stream.generate(
                        () -> random.ints(columns, -4, 7).asDoubleStream().toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    @Test
    void theCatalogueIsSolvedAndProven() {
        for (Problem problem : problems().discrete()) {
            Solution run = problem.quiet().solve();
            assertEquals(problem.optimum().orElseThrow(), run.value(), 1e-8, problem.name());
            assertTrue(run.proven(), problem.name());
            assertEquals(run.value(), run.bound(), 1e-5 * run.value());
        }
    }

    @Test
    void kleeAndMintysCubeTakesEveryVertex() {
        Solution run = maximize("sum(j = 1..6, 10^(6 - j)*x[j])")
                .subjectTo("2*sum(j = 1..i-1, 10^(i - j)*x[j]) + x[i] <= 100^(i - 1) for i = 1..6", "x >= 0")
                .using(simplex())
                .quiet()
                .solve();
        assertEquals(63, run.iterations());
        assertEquals(1e10, run.value(), 1e-3);
    }

    @Test
    void bealesExampleEndsByBlandsRule() {
        Solution run = minimize("-0.75a + 150b - 0.02c + 6d")
                .subjectTo("0.25a - 60b - 0.04c + 9d <= 0", "0.5a - 90b - 0.02c + 3d <= 0", "c <= 1")
                .within(0, INFINITY)
                .using(simplex())
                .quiet()
                .solve();
        assertEquals(-0.05, run.value(), 1e-12);
        assertTrue(run.trace().get(7).note().contains("Bland"));
    }

    @Test
    void theLastTableauShowsThePrices() {
        Solution run = WYNDOR.using(simplex()).solve();
        assertEquals(Map.of("enters", "y", "leaves", "s2"), run.trace().get(1).figures());
        assertEquals(1.5, run.tableau(2).doubleColumn("s2").get(3), 1e-12);
        assertEquals(-5, run.tableau(0).doubleColumn("y").get(3));
    }

    /** Hillier and Lieberman's figures. */
    @Test
    void sensitivityHasTheTextbooksRanges() {
        Table table = WYNDOR.solve().sensitivity();
        assertArrayEquals(
                new double[] {0, 1.5, 1, 0, 0},
                table.doubleColumn("price or reduced cost").asDoubleArray(),
                1e-12);
        assertArrayEquals(
                new double[] {2, 6, 12, 0, 2}, table.doubleColumn("from").asDoubleArray(), 1e-12);
        assertArrayEquals(
                new double[] {INFINITY, 18, 24, 7.5, INFINITY},
                table.doubleColumn("to").asDoubleArray(),
                1e-12);
    }

    @Property(tries = 60, seed = "1")
    void bothSimplexMethodsAgreeAndPricesHoldOverTheirRanges(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double unit = Math.pow(10, random.nextInt(-6, 7));
        double[] b = Vectors.scale(unit, matrix(random, 1, 4)[0]);
        Problem program = minimize("c'x")
                .subjectTo("A*x >= b", "x[0] + x[1] = x[2]", "x[i] >= 0 for i = 1..3")
                .given("A", matrix(random, 4, 4))
                .given("c", matrix(random, 1, 4)[0])
                .given("b", b)
                .quiet();
        Solution run = program.solve();
        Solution textbook = program.using(simplex()).solve();
        assertEquals(textbook.status(), run.status(), run.message() + textbook.message());
        if (run.converged()) {
            assertEquals(textbook.value(), run.value(), 1e-9 * unit);
            Table table = run.sensitivity();
            double move = Math.min(unit, table.doubleColumn("to").get(0) - b[0]) / 2;
            b[0] += move;
            assertEquals(
                    run.value()
                            + move * table.doubleColumn("price or reduced cost").get(0),
                    program.given("b", b).solve().value(),
                    1e-9 * unit);
        }
    }

    @Test
    void troubleHasItsCertificate() {
        Solution none = minimize("x + z")
                .subjectTo("x + y >= 4", "y + z <= 9", "x - y >= 1", "x + 2y <= 20", "2x + y <= 5")
                .quiet()
                .solve();
        assertTrue(none.proven() && none.message().contains(": x + y >= 4; x - y >= 1; 2x + y <= 5."), none.message());
        String ray = maximize("x + y")
                .subjectTo("x - 2y = 0", "y >= 0")
                .quiet()
                .solve()
                .message();
        assertTrue(ray.contains("ray (x = 1, y = 0.5)"), ray);
    }

    @Property(tries = 80, seed = "2")
    void branchAndBoundAgreesWithEnumeration(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = 11;
        double[][] a = matrix(random, 3, n);
        double[] b = random.doubles(3, -3, 12).toArray();
        double[] c = Vectors.scale(random.nextBoolean() ? 1 : 0.37, matrix(random, 1, n)[0]);
        double best = IntStream.range(0, 1 << n)
                .mapToObj(bits ->
                        IntStream.range(0, n).mapToDouble(j -> (bits >> j) & 1).toArray())
                .filter(x -> IntStream.range(0, 3).allMatch(i -> Vectors.dot(a[i], x) <= b[i]))
                .mapToDouble(x -> Vectors.dot(c, x))
                .max()
                .orElse(-INFINITY);
        Solution run = maximize("c'x")
                .subjectTo("A*x <= b")
                .given("A", a)
                .given("b", b)
                .given("c", c)
                .binary()
                .quiet()
                .solve();
        assertTrue(run.proven());
        assertEquals(best, run.converged() ? run.value() : -INFINITY, 1e-9);
        assertTrue(run.bound() >= best - 1e-9);
    }

    @Test
    void nonlinearProblemsAreProvenByConvexityOrIntervals() {
        Solution convex = minimize(x -> Math.pow(x[0] - 2.6, 2) + Math.pow(x[1] - x[0] / 2, 2))
                .from(0, 0)
                .integer("x[0]")
                .quiet()
                .solve();
        assertArrayEquals(new double[] {3, 1.5}, convex.x(), 1e-7);
        assertTrue(convex.proven());
        // 22/7 is the fraction nearest to π with a denominator below 57.
        Problem fraction = minimize("1e6*(p/q - pi)^2").integer().from(1, 1).quiet();
        Solution boxed = fraction.within(1, 100).solve();
        assertEquals(22 / 7.0, boxed.x("p") / boxed.x("q"), 1e-15);
        assertTrue(boxed.proven());
        assertFalse(minimize("sin(n) + cos(y)").integer("n").quiet().solve().proven());
        assertEquals(0.4, minimize("|n - 2.4|").integer().quiet().solve().value(), 1e-12);
    }

    @Test
    void aLimitKeepsTheIncumbentAndTheBound() {
        Solution run = problem("whole-cargo")
                .using(branchAndBound())
                .until(evaluations(4))
                .quiet()
                .solve();
        assertEquals(Status.LIMIT_REACHED, run.status());
        assertTrue(run.violation() == 0 && run.bound() >= 1998 && run.bound() <= 2000.001 && !run.proven());
    }

    @Test
    void mistakesPointToTheRemedy() {
        assertTrue(assertThrows(
                        IllegalArgumentException.class,
                        () -> WYNDOR.integer().using(sqp()).solve())
                .getMessage()
                .contains("branchAndBound()"));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> WYNDOR.subjectTo("n integer"))
                .getMessage()
                .contains("integer(\"n\")"));
        assertTrue(assertThrows(
                        IllegalArgumentException.class,
                        () -> WYNDOR.integer("z").solve())
                .getMessage()
                .contains("no variable z"));
    }
}
