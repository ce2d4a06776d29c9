package dev.nadir.lambda;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.formula.Binding;
import dev.nadir.formula.BindingContext;
import dev.nadir.formula.Formula;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Degree;
import dev.nadir.model.Derivatives;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Long and random programs, vectors, and the value that a run sees. */
class TracingTest {
    private double factor = 1;

    /** A random program, which the machine runs through recursion, a switch and branches on x. */
    record Program(int kind, double number, List<Program> parts) {
        static Program random(SplittableRandom random, int depth) {
            int kind = depth == 0 ? random.nextInt(2) : random.nextInt(2, 9);
            double number = kind == 0 ? random.nextInt(3) : random.nextInt(1, 40) / 8.0;
            return new Program(
                    kind,
                    number,
                    depth == 0 ? List.of() : List.of(random(random, depth - 1), random(random, random.nextInt(depth))));
        }

        double run(double[] x) {
            if (kind < 2) {
                return kind == 0 ? x[(int) number] : number;
            }
            double a = parts.get(0).run(x);
            double b = parts.get(1).run(x);
            return switch (kind) {
                case 2 -> a + b;
                case 3 -> a - b;
                case 4 -> a * b;
                case 5 -> a / (1 + b * b);
                case 6 -> Math.sin(a) * Math.atan(b);
                case 7 -> a > b ? a : b;
                default -> {
                    double sum = b;
                    for (int i = 1; i <= 12; i++) {
                        sum -= Math.tanh(a / i);
                    }
                    yield sum;
                }
            };
        }

        String text(int level) {
            if (kind < 2) {
                return kind == 0 ? "x" + (int) number : "" + number;
            }
            String a = "(" + parts.get(0).text(level + 1) + ")";
            String b = "(" + parts.get(1).text(level + 1) + ")";
            return switch (kind) {
                case 2 -> a + "+" + b;
                case 3 -> a + "-" + b;
                case 4 -> a + "*" + b;
                case 5 -> a + "/(1+" + b + "^2)";
                case 6 -> "sin" + a + "*atan" + b;
                case 7 -> "max(" + a + "," + b + ")";
                default -> b + "-sum(i" + level + "=1..12, tanh(" + a + "/i" + level + "))";
            };
        }
    }

    private static ScalarFunction formula(String text) {
        return Binding.of(Formula.parse(text), List.of(), BindingContext.of(Map.of(), Set.of()))
                .objective();
    }

    private static double chained(double[] x) {
        double s = 0;
        for (int i = 0; i + 1 < x.length; i++) {
            s += 100 * Math.pow(x[i + 1] - x[i] * x[i], 2) + (1 - x[i]) * (1 - x[i]);
        }
        return s;
    }

    @Property(tries = 150, seed = "6")
    void aRandomProgramHasTheDerivativesOfItsFormula(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Program program = Program.random(random, 4);
        ScalarFunction expected = formula("f(x0, x1, x2) = " + program.text(0));
        ScalarFunction traced = Lambdas.scalar(program::run).apply(new double[] {0.1, 0.2, 0.3});
        for (int trial = 0; trial < 4; trial++) {
            double[] x = random.doubles(3, -2, 2).toArray();
            double[] v = random.doubles(3, -1, 1).toArray();
            double[] gradient = expected.gradient(x);
            double[] product = expected.hessianProduct(x, v);
            assertEquals(expected.value(x), traced.value(x), 1e-10 * (1 + Math.abs(expected.value(x))));
            assertArrayEquals(gradient, traced.gradient(x), 1e-9 * (1 + Vectors.norm(gradient)));
            assertArrayEquals(product, traced.hessianProduct(x, v), 1e-9 * (1 + Vectors.norm(product)));
        }
        assertEquals(Derivatives.EXACT, traced.derivatives());
    }

    @Test
    void aLoopOverAHundredThousandVariablesIsExact() {
        double[] x = new SplittableRandom(1).doubles(100_000, -1, 1).toArray();
        ScalarFunction traced = Lambdas.scalar(TracingTest::chained).apply(new double[x.length]);
        ScalarFunction expected = formula("sum(i = 0..99998, 100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2)");
        assertArrayEquals(expected.gradient(x), traced.gradient(x), 1e-11);
        assertArrayEquals(expected.hessianProduct(x, x), traced.hessianProduct(x, x), 1e-11);
        assertEquals(Derivatives.EXACT, traced.derivatives());
        assertTrue(traced.pure());
    }

