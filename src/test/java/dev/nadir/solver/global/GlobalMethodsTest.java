package dev.nadir.solver.global;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import dev.nadir.Solution;
import dev.nadir.model.Differences;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.Status;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every global method promises. */
class GlobalMethodsTest {
    private static final Problem CAMEL = problem("six-hump-camel").quiet();

    static List<Method> all() {
        return List.of(
                shubertMladineo(320).gap(10),
                branin(),
                tunneling(),
                randomDirections(),
                multistart(),
                multistart().screened(),
                direct(),
                differentialEvolution(),
                cmaEs(),
                globalSearch());
    }

    @ParameterizedTest
    @MethodSource("all")
    void findsThePublishedMinimumFromAnotherBasin(Method method) {
        Solution s = CAMEL.using(method).until(evaluations(12_000)).solve();
        assertEquals(-1.031628453, s.value(), 1e-8);
        assertTrue(s.converged(), s.message());
        assertEquals(!(method instanceof ShubertMladineo), s.message().contains("best point found"), s.message());
    }

    @ParameterizedTest
    @MethodSource("all")
    void countsEveryCallAndKeepsToTheLimitAndTheBox(Method method) {
        for (int limit : new int[] {1, 2, 17, 300}) {
            AtomicInteger calls = new AtomicInteger();
            Solution s = minimize(x -> {
                        calls.incrementAndGet();
                        assertTrue(Math.abs(x[0]) <= 2 && Math.abs(x[1]) <= 2);
                        return Math.sin(3 * x[0]) + Math.cos(5 * x[1]) + x[0];
                    })
                    .differences(Differences.CENTRAL)
                    .from(1, 1)
                    .within(-2, 2)
                    .using(method)
                    .until(evaluations(limit))
                    .quiet()
                    .solve();
            assertTrue(s.evaluations() <= limit, s.evaluations() + " of " + limit);
            assertEquals(s.evaluations(), calls.get());
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void keepsAFixedVariableAndFindsAMinimumInACorner(Method method) {
        Solution s = maximize("x^2 + y^2 + z")
                .within(new double[] {-1, -1, 3}, new double[] {2, 3, 3})
                .using(method)
                .until(evaluations(3000))
                .quiet()
                .solve();
        assertArrayEquals(new double[] {2, 3, 3}, s.x(), 1e-7);
    }

    @ParameterizedTest
    @MethodSource("all")
    void refusesAMissingSideByName(Method method) {
        var thrown = assertThrows(
                IllegalArgumentException.class,
                () -> minimize("sin(x) + y")
                        .subjectTo("0 <= x <= 1", "y >= 0")
                        .using(method)
                        .solve());
        assertTrue(thrown.getMessage().contains("y has no upper bound"), thrown.getMessage());
    }

    @ParameterizedTest
    @MethodSource("all")
    void survivesAHoleInTheDomain(Method method) {
        Solution s = minimize("x - log(x)")
                .within(-3, 2)
                .using(method)
                .until(evaluations(3000))
                .quiet()
                .solve();
        if (method instanceof ShubertMladineo) {
            assertEquals(Status.STALLED, s.status());
            assertTrue(s.message().contains("no Lipschitz constant"), s.message());
        } else {
            assertEquals(1, s.x()[0], 1e-6);
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    void endsOnAnInterruptWithTheBestPointSoFar(Method method) {
        try {
            Solution s = CAMEL.using(method)
                    .onIteration(i -> {
                        if (i.index() == 2) {
                            Thread.currentThread().interrupt();
                        }
                    })
                    .solve();
            assertEquals(Status.INTERRUPTED, s.status());
            assertTrue(s.value()
                    <= s.trace().stream().mapToDouble(Iterate::value).min().orElseThrow() + 1e-14);
        } finally {
            Thread.interrupted();
        }
    }
}
