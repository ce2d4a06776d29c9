package dev.nadir.formula;

import static dev.nadir.formula.Formulas.bind;
import static dev.nadir.formula.Formulas.function;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.times;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.model.Degree;
import dev.nadir.model.ScalarFunction;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivativesTest {
    private static final int N = 4;

    /** A random formula's text, and its value from the variables and the counters. */
    private record Sample(String text, BiFunction<Jet[], int[], Jet> value) {
        Sample map(String pattern, UnaryOperator<Jet> f) {
            return new Sample(pattern.replace("#", text), (x, i) -> f.apply(value.apply(x, i)));
        }

        Sample with(Sample b, String pattern, BinaryOperator<Jet> f) {
            return new Sample(
                    pattern.replace("#", text).replace("@", b.text),
                    (x, i) -> f.apply(value.apply(x, i), b.value.apply(x, i)));
        }

        /** Within (−½, ½). */
        Sample small() {
            return map("(sin(#)/2)", a -> a.sin().times(Jet.of(0.5)));
        }

        Sample positive() {
            return small().map("(1 + #)", a -> a.plus(Jet.of(1)));
        }
    }

    private static Sample leaf(SplittableRandom random, int loops) {
        int k = random.nextInt(N);
        int level = random.nextInt(Math.max(1, loops));
        return switch (random.nextInt(loops == 0 ? 2 : 5)) {
            case 0 -> new Sample("x[" + k + "]", (x, i) -> x[k]);
            case 1 -> new Sample("(x[" + k + "] - 0.25)", (x, i) -> x[k].plus(Jet.of(-0.25)));
            case 2 -> new Sample("x[i" + level + "]", (x, i) -> x[i[level]]);
            case 3 -> new Sample("x[3 - i" + level + "]", (x, i) -> x[3 - i[level]]);
            default -> new Sample("i" + level, (x, i) -> Jet.of(i[level]));
        };
    }

    private static Sample reduction(SplittableRandom random, int depth, int loops) {
        boolean product = random.nextInt(4) == 0;
        boolean triangular = loops > 0 && random.nextBoolean();
        Sample inner = sample(random, depth - 1, loops + 1);
        Sample body = product ? inner.positive() : inner;
        String range = "i" + loops + " = " + (triangular ? "i" + (loops - 1) + " + 1" : "0") + "..3";
        return new Sample((product ? "prod(" : "sum(") + range + ", " + body.text + ")", (x, i) -> {
            Jet total = Jet.of(product ? 1 : 0);
            for (i[loops] = triangular ? i[loops - 1] + 1 : 0; i[loops] < N; i[loops]++) {
                total = product ? total.times(body.value.apply(x, i)) : total.plus(body.value.apply(x, i));
            }
            return total;
        });
    }

    private static Sample sample(SplittableRandom random, int depth, int loops) {
        if (depth == 0) {
            return leaf(random, loops);
        }
        if (random.nextInt(3) == 0) {
            return reduction(random, depth, loops);
        }
        Sample a = sample(random, depth - 1, loops);
        Sample b = sample(random, random.nextInt(depth), loops);
        return switch (random.nextInt(24)) {
            case 0 -> a.map("(-#^3)", p -> p.times(p).times(p).negated());
            case 1 -> a.small().map("exp(#)", Jet::exp);
            case 2 -> a.positive().map("log10(#)", p -> p.log().times(Jet.of(1 / Math.log(10))));
            case 3 ->
                a.positive().map("sqrt(ln(1 + #))", p -> p.plus(Jet.of(1)).log().power(0.5));
            case 4 -> a.small().map("tan(#)", p -> p.sin().times(p.cos().power(-1)));
            case 5 -> a.small().map("asin(#)", Jet::asin);
            case 6 -> a.small().map("acos(#)", p -> p.asin().negated().plus(Jet.of(Math.PI / 2)));
            case 7 -> a.map("cos(atan(#))", p -> p.atan().cos());
            case 8 -> a.small().map("cosh(sinh(#))", p -> p.hyperbolic(-1).hyperbolic(1));
            case 9 ->
                a.small()
                        .map(
                                "tanh(#)",
                                p -> p.hyperbolic(-1).times(p.hyperbolic(1).power(-1)));
            case 10 -> a.map("abs(# - 0.1)", p -> p.plus(Jet.of(-0.1)).times(Jet.of(p.value() < 0.1 ? -1 : 1)));
            case 11 -> a.positive().map("(#^-2.5)", p -> p.power(-2.5));
            case 12 ->
                a.positive().with(b.small(), "(#^@)", (p, q) -> p.log().times(q).exp());
            case 13 ->
                a.with(
                        b.positive(),
                        "atan2(#, @)",
                        (p, q) -> p.times(q.power(-1)).atan());
            case 14 -> a.with(b, "min(#, @)", (p, q) -> p.value() < q.value() ? p : q);
            case 15 -> a.with(b, "max(#, @)", (p, q) -> p.value() > q.value() ? p : q);
            case 16 -> a.with(b.positive(), "(#/@)", (p, q) -> p.times(q.power(-1)));
            case 17, 18 -> a.with(b, "(# - @)", (p, q) -> p.plus(q.negated()));
            case 19 -> a.with(b, "(# + @)", Jet::plus);
            default -> a.with(b, "(#*@)", Jet::times);
        };
    }

    @Property(tries = 600, seed = "1")
    void randomFormulasAgreeWithHyperDualNumbers(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Sample sample = sample(random, 5, 0);
        ScalarFunction f =
                bind(sample.text, Map.of(), "sum(i = 0..3, x[i]) = 0").objective();
        double[] x = random.doubles(N, -1, 1).toArray();
        double[] u = random.doubles(N, -1, 1).toArray();
        double[] v = random.doubles(N, -1, 1).toArray();
        Jet[] point = IntStream.range(0, N)
                .mapToObj(i -> new Jet(x[i], u[i], v[i], 0))
                .toArray(Jet[]::new);
        Jet expected = sample.value.apply(point, new int[5]);
        double tolerance = 1e-9 * (1 + Math.abs(expected.value()) + Math.abs(expected.du()) + Math.abs(expected.duv()));
        assertEquals(expected.value(), f.value(x), tolerance, sample.text);
        assertEquals(expected.du(), dot(f.gradient(x), u), tolerance, sample.text);
        assertEquals(expected.duv(), dot(f.hessianProduct(x, v), u), tolerance, sample.text);
        assertEquals(expected.duv(), dot(times(f.hessian(x), v), u), tolerance, sample.text);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            x^2; 0; 0; 2
            x^3; 0; 0; 0
            x^3; -2; 12; -12
            x^20; -1; -20; 380
            x^20; 0; 0; 0
            x^0 + x^1; 0; 1; 0
            x^2.5; 0; 0; 0
            x^1.5; 0; 0; Infinity
            x*sqrt(x); 0; 0; NaN
            0^x; 2; 0; 0
            sum(i = 0..3, x^i); 0; 1; 2
            sqrt(x); 0; Infinity; -Infinity
            sqrt(-x); 0; -Infinity; -Infinity
            sqrt(x)^2; 0; 1; 0
            abs(x); 0; 0; 0
            abs(x)^2; 0; 0; 2
            max(1, sqrt(x)); 0; 0; 0
            min(x, 1/x); 0; 1; 0
            1/(1 + exp(x)); 800; 0; 0
            prod(i = 0..2, x - i); 1; -1; 0
            """)
    void edgesHaveTheirLimits(String text, double at, double slope, double curvature) {
        ScalarFunction f = function(text);
        double[] x = {at};
        assertEquals(slope, f.gradient(x)[0]);
        if (!Double.isNaN(curvature)) {
            assertEquals(curvature, f.hessian(x)[0][0]);
            assertEquals(curvature, f.hessianProduct(x, new double[] {1})[0]);
        }
    }

    @Test
    void aSingularityInOneVariableLeavesTheOthersAlone() {
        assertArrayEquals(
                new double[] {0, 2}, function("sqrt(x) + y^2").hessianProduct(new double[2], new double[] {0, 1}));
        assertArrayEquals(new double[] {1, 0}, function("x + sqrt(x^2 + y^2)").gradient(new double[2]));
    }

    @Test
    void aProductWithTwoZeroFactorsHasItsMixedDerivative() {
        double[][] hessian = function("prod(i = 1..4, x[i])").hessian(new double[] {0, 3, 0, 5});
        assertArrayEquals(new double[][] {{0, 0, 15, 0}, {0, 0, 0, 0}, {15, 0, 0, 0}, {0, 0, 0, 0}}, hessian);
    }

    @Test
    void aMillionVariablesHaveExactDerivatives() {
        ScalarFunction f = bind("sum(i = 0..n-2, 100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2)", Map.of("n", 1e6))
                .objective();
        double[] ones = new double[1_000_000];
        double[] gradient = f.gradient(ones);
        assertArrayEquals(new double[] {-2, -2, 0}, new double[] {gradient[0], gradient[999_998], gradient[999_999]});
        Arrays.fill(ones, 1);
        // The rows of the Hessian at the minimum are (802, −400), (−400, 1002, −400), …, (−400, 200).
        double[] sums = f.hessianProduct(ones, ones);
        assertArrayEquals(new double[] {402, 202, -200}, new double[] {sums[0], sums[500_000], sums[999_999]});
    }

    @Test
    void higherDerivativesAreTaylorsCoefficients() {
        assertArrayEquals(
                new double[] {0, 1, 0, 2, 0, 16, 0, 272, 0, 7936},
                function("tan(x)").higherDerivatives(0, 9).orElseThrow());
        assertTrue(function("abs(x) + x^3").higherDerivatives(0, 3).isEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            sin(2)*pi; CONSTANT
            (x + 2y)/3 - sum(i = 1..3, sqrt(i)*z[i]); LINEAR
            (x - 1)^2 + x*y; QUADRATIC
            x^2*y; GENERAL
            1/x; GENERAL
            abs(x); GENERAL
            """)
    void theDegreeIsKnown(String text, Degree degree) {
        assertEquals(degree, function(text).degree());
    }

    @Test
    void theSupportListsTheVariablesThatOccur() {
        Binding binding = bind("sum(i = 0..5, x[i])", Map.of(), "x[4] >= x[1]", "sum(i = 1..2, x[2i + 1]) = 0");
        assertArrayEquals(
                new int[] {1, 4},
                Formulas.constraints(binding).get(0).function().support().orElseThrow());
        assertArrayEquals(
                new int[] {3, 5},
                Formulas.constraints(binding).get(1).function().support().orElseThrow());
    }
}
