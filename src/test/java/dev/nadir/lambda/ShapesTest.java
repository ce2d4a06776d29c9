package dev.nadir.lambda;

import static java.lang.Math.*;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.nadir.formula.Binding;
import dev.nadir.formula.BindingContext;
import dev.nadir.formula.Formula;
import dev.nadir.model.Derivatives;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ScalarLambda;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Lambdas of many shapes, each beside the same function written as a formula in a, b and c. */
class ShapesTest {
    /** They lie in different branches of most of the lambdas that have any. */
    private static final double[][] POINTS = {{0.7, 1.3, 0.4}, {1.9, 0.2, 0.9}, {0.3, 0.6, 2.2}};

    private static final double[][] ROWS = {{1, 2}, {2, 3.5}, {3, 7}};
    private static final DoubleUnaryOperator SQUARE = t -> t * t;
    private static final DoubleUnaryOperator SINE = Math::sin;

    private final double weight = weight();

    record Vec(double x, double y) {
        Vec minus(Vec other) {
            return new Vec(x - other.x, y - other.y);
        }

        double length() {
            return hypot(x, y);
        }
    }

    interface Shape {
        double area(double size);

        default double twice(double size) {
            return 2 * area(size);
        }
    }

    static class Square implements Shape {
        @Override
        public double area(double size) {
            return size * size;
        }
    }

    static final class Cube extends Square {
        @Override
        public double area(double size) {
            return 6 * super.area(size);
        }
    }

    static final class Total {
        private double sum;
        private long count;

        void add(double term) {
            sum += term;
            count++;
        }
    }

    static final class Bowl implements ScalarLambda {
        private static final long serialVersionUID = 1;

        @Override
        public double at(double[] x) {
            return sq(x[0] - x[2]) * x[1];
        }
    }

    enum Loss {
        LINEAR,
        SQUARED
    }

    private static double weight() {
        return 2.5;
    }

    private static double sq(double t) {
        return t * t;
    }

    private static double product(double[] x) {
        return x[0] * x[1] * x[2];
    }

    private static double power(double t, int k) {
        return k == 0 ? 1 : t * power(t, k - 1);
    }

    private static double repeated(double t, int k) {
        return k == 0 ? 0 : sin(t * k) + repeated(t, k - 1);
    }

    private static double total(double... terms) {
        return Arrays.stream(terms).sum();
    }

    private double weighted(double t) {
        return weight * t;
    }

    private static double loss(Loss kind, double t) {
        return switch (kind) {
            case LINEAR -> t;
            case SQUARED -> t * t;
        };
    }

    private static DynamicTest shape(String formula, ScalarLambda lambda) {
        return dynamicTest(formula, () -> {
            ScalarFunction expected = Binding.of(
                            Formula.parse("f(a, b, c) = " + formula), List.of(), BindingContext.of(Map.of(), Set.of()))
                    .objective();
            ScalarFunction traced = Lambdas.scalar(lambda).apply(POINTS[0]);
            for (double[] x : POINTS) {
                double tolerance = 1e-11 * (1 + abs(expected.value(x)));
                assertEquals(expected.value(x), traced.value(x), tolerance);
                assertArrayEquals(expected.gradient(x), traced.gradient(x), tolerance);
                assertEquals(Derivatives.EXACT, traced.derivatives(), traced.whyDifferences()::toString);
                for (int i = 0; i < x.length; i++) {
                    assertArrayEquals(expected.hessian(x)[i], traced.hessian(x)[i], 1e3 * tolerance);
                }
            }
        });
    }