    @Test
    void residualsHaveAnExactJacobianAndHessian() {
        int m = 30;
        Residuals r = Lambdas.vector(x -> {
                    double[] residuals = new double[m];
                    Arrays.setAll(residuals, i -> i % 3 == 0 ? x[0] * x[1] - i : i * x[i % 2] * x[i % 2]);
                    return residuals;
                })
                .apply(new double[2]);
        double[] x = {2, 3};
        double[] jacobian = new double[2 * m];
        double mixed = 0;
        for (int i = 0; i < m; i++) {
            if (i % 3 == 0) {
                jacobian[2 * i] = 3;
                jacobian[2 * i + 1] = 2;
                mixed += 2 * (6 + (6 - i));
            } else {
                jacobian[2 * i + i % 2] = 2 * i * x[i % 2];
            }
        }
        assertEquals(m, r.count());
        assertArrayEquals(jacobian, r.jacobian(x));
        assertEquals(mixed, r.sumOfSquares().hessian(x)[0][1]);
        assertEquals(Vectors.dot(r.values(x), r.values(x)), r.sumOfSquares().valueAndGradient(x, new double[2]));
        assertEquals(Derivatives.EXACT, r.derivatives());
    }

    @Test
    void aRunSeesStrictMathEvenWhereEverythingCancels() {
        ScalarFunction f = Lambdas.scalar(x -> Math.exp(x[0]) - Math.cosh(x[0]) - Math.sinh(x[0]))
                .apply(new double[1]);
        for (double t = 0.01; t < 9; t += 0.01) {
            assertEquals(StrictMath.exp(t) - StrictMath.cosh(t) - StrictMath.sinh(t), f.value(new double[] {t}));
        }
        assertEquals(Derivatives.EXACT, f.derivatives());
    }

    @Test
    void structureIsKnownOnlyWithoutBranches() {
        double[] at = {1, 1, 1};
        ScalarFunction line = Lambdas.scalar(x -> 2 * x[1] - 1).apply(at);
        assertEquals(Degree.LINEAR, line.degree());
        assertArrayEquals(new int[] {1}, line.support().orElseThrow());
        ScalarFunction bent = Lambdas.scalar(x -> x[1] > 0 ? x[1] : x[0]).apply(at);
        assertEquals(Degree.GENERAL, bent.degree());
        assertTrue(bent.support().isEmpty());
    }

    @Test
    void aKeptTraceFollowsEveryChangeToWhatItRead() {
        double[][] rows = {{2}};
        int[] counts = {3};
        List<Double> list = new ArrayList<>(List.of(5.0));
        Map<String, Double> map = new HashMap<>(Map.of("k", 7.0));
        Function<double[], ScalarFunction> maker = Lambdas.scalar(
                x -> x[x.length - 1] * rows[0][0] * counts[0] * list.get(list.size() - 1) * map.get("k") * factor);
        List<Runnable> doublings = List.of(
                () -> rows[0][0] = 4,
                () -> rows[0] = new double[] {8},
                () -> counts[0] = 6,
                () -> list.add(10.0),
                () -> map.put("k", 14.0),
                () -> factor = 2);
        double slope = 2 * 3 * 5 * 7;
        // At zero the value says nothing of the change, so only reading afresh can find it.
        double[] zero = {0};
        assertEquals(slope, maker.apply(zero).gradient(zero)[0]);
        for (Runnable doubling : doublings) {
            doubling.run();
            slope *= 2;
            assertEquals(slope, maker.apply(zero).gradient(zero)[0]);
            assertEquals(slope, maker.apply(zero).gradient(zero)[0]);
        }
        assertArrayEquals(new double[] {0, slope}, maker.apply(new double[2]).gradient(new double[2]));
    }

    @Test
    void theArgumentIsSafeFromTheLambda() {
        double[] x = {1};
        Lambdas.scalar(y -> y[0]++).apply(x).gradient(x);
        assertEquals(1, x[0]);
    }

    @Test
    void theUndefinedOperationIsNamed() {
        double[] x = {-1};
        assertEquals(
                "log(-2) is undefined",
                Lambdas.scalar(y -> 1 + Math.log(y[0] - 1))
                        .apply(x)
                        .whyUndefined(x)
                        .orElseThrow());
    }
}
