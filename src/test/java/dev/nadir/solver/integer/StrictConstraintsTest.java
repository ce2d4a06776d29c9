package dev.nadir.solver.integer;

import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Solution;
import dev.nadir.solver.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StrictConstraintsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x     | x < 5                       | 4
            x     | x < 4.5                     | 4
            x     | 0.1*x < 0.3                 | 2
            x     | abs(x - 3) < 2              | 4
            x + y | max(x, y) < 5               | 8
            x + y | x^2 + y^2 < 25              | 6
            x + y | x*y < 12; x > 1; y > 1      | 7
            x + y | x + pi*y < 5; y >= 0        | 4
            x     | x^3/3 < 9; x >= 0           | 2
            x     | sqrt(x) < 3; x >= 0         | 8
            -x    | 100/x < 5; x > 0            | -21
            -x    | 0.9^x < 0.01; x >= 0        | -44
            -x    | 2^x > 1024; 0 <= x <= 100   | -11
            x     | log(1 + abs(x)) < log(7)    | 5
            """)
    void theEdgeIsExcluded(String objective, String constraints, double best) {
        Solution run = maximize(objective)
                .subjectTo(constraints.split(";", -1))
                .integer()
                .quiet()
                .solve();
        assertTrue(run.converged(), run.message());
        assertEquals(best, run.value());
    }

    @Test
    void aFamilyOfStrictRowsOrdersItsMembers() {
        Solution run = minimize("sum(x)")
                .subjectTo("x[i] < x[i+1] for i = 0..398", "x >= 0")
                .integer()
                .quiet()
                .solve();
        assertTrue(run.proven());
        assertEquals(399 * 400 / 2.0, run.value());
    }

    @Test
    void noWholeNumberLiesBetweenNeighbours() {
        Solution run = maximize("x").subjectTo("3 < x < 4").integer().quiet().solve();
        assertEquals(Status.INFEASIBLE, run.status());
        assertTrue(run.proven());
    }

    @Test
    void aStartOnTheEdgeIsNoAnswer() {
        assertEquals(
                8,
                maximize("x")
                        .subjectTo("sqrt(x) < 3")
                        .within(0, 20)
                        .from(9)
                        .integer()
                        .quiet()
                        .solve()
                        .value());
    }

    @Test
    void aWholeNumberMustLeaveTheRealsRoom() {
        Solution below = maximize("x + sum(z)")
                .subjectTo("x < y", "y <= 3", "sum(i = 0..29, z[i]) <= 15")
                .integer("x")
                .binary("z")
                .quiet()
                .solve();
        assertTrue(below.proven());
        assertEquals(2 + 15, below.value());
        assertEquals(
                4,
                maximize("x")
                        .subjectTo("x + y < 5", "y >= 0")
                        .integer("x")
                        .quiet()
                        .solve()
                        .value());
        assertEquals(
                5,
                maximize("x")
                        .subjectTo("x + y < 5", "y >= -0.001")
                        .integer("x")
                        .quiet()
                        .solve()
                        .value());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            n + 1e7*x < 3.5; x >= 0                   | 3
            n + 1e7*x < 3; x >= 0                     | 2
            n + 1e-7*x < 3; x >= 0                    | 2
            n + x < 3.0000001; x >= 0                 | 3
            1e-7*n + x < 3.5e-7; x >= 0               | 3
            1e-9*n + x < 1000.5e-9; x >= 0            | 1000
            n + x < 10000003.5; x >= 10000000         | 3
            n + x < 10000003; x >= 10000000           | 2
            0.1*n + x < 0.8; x >= 0.1                 | 6
            n < x; x < y; 1e6*y <= 3000001            | 3
            n < x; x < y; 1e6*y <= 3000000            | 2
            0.05*n + 2e-8*x < 0.08; x >= -1e6         | 1
            """)
    void roomDoesNotDependOnUnits(String constraints, double best) {
        Solution run = maximize("n")
                .subjectTo(constraints.split(";", -1))
                .integer("n")
                .quiet()
                .solve();
        assertTrue(run.proven(), run.message());
        assertEquals(best, run.value());
    }

    @Test
    void aRealVariableLetsTheRowReachItsEdge() {
        assertEquals(
                5,
                maximize("x + y")
                        .subjectTo("x + y < 5", "0 <= y <= 1")
                        .integer("x")
                        .quiet()
                        .solve()
                        .value(),
                1e-9);
    }
}
