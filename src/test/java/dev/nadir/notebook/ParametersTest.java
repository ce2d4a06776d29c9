package dev.nadir.notebook;

import static dev.nadir.notebook.Notebooks.code;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParametersTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            int a = 1; // a = 1;                      | 010      | int a = 10; // a = 1;
            int a = 1 // no semicolon                 | 2        | int a = 2 // no semicolon
            double a;                                 | 1e-3     | double a = 1e-3;
            var a = 1.5;                              | 2        | var a = 2.0;
            var a = 1L;                               | 2        | var a = 2L;
            float a = 1;                              | 0.5      | float a = 0.5f;
            double b = max(1, 2), a = 3, c = a;       | -4       | double b = max(1, 2), a = -4.0, c = a;
            final String a = "x; y";                  | C:\\"q"  | final String a = "C:\\\\\\"q\\"";
            var a = "x";                              | "y"      | var a = "y";
            var a = "x";                              | 12       | var a = "12";
            Method a = bfgs();                        | newton() | Method a = newton();
            var a = new double[] {1, 2};              | {3, 4}   | var a = new double[] {3, 4};
            double a[] = {1, 2};                      | {3}      | double a[] = {3};
            Map<String, Double> a = Map.of("x", 1.0); | Map.of() | Map<String, Double> a = Map.of();
            void f() { int a = 0; } int a = 1;        | 2        | void f() { int a = 0; } int a = 2;
            String s = "int a = 0;"; int a = 1;       | 2        | String s = "int a = 0;"; int a = 2;
            """)
    void replacesTheInitialiserAndKeepsTheType(String source, String value, String expected) {
        Notebook notebook = Notebooks.of(code(source, "parameters"));
        Parameters.set(notebook, "a", value);
        assertEquals(expected, notebook.cells().get(0).source());
    }

    @Test
    void anUnknownNameListsTheKnownOnes() {
        Notebook notebook = Notebooks.of(code("int q = 0;"), code("%report off\nint n = 1, m = 2;", "parameters"));
        assertEquals(
                "cannot set q: the parameters cell declares n, m",
                assertThrows(NotebookException.class, () -> Parameters.set(notebook, "q", "1"))
                        .getMessage());
    }

    @Test
    void refusesWithoutATaggedCellOrWithADecimalComma() {
        assertThrows(NotebookException.class, () -> Parameters.set(Notebooks.of(code("int a = 0;")), "a", "1"));
        Notebook notebook = Notebooks.of(code("double a = 0;", "parameters"));
        assertThrows(NotebookException.class, () -> Parameters.set(notebook, "a", "0,5"));
    }
}
