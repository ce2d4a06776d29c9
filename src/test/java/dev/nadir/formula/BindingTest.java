package dev.nadir.formula;

import static dev.nadir.formula.Formulas.bind;
import static dev.nadir.formula.Formulas.function;
import static dev.nadir.formula.Formulas.refuses;
import static dev.nadir.formula.Formulas.relations;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.nadir.model.Constraint;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BindingTest {
    private static List<String> variables(String objective, String... constraints) {
        return bind(objective, Map.of(), constraints).variables();
    }

    private static Binding forLambda(int dimension, String... constraints) {
        return Binding.of(
                null,
                relations(constraints),
                new BindingContext(Map.of(), Map.of(), Set.of(), dimension, true, Labels.NONE));
    }

    @Test
    void variablesAreInNaturalOrderUnlessAHeaderSaysOtherwise() {
        assertEquals(List.of("a", "B", "c", "x", "x2", "x10"), variables("x10 + x2 + x + c", "B >= a"));
        assertEquals(
                List.of("t", "x[2]", "x[10]", "y[0][1]", "y[1][0]"), variables("y[1, 0] + y[0][1] + x[10]*x[2]*t"));
        assertEquals(List.of("r", "x[1]", "x[2]", "h"), variables("f(r, x, h) = r*sum(i = 1..2, x[i])"));
    }

    @Test
    void constantsGiveWayToAHeaderAGivenValueOrAStart() {
        assertEquals(List.of("e"), variables("f(e) = e*pi"));
        assertEquals(6, bind("e*π", Map.of("e", 2.0, "π", 3.0)).objective().value(new double[0]));
        assertEquals(
                List.of("e", "x"),
                Binding.of(Formula.parse("e*x*pi"), List.of(), BindingContext.of(Map.of(), Set.of("e", "x")))
                        .variables());
    }

    @Test
    void onlyTheEntriesThatOccurAreVariables() {
        Binding odd = bind("sum(i = 1..3, i*x[2i - 1]) + sum(i = 2..3, x[i^2])", Map.of());
        assertEquals(List.of("x[1]", "x[3]", "x[4]", "x[5]", "x[9]"), odd.variables());
        assertArrayEquals(new double[] {1, 2, 1, 3, 1}, odd.objective().gradient(new double[5]));
        assertEquals(-1, odd.variables().indexOf("x[2]"));
    }

    @Test
    void tenMillionVariablesAreNamedOnDemand() {
        List<String> names = bind("sum(i = 1..n, x[i]^2)", Map.of("n", 1e7)).variables();
        assertEquals(10_000_000, names.size());
        assertEquals("x[10000000]", names.get(9_999_999));
        assertEquals(7_654_320, names.indexOf("x[7654321]"));
    }

    @Test
    void givenArraysCountFromZeroAndMayBeRagged() {
        Map<String, Object> given = Map.of("a", new double[][] {{1}, {2, 3}}, "p", new double[] {1, 0});
        ScalarFunction f =
                bind("sum(i = 0..1, sum(j = 0..i, a[i][j]*x[p[j]]))", given).objective();
        assertArrayEquals(new double[] {3, 3}, f.gradient(new double[2]));
        refuses("counts from 0", () -> bind("sum(i = 1..2, p[i]) + a[0][0]", given));
        refuses("out of range", () -> bind("sum(i = 0..1, a[i][1]) + p[0]", given));
        refuses("is a vector of 2, where a number is needed", () -> bind("p + a[0][0]", given));
    }

    @Test
    void anIndexMayBeOutOfRangeInALoopThatDoesNotRun() {
        ScalarFunction f = function("sum(i = 0..2, sum(j = i + 1..2, x[i + 1]*x[j]))");
        assertArrayEquals(new double[] {2 * 5 + 7, 5 + 2 * 7}, f.gradient(new double[] {5, 7}));
    }

    @Test
    void oneEntryCanBeHeldFixed() {
        Binding binding = bind("sum(i = 0..1, x[i]*x[i + 1])", Map.of("x[1]", 4.0));
        assertEquals(List.of("x[0]", "x[2]"), binding.variables());
        assertEquals(4 * (2 + 3), binding.objective().value(new double[] {2, 3}));
        assertArrayEquals(new double[] {4, 4}, binding.objective().gradient(new double[] {2, 3}));
        refuses("occurs nowhere", () -> bind("x[0]", Map.of("x[1]", 4.0)));
    }

    @Test
    void aGivenNameThatOccursNowhereIsRefused() {
        refuses("Did you mean alpha?", () -> bind("alpha*x", Map.of("alpah", 1.0)));
    }

    @Test
    void constraintsAreAtMostZeroWhereTheyHold() {
        List<Constraint> all = Formulas.constraints(bind("x", Map.of(), "1 ≤ x < 7", "x >= 2", "x == 9"));
        assertEquals(
                List.of("1 ≤ x", "x < 7", "x >= 2", "x == 9"),
                all.stream().map(Constraint::text).toList());
        assertEquals(
                List.of(-4.0, -2.0, -3.0, -4.0),
                all.stream().map(c -> c.function().value(new double[] {5})).toList());
        assertEquals(
                List.of(false, false, false, true),
                all.stream().map(Constraint::equality).toList());
        refuses("needs =", () -> Relation.parse("x + y"));
        refuses("not equal", () -> Relation.parse("x != y"));
        refuses("string of its own", () -> Relation.parse("x >= 0, y >= 0"));
        refuses("one =", () -> Relation.parseEquation("x <= 1"));
    }

    @Test
    void namesMapOntoALambdasArgument() {
        double[] x = {10, 20, 30};
        assertEquals(
                20,
                forLambda(3, "x[1] = 0").constraints(0).get(0).get(0).function().value(x));
        assertEquals(
                10,
                forLambda(3, "x1 = 0").constraints(0).get(0).get(0).function().value(x));
        assertEquals(
                -10,
                forLambda(3, "x0 = x1").constraints(0).get(0).get(0).function().value(x));
        assertEquals(List.of("a", "b", "c"), forLambda(3, "c = a", "b = 1").variables());
        refuses("which is which", () -> forLambda(3, "y >= 0"));
        refuses("0 to 2", () -> forLambda(3, "sum(i = 1..3, x[i]) = 1"));
    }

    @Test
    void equationsFormOneVector() {
        List<Relation> equations = List.of(Relation.parseEquation("x*y = 2"), Relation.parseEquation("x - y^2"));
        Residuals r = Binding.of(null, equations, BindingContext.of(Map.of(), Set.of()))
                .residuals(2);
        assertArrayEquals(new double[] {10, -13}, r.values(new double[] {3, 4}));
        assertArrayEquals(new double[] {4, 3, 1, -8}, r.jacobian(new double[] {3, 4}));
    }

    @Test
    void columnsAreDataEvenWhenTheyAreCalledE() {
        RowBinding fit = RowBinding.of(
                Relation.parseEquation("`y (m)` = sum(k = 0..1, b[k]*e^k)*c"),
                Map.of("y (m)", new double[] {1, 2}, "e", new double[] {3, 4}),
                Map.of(),
                Set.of());
        double[] x = {1, 2, 5};
        assertEquals(List.of("b[0]", "b[1]", "c"), fit.parameters());
        assertArrayEquals(new double[] {35, 45}, fit.right().values(x));
        assertArrayEquals(new double[] {34, 43}, fit.residuals().values(x));
        assertArrayEquals(new double[] {5, 15, 7, 5, 20, 9}, fit.residuals().jacobian(x));
        assertEquals(
                2 * (5 * 7 + 5 * 9 + 34 + 43), fit.residuals().sumOfSquares().hessian(x)[0][2]);
    }

    @Test
    void theUndefinedPartIsNamed() {
        double[] x = {-1, 0};
        assertEquals(
                "log(x - 1) is undefined: x - 1 = -2",
                function("y + log(x - 1)").whyUndefined(x).orElseThrow());
        assertEquals(
                "1/x[i] divides by zero: x[i] = 0, at i = 2",
                function("sum(i = 1..2, 1/x[i])").whyUndefined(x).orElseThrow());
        assertEquals(
                "log(y) is undefined: y = -5, in row 2",
                RowBinding.of(
                                Relation.parseEquation("log(y) = a + b"),
                                Map.of("y", new double[] {1, -5}),
                                Map.of(),
                                Set.of())
                        .residuals()
                        .whyUndefined(x)
                        .orElseThrow());
    }
}
