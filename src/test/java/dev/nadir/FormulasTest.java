package dev.nadir;

import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class FormulasTest {
    private static final List<String> PLAIN = List.of("x", "y", "x*y", "x - 2*y", "x^2 - y", "0.7");
    private static final List<String> CLIPPED = List.of(
            "sqrt(max(0, #))",
            "sqrt(-min(#, 0))",
            "sqrt(#*max(0, #))",
            "sqrt(max(0, #) + max(0, #))",
            "sqrt(if(x > y, #, 0))",
            "sqrt(1 + sign(#))*#",
            "sqrt(abs(x) + x)*#",
            "max(0, #)^1.5",
            "max(0, #)^(1/3)*#",
            "max(0, #)^(2 + y)",
            "acos(max(-1, min(1, #)))",
            "log(max(0.1, #))",
            "min(3, -log(max(0, #)))",
            "min(2, 1/max(0, #))",
            "exp(-1/max(0, #))",
            "1/(1 + y^2/max(0, #))",
            "atan2(max(0, #), max(0, #))",
            "if(x > 0, log(x), #)",
            "max(#, #, #)",
            "#*#",
            "# + #");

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

    private static String clipped(SplittableRandom random, int depth) {
        List<String> shapes = depth == 0 ? PLAIN : CLIPPED;
        return Pattern.compile("#")
                .matcher(shapes.get(random.nextInt(shapes.size())))
                .replaceAll(hole -> "(" + clipped(random, random.nextInt(depth)) + ")");
    }

    @Test
    void readBackWhereABranchIsNotTaken() {
        SplittableRandom random = new SplittableRandom(Long.getLong("seed", 0));
        for (int trial = 0; trial < Integer.getInteger("trials", 120); trial++) {
            Problem f = minimize("f(x, y) = " + clipped(random, 2));
            Formulas gradient = f.gradient();
            Formulas hessian = f.hessian();
            for (int point = 0; point < 3; point++) {
                double[] x = {random.nextDouble(-2, 2), random.nextDouble(-2, 2)};
                for (int i = 0; i < 2 && Double.isFinite(f.valueAt(x)); i++) {
                    agrees(f.gradientAt(x)[i], gradient.get(i), x);
                    agrees(f.hessianAt(x)[i][0], hessian.get(i, 0), x);
                    agrees(f.hessianAt(x)[i][1], hessian.get(i, 1), x);
                }
            }
        }
    }

    @Test
    void aClippedRootHasTheSlopeOfEachPiece() {
        Problem root = minimize("sqrt(max(0, x^2 - 4y^2))");
        agrees(0, root.gradient().get(0), new double[] {1, 3});
        agrees(5.0 / 3, root.gradient().get(0), new double[] {5, 2});
        agrees(0, root.hessian().get(0, 1), new double[] {1, 3});
        agrees(-16.0 / 27, root.hessian().get(0, 0), new double[] {5, 2});
        agrees(0.5, minimize("max(x, y)").gradient().get(0), new double[] {1, 1});
        assertEquals(
                "1/(1 + abs(x)) - x*sign(x)/(1 + abs(x))^2",
                minimize("x/(1 + abs(x))").gradient().get(0));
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
