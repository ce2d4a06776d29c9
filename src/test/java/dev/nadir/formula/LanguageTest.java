package dev.nadir.formula;

import static dev.nadir.formula.Formulas.function;
import static dev.nadir.formula.Formulas.refuses;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.model.ScalarFunction;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LanguageTest {
    private static final List<String> PIECES = List.of(
            "|",
            "'",
            " if ",
            " for ",
            " and ",
            "<",
            "if(",
            "norm(",
            "norm1(",
            "dot(",
            "max(j = 0..2, ",
            ", j = 0..1",
            "erf(",
            "lgamma(",
            "x",
            "y",
            "i",
            "j",
            "n",
            "e",
            "π",
            "2",
            "0",
            ".5",
            "1e3",
            "+",
            "-",
            "*",
            "/",
            "^",
            "**",
            "(",
            ")",
            "[",
            "]",
            "{",
            ",",
            "=",
            "<=",
            "..",
            ".",
            " ",
            "²",
            "⁻",
            "√",
            "`",
            "\\",
            "sin",
            "max",
            "Math.",
            "sum(i=0..3,",
            "prod(j=i..2,",
            "x[i]",
            "f(x)=",
            "𝑥",
            "\uD835",
            "\n");

    private static final List<String> SOUND = List.of(
            "|x - 1| + if(x < y and y < 2, x, y^2)",
            "sum(i = 0..2, j = i..2 if i < j, x[i]*x[j]) + x'x",
            "max(i = 0..2, |x[i]|) + norm(x)",
            "f(r, h) = 2*pi*r*(r + h)",
            "sum(i = 0..5, 100*(x[i+1] - x[i]^2)^2 + prod(j = 1..i, y[i, j]))",
            "sum(i = 1..4, sum(j = i..3, x[2*i - j]/max(j, y, 2)))",
            "-2x²(√y + Math.atan2(`a b`, 1e-3))");

    /** Every variable is 3. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -x^2; -9
            -x^2 - 3^2; -18
            2^3^2; 512
            2**3**2; 512
            2^-1^2; 0.5
            (-2)^x; -8
            x^-2*9; 1
            1/2; 0.5
            12/2/x; 2
            12/2*x; 18
            1 - 2 - x; -4
            x - -1 + +2; 6
            2*-x; -6
            .5 + 2e3 + 2E-1 + 5.; 2005.7
            010; 10
            2x; 6
            2x^2; 18
            -2x y; -18
            2(x + 1); 8
            (x + 1)(x - 1); 8
            (x - 1)^2(x + 2); 20
            3x^2y; 81
            x²y; 27
            (1/2)x; 1.5
            2x/4; 1.5
            2[x + {1 - y}]; 2
            xy + x12; 6
            2e - 2*e + 2e+1; 20
            2exp(0); 2
            2e1x; 60
            lambda + gamma + I + E + PI; 15
            log(e) + ln(e) + log10(100); 4
            Math.pow(x, 2) + Math.sqrt(4) + Math.cos(Math.PI) + log(Math.E); 11
            min(4, x, 5) + max(1, 2) + abs(-x); 8
            atan2(x, -x)/pi; 0.75
            cos(0)^2 + sin(pi/2)²; 2
            2 × x − 6 ÷ y · 2; 2
            x⁻¹ + x¹⁰/x⁹ - 1/3; 3
            2πr/pi; 6
            α\u00A0+\u200Bβ₁ + 𝑥 + 1e−1; 9.1
            √9 + √(x + 1); 5
            `Time (s)`*`sin`; 9
            f(x, y) = x*y; 9
            cost = x + 1; 4
            sum(i = 1..4, i); 10
            sum(i = 1...4, i); 10
            sum(i = 1..0, x) + prod(i = 1..0, x); 1
            prod(i = 1..4, i*x/3); 24
            sum(i = 1..3, sum(j = 1..i, x[j])); 18
            sum(i = 0..2, prod(j = 1..i, x)); 13
            sum(i = -1..1, x[i]) + i; 12
            """)
    void readsAsATextbookDoes(String text, double expected) {
        ScalarFunction f = function(text);
        double[] x = new double[f.dimension()];
        Arrays.fill(x, 3);
        assertEquals(expected, f.value(x), 1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '"', textBlock = """
            1/2x → 1/2x is ambiguous: write (1/2)*x or 1/(2*x).
            -9/4x → write (-9/4)*x or -9/(4*x)
            6/2(1 + 2) → ambiguous
            1/2 x → ambiguous
            1/(x + 1)(x - 1) → ambiguous
            e^2x → write (e^2)*x or e^(2*x)
            2^3x → ambiguous
            √2x → ambiguous
            sinn(x) → Did you mean sin?
            xsin(x) → Did you mean x*sin?
            Sqrt(x) → Did you mean sqrt?
            sqtr(x) → Did you mean sqrt?
            arctan(x) → Did you mean atan?
            x(x + 1) → write x*(
            sin x → write sin(x)
            sin^2(x) → write sin(x)^2
            log(x, 2) → log(x)/log(b)
            max(x) → how long it is
            sin() → missing
            (x + 1 → never closed
            x + 1) → no opening bracket
            (x + 1] → Write ')'
            x + → ends too soon
            x * / y → missing before '/'
            x // 2 → missing
            2 3 → operator is missing
            x 2 → operator is missing
            1,5*x → comma
            1.2.3 → decimal point
            1e999 → too large
            1e-999 → too small
            |x → no partner
            x! → cannot contain '!'
            x + y = 1 → subjectTo
            x = 1 → subjectTo
            f(x, x) = x → twice
            f(x) = x + y → y is not in the header
            x[0][0] + x[1] → same number of indices
            x[1.5] → not a whole number
            sum(i = 1..n, x[i]) → given("n"
            sum(x) → sum(i = 0..n-1
            (x < 1) → relation cannot stand
            erff(x) → Did you mean erf?
            if(x < 1, 2) → Write if(
            if(x, 1, 2) → compares two things
            dot(x) → two vectors
            sum(i = 1..2, sum(i = 1..2, x)) → taken
            sum(i = 0..10000000, x[i]) → 10 million variables
            sum(i = 1..1e12, x[i]) → 10 million variables
            sum(i = 1..1e6, sum(j = 1..1e6, x*i*j)) → too many terms
            sum(i = 1..1e9, sum(j = 1..i, x)) → too many terms
            prod(i = 1..1e8, x) → too long
            """)
    void aMistakeNamesItsFix(String text, String words) {
        refuses(words, () -> function(text));
    }

    @Test
    void theCaretStandsUnderTheMistakeEvenInALongText() {
        List<String> lines = assertThrows(FormulaException.class, () -> function("x +\n".repeat(500) + "sinn(x)"))
                .getMessage()
                .lines()
                .toList();
        assertEquals(lines.get(1).indexOf("sinn"), lines.get(2).indexOf('^'));
        assertTrue(lines.get(1).length() < 100);
    }

    @Test
    void nestingIsLimitedToFiveHundredLevels() {
        for (String open : List.of("(", "-(", "sin(", "1 + x*(", "x^(", "max(0, -2*")) {
            String deepest = open.repeat(500) + "x" + ")".repeat(500);
            ScalarFunction f = function(deepest);
            assertTrue(Double.isFinite(f.hessian(new double[] {0.9})[0][0]));
            assertTrue(Formula.parse(deepest).latex().length() < 2000);
            refuses("500 levels", () -> function("(" + deepest + ")"));
        }
        refuses("500 levels", () -> function("x^".repeat(100_000) + "x"));
        refuses("500 levels", () -> function("√".repeat(100_000) + "x"));
    }

    @Test
    void aFlatSumIsNotNesting() {
        String text =
                IntStream.range(0, 100_000).mapToObj(i -> "x" + i % 50 + "^2").collect(Collectors.joining("+"));
        double[] ones = new double[50];
        Arrays.fill(ones, 1);
        assertEquals(100_000, function(text).value(ones));
        assertEquals(4000, function(text).hessian(ones)[7][7]);
        assertTrue(Formula.parse(text).latex().endsWith("\\cdots + x_{49}^{2}"));
        refuses("1 MB", () -> function(text + "+" + text));
    }

    @Property(tries = 4000, seed = "2")
    void mangledTextGivesAFunctionOrAFormulaError(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        StringBuilder text = new StringBuilder(random.nextInt(3) == 0 ? "" : SOUND.get(random.nextInt(SOUND.size())));
        for (int edits = random.nextInt(text.isEmpty() ? 10 : 3); edits >= 0; edits--) {
            int at = random.nextInt(text.length() + 1);
            text.replace(
                    at,
                    at + random.nextInt(3),
                    random.nextInt(5) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
        }
        try {
            assertFalse(Formula.parse(text.toString()).latex().isEmpty());
            ScalarFunction f = function(text.toString());
            double[] x = random.doubles(f.dimension(), -1, 1).toArray();
            double value = f.value(x);
            assertEquals(value, f.valueAndGradient(x, new double[x.length]));
            assertEquals(!Double.isFinite(value), f.whyUndefined(x).isPresent());
        } catch (FormulaException refusal) {
            assertFalse(refusal.getMessage().isBlank());
        }
    }
}
