package dev.nadir.analysis;

import static dev.nadir.Nadir.*;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.Problem;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OrderTest {
    /** Near 0 a step of α on exp(x) − x multiplies the error by 1 − α. */
    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.9, 0.99, 1.02})
    void aSteadyFactorIsLinearHoweverSmall(double alpha) {
        Order order = minimize("exp(x) - x")
                .from(1)
                .using(steepestDescent().lineSearch(fixedStep(alpha)))
                .quiet()
                .solve()
                .order();
        assertEquals(Order.Kind.LINEAR, order.kind());
        assertEquals(Math.abs(1 - alpha), order.rate(), 0.05 * Math.abs(1 - alpha));
    }

    @Test
    void aSimplexHasNoHighOrder() {
        for (Problem problem : problems().unconstrained()) {
            if (problem.variables().size() <= 4) {
                Order.Kind kind =
                        problem.using(nelderMead()).quiet().solve().order().kind();
                assertTrue(kind != Order.Kind.SUPERLINEAR && kind != Order.Kind.QUADRATIC, problem.name());
            }
        }
    }

    /** Newton's method on f′ = sin x takes x to about −x³/3. */
    @Test
    void cubicConvergenceIsNotCalledQuadratic() {
        Order order =
                minimize("-cos(x)").from(1).using(newton()).quiet().solve().order();
        assertEquals(3, order.order(), 0.3);
        assertEquals("cubic", order.label());
    }

    @Test
    void anOscillationHasNoOrder() {
        for (String f : List.of("sqrt(1 + x^2)", "log(cosh(x))")) {
            assertEquals(
                    Order.Kind.UNKNOWN,
                    minimize(f)
                            .from(3)
                            .using(steepestDescent().lineSearch(fixedStep(2.2)))
                            .until(iterations(200))
                            .quiet()
                            .solve()
                            .order()
                            .kind(),
                    f);
        }
    }
}
