package dev.nadir.fitting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitColumnsTest {
    private static FitColumns columns(String model, String headers) {
        Map<String, double[]> data = new LinkedHashMap<>();
        Arrays.stream(headers.split(", ")).forEach(header -> data.put(header, new double[] {1, 2}));
        return new FitColumns(FitEquation.parse(model), new ArraySource(data), Map.of(), Set.of(), Weighting.EQUAL);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            A = a*exp(-b*t); t, A, B; a b
            A = a*exp(-b*t) + c; t, A, B, C; a b c
            A = a*exp(-b*t); t (s), A (mol), B (mol); a b
            B = a*(1 - exp(-k*t)); t, A, B, K; a k
            a*exp(-b*t) = A; t, A, B; a b
            y = a*x; x, y, A; a
            y = m*t + c; t, y, C; c m
            y = a + b*x; x, y, A, B; a b
            y = a + b*t; T, Y, A, B; a b
            y = A*exp(-k*t); t, y, a; A k
            y = a*exp(-b*t); T, Y; a b
            y = a*exp(-v/w); V, y; a w
            y = a*x + b*z; x, y, Z; a b
            y = a + b*x1 + c*log(x2); x1, X2, y; a b c
            p = a*v + b*n; P, V, N; a b
            y/n = a + b*t; y, N, t; a b
            rate = k*conc*temp; Rate, conc, Temp (K); k
            """)
    void aNameInAnotherCaseIsAColumnOrAParameterByItsPlace(String model, String headers, String parameters) {
        assertEquals(parameters, String.join(" ", columns(model, headers).parametersIn(model)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            v = w*s/(k + s); s, v, K; k; K
            y = a*x*n; x, y, N; n; N
            y = a*exp(-x/t); x, y, T; t; T
            y = a*exp(-rate*t); t, y, Rate; rate; Rate
            """)
    void aNameThatMayBeEitherIsRefusedWithBothRemedies(String model, String headers, String name, String header) {
        String message = assertThrows(IllegalArgumentException.class, () -> columns(model, headers))
                .getMessage();
        assertTrue(
                message.contains("parameters(\"" + name + "\") or column(\"" + name + "\", \"" + header + "\")"),
                message);
    }

    @Test
    void aUnitCountsForLessThanLetterCase() {
        assertEquals(1, columns("y = a*t", "T, t (s), y").indices.get("t"));
    }

    @Test
    void aModelWithNoParameterLeftNamesItsColumns() {
        String message = assertThrows(IllegalArgumentException.class, () -> columns("y = A*x", "x, y, A"))
                .getMessage();
        assertTrue(message.contains("parameters(\"A\")"), message);
    }

    @Test
    void aBackQuotedNameMayHoldAnEqualsSign() {
        FitEquation equation = FitEquation.parse("`y (pH=7)` == a*`x (T=0)`");
        assertEquals(List.of("`y (pH=7)`", "a*`x (T=0)`"), List.of(equation.left(), equation.right()));
    }
}
