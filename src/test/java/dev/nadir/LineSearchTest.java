package dev.nadir;

import static dev.nadir.Nadir.*;
import static dev.nadir.linalg.Vectors.along;
import static dev.nadir.linalg.Vectors.dot;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.Status;
import dev.nadir.solver.linesearch.LineSearch;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every accepted step meets its search's conditions, on seeded random starts. */
class LineSearchTest {
    /** A step along −g: the decrease and the new slope, each over what φ′(0) gives. */
    private record Ratios(double decrease, double slope, double alpha) {}

    private static List<Ratios> steps(LineSearch search) {
        List<Ratios> all = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(11);
        for (String formula : List.of(
                "100*(y - x^2)^2 + (1 - x)^2", "exp(x + y) + exp(-x) + exp(-2*y)", "(x^2 + y^2)/1000 + sin(x)^2/50")) {
            for (int run = 0; run < 15; run++) {
                Problem p = minimize(formula).from(random.doubles(2, -3, 3).toArray());
                List<Iterate> trace = p.using(steepestDescent().lineSearch(search))
                        .until(iterations(4), gradientBelow(1e-4))
                        .solve()
                        .trace();
                for (int k = 1; k < trace.size(); k++) {
                    double[] g = p.gradientAt(trace.get(k - 1).x());
                    double alpha = trace.get(k).step();
                    assertArrayEquals(
                            along(trace.get(k - 1).x(), -alpha, g), trace.get(k).x(), 1e-12);
                    all.add(new Ratios(
                            (trace.get(k - 1).value() - trace.get(k).value()) / (alpha * dot(g, g)),
                            dot(p.gradientAt(trace.get(k).x()), g) / dot(g, g),
                            alpha));
                }
            }
        }
        assertTrue(all.size() > 100);
        return all;
    }

    private static void holds(LineSearch search, Predicate<Ratios> condition) {
        assertEquals(
                List.of(), steps(search).stream().filter(condition.negate()).toList(), search.toString());
    }

    @Test
    void backtrackingSearchesDecrease() {
        holds(backtracking(), r -> r.decrease > 0);
        holds(
                armijo().sufficientDecrease(0.4).shrink(0.1),
                r -> r.decrease >= 0.4 && Math.abs(Math.log10(r.alpha) - Math.rint(Math.log10(r.alpha))) < 1e-9);
        holds(parabolicCubic().sufficientDecrease(0.3), r -> r.decrease >= 0.3);
        holds(parabolicSearch(), r -> r.decrease * r.alpha > 0);
    }

    @Test
    void goldsteinLandsBetweenItsLines() {
        holds(goldstein(), r -> r.decrease >= 0.25 && r.decrease <= 0.75);
    }

    @Test
    void wolfeSearchesMeetBothConditions() {
        holds(wolfe().curvature(0.3), r -> r.decrease >= 1e-4 && r.slope <= 0.3);
        holds(hagerZhang().curvature(0.3), r -> r.decrease > 0 && r.slope <= 0.3);
        for (double c2 : new double[] {0.9, 0.1, 0.001}) {
            holds(strongWolfe().curvature(c2), r -> r.decrease >= 1e-4 && Math.abs(r.slope) <= c2);
            holds(moreThuente().curvature(c2), r -> r.decrease >= 1e-4 && Math.abs(r.slope) <= c2);
        }
    }

    @Test
    void theExactSearchLeavesNoSlope() {
        holds(exactSearch(), r -> r.decrease > 0 && Math.abs(r.slope) < 1e-9);
    }

    @Test
    void stepsKeepWithinTheirLimits() {
        holds(strongWolfe().greatestStep(0.01), r -> r.alpha <= 0.01);
        assertEquals(
                Status.STALLED,
                problem("rosenbrock")
                        .using(steepestDescent().lineSearch(armijo().leastStep(0.1)))
                        .solve()
                        .status());
    }

    @Test
    void theFirstTrialRepeatsTheLastDecrease() {
        List<Iterate> trace = problem("zig-zag")
                .using(steepestDescent().lineSearch(armijo().firstStepFromLastDecrease()))
                .solve()
                .trace();
        double expected = 2
                * (trace.get(0).value() - trace.get(1).value())
                / sq(trace.get(1).gradientNorm());
        assertEquals(Math.min(1, expected), ((Detail.Line) trace.get(2).detail().orElseThrow()).trials()[0], 1e-12);
    }

    @Test
    void theNonMonotoneSearchRisesButStaysBelowItsMemory() {
        List<Iterate> trace = problem("rosenbrock")
                .using(newton().lineSearch(nonMonotone(5)))
                .solve()
                .trace();
        assertTrue(IntStream.range(1, trace.size())
                .anyMatch(k -> trace.get(k).value() > trace.get(k - 1).value()));
        for (int k = 1; k < trace.size(); k++) {
            assertTrue(trace.get(k).value()
                    < trace.subList(Math.max(0, k - 6), k).stream()
                            .mapToDouble(Iterate::value)
                            .max()
                            .orElseThrow());
        }
    }

    static Stream<LineSearch> searches() {
        return Stream.of(
                exactSearch(),
                backtracking(),
                armijo(),
                goldstein(),
                parabolicCubic(),
                wolfe(),
                strongWolfe(),
                moreThuente(),
                hagerZhang(),
                nonMonotone(3),
                parabolicSearch());
    }

    @ParameterizedTest
    @MethodSource("searches")
    void combinesWithEveryDirectionAndAvoidsUndefinedGround(LineSearch search) {
        Problem p = minimize("10*x - log(x) + (y - x)^2").from(2, 3);
        for (Method method : List.of(
                steepestDescent().lineSearch(search),
                newton().lineSearch(search),
                bfgs().lineSearch(search),
                lbfgs().lineSearch(search),
                conjugateGradient().lineSearch(search),
                newtonCg().lineSearch(search),
                coordinateSearch().lineSearch(search),
                hookeJeeves().lineSearch(search))) {
            assertArrayEquals(new double[] {0.1, 0.1}, p.using(method).solve().x(), 1e-5, method.name());
        }
    }

    @Test
    void aUsersSearchSeesTheLine() {
        LineSearch parabola =
                lineSearch("parabola", line -> -line.slope(0) / (2 * (line.value(1) - line.value(0) - line.slope(0))));
        assertArrayEquals(
                new double[] {7.2, -0.8},
                problem("zig-zag")
                        .using(steepestDescent().lineSearch(parabola))
                        .solve()
                        .trace()
                        .get(1)
                        .x(),
                1e-12);
    }

    @Test
    void badOptionsFailAtOnce() {
        assertTrue(assertThrows(IllegalArgumentException.class, () -> armijo().sufficientDecrease(2))
                .getMessage()
                .contains("sufficientDecrease is 2"));
        assertThrows(IllegalArgumentException.class, () -> armijo().curvature(0.5));
        assertThrows(IllegalArgumentException.class, () -> wolfe().curvature(1e-5));
        assertThrows(IllegalArgumentException.class, () -> fixedStep(0));
    }
}
