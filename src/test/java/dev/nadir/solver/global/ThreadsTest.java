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
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ThreadsTest {
    private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

    static List<Method> batched() {
        return List.of(multistart(), differentialEvolution(), cmaEs().population(20), direct(), globalSearch());
    }

    /** Slow enough that threads pay. */
    private Problem slow() {
        return minimize(x -> {
                    threads.add(Thread.currentThread());
                    LockSupport.parkNanos(50_000);
                    return StrictMath.sin(5 * x[0]) + x[0] * x[0] / 9;
                })
                .differences(Differences.CENTRAL)
                .from(1)
                .within(-4, 4)
                .seed(7)
                .quiet();
    }

    @ParameterizedTest
    @MethodSource("batched")
    void aSeedGivesTheSameDigitsOnOneThreadOrMany(Method method) {
        Problem problem = slow().using(method).until(evaluations(method instanceof Multistart ? 7000 : 600));
        Solution alone = problem.solve();
        assertEquals(Set.of(Thread.currentThread()), threads);
        Solution shared = problem.parallel().solve();
        assertEquals(Runtime.getRuntime().availableProcessors() > 1, threads.size() > 1);
        assertArrayEquals(alone.x(), shared.x());
        assertEquals(alone.evaluations(), shared.evaluations());
        assertEquals(
                alone.trace().stream().map(Iterate::value).toList(),
                shared.trace().stream().map(Iterate::value).toList());
    }

    @Test
    void aLambdasExceptionSurfacesFromAnyThread() {
        Problem failing = minimize(x -> {
                    LockSupport.parkNanos(50_000);
                    if (Math.abs(x[0]) < 1e-3) {
                        throw new IllegalStateException("too near");
                    }
                    return x[0] * x[0];
                })
                .from(1)
                .within(-1, 2)
                .using(differentialEvolution())
                .parallel()
                .quiet();
        assertTrue(assertThrows(RuntimeException.class, failing::solve)
                .getMessage()
                .contains("too near"));
    }
}