    @TestFactory
    Stream<DynamicTest> arithmetic() {
        return Stream.of(
                shape("7", x -> 7),
                shape("b", x -> x[1]),
                shape("-a*b/c + 3", x -> -x[0] * x[1] / x[2] + 3),
                shape("(a - 1)^4 + exp(a*b) + b^2", x -> pow(x[0] - 1, 4) + exp(x[0] * x[1]) + x[1] * x[1]),
                shape("a^b + 2^c", x -> pow(x[0], x[1]) + StrictMath.pow(2, x[2])),
                shape("sin(a)*cos(b)*tan(c)", x -> sin(x[0]) * StrictMath.cos(x[1]) * tan(x[2])),
                shape("asin(a/2) + acos(b/2)*atan(c)", x -> asin(x[0] / 2) + acos(x[1] / 2) * atan(x[2])),
                shape("sinh(a)*cosh(b)*tanh(c)", x -> sinh(x[0]) * cosh(x[1]) * tanh(x[2])),
                shape("log(a)*log10(b) + log(1 + c)", x -> log(x[0]) * log10(x[1]) + log1p(x[2])),
                shape("sqrt(a)*b^(1/3)*(exp(c) - 1)", x -> sqrt(x[0]) * cbrt(x[1]) * expm1(x[2])),
                shape("atan2(a, b)*sqrt(b^2 + c^2)", x -> atan2(x[0], x[1]) * hypot(x[1], x[2])),
                shape("abs(a - b)*max(b, c)*min(a, c)", x -> abs(x[0] - x[1]) * max(x[1], x[2]) * min(x[0], x[2])),
                shape("a*pi/180*b*180/pi + c*c + a", x -> toRadians(x[0]) * toDegrees(x[1]) + fma(x[2], x[2], x[0])),
                shape(
                        "c*abs(a - b)/(a - b) + b*(a - b)/abs(a - b)",
                        x -> copySign(x[2], x[0] - x[1]) + x[1] * signum(x[0] - x[1])),
                shape("(10 + a - 7*(1 + b/100))*c", x -> (10 + x[0]) % (7 + x[1] * 0.07) * x[2]),
                shape(
                        "a*2 + b + c*0",
                        x -> x[0] * floor(2 + x[1] / 9) + x[1] * ceil(x[2] / 9) + x[2] * (double) round(x[0] / 9)),
                shape("a*2 + b*0.5 + c*28", x -> {
                    int n = x.length;
                    long big = 1L << (n + 30);
                    float half = n / 6f;
                    return x[0] * (double) (big % 5) + x[1] * half + x[2] * ((-n >>> 27) ^ (byte) (n + 256));
                }));
    }

    @TestFactory
    Stream<DynamicTest> loopsArraysAndBranches() {
        return Stream.of(
                shape("(a*exp(b) - 2)^2 + (a*exp(2*b) - 3.5)^2 + (a*exp(3*b) - 7)^2", x -> {
                    double s = 0;
                    for (var r : ROWS) {
                        s += sq(x[0] * exp(x[1] * r[0]) - r[1]);
                    }
                    return s;
                }),
                shape("sum(i = 1..40, sum(j = 1..30, sin(a*i + b*j)))^2 - sum(i = 1..40, c/i)", x -> {
                    double s = 0;
                    double t = 0;
                    for (int i = 1; i <= 40; i++) {
                        t -= x[2] / i;
                        for (int j = 1; j <= 30; j++) {
                            s += sin(x[0] * i + x[1] * j);
                        }
                    }
                    return s * s + t;
                }),
                shape("a*(1 + b/50)^50", x -> {
                    double y = x[0];
                    for (int i = 0; i < 50; i++) {
                        y += x[1] * y / 50;
                    }
                    return y;
                }),
                shape("sqrt(a + b)", x -> {
                    double root = 1;
                    int extra = 3;
                    while (abs(root * root - x[0] - x[1]) > 1e-12 || extra-- > 0) {
                        root = (root + (x[0] + x[1]) / root) / 2;
                    }
                    return root;
                }),
                shape("a*b*2*c - c", x -> {
                    double[][] m = new double[2][2];
                    m[0][0] = x[0] * x[1];
                    m[1][1] += x[2];
                    m[1][1] *= 2;
                    m[0][1] = x[2];
                    m[1][0]++;
                    return m[0][0] * m[1][1] - m[0][1] * m[1][0];
                }),
                shape("a*(a + 1)*c", x -> {
                    double[] y = x.clone();
                    y[0] += 1;
                    return x[0] * y[0] * y[2];
                }),
                shape("a*b + c^2", x -> {
                    double[] y = Arrays.copyOf(x, 5);
                    System.arraycopy(y, 0, y, 1, 3);
                    Arrays.fill(y, 4, 5, x[2]);
                    return y[1] * Arrays.copyOfRange(y, 2, 9)[0] + y[3] * y[4];
                }),
                shape("a*b^2*c^3", x -> {
                    double[] y = new double[3];
                    Arrays.setAll(y, i -> pow(x[i], i + 1));
                    return product(y);
                }),
                shape("(a + b)*b", x -> {
                    x[0] += x[1];
                    return x[0] * x[1];
                }),
                shape("min(a, b, c)^2*max(a, b, c)", x -> {
                    double[] y = x.clone();
                    Arrays.sort(y);
                    return y[0] * y[0] * y[2];
                }),
                shape("max(a, b)^2*c", x -> (x[0] > x[1] ? sq(x[0]) : sq(x[1])) * x[2]),
                shape("sum(i = 1..30, min(abs(a*i/9.7 - b), 1)*(2*abs(a*i/9.7 - b) - min(abs(a*i/9.7 - b), 1)))", x -> {
                    double s = 0;
                    for (int i = 1; i <= 30; i++) {
                        double r = x[0] * i / 9.7 - x[1];
                        s += abs(r) <= 1 ? r * r : 2 * abs(r) - 1;
                    }
                    return s;
                }),
                shape("sin(a)/a", x -> x[0] == 0 ? 1 : sin(x[0]) / x[0]),
                shape("log(a*b)", x -> Double.isNaN(x[0]) || !Double.isFinite(x[1]) ? 0 : log(x[0] * x[1])),
                shape("max(a, 3*a - 2)*b", x -> {
                    double[] knots = {0, 1, 4};
                    int i = (int) x[0];
                    return (knots[i] + (x[0] - i) * (knots[i + 1] - knots[i])) * x[1];
                }),
                shape("a + b^2", x -> loss(Loss.LINEAR, x[0]) + loss(Loss.SQUARED, x[1])),
                shape("a^5*b", x -> power(x[0], 5) * x[1]),
                shape("sum(k = 1..1000, sin(c*k))", x -> repeated(x[2], 1000)));
    }

