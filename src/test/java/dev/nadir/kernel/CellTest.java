package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CellTest {
    private final Client kernel = KernelProcess.shared().client();

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            Stream.of(1, 2)¶  .map(n -> n * 2) // doubled¶¶  .toList() => [2, 4]
            var left = 1¶var right = (int)¶  2.5¶left + right => 3
            1; 2; if (true) {} else {} 3 => 3
            int turns = 0; do turns++; while (turns < 3); turns => 3
            try { throw new Exception("e"); } catch (Exception e) {} finally {} "done" => done
            new double[][] {{1}, {2.5}} => [[1.0], [2.5]]
            String block = \"""¶%time; }¶\"""; block.strip() => %time; }
            int seven = 7¶  % 4; seven => 3
            sealed interface Shape permits Dot {} record Dot() implements Shape {} new Dot() => Dot[]
            <T> List<T> both(T t) { return List.of(t, t); } both('x') => [x, x]
            enum Differences { MINE } Differences.MINE => MINE
            var nothing = (Object) null; nothing => ``
            2 < max(1, 3) => true
            1 + abs(-2); => 3
            Optional.empty().ifPresent(x -> {}) => ``
            int assigned; assigned = 3 => ``
            /* only a comment */ => ``
            """)
    void showsTheValueOfTheLastExpression(String code, String value) {
        assertEquals(value, kernel.value(code.replace('¶', '\n')));
    }

    @Test
    void aCompileErrorPointsAtItsLineAfterEarlierLinesHaveRun() {
        Result result = kernel.run("int fine = 1;\n\nSystem.out.println(\"😀\" +\n  fine + missing);");
        String expected =
                "CompileError: Cell " + result.reply().text("execution_count") + ", line 4: cannot find symbol\n"
                        + "      fine + missing);\n"
                        + "             ^^^^^^^\n";
        assertTrue(result.failure("CompileError").startsWith(expected), result.failure("CompileError"));
        assertEquals("1", kernel.value("fine"));
    }

    @Test
    void anExceptionShowsOnlyTheUsersFramesAndItsRootCause() {
        String first = kernel.run(
                        "// first\nint fail() {\n  throw new IllegalStateException(\"outer\", new IOException(\"root\"));\n}")
                .reply()
                .text("execution_count");
        Result result = kernel.run("var unused = Stream.of(1)\n  .map(n -> fail())\n  .toList();");
        String second = result.reply().text("execution_count");
        assertEquals("""
                IllegalStateException: outer
                  at Cell %s, line 3, in fail
                      throw new IllegalStateException("outer", new IOException("root"));
                  at Cell %s, line 2, in a lambda
                      .map(n -> fail())
                  at Cell %s, line 3
                      .toList();
                Caused by IOException: root""".formatted(first, second, second), result.failure("IllegalStateException"));
    }

    @Test
    void assertionsAreOn() {
        assertTrue(kernel.run("assert 1 > 2 : \"false\";")
                .failure("AssertionError")
                .contains("false"));
    }

    @Test
    void aFailingToStringIsTheCellsError() {
        kernel.run("new Object() { public String toString() { throw new ArithmeticException(); } }")
                .failure("ArithmeticException");
    }
}
