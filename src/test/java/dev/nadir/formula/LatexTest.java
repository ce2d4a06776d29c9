package dev.nadir.formula;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LatexTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (x + 1)/(2*y); \\frac{x + 1}{2 \\, y}
            -a*b/c*2; -\\frac{a \\, b}{c} \\cdot 2
            a - -b; a - \\left(-b\\right)
            (-x)^(n + 1); \\left(-x\\right)^{n + 1}
            2.5e-03^2; \\left(2.5 \\times 10^{-3}\\right)^{2}
            alpha_1 + β2 + x12[3]; \\alpha_{1} + \\beta_{2} + {x_{12}}_{3}
            sqrt(abs(x)); \\sqrt{\\left|x\\right|}
            sum(i = 1..n, x[i] + 1); \\sum_{i = 1}^{n} \\left(x_{i} + 1\\right)
            sum(i = 1..n, x[i])*y; \\left(\\sum_{i = 1}^{n} x_{i}\\right) \\, y
            f(r, h) = pi*r; f(r, h) = \\pi \\, r
            """)
    void keepsTheMeaning(String text, String latex) {
        assertEquals(latex, Formula.parse(text).latex());
    }

    @Test
    void aNameIsNeverMarkup() {
        assertEquals(
                "\\mathit{\\$\\}{\\backslash}def\\ {\\lt}b{\\gt}\\%} \\gt 0",
                Relation.parse("`$}\\def <b>%` > 0").get(0).latex());
    }
}