    @TestFactory
    Stream<DynamicTest> callsAndObjects() {
        double scale = weight();
        int which = ROWS.length - 1;
        List<Vec> sites = List.of(new Vec(1, 2), new Vec(-1, 0));
        Map<String, Double> prices = new HashMap<>(Map.of("p0", 2.0, "p1", 3.0));
        ScalarLambda inner = x -> x[0] * x[1];
        DoubleBinaryOperator scaled = (p, q) -> scale * p * q;
        Shape cube = new Cube();
        DoubleUnaryOperator cubed = t -> t * t * t;
        Function<Double, Double> half = t -> t / 2;
        ToDoubleFunction<double[]> firstTwo = v -> v[0] * v[1];
        ToDoubleFunction<double[]> lastTwo = v -> v[1] * v[2];
        return Stream.of(
                shape("a*b*c", ShapesTest::product),
                shape("(a - c)^2*b", new Bowl()),
                shape("b*c", lastTwo::applyAsDouble),
                shape("2.5*c^2", x -> scale * sq(x[which])),
                shape("2.5*a*b", x -> weighted(x[0]) * x[1]),
                shape("a*b + a + c", x -> total(x[0] * x[1], x[0], x[2])),
                shape("exp(a*b)", x -> exp(inner.at(x))),
                shape(
                        "a^2*b^3*sin(c)",
                        x -> SQUARE.applyAsDouble(x[0]) * cubed.applyAsDouble(x[1]) * SINE.applyAsDouble(x[2])),
                shape("sin(a^2)", x -> SQUARE.andThen(SINE).applyAsDouble(x[0])),
                shape("a*b/2", x -> half.apply(x[0] * x[1])),
                shape("a*b - (b*c)^2", x -> firstTwo.applyAsDouble(x) - sq(lastTwo.applyAsDouble(x))),
                shape("2.5*a*c", x -> scaled.applyAsDouble(x[0], x[2])),
                shape("b*c + a*c^2", x -> {
                    DoubleFunction<DoubleUnaryOperator> line = slope -> t -> x[1] + slope * t;
                    return line.apply(x[0]).applyAsDouble(x[2]) * x[2];
                }),
                shape("sqrt((a - 1)^2 + (b - 2)^2) + sqrt((a + 1)^2 + b^2)", x -> {
                    double s = 0;
                    for (Vec site : sites) {
                        s += new Vec(x[0], x[1]).minus(site).length();
                    }
                    return s;
                }),
                shape("12*a^2*b^2", x -> cube.twice(x[0]) * new Square().area(x[1])),
                shape("6*c^2", x -> Objects.requireNonNull(cube) instanceof Square square ? square.area(x[2]) : 0),
                shape("((a + b + c)/3)^2", x -> {
                    Total total = new Total();
                    Arrays.stream(x).forEach(total::add);
                    return sq(total.sum / (double) total.count);
                }),
                shape("2*a^2 + 3*b^2", x -> {
                    double s = 0;
                    for (int i = 0; i < prices.size(); i++) {
                        s += prices.get("p" + i) * sq(x[i]);
                    }
                    return s;
                }),
                shape("a*b^2*c", x -> {
                    List<Double> factors = new ArrayList<>(List.of(x[0], x[1]));
                    factors.add(x[1] * x[2]);
                    double p = 1;
                    for (double factor : factors) {
                        p *= factor;
                    }
                    return p;
                }));
    }

