package dev.nadir;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The catalogue's problems without constraints. "MGH k" is problem k of Moré, Garbow and Hillstrom, "Testing
 * unconstrained optimization software" (1981), with its standard start and published minimum.
 */
final class UnconstrainedCatalogue {
    private UnconstrainedCatalogue() {}

    static List<Catalogue.Entry> entries() {
        return Stream.of(classroom(), small(), fitted(), scalable())
                .flatMap(List::stream)
                .toList();
    }

    private static List<Catalogue.Entry> classroom() {
        return List.of(
                entry(
                        "zig-zag",
                        0,
                        "A quadratic with κ = 9, from steepest descent's worst start",
                        "x^2/2 + 9*y^2/2",
                        9,
                        1),
                entry("rosenbrock", 0, "MGH 1. A curved, narrow valley", "100*(y - x^2)^2 + (1 - x)^2", -1.2, 1),
                entry(
                        "wood",
                        0,
                        "MGH 14. Two coupled valleys, and a saddle on the way",
                        "100*(x2 - x1^2)^2 + (1 - x1)^2 + 90*(x4 - x3^2)^2 + (1 - x3)^2 + 10.1*((x2 - 1)^2 + (x4 - 1)^2) + 19.8*(x2 - 1)*(x4 - 1)",
                        -3,
                        -1,
                        -3,
                        -1),
                entry(
                        "fenton-eason",
                        1.744152006,
                        "Fenton and Eason. Poles along both axes",
                        "(12 + x^2 + (1 + y^2)/x^2 + (x^2*y^2 + 100)/(x*y)^4)/10",
                        0.5,
                        0.5),
                entry(
                        "himmelblau",
                        0,
                        "Himmelblau. Four minima, four saddles and a maximum",
                        "(x^2 + y - 11)^2 + (x + y^2 - 7)^2",
                        0,
                        0));
    }

    private static List<Catalogue.Entry> small() {
        return List.of(
                entry(
                        "freudenstein-roth",
                        0,
                        "MGH 2. Most methods end at the local minimum 48.9842",
                        "(-13 + x + ((5 - y)*y - 2)*y)^2 + (-29 + x + ((y + 1)*y - 14)*y)^2",
                        0.5,
                        -2),
                entry(
                        "powell-badly-scaled",
                        0,
                        "MGH 3. The minimiser is (1.1e-5, 9.1)",
                        "(10^4*x*y - 1)^2 + (exp(-x) + exp(-y) - 1.0001)^2",
                        0,
                        1),
                entry(
                        "brown-badly-scaled",
                        0,
                        "MGH 4. The minimiser is (1e6, 2e-6)",
                        "(x - 10^6)^2 + (y - 2e-6)^2 + (x*y - 2)^2",
                        1,
                        1),
                entry(
                        "beale",
                        0,
                        "MGH 5. Flat valleys that lead away",
                        "(1.5 - x*(1 - y))^2 + (2.25 - x*(1 - y^2))^2 + (2.625 - x*(1 - y^3))^2",
                        1,
                        1),
                entry(
                        "jennrich-sampson",
                        124.362,
                        "MGH 6. Large residuals",
                        "sum(i = 1..10, (2 + 2*i - exp(i*x) - exp(i*y))^2)",
                        0.3,
                        0.4),
                entry(
                        "helical-valley",
                        0,
                        "MGH 7. A valley that winds round an axis",
                        "100*((z - 10*(atan2(-x, y)/(2*pi) + 0.25))^2 + (sqrt(x^2 + y^2) - 1)^2) + z^2",
                        -1,
                        0,
                        0),
                entry(
                        "box-3d",
                        0,
                        "MGH 12. Exponentials, with a line of minima",
                        "sum(i = 1..10, (exp(-0.1*i*x) - exp(-0.1*i*y) - z*(exp(-0.1*i) - exp(-i)))^2)",
                        0,
                        10,
                        20),
                entry(
                        "powell-singular",
                        0,
                        "MGH 13. The Hessian is singular at the minimum",
                        "(x1 + 10*x2)^2 + 5*(x3 - x4)^2 + (x2 - 2*x3)^4 + 10*(x1 - x4)^4",
                        3,
                        -1,
                        0,
                        1),
                entry(
                        "brown-dennis",
                        85822.2,
                        "MGH 16. Very large residuals",
                        "sum(i = 1..20, ((x1 + 0.2*i*x2 - exp(0.2*i))^2 + (x3 + x4*sin(0.2*i) - cos(0.2*i))^2)^2)",
                        25,
                        5,
                        -5,
                        -1),
                entry(
                        "biggs-exp6",
                        0,
                        "MGH 18. Three exponentials; a stationary point at 5.65565e-3",
                        "sum(i = 1..13, (x3*exp(-0.1*i*x1) - x4*exp(-0.1*i*x2) + x6*exp(-0.1*i*x5) - exp(-0.1*i) + 5*exp(-i) - 3*exp(-0.4*i))^2)",
                        1,
                        2,
                        1,
                        1,
                        1,
                        1));
    }

