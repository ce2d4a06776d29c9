package dev.nadir;

import static dev.nadir.Nadir.*;
import static dev.nadir.linalg.Vectors.norm;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.analysis.PointKind;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.descent.Beta;
import dev.nadir.solver.linesearch.LineSearch;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every method over the catalogue. */
class UnconstrainedSuiteTest {
    private static final List<Problem> CATALOGUE = List.copyOf(problems().unconstrained());

    static Stream<Method> everyMethod() {
        return Stream.of(
                        Arrays.stream(Beta.values())
                                .<Method>map(beta -> conjugateGradient(beta).restartEveryN()),
                        reliable(),
                        Stream.<Method>of(
                                steepestDescent(),
                                newton().lineSearch(armijo()),
                                safeguardedNewton(),
                                shiftedNewton(),
                                dogleg(),
                                steihaug(),
                                newtonCg(),
                                marquardt(),
                                goldsteinPrice(),
                                conjugateDirections(),
                                conjugateDirections().recursion(),
                                conjugateGradient().powellRestart(),
                                conjugateGradient().angleTest(0.01),
                                memoryGradient(),
                                bfgs().scaledStart(),
                                dfp(),
                                broydenFamily(0.5),
                                sr1(),
                                mcCormick(),
                                pearson().restartEveryN(),
                                broyden1965(),
                                zoutendijk(),
                                oren(),
                                huang(1, 1, 1, 1, 1),
                                coordinateSearch(),
                                hookeJeeves(),
                                rotatingDirections(),
                                regularSimplex(),
                                nelderMead(),
                                nelderMead().expansion(2.9).stallRule(),
                                powell(),
                                powell().sargent(),
                                powell().zangwill()))
                .flatMap(methods -> methods);
    }

    static Stream<Method> reliable() {
        return Stream.of(trustRegion(), bfgs(), lbfgs());
    }

    /** Published minima have six digits. Three problems also have a published local one. */
    private static boolean atPublishedMinimum(Problem problem, double value) {
        double local = Map.of("freudenstein-roth", 48.9842, "biggs-exp6", 5.65565e-3, "brown-almost-linear", 1.0)
                .getOrDefault(problem.name(), Double.NaN);
        return DoubleStream.of(problem.optimum().orElseThrow(), local)
                .anyMatch(known -> Math.abs(value - known) <= 1e-5 * known + 1e-12);
    }

    @Test
    void theDefaultSolvesTheWholeCatalogue() {
        assertTrue(CATALOGUE.size() >= 25);
        for (Problem problem : CATALOGUE) {
            Solution s = problem.solve();
            assertTrue(s.converged() && atPublishedMinimum(problem, s.value()), problem.name() + ": " + s);
        }
    }

    @ParameterizedTest
    @MethodSource("reliable")
    void reliableMethodsSolveNearlyAll(Method method) {
        List<String> missed = CATALOGUE.stream()
                .filter(problem -> {
                    Solution s = problem.using(method).solve();
                    return !s.converged() || !atPublishedMinimum(problem, s.value());
                })
                .map(Problem::name)
                .toList();
        assertTrue(missed.size() <= 2, missed.toString());
    }

    @ParameterizedTest
    @MethodSource("everyMethod")
    void neverClaimsFalselyNorOverspends(Method method) {
        for (Problem problem : CATALOGUE) {
            Solution s = problem.using(method).until(evaluations(1500)).solve();
            String what = problem.name() + ": " + s;
            assertTrue(s.evaluations() <= 1500 && s.value() <= problem.valueAt(), what);
            assertEquals(problem.valueAt(s.x()), s.value(), what);
            if (s.converged() && !atPublishedMinimum(problem, s.value())) {
                assertTrue(norm(problem.gradientAt(s.x())) <= 1e-4 * Math.max(1, s.value()), what);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("everyMethod")
    void convergesOnAConvexFunction(Method method) {
        Solution s = minimize("exp(x + y - 3) - x - y + (x - 1)^2 + cosh(z + x)")
                .from(0, 0, 1)
                .using(method)
                .solve();
        assertTrue(s.converged(), s.message());
        assertArrayEquals(new double[] {1, 2, -1}, s.x(), 1e-5);
    }

    @Test
    void noMethodIsAnotherUnderANewName() {
        Map<List<Double>, String> paths = new HashMap<>();
        everyMethod().forEach(method -> {
            List<Double> values = Stream.of("wood", "beale", "helical-valley")
                    .flatMap(name -> problem(name).using(method).until(iterations(60)).solve().trace().stream())
                    .map(Iterate::value)
                    .toList();
            assertEquals(null, paths.put(values, method.name()), method.name());
        });
    }

    @Test
    void theTableOfMethodsListsEveryFactory() {
        Set<String> listed = methods().stringColumn("call").asList().stream()
                .map(call -> call.substring(0, call.indexOf('(')))
                .collect(Collectors.toCollection(TreeSet::new));
        listed.addAll(List.of("descent", "quasiNewton", "lineSearch"));
        Set<String> factories = Arrays.stream(Nadir.class.getMethods())
                .filter(factory -> Method.class.isAssignableFrom(factory.getReturnType())
                        || factory.getReturnType() == LineSearch.class)
                .map(factory -> factory.getName())
                .collect(Collectors.toCollection(TreeSet::new));
        assertEquals(factories, listed);
    }

    @Test
    void longVectorsGiveTheSameDigitsOnOneThreadAsOnMany() {
        Problem large = minimize("sum(i = 0..n-2, 100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2)")
                .given("n", 100_000)
                .using(lbfgs())
                .until(iterations(15));
        ForkJoinPool one = new ForkJoinPool(1);
        ForkJoinPool four = new ForkJoinPool(4);
        try {
            assertArrayEquals(
                    one.submit(() -> large.solve().x()).join(),
                    four.submit(() -> large.solve().x()).join());
        } finally {
            one.shutdown();
            four.shutdown();
        }
    }

    @Test
    void largeProblemsNeedNoMatrix() {
        Problem large = minimize("sum(i = 0..n-1, (1 + i/n)*(x[i] - 1)^2 + (x[i] - 1)^4)")
                .given("n", 20_000);
        for (Problem problem :
                List.of(large, large.using(lbfgs()), large.using(newtonCg()), large.using(conjugateGradient()))) {
            Solution s = problem.solve();
            assertTrue(s.converged(), s.message());
            assertEquals(1, s.x("x[19999]"), 1e-7);
        }
        assertEquals(PointKind.MINIMUM, large.solve().verdict().kind());
        for (Method dense : List.of(bfgs(), newton(), trustRegion(), nelderMead())) {
            assertTrue(assertThrows(
                            IllegalArgumentException.class,
                            () -> large.using(dense).solve())
                    .getMessage()
                    .contains("lbfgs()"));
        }
    }
}
