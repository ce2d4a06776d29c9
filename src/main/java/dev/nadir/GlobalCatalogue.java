package dev.nadir;

import static dev.nadir.Nadir.minimize;

import java.util.List;
import java.util.function.Supplier;

/** The catalogue's problems with many minima. A box is off centre where its centre would be the answer. */
final class GlobalCatalogue {
    private GlobalCatalogue() {}

    static List<Catalogue.Entry> entries() {
        return List.of(
                entry(
                        "two-sines",
                        -1.899599349,
                        "Hansen, Jaumard and Lu: three minima; 4.34 is a Lipschitz constant",
                        () -> minimize("sin(x) + sin(10*x/3)").within(2.7, 7.5).from(3)),
                entry(
                        "six-hump-camel",
                        -1.031628453,
                        "Dixon and Szegő: six minima, two of them global",
                        () -> minimize("(4 - 2.1*x^2 + x^4/3)*x^2 + x*y + (4*y^2 - 4)*y^2")
                                .within(new double[] {-3, -2}, new double[] {3, 2})
                                .from(1.5, 1)),
                entry(
                        "branin",
                        5 / (4 * Math.PI),
                        "Branin: three global minima",
                        () -> minimize("(y - 5.1*x^2/(4*pi^2) + 5*x/pi - 6)^2 + 10*(1 - 1/(8*pi))*cos(x) + 10")
                                .within(new double[] {-5, 0}, new double[] {10, 15})
                                .from(6, 12)),
                entry(
                        "goldstein-price",
                        3,
                        "Goldstein and Price: four minima, and values up to a million",
                        () -> minimize("(1 + (x + y + 1)^2*(19 - 14*x + 3*x^2 - 14*y + 6*x*y + 3*y^2))"
                                        + "*(30 + (2*x - 3*y)^2*(18 - 32*x + 12*x^2 + 48*y - 36*x*y + 27*y^2))")
                                .within(-2, 2)
                                .from(1, 1)),
                entry(
                        "shubert",
                        -186.7309088,
                        "Shubert: 760 minima, 18 of them global",
                        () -> minimize("sum(j = 1..5, j*cos((j + 1)*x + j))*sum(j = 1..5, j*cos((j + 1)*y + j))")
                                .within(-10, 10)
                                .from(1, 2)),
                entry(
                        "rastrigin",
                        0,
                        "Rastrigin: a lattice of minima in a bowl, in five variables",
                        () -> minimize("sum(i = 0..4, x[i]^2 - 10*cos(2*pi*x[i]) + 10)")
                                .within(-4, 6)
                                .from(3, 3, 3, 3, 3)),
                entry(
                        "griewank",
                        0,
                        "Griewank: many minima of nearly one depth",
                        () -> minimize("1 + (x^2 + y^2)/4000 - cos(x)*cos(y/sqrt(2))")
                                .within(-40, 60)
                                .from(30, 30)),
                entry(
                        "schwefel",
                        -837.9657745,
                        "Schwefel: the second best minimum is far from the best",
                        () -> minimize("-x*sin(sqrt(abs(x))) - y*sin(sqrt(abs(y)))")
                                .within(-500, 500)
                                .from(100, 100)));
    }

    private static Catalogue.Entry entry(String name, double optimum, String about, Supplier<Problem> problem) {
        return new Catalogue.Entry(name, "global", optimum, about, problem);
    }
}