    @TestFactory
    Stream<DynamicTest> streams() {
        List<double[]> rows = List.of(ROWS);
        return Stream.of(
                shape(
                        "(b*c)^2",
                        x -> sq(Arrays.stream(x)
                                .mapToObj(t -> t * x[2])
                                .collect(Collectors.toList())
                                .get(1))),
                shape(
                        "a^2 + 2*b^2 + 3*c^2",
                        x -> IntStream.range(0, 3)
                                .mapToDouble(i -> (i + 1) * sq(x[i]))
                                .sum()),
                shape(
                        "a^3 + b^3 + c^3",
                        x -> Arrays.stream(x).map(t -> t * t * t).sum()),
                shape(
                        "exp(b) + exp(c)",
                        x -> Arrays.stream(x, 1, 3).parallel().map(Math::exp).sum()),
                shape(
                        "(a^2 + b^2 + c^2)/3",
                        x -> DoubleStream.of(x).map(SQUARE).average().orElse(0)),
                shape("max(a, b, c)^2", x -> sq(Arrays.stream(x).max().getAsDouble())),
                shape("c*b*a", x -> Arrays.stream(x).reduce(1, (p, q) -> p * q)),
                shape(
                        "(a + b + c)^2",
                        x -> sq(Arrays.stream(x).boxed().reduce(Double::sum).orElseThrow())),
                shape(
                        "max(a - 0.5, 0)^2 + max(b - 0.5, 0)^2 + max(c - 0.5, 0)^2",
                        x -> Arrays.stream(x)
                                .filter(t -> t > 0.5)
                                .map(t -> sq(t - 0.5))
                                .sum()),
                shape(
                        "(a - 2)^2 + (2*a - 3.5)^2 + (3*a - 7)^2",
                        x -> rows.stream()
                                .mapToDouble(r -> sq(x[0] * r[0] - r[1]))
                                .sum()),
                shape(
                        "6*b^2",
                        x -> Arrays.stream(ROWS)
                                .mapToDouble(r -> r[0] * sq(x[1]))
                                .sum()),
                shape(
                        "a*b + a*c + b*c",
                        x -> IntStream.range(0, 3)
                                .mapToDouble(i -> IntStream.range(0, i)
                                        .mapToDouble(j -> x[i] * x[j])
                                        .sum())
                                .sum()),
                shape(
                        "sum(i = 1..20, sqrt(i))*a^2",
                        x -> IntStream.rangeClosed(1, 20)
                                        .mapToDouble(Math::sqrt)
                                        .sum()
                                * sq(x[0])),
                shape(
                        "sin(a)*sin(b)*sin(c)",
                        x -> product(Arrays.stream(x).map(Math::sin).toArray())),
                shape("6*a^2", x -> {
                    Supplier<Shape> maker = Cube::new;
                    return Stream.of(0)
                            .<Double>map(i -> x[i])
                            .mapToDouble(maker.get()::area)
                            .sum();
                }));
    }
}
