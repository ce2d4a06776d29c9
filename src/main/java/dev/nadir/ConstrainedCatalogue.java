package dev.nadir;

import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The catalogue's problems with constraints. "hs k" is problem k of Hock and Schittkowski, "Test examples for nonlinear
 * programming codes" (1981), with its standard start and published minimum.
 */
final class ConstrainedCatalogue {
    private static final double NONE = Double.POSITIVE_INFINITY;

    private ConstrainedCatalogue() {}

    static List<Catalogue.Entry> entries() {
        return Stream.of(classroom(), twoVariables(), larger())
                .flatMap(List::stream)
                .toList();
    }

    private static Catalogue.Entry entry(String name, double optimum, String about, Supplier<Problem> problem) {
        return new Catalogue.Entry(name, "constrained", optimum, about, problem);
    }

    private static Catalogue.Entry hs(int number, double optimum, String about, Supplier<Problem> problem) {
        return entry("hs" + number, optimum, "Hock–Schittkowski " + number + ". " + about, problem);
    }

    private static List<Catalogue.Entry> classroom() {
        return List.of(
                entry(
                        "circle",
                        -2,
                        "A plane on a circle: the usual picture of a penalty",
                        () -> minimize("x1 + x2").subjectTo("x1^2 + x2^2 = 2").from(-1.5, 0.5)),
                entry(
                        "square",
                        0,
                        "A bowl inside the unit square: the usual picture of a barrier",
                        () -> minimize("(x1 - 0.5)^2 + (x2 - 0.5)^2")
                                .subjectTo("0 <= x1 <= 1", "0 <= x2 <= 1")
                                .from(0.1, 0.8)),
                entry(
                        "pentagon",
                        0.8,
                        "A quadratic program whose working set changes several times",
                        () -> minimize("(x1 - 1)^2 + (x2 - 2.5)^2")
                                .subjectTo("x1 - 2*x2 >= -2", "x1 + 2*x2 <= 6", "x1 - 2*x2 <= 2", "x1 >= 0", "x2 >= 0")
                                .from(2, 0)),
                entry(
                        "profit",
                        268.1195,
                        "Two products from two resources, with prices that fall with volume",
                        () -> maximize(
                                        "a*(2 - 0.005*a - 0.0001*b) + b*(4 - 0.002*a - 0.01*b)"
                                                + " - (a + b/2)*(1 - 0.0005*(a + b/2)) - (a/5 + b/2)*(0.75 - 0.0001*(a/5 + b/2))")
                                .subjectTo("a + b/2 <= 1000", "a/5 + b/2 <= 250", "a >= 0", "b >= 0")
                                .from(0, 0)),
                entry(
                        "cargo",
                        2000,
                        "A linear program: the most valuable load within a weight and a volume",
                        () -> maximize("5*x1 + 6*x2 + 3*x3")
                                .subjectTo("4*x1 + 8*x2 + 2*x3 <= 2000", "9*x1 + 7*x2 + 4*x3 <= 2500")
                                .within(0, NONE)
                                .from(0, 0, 0)),
                entry(
                        "maratos",
                        -1,
                        "Near the solution a full Newton step raises both f and the violation",
                        () -> minimize("2*(x1^2 + x2^2 - 1) - x1")
                                .subjectTo("x1^2 + x2^2 = 1")
                                .from(0.8, 0.6)));
    }

    private static List<Catalogue.Entry> twoVariables() {
        return List.of(
                hs(
                        5,
                        -Math.sqrt(3) / 2 - Math.PI / 3,
                        "Bounds only",
                        () -> minimize("sin(x1 + x2) + (x1 - x2)^2 - 1.5*x1 + 2.5*x2 + 1")
                                .within(new double[] {-1.5, -3}, new double[] {4, 3})
                                .from(0, 0)),
                hs(
                        6,
                        0,
                        "Rosenbrock's valley as an equality",
                        () -> minimize("(1 - x1)^2")
                                .subjectTo("10*(x2 - x1^2) = 0")
                                .from(-1.2, 1)),
                hs(
                        7,
                        -Math.sqrt(3),
                        "A quartic equality",
                        () -> minimize("log(1 + x1^2) - x2")
                                .subjectTo("(1 + x1^2)^2 + x2^2 = 4")
                                .from(2, 2)),
                hs(
                        10,
                        -1,
                        "A plane in an ellipse, from far outside",
                        () -> minimize("x1 - x2")
                                .subjectTo("3*x1^2 - 2*x1*x2 + x2^2 <= 1")
                                .from(-10, 10)),
                hs(
                        12,
                        -30,
                        "A quadratic in an ellipse",
                        () -> minimize("x1^2/2 + x2^2 - x1*x2 - 7*x1 - 7*x2")
                                .subjectTo("4*x1^2 + x2^2 <= 25")
                                .from(0, 0)),
                hs(
                        14,
                        9 - 2.875 * Math.sqrt(7),
                        "An equality and an inequality",
                        () -> minimize("(x1 - 2)^2 + (x2 - 1)^2")
                                .subjectTo("x1^2/4 + x2^2 <= 1", "x1 - 2*x2 + 1 = 0")
                                .from(2, 2)),
                hs(
                        21,
                        -99.96,
                        "A quadratic program with an infeasible start",
                        () -> minimize("0.01*x1^2 + x2^2 - 100")
                                .subjectTo("10*x1 - x2 >= 10")
                                .within(new double[] {2, -50}, new double[] {50, 50})
                                .from(-1, -1)),
                hs(
                        22,
                        1,
                        "The solution is a corner",
                        () -> minimize("(x1 - 2)^2 + (x2 - 1)^2")
                                .subjectTo("x1 + x2 <= 2", "x2 >= x1^2")
                                .from(2, 2)));
    }

