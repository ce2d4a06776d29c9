package dev.nadir;

import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FormulasTest {
    private static void agrees(double expected, String formula, double[] x) {
        if (Math.abs(expected) < 1e6) {
            assertEquals(
                    expected, minimize("f(x, y) = " + formula).valueAt(x), 1e-6 * (1 + Math.abs(expected)), formula);
        }
    }

    @Test
    void readBackAsTheGraphsDerivatives() {
        SplittableRandom random = new SplittableRandom(Long.getLong("seed", 0));
        for (int trial = 0; trial < Integer.getInteger("trials", 150); trial++) {
            Problem f = minimize("f(x, y) = " + ProofTest.formula(random, 3));
            double[] x = {random.nextDouble(0.1, 0.9), random.nextDouble(0.1, 0.9)};
            for (int i = 0; i < 2 && Double.isFinite(f.valueAt(x)); i++) {
                agrees(f.gradientAt(x)[i], f.gradient().get(i), x);
                agrees(f.hessianAt(x)[i][0], f.hessian().get(i, 0), x);
            }
        }
    }

    @Test
    void areWrittenAsAPersonWould() {
        Problem rosenbrock = minimize("100*(y - x^2)^2 + (1 - x)^2");
        assertEquals("-400*x*(y - x^2) - 2*(1 - x)", rosenbrock.gradient().get(0));
        assertEquals("1200*x^2 - 400*y + 2", rosenbrock.hessian().get(0, 0));
        assertEquals("3*a*x^2", minimize("a*x^3").given("a", 2).gradient().get(0));
    }

    @Test
    void conditionsWriteOutTheLagrangian() {
        assertEquals(
                "L = -x + λ*(x^2 - 1)\n∂L/∂x = 2*x*λ - 1 = 0\nx^2 - 1 <= 0, λ >= 0, λ*(x^2 - 1) = 0",
                maximize("x").subjectTo("x^2 <= 1").conditions().toString());
    }

    @Test
    void aSumOverARangeIsRefusedWithTheRemedy() {
        assertTrue(assertThrows(
                        RuntimeException.class,
                        () -> minimize("sum(i = 0..3, x[i]^2)").gradient())
                .toString()
                .contains("gradientAt"));
    }
}
