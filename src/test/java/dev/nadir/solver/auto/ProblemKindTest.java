package dev.nadir.solver.auto;

import static dev.nadir.Nadir.findRoot;
import static dev.nadir.Nadir.iterations;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.model.Differences;
import dev.nadir.view.Cells;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The default starts with the method that the manual's tables name. */
class ProblemKindTest {
    private static Problem chain(int n) {
        return minimize("sum(i = 0..n-2, (x[i+1] - x[i]^2)^2 + (1 - x[i])^2)").given("n", n);
    }

    static Stream<Arguments> rows() {
        return Stream.of(
                Arguments.of(chain(200), "trustRegion()"),
                Arguments.of(chain(7).differences(Differences.CENTRAL), "bfgs()"),
                Arguments.of(chain(201), "interiorPoint()"),
                Arguments.of(chain(100).within(0, 2), "sqp()"),
                Arguments.of(chain(101).within(0, 2), "lbfgsb()"),
                Arguments.of(chain(50).subjectTo("sum(x) <= 9"), "sqp()"),
                Arguments.of(chain(51).subjectTo("sum(x) <= 9"), "interiorPoint()"),
                Arguments.of(minimize("x + y").subjectTo("x + 2y >= 1", "2x + y >= 1"), "the dual simplex method"),
                Arguments.of(findRoot("x^3 + x = 5"), "levenbergMarquardt()"));
    }

    @ParameterizedTest
    @MethodSource("rows")
    void theFirstMethodIsTheManuals(Problem problem, String method) {
        String report = Cells.run(problem.until(iterations(1))::solve).text();
        assertTrue(report.contains("Nadir chose " + method), report);
    }
}
