package dev.nadir.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.formula.Binding;
import dev.nadir.formula.BindingContext;
import dev.nadir.formula.Formula;
import dev.nadir.model.Rounding;
import dev.nadir.model.ScalarFunction;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RunningErrorsTest {
    private static Rounding at(String formula, double... x) {
        return function(formula).rounding(x).orElseThrow();
    }

    private static ScalarFunction function(String formula) {
        return Binding.of(Formula.parse(formula), List.of(), BindingContext.of(Map.of(), Set.of()))
                .objective();
    }

    /** Written out, (x − 1)⁵ loses every digit near 1. Its exact value comes from decimal arithmetic. */
    @Test
    void theBoundsHoldWhereTermsCancel() {
        ScalarFunction f = function("x^5 - 5*x^4 + 10*x^3 - 10*x^2 + 5*x - 1");
        new SplittableRandom(1).doubles(300, 0.99, 1.01).forEach(x -> {
            BigDecimal d = new BigDecimal(x).subtract(BigDecimal.ONE);
            Rounding bounds = f.rounding(new double[] {x}).orElseThrow();
            assertEquals(d.pow(5).doubleValue(), f.value(new double[] {x}), bounds.value());
            assertEquals(5 * d.pow(4).doubleValue(), f.gradient(new double[] {x})[0], bounds.entries()[0]);
            assertTrue(bounds.value() < 1e-13);
        });
    }

    @Test
    void aTrueZeroIsToldFromAnUnderflowAndACancellation() {
        assertEquals(0, at("max(0, x)^2", -1).entries()[0]);
        assertEquals(0, at("x^4", 0).entries()[0]);
        double underflow = at("1e-30*exp(-x^2)", 30).entries()[0];
        assertTrue(underflow > 0 && underflow < 1e-300);
        assertTrue(at("x/(1 + x)", 1e16).entries()[0] > 1e-33);
    }

    @Test
    void aKinkIsKnownInsideALoop() {
        assertTrue(at("sum(i = 0..2, abs(x[i] - i))", 5, 1, 5).kink());
        assertFalse(at("sum(i = 0..2, abs(x[i] - i))", 5, 1 + 1e-12, 5).kink());
        assertTrue(at("sqrt(x^2 + y^2)", 0, 0).kink() && at("max(x, y)", 2, 2).kink());
    }
}
