package dev.nadir;

import static dev.nadir.Nadir.findRoot;
import static dev.nadir.Nadir.fit;
import static dev.nadir.Nadir.maximize;
import static dev.nadir.Nadir.minimize;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Words and derivatives never pass for products, transposes or quotients. */
class WordsTest {
    private static final Map<String, double[]> DECAY =
            Map.of("t", new double[] {0, 1, 2, 3}, "y", new double[] {8, 4, 2, 1});

    static void refuses(Executable code, String... words) {
        String message = assertThrows(IllegalArgumentException.class, code).getMessage();
        for (String word : words) {
            assertTrue(message.contains(word), message);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            x <= 1 or x >= 4; "or"
            x <= 1 or y <= 4; "or"
            x <= 1 OR -y <= 4; "OR"
            x<=1or y<=4; "or"
            x <= 1 or (y <= 4); "or"
            |x|or|y| <= 4; "or"
            x >= 0 and y >= 0; "and"
            x and y >= 0; "and"
            if x = 1 then y = 0; "if"
            x = 1 if y = 0; "if"
            not x = 1; "not"
            not(x = 1); "not"
            not -x >= 1; "not"
            x xor y = 1; "xor"
            x = 1 implies y = 0; "implies"
            x = 1 Unless y = 0; "Unless"
            x <= y where y = 2; "where"
            x mod 2 = 0; "mod"
            x div y = 2; "div"
            x in [0, 1]; "in"
            x >= 0 for all x; "for"
            z[i] >= 0 forall i = 0..2; "forall"
            z[i] >= 0 for i in 0..2; "for"
            x >= 0 integer; integer(
            sum(i = 0..2 where i > 0, z[i]) = 1; "where"
            if(not x < 1, x, y) = 1; "not"
            x <= 1 && y <= 4; '&&'
            x <= 1 || y <= 4; '||'
            x<=1||y<=4; '||'
            x || y || x = 1; '||'
            x => y; implies
            x = 1 -> y = 0; '->'
            x <= 1 ∨ y <= 4; binary variable
            x, y >= 0; string of its own
            s.t. x >= 0; subjectTo
            subject to x >= 0; "subject"
            x <= 1 v x >= 4; opposite ways
            x <= 1 oder y <= 4; "oder"
            x + y <= 10 kg; "kg"
            x + y <= 10 hours/day; "hours"
            x + y <= 10kg; "kg"
            x >= 0 y >= 0; string of its own
            x >= 0 always; "always"
            budget x + y <= 10; "budget"
            """)
    void aConstraintWithAWordIsRefusedByName(String constraint, String word) {
        refuses(() -> minimize("x^2 + y^2").subjectTo(constraint).variables(), word);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            minimize x^2; "minimize"
            Maximize 3x + 5y; "Maximize"
            maximise -x^2 + x; "maximise"
            minimize(x^2); "minimize"
            x^2 s.t. x >= 1; subjectTo
            x squared; "squared"
            x fois y; "fois"
            Sin x; Sin(x)
            erf x; erf(x)
            2 norm x; norm(x)
            floor x; floor(x)
            """)
    void anObjectiveWithAWordIsRefusedByName(String objective, String word) {
        refuses(() -> minimize(objective).variables(), word);
    }

    @Test
    void twoLinesAreNotOneDoubleRelation() {
        refuses(() -> minimize("x + y").subjectTo("x >= 1\ny >= 2"), "string of its own");
        assertEquals(
                1,
                minimize("x + y").subjectTo("1 <= x +\n y <= 2").quiet().solve().value(),
                1e-9);
    }

    /** Every variable is 3. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '~', textBlock = """
            2 pi r/pi; 6
            2*in + or - not; 6
            2in + 3out; 15
            2 `or` x; 18
            2 width height; 18
            x alpha y; 27
            gamma x; 9
            2 sign(x) + 2 if(x < 1 or x > 2, x, 0); 8
            2||x| - 5| + |x||y|; 13
            sum(in = 1..2, 2 in x); 18
            """)
    void namesThatAreWordsStayNames(String objective, double expected) {
        Problem problem = minimize(objective);
        double[] threes = problem.variables().stream().mapToDouble(name -> 3).toArray();
        assertEquals(expected, problem.valueAt(threes), 1e-12);
    }

    @Test
    void aWordIsANameIfTheProblemShowsIt() {
        Problem shop =
                maximize("3 chairs + 5 tables").subjectTo("2 chairs + 4 tables <= 12", "chairs >= 0", "0 <= tables");
        assertEquals(18, shop.quiet().solve().value(), 1e-9);
        Problem line = minimize("x").subjectTo("x >= 2 rate");
        assertEquals(6, line.given("rate", 3).quiet().solve().value(), 1e-9);
        assertEquals(List.of("rate", "x"), line.subjectTo("rate >= 1").variables());
        assertEquals(List.of("rate", "x"), line.binary("rate").variables());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y' = -k*y",
                "y'' = -k*y",
                "y′ = -k*y",
                "y″ = -k*y",
                "y’’ + k*y = 0",
                "y'(t) = -k*y",
                "y = a*t'",
                "y = a'*t",
                "y = (a + t)'",
                "log(y)' = k",
                "dy/dt + k*y = 0",
                "y = k*t + d2y/dt2",
                "y = -k*d^2y/dt^2"
            })
    void aDerivativeInAModelIsRefused(String model) {
        refuses(() -> fit(model).to(DECAY).variables(), "derivative");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "y' = 2",
                "2y' = 1",
                "y'' = -y",
                "y'(0) = 1",
                "(y + 1)' = 2",
                "y' = -k*y",
                "y[0]' = 1",
                "dy/dt = -y",
                "sin(y') = 0"
            })
    void aDerivativeInAnEquationIsRefusedWithOrWithoutAStart(String equation) {
        refuses(() -> findRoot(equation).variables(), "derivative");
        refuses(() -> findRoot(equation).from(1).variables(), "derivative");
    }

    @Test
    void aStartOrAnIndexDoesNotTurnADerivativeIntoATranspose() {
        refuses(() -> findRoot("k*y' = 2", "k = 1").from(1, 1).variables(), "derivative");
        refuses(() -> minimize("x[0]^2 + x[1]^2").subjectTo("x'' = -x").variables(), "derivative");
    }

    @Test
    void arraysStillTransposeAndNamesWithDStillDivide() {
        double[][] a = {{1, 2}, {3, 4}};
        assertEquals(5, minimize("x'x").valueAt(1, 2));
        assertEquals(-10, minimize("-(2x')*x").valueAt(1, 2));
        assertEquals(17, minimize("sum(A'*x)").given("A", a).valueAt(1, 2));
        assertEquals(16, minimize("sum(A''*x)").given("A", a).valueAt(1, 2));
        assertEquals(24, minimize("x'(A*x - 1)").given("A", a).valueAt(1, 2));
        assertEquals(3, minimize("dx/dt").given("dt", 2).valueAt(6));
        assertEquals(5, minimize("dx/dt + dt").valueAt(2, 6));
    }
}
