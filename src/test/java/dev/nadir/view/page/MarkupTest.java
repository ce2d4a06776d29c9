package dev.nadir.view.page;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class MarkupTest {
    @Test
    void textIsNeverObeyedByLatex() {
        assertEquals("\\textbackslash{}input\\{a\\_b\\} 5\\% \\& \\$\\#", Markup.latex("\\input{a_b} 5% & $#"));
        assertEquals("\\textasciicircum{}\\textasciicircum{}5c -{}-{}-", Markup.latex("^^5c ---"));
    }

    @Test
    void noSymbolCanVanish() {
        assertEquals("\\ensuremath{{}∇{}}f", Markup.latex("∇f"));
        assertTrue(Markup.latex("温").contains("U+6E29"));
    }

    @Test
    void aLongTableIsSetInPartsThatFitAPage() {
        String latex = new Page()
                .table(new Sheet("", 100).counts("k", row -> row))
                .display()
                .data()
                .get("text/latex");
        assertEquals(3, latex.split("begin\\{tabular", -1).length - 1);
        assertEquals(
                100, latex.lines().filter(line -> line.matches("\\d+ \\\\\\\\")).count());
    }
}
