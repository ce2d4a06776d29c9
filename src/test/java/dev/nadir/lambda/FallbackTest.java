package dev.nadir.lambda;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Nadir;
import dev.nadir.Solution;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ScalarLambda;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** What cannot be followed is said so, and tracing leaves the user's state alone. */
class FallbackTest {
    private static final double[] AT = {3, 2};

    private int calls;

    private static ScalarFunction fallsBack(ScalarLambda lambda, String cause) {
        ScalarFunction f = Lambdas.scalar(lambda).apply(AT);
        assertEquals(Derivatives.FINITE_DIFFERENCES, f.derivatives());
        String why = f.whyDifferences().orElseThrow();
        assertTrue(why.contains(cause), why);
        assertFalse(f.pure());
        return f;
    }

    @Test
    void anOpaqueCallOnXIsNamedAndStillGivesAGradient() {
        ScalarFunction f = fallsBack(x -> BigDecimal.valueOf(x[0]).pow(2).doubleValue() * x[1], "BigDecimal.valueOf");
        assertArrayEquals(new double[] {12, 9}, f.gradient(AT), 1e-7);
        assertFalse(f.hasEffects());
    }

    @Test
    void randomnessAndClocksAreNamedAndNotConsumed() {
        Random random = new Random(1);
        fallsBack(x -> x[0] + random.nextDouble(), "Random.nextDouble");
        assertEquals(new Random(1).nextDouble(), random.nextDouble());
        fallsBack(x -> x[0] + 0 * Math.random(), "Math.random");
        fallsBack(x -> x[0] + (double) System.nanoTime(), "System.nanoTime");
    }

    @Test
    void countersSeeEachEvaluationOnceAndNothingElse() {
        int[] cell = {0};
        AtomicInteger atomic = new AtomicInteger();
        List<double[]> log = new ArrayList<>();
        List<ScalarFunction> counting = List.of(
                fallsBack(x -> x[0] + 0 * cell[0]++, "int[]"),
                fallsBack(x -> x[0] + 0 * calls++, "calls"),
                fallsBack(x -> x[0] + 0 * atomic.incrementAndGet(), "AtomicInteger.incrementAndGet"),
                fallsBack(x -> log.add(x) ? x[0] : 0, "List.add"));
        for (ScalarFunction f : counting) {
            assertTrue(f.hasEffects());
            assertEquals(3, f.value(AT));
            assertTrue(f.whyUndefined(AT).isEmpty());
        }
        assertEquals(List.of(1, 1, 1, 1), List.of(cell[0], calls, atomic.get(), log.size()));
    }

    @Test
    void printingIsNamed() {
        fallsBack(
                x -> {
                    System.out.println("at " + x[0]);
                    return x[0];
                },
                "PrintStream.println");
    }

    @Test
    void aCountedVectorIsNotCalledTwiceToLearnItsLength() {
        Residuals r =
                Lambdas.vector(x -> new double[] {x[0], x[1], 0 * calls++}).apply(AT);
        assertEquals(3, r.count());
        assertArrayEquals(new double[] {3, 2, 0}, r.values(AT));
        assertEquals(1, calls);
    }

    @Test
    void aScratchArrayIsTracedButNotSharedBetweenThreads() {
        double[] scratch = new double[1];
        ScalarFunction f = Lambdas.scalar(x -> {
                    scratch[0] = x[0] * x[1];
                    return scratch[0] * scratch[0];
                })
                .apply(AT);
        assertEquals(0, scratch[0]);
        assertArrayEquals(new double[] {24, 36}, f.gradient(AT));
        assertEquals(Derivatives.EXACT, f.derivatives());
        assertFalse(f.pure());
    }

