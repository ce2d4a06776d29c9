package dev.nadir.solver.global;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.solver.Detail;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Status;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What sets each global method apart. */
class SearchRulesTest {
    private static List<double[]> samples(Iterate iterate) {
        return List.of(((Detail.Samples) iterate.detail().orElseThrow()).points());
    }

    @Test
    void globalSearchSolvesTheCatalogue() {
        for (Problem problem : problems().global()) {
            Solution s = problem.using(globalSearch())
                    .until(evaluations(6000))
                    .quiet()
                    .solve();
            assertEquals(problem.optimum().orElseThrow(), s.value(), 1e-6, problem.name());
        }
    }

    @Test
    void globalSearchNeedsNeitherSeparableVariablesNorSmoothness() {
        String u = "(0.6*x + 0.8*y - 1)";
        String v = "(0.8*x - 0.6*y + 2)";
        for (String term : List.of("#^2 + 10 - 10*cos(2*pi*#)", "abs(#*sin(#) + 0.1*#) + abs(#)/9")) {
            Solution s = minimize(term.replace("#", u) + " + " + term.replace("#", v))
                    .within(-5, 5)
                    .using(globalSearch())
                    .until(evaluations(6000))
                    .quiet()
                    .solve();
            assertArrayEquals(new double[] {-1, 2}, s.x(), 1e-4, term);
        }
    }

    @Test
    void directTrisectsAndIgnoresTheSeed() {
        Problem problem = minimize("(x - 0.1)^2")
                .within(0, 18)
                .using(direct())
                .until(evaluations(100))
                .quiet();
        List<Iterate> trace = problem.solve().trace();
        assertArrayEquals(
                new double[] {9, 3, 15},
                samples(trace.get(1)).stream().mapToDouble(x -> x[0]).toArray(),
                1e-12);
        assertArrayEquals(
                new double[] {1, 5},
                samples(trace.get(2)).stream().mapToDouble(x -> x[0]).toArray(),
                1e-12);
        assertEquals(trace.toString(), problem.seed(5).solve().trace().toString());
    }

    @Test
    void directNeedsAboutThePublishedEvaluationsOnBraninsFunction() {
        // Jones, Perttunen and Stuckman report 195 to come within 0.01%.
        Solution s = problem("branin")
                .using(direct())
                .until(evaluations(1000))
                .quiet()
                .solve();
        Iterate first = s.trace().stream()
                .filter(i -> i.value() < 1.0001 * 5 / (4 * Math.PI))
                .findFirst()
                .orElseThrow();
        assertEquals(195.0, (double) first.evaluations(), 60);
    }

    @Test
    void cmaEsLearnsARotatedNarrowValleyBeforeAnyPolish() {
        Solution s = minimize("(x + y + z - 1)^2 + 1e3*(x - y)^2 + 1e6*(x + y - 2*z)^2")
                .within(-4, 5)
                .using(cmaEs().restarts(0))
                .quiet()
                .solve();
        assertTrue(s.trace().get(s.iterations() - 1).value() < 1e-9);
        assertTrue(s.evaluations() < 3000);
    }

    @Test
    void differentialEvolutionSolvesRastriginsFunction() {
        assertEquals(
                0,
                problem("rastrigin")
                        .using(differentialEvolution())
                        .quiet()
                        .solve()
                        .value(),
                1e-9);
    }

    @Test
    void braninsTrajectoriesReachEveryKindOfStationaryPoint() {
        List<String> events = problem("six-hump-camel").using(branin()).quiet().solve().trace().stream()
                .map(Iterate::note)
                .toList();
        assertTrue(events.containsAll(List.of("minimum", "saddle", "maximum")), events.toString());
    }

    @Test
    void tunnelingAlternatesItsPhasesDownToTheGlobalMinimum() {
        Solution s = problem("two-sines").using(tunneling()).quiet().solve();
        assertEquals("minimisation", s.trace().get(1).figures().get("phase"));
        assertEquals("tunneling", s.trace().get(2).figures().get("phase"));
        assertEquals(-1.899599349, s.value(), 1e-9);
        assertEquals(
                -186.7309088,
                problem("shubert").using(tunneling()).quiet().solve().value(),
                1e-6);
    }

    @Test
    void multistartFindsTheCamelsSixMinimaAndStopsByItsEstimate() {
        Solution s = problem("six-hump-camel")
                .using(multistart().threshold(0.004))
                .quiet()
                .solve();
        Iterate last = s.trace().get(s.iterations());
        assertEquals(6, last.figure("minima"));
        assertTrue(
                last.figure("P") <= 0.004 && s.trace().get(s.iterations() - 1).figure("P") > 0.004);
    }

    @Test
    void multistartTakesConstraintsAndTheOthersPointToIt() {
        Problem ring = minimize("x*y + x/10")
                .subjectTo("x^2 + y^2 = 2")
                .within(-2, 2)
                .from(1, -1)
                .quiet();
        Solution s = ring.using(multistart().starts(12)).solve();
        assertTrue(s.converged(), s.message());
        assertTrue(s.x()[0] < 0 && s.value() < -1.1, Arrays.toString(s.x()));
        assertEquals(
                Status.INFEASIBLE,
                ring.subjectTo("x + y >= 3")
                        .using(multistart().starts(4))
                        .solve()
                        .status());
        assertTrue(assertThrows(
                        IllegalArgumentException.class,
                        () -> ring.using(direct()).solve())
                .getMessage()
                .contains("multistart()"));
        assertTrue(assertThrows(
                        IllegalArgumentException.class,
                        () -> ring.using(multistart().inner(bfgs())).solve())
                .getMessage()
                .contains("bfgs()"));
    }

    @Test
    void aPoleInTheBoxIsNoMinimum() {
        assertEquals(
                Status.UNBOUNDED,
                minimize("log(x)")
                        .within(0, 1)
                        .using(globalSearch())
                        .quiet()
                        .solve()
                        .status());
    }

    @Test
    void optionsAreCheckedAndNamed() {
        assertThrows(IllegalArgumentException.class, () -> shubertMladineo(0));
        assertThrows(
                IllegalArgumentException.class, () -> differentialEvolution().population(3));
        assertEquals(
                "cmaEs().population(12).restarts(0)",
                cmaEs().restarts(0).population(12).name());
    }
}
