package dev.nadir;

import static dev.nadir.Nadir.findRoot;
import static dev.nadir.Nadir.gradientBelow;
import static dev.nadir.Nadir.intervalSearch;
import static dev.nadir.Nadir.iterations;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static dev.nadir.Nadir.shubertMladineo;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.analysis.PointKind;
import dev.nadir.analysis.Verdict;
import dev.nadir.solver.Status;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ProofTest {
    private static final List<String> SHAPES = List.of(
            "(# + #)",
            "(# - #)",
            "#*#",
            "#*#",
            "#/(#)",
            "(#)^2",
            "(#)^3",
            "(#)^0.7",
            "(#)^(#)",
            "sqrt(#)",
            "exp(#)",
            "log(#)",
            "sin(3*#)",
            "cos(#)",
            "tan(#)",
            "atan(#)",
            "asin(#)",
            "acos(#)",
            "tanh(#)",
            "cosh(#)",
            "abs(#)",
            "max(#, #)",
            "min(#, #)",
            "atan2(#, #)",
            "erf(#)",
            "log1p(#)",
            "if(x < 0.3, #, #)");

    static String formula(SplittableRandom random, int depth) {
        if (depth == 0) {
            return List.of("x", "y", "x", "y", "0.7", "(x - 2*y)").get(random.nextInt(6));
        }
        return Pattern.compile("#")
                .matcher(SHAPES.get(random.nextInt(SHAPES.size())))
                .replaceAll(hole -> formula(random, random.nextInt(depth)));
    }

    private static Solution prove(Problem problem) {
        return problem.using(intervalSearch()).quiet().solve();
    }

    @Test
    void noFeasibleSampleIsBelowTheBoundOfARandomProblem() {
        SplittableRandom random = new SplittableRandom(Long.getLong("seed", 0));
        for (int trial = 0; trial < Integer.getInteger("trials", 40); trial++) {
            Problem f = minimize("f(x, y) = x*y/4 + " + formula(random, 4));
            String c = "x/3 - y/5 + " + formula(random, 2);
            Problem problem = (trial % 2 == 0 ? f : f.subjectTo(c + " <= 0.5")).within(-1.5, 2);
            double bound = prove(problem.until(iterations(40))).bound();
            Problem side = minimize("f(x, y) = " + (trial % 2 == 0 ? "0" : c));
            for (int sample = 0; sample < 300; sample++) {
                double[] x = {random.nextDouble(-1.5, 2), random.nextDouble(-1.5, 2)};
                double value = f.valueAt(x);
                assertFalse(side.valueAt(x) < 0.5 && Double.isFinite(value) && value < bound, problem::toString);
            }
        }
    }

    @Test
    void provesAConstrainedMaximumWithTheUsersSign() {
        Solution s = prove(maximize("x*y*z").subjectTo("x^2 + y^2 + z^2 = 3"));
        assertTrue(s.proven());
        assertEquals(1, s.value(), 1e-6);
        assertTrue(s.bound() >= 1 && s.bound() < 1 + 2e-6);
    }

    @Test
    void provesSumsLambdasAndChoices() {
        assertEquals(
                -6,
                prove(minimize("sum(i = 0..2, sum(j = 0..i, sin(x[i])))").within(-3, 3))
                        .bound(),
                1e-5);
        assertEquals(
                -1,
                prove(minimize(x -> Math.sin(3 * x[0])).from(0.0).within(-3, 3)).bound(),
                1e-5);
        assertEquals(1, prove(minimize("if(x < 1, 2 - x, x + 1)").within(0, 3)).bound(), 1e-5);
        assertThrows(
                IllegalArgumentException.class,
                () -> prove(minimize(x -> x[0] < 1 ? x[0] : -x[0]).from(0.0).within(-3, 3)));
    }

    @Test
    void provesInfeasibility() {
        Solution s = prove(minimize("x").subjectTo("x^2 + y^2 <= 1", "x + y >= 1.415"));
        assertEquals(Status.INFEASIBLE, s.status());
        assertTrue(s.proven());
    }

    @Test
    void roundingAmongConstantsProvesNothingFalse() {
        assertTrue(prove(minimize("(0.1 + 0.2 - 0.3)*1e16*x").within(1, 2).until(iterations(20)))
                        .bound()
                <= 0);
        // In real numbers both are −x, and in doubles 0.
        for (String lost : List.of("(1e17 - 1 - 1e17)*x", "(1 - 1e-17 - 1)*1e17*x")) {
            Solution run = prove(minimize(lost).within(1, 2).until(iterations(20)));
            assertTrue(!run.proven() && run.bound() <= -2, run.message());
        }
    }

    @Test
    void aLimitOrAMissingBoxKeepsAValidBound() {
        Solution cut =
                prove(minimize("x^4 - 4*x^2 + y^4 - 4*y^2 + x*y").within(-9, 9).until(iterations(2)));
        assertFalse(cut.proven());
        assertTrue(cut.bound() <= cut.value());
        assertEquals(Status.STALLED, prove(minimize("x^4 - 3*x^2 + x")).status());
    }

    @Test
    void convexityAndALipschitzConstantProveToo() {
        assertTrue(maximize("3*x + y")
                .subjectTo("x + y <= 4")
                .within(0, 9)
                .quiet()
                .solve()
                .proven());
        assertTrue(minimize("sin(x)")
                .within(0, 9)
                .using(shubertMladineo(1.1).gap(0.01))
                .quiet()
                .solve()
                .proven());
        assertFalse(minimize("x^4 - x^2").from(1).quiet().solve().proven());
        assertFalse(
                minimize("x^4").from(1).until(gradientBelow(5)).quiet().solve().proven());
    }

    @Test
    void convexityIsProvedOrRefuted() {
        for (String f : List.of(
                "x^2 - 2*x*y + y^2",
                "x*log(x) - sqrt(y)",
                "sqrt(x^2 + y^2)",
                "exp(x) + x^2 - x*y + y^2",
                "x^2 + cos(x)",
                "max(x, y^2)")) {
            assertTrue(minimize(f).convexity().proven(), f);
        }
        for (String f : List.of("x*y", "1/x", "-sqrt(x^2 - 1)", "x^2 + 2.001*x*y + y^2", "abs(x^2 - 1)")) {
            assertTrue(minimize(f).convexity().refuted(), f);
        }
        assertTrue(
                minimize("x^3 + 1/y").subjectTo("x >= 0", "y >= 1").convexity().proven());
        assertTrue(minimize("x").subjectTo("x^2 + y^2 = 1").convexity().refuted());
    }

    @Test
    void listsEachRootOnceEvenOnTheEdge() {
        StationaryPoints roots = findRoot("sin(x) = 0").within(0, 10).roots();
        assertTrue(roots.complete());
        assertArrayEquals(
                new double[] {0, Math.PI, 2 * Math.PI, 3 * Math.PI},
                roots.points().stream().mapToDouble(x -> x[0]).toArray(),
                1e-14);
        assertEquals(8, findRoot("x[i]^2 = i + 1 for i = 0..2").roots().table().rowCount());
    }

    @Test
    void aSingularRootIsListedButNotComplete() {
        StationaryPoints twice = findRoot("x^2 - 0.2*x + 0.01 = 0").within(0, 1).roots();
        assertFalse(twice.complete());
        assertEquals(0.1, twice.points().get(0)[0], 1e-7);
        assertFalse(findRoot("x^2 + y^2 = 1").until(iterations(200)).roots().complete());
        assertEquals(
                PointKind.MINIMUM,
                minimize("x^4 + y^4").stationaryPoints().verdicts().get(0).kind());
    }

    @Test
    void findsStationaryAndKuhnTuckerPoints() {
        StationaryPoints bell = minimize("x*exp(-x^2 - y^2)").stationaryPoints();
        assertTrue(bell.complete());
        assertEquals(
                List.of(PointKind.MINIMUM, PointKind.MAXIMUM),
                bell.verdicts().stream().map(Verdict::kind).toList());
        StationaryPoints corners =
                minimize("-x^2 - y^2").subjectTo("0 <= x <= 1", "0 <= y <= 1").stationaryPoints();
        assertTrue(corners.complete());
        assertEquals(4, corners.points().size());
        assertEquals(
                List.of(),
                minimize("x").subjectTo("y^2 = x^3").stationaryPoints().points());
    }

    @Test
    void higherDerivativesDecideWhereTheyCan() {
        Map.of(
                        "x^3 + y^2",
                        PointKind.SADDLE,
                        "(y - x^2)*(y - 2*x^2)",
                        PointKind.SADDLE,
                        "x^2 + y^4",
                        PointKind.MINIMUM,
                        "-x^4 - y^4",
                        PointKind.MAXIMUM,
                        "x^4 + y^4 - 3*x^2*y^2",
                        PointKind.SADDLE,
                        "(y - x^2)^2 - x^6",
                        PointKind.INCONCLUSIVE)
                .forEach((f, kind) ->
                        assertEquals(kind, minimize(f).classify(0, 0).kind(), f));
    }
}