    @Test
    void capturedValuesAreReadAfreshAndAChangeWithinARunIsNoticed() {
        double[] slope = {5};
        ScalarLambda lambda = x -> slope[0] * x[0];
        ScalarFunction before = Lambdas.scalar(lambda).apply(AT);
        slope[0] = 7;
        assertArrayEquals(new double[] {7, 0}, Lambdas.scalar(lambda).apply(AT).gradient(AT));
        assertEquals(Double.NaN, before.gradient(AT)[0]);
        assertArrayEquals(new double[] {7, 0}, before.gradient(AT), 1e-8);
        assertTrue(before.whyDifferences().orElseThrow().contains("changed"));
    }

    @Test
    void aSpecialCaseForOnePointDoesNotHideTheSlope() {
        ScalarFunction f = fallsBack(x -> x[0] == 3 ? 9 : x[0] * x[0], "equals 3");
        assertArrayEquals(new double[] {6, 0}, f.gradient(AT), 1e-8);
    }

    @Test
    void aBranchThatCannotBeFollowedCostsNothingUntilItsSlopeIsNeeded() {
        ScalarFunction f =
                Lambdas.scalar(x -> x[0] > 0 ? x[0] : Math.nextUp(2 * x[0])).apply(AT);
        double[] beyond = {-1, 0};
        assertEquals(-2, f.value(beyond), 1e-15);
        assertEquals(Derivatives.EXACT, f.derivatives());
        assertEquals(Double.NaN, f.gradient(beyond)[0]);
        assertArrayEquals(new double[] {2, 0}, f.gradient(beyond), 1e-8);
        assertTrue(f.whyDifferences().orElseThrow().contains("Math.nextUp"));
    }

    @Test
    void aRunThatFallsBackAtABoundStaysInsideIt() {
        ScalarLambda f = x -> {
            if (x[0] < 0) {
                throw new IllegalStateException("outside");
            }
            return (x[0] == 0 ? 0 : x[0] * x[0]) + 3 * x[0] + (x[1] - 1) * (x[1] - 1);
        };
        Solution solution = Nadir.minimize(f).within(0, 9).from(AT).quiet().solve();
        assertTrue(solution.converged(), solution::message);
        assertArrayEquals(new double[] {0, 1}, solution.x(), 1e-6);
    }

    @Test
    void lambdasThatAgreeAtEveryTrialAreNotMistakenForEachOther() {
        DoubleUnaryOperator plain = t -> t;
        DoubleUnaryOperator capped = t -> Math.min(t, 1e6);
        assertEquals(1, plain.applyAsDouble(1));
        fallsBack(x -> capped.applyAsDouble(x[0]), "another lambda");
    }

    @Test
    void anEndlessLambdaIsGivenUpOrInterrupted() {
        ScalarLambda endless = x -> {
            double[] big = x;
            while (big.length > 0) {
                big = new double[1000];
            }
            return 0;
        };
        fallsBack(endless, "too long");
        Thread.currentThread().interrupt();
        try {
            assertThrows(
                    CancellationException.class, () -> Lambdas.scalar(endless).apply(AT));
        } finally {
            assertTrue(Thread.interrupted());
        }
    }

    @Test
    void anExceptionComesWithItsPoint() {
        IllegalStateException thrown = new IllegalStateException("negative");
        ScalarFunction f = Lambdas.scalar(x -> {
                    if (x[0] < 0) {
                        throw thrown;
                    }
                    return x[0];
                })
                .apply(AT);
        var failure = assertThrows(IllegalArgumentException.class, () -> f.value(new double[] {-1.5, 2}));
        assertSame(thrown, failure.getCause());
        assertTrue(failure.getMessage().contains("(-1.5, 2)"));
    }

    @Test
    void aStartThatIsTooShortIsExplained() {
        var failure = assertThrows(
                IllegalArgumentException.class,
                () -> Lambdas.scalar(x -> x[2]).apply(AT).value(AT));
        assertTrue(failure.getMessage().contains("x has length 2"));
    }

    @Test
    void residualsMustKeepTheirNumber() {
        Residuals r = Lambdas.vector(x -> new double[x[0] > 0 ? 2 : 3]).apply(AT);
        assertThrows(IllegalArgumentException.class, () -> r.values(new double[] {-1, 0}));
    }
}