    private static List<Catalogue.Entry> fitted() {
        double[] bard = {0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.10, 4.39};
        double[] gaussian = {
            0.0009, 0.0044, 0.0175, 0.0540, 0.1295, 0.2420, 0.3521, 0.3989, 0.3521, 0.2420, 0.1295, 0.0540, 0.0175,
            0.0044, 0.0009
        };
        double[] meyer = {
            34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872
        };
        double[] rate = {0.1957, 0.1947, 0.1735, 0.1600, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246};
        double[] substrate = {4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625};
        return List.of(
                entry(
                        "bard",
                        8.21487e-3,
                        "MGH 8. A rational model",
                        () -> Nadir.minimize("sum(i = 1..15, (d[i-1] - x1 - i/((16 - i)*x2 + min(i, 16 - i)*x3))^2)")
                                .given("d", bard)
                                .from(1, 1, 1)),
                entry(
                        "gaussian",
                        1.12793e-8,
                        "MGH 9. A bell curve through a table of the normal density",
                        () -> Nadir.minimize("sum(i = 1..15, (x1*exp(-x2*((8 - i)/2 - x3)^2/2) - d[i-1])^2)")
                                .given("d", gaussian)
                                .from(0.4, 1, 0)),
                entry(
                        "meyer",
                        87.9458,
                        "MGH 10. A thermistor's resistance; very badly scaled",
                        () -> Nadir.minimize("sum(i = 1..16, (x1*exp(x2/(45 + 5*i + x3)) - d[i-1])^2)")
                                .given("d", meyer)
                                .from(0.02, 4000, 250)),
                entry(
                        "kowalik-osborne",
                        3.07505e-4,
                        "MGH 15. An enzyme's reaction rate",
                        () -> Nadir.minimize("sum(i = 0..10, (d[i] - x1*(u[i]^2 + u[i]*x2)/(u[i]^2 + u[i]*x3 + x4))^2)")
                                .given("d", rate)
                                .given("u", substrate)
                                .from(0.25, 0.39, 0.415, 0.39)));
    }

    private static List<Catalogue.Entry> scalable() {
        return List.of(
                entry(
                        "watson",
                        2.28767e-3,
                        "MGH 20. A polynomial for a differential equation",
                        "sum(i = 1..29, (sum(j = 2..6, (j - 1)*x[j]*(i/29)^(j - 2)) - sum(j = 1..6, x[j]*(i/29)^(j - 1))^2 - 1)^2) + x[1]^2 + (x[2] - x[1]^2 - 1)^2",
                        new double[6]),
                entry(
                        "extended-rosenbrock",
                        0,
                        "MGH 21. Five separate valleys",
                        "sum(i = 1..5, 100*(x[2*i] - x[2*i-1]^2)^2 + (1 - x[2*i-1])^2)",
                        start(10, j -> j % 2 == 1 ? -1.2 : 1)),
                entry(
                        "penalty-1",
                        2.24997e-5,
                        "MGH 23. A weak pull along a sphere",
                        "1e-5*sum(i = 1..4, (x[i] - 1)^2) + (sum(i = 1..4, x[i]^2) - 0.25)^2",
                        1,
                        2,
                        3,
                        4),
                entry(
                        "variably-dimensioned",
                        0,
                        "MGH 25. One steep direction",
                        "sum(j = 1..10, (x[j] - 1)^2) + sum(j = 1..10, j*(x[j] - 1))^2 + sum(j = 1..10, j*(x[j] - 1))^4",
                        start(10, j -> 1 - j / 10.0)),
                entry(
                        "trigonometric",
                        0,
                        "MGH 26. Several minima close together",
                        "sum(i = 1..5, (5 - sum(j = 1..5, cos(x[j])) + i*(1 - cos(x[i])) - sin(x[i]))^2)",
                        start(5, j -> 0.2)),
                entry(
                        "brown-almost-linear",
                        0,
                        "MGH 27. Nine linear equations and a product",
                        "sum(i = 1..9, (x[i] + sum(j = 1..10, x[j]) - 11)^2) + (prod(j = 1..10, x[j]) - 1)^2",
                        start(10, j -> 0.5)),
                entry(
                        "broyden-tridiagonal",
                        0,
                        "MGH 30. A sparse system",
                        "((3 - 2*x[1])*x[1] - 2*x[2] + 1)^2 + sum(i = 2..9, ((3 - 2*x[i])*x[i] - x[i-1] - 2*x[i+1] + 1)^2) + ((3 - 2*x[10])*x[10] - x[9] + 1)^2",
                        start(10, j -> -1)),
                entry(
                        "linear-full-rank",
                        10,
                        "MGH 32. A perfectly conditioned quadratic",
                        "sum(i = 1..10, (x[i] - sum(j = 1..10, x[j])/10 - 1)^2) + 10*(sum(j = 1..10, x[j])/10 + 1)^2",
                        start(10, j -> 1)),
                entry(
                        "linear-rank-1",
                        380.0 / 82,
                        "MGH 33. A quadratic with a plane of minima",
                        "sum(i = 1..20, (i*sum(j = 1..10, j*x[j]) - 1)^2)",
                        start(10, j -> 1)));
    }

    private static double[] start(int n, IntToDoubleFunction entry) {
        return IntStream.rangeClosed(1, n).mapToDouble(entry).toArray();
    }

    private static Catalogue.Entry entry(String name, double minimum, String about, String formula, double... start) {
        return entry(name, minimum, about, () -> Nadir.minimize(formula).from(start));
    }

    private static Catalogue.Entry entry(String name, double minimum, String about, Supplier<Problem> problem) {
        return new Catalogue.Entry(name, "unconstrained", minimum, about, problem);
    }
}