    private static List<Catalogue.Entry> larger() {
        return List.of(
                hs(
                        26,
                        0,
                        "A singular reduced Hessian",
                        () -> minimize("(x1 - x2)^2 + (x2 - x3)^4")
                                .subjectTo("(1 + x2^2)*x1 + x3^4 = 3")
                                .from(-2.6, 2, 2)),
                hs(
                        28,
                        0,
                        "A quadratic with a linear equality",
                        () -> minimize("(x1 + x2)^2 + (x2 + x3)^2")
                                .subjectTo("x1 + 2*x2 + 3*x3 = 1")
                                .from(-4, 1, 1)),
                hs(
                        29,
                        -16 * Math.sqrt(2),
                        "The largest box in an ellipsoid",
                        () -> minimize("-x1*x2*x3")
                                .subjectTo("x1^2 + 2*x2^2 + 4*x3^2 <= 48")
                                .from(1, 1, 1)),
                hs(
                        35,
                        1.0 / 9,
                        "Beale's quadratic program",
                        () -> minimize("9 - 8*x1 - 6*x2 - 4*x3 + 2*x1^2 + 2*x2^2 + x3^2 + 2*x1*x2 + 2*x1*x3")
                                .subjectTo("x1 + x2 + 2*x3 <= 3")
                                .within(0, NONE)
                                .from(0.5, 0.5, 0.5)),
                hs(
                        37,
                        -3456,
                        "Rosenbrock's post-office parcel",
                        () -> minimize("-x1*x2*x3")
                                .subjectTo("0 <= x1 + 2*x2 + 2*x3 <= 72")
                                .within(0, 42)
                                .from(10, 10, 10)),
                hs(
                        39,
                        -1,
                        "A linear objective on two curved equalities",
                        () -> minimize("-x1")
                                .subjectTo("x2 - x1^3 - x3^2 = 0", "x1^2 - x2 - x4^2 = 0")
                                .from(2, 2, 2, 2)),
                hs(
                        40,
                        -0.25,
                        "Three equalities in four variables",
                        () -> minimize("-x1*x2*x3*x4")
                                .subjectTo("x1^3 + x2^2 = 1", "x1^2*x4 = x3", "x4^2 = x2")
                                .from(0.8, 0.8, 0.8, 0.8)),
                hs(
                        43,
                        -44,
                        "Rosen and Suzuki; the multipliers are 1, 0 and 2",
                        () -> minimize("x1^2 + x2^2 + 2*x3^2 + x4^2 - 5*x1 - 5*x2 - 21*x3 + 7*x4")
                                .subjectTo(
                                        "x1^2 + x2^2 + x3^2 + x4^2 + x1 - x2 + x3 - x4 <= 8",
                                        "x1^2 + 2*x2^2 + x3^2 + 2*x4^2 - x1 - x4 <= 10",
                                        "2*x1^2 + x2^2 + x3^2 + 2*x1 - x2 - x4 <= 5")
                                .from(0, 0, 0, 0)),
                hs(
                        65,
                        0.9535288567,
                        "A quadratic in a ball, from outside the bounds",
                        () -> minimize("(x1 - x2)^2 + (x1 + x2 - 10)^2/9 + (x3 - 5)^2")
                                .subjectTo("x1^2 + x2^2 + x3^2 <= 48")
                                .within(new double[] {-4.5, -4.5, -5}, new double[] {4.5, 4.5, 5})
                                .from(-5, 5, 0)),
                hs(
                        71,
                        17.0140173,
                        "An equality, an inequality and a bound are all active",
                        () -> minimize("x1*x4*(x1 + x2 + x3) + x3")
                                .subjectTo("x1*x2*x3*x4 >= 25", "x1^2 + x2^2 + x3^2 + x4^2 = 40")
                                .within(1, 5)
                                .from(1, 5, 5, 1)),
                hs(
                        76,
                        -103.0 / 22,
                        "A quadratic program",
                        () -> minimize("x1^2 + x2^2/2 + x3^2 + x4^2/2 - x1*x3 + x3*x4 - x1 - 3*x2 + x3 - x4")
                                .subjectTo("x1 + 2*x2 + x3 + x4 <= 5", "3*x1 + x2 + 2*x3 - x4 <= 4", "x2 + 4*x3 >= 1.5")
                                .within(0, NONE)
                                .from(0.5, 0.5, 0.5, 0.5)),
                hs(
                        78,
                        -2.91970041,
                        "Powell's product on three equalities",
                        () -> minimize("x1*x2*x3*x4*x5")
                                .subjectTo(
                                        "x1^2 + x2^2 + x3^2 + x4^2 + x5^2 = 10", "x2*x3 = 5*x4*x5", "x1^3 + x2^3 = -1")
                                .from(-2, 1.5, 2, -1, -1)),
                hs(
                        100,
                        680.6300573,
                        "Wong's first problem",
                        () -> minimize(
                                        "(x1 - 10)^2 + 5*(x2 - 12)^2 + x3^4 + 3*(x4 - 11)^2 + 10*x5^6 + 7*x6^2 + x7^4 - 4*x6*x7 - 10*x6 - 8*x7")
                                .subjectTo(
                                        "2*x1^2 + 3*x2^4 + x3 + 4*x4^2 + 5*x5 <= 127",
                                        "7*x1 + 3*x2 + 10*x3^2 + x4 - x5 <= 282",
                                        "23*x1 + x2^2 + 6*x6^2 - 8*x7 <= 196",
                                        "4*x1^2 + x2^2 - 3*x1*x2 + 2*x3^2 + 5*x6 - 11*x7 <= 0")
                                .from(1, 2, 0, 4, 0, 1, 1)));
    }
}
