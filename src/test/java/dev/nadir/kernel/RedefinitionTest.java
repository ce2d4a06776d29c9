package dev.nadir.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class RedefinitionTest {
    private final Client kernel = KernelProcess.shared().client();

    private void quietly(String code) {
        assertEquals("", kernel.run(code).ok().stream("stdout"));
    }

    @Test
    void earlierLambdasCallTheNewBodyAndNoVariableIsReset() {
        quietly("""
                int twice(int n) { return 2 * n; }
                int outer(int n) { return twice(n) + 1; }
                IntUnaryOperator viaLambda = n -> outer(n);
                var computed = twice(5);""");
        quietly("int twice(int n) { return IntStream.of(n).map(k -> 3 * k).sum(); }");
        assertEquals("31 10", kernel.value("viaLambda.applyAsInt(10) + \" \" + computed"));
    }

    @Test
    void aLambdaKeepsItsOwnBodyAndSeesNewValues() {
        quietly("int scale = 2; IntSupplier first = () -> scale + 1; var kept = first;");
        quietly("int scale = 5; IntSupplier first = () -> scale + 2;");
        assertEquals("6 7", kernel.value("kept.getAsInt() + \" \" + first.getAsInt()"));
    }

    @Test
    void anImportResetsNothingEvenIfItMakesATypeAmbiguous() {
        quietly("""
                Date day = new Date(5); var words = new ArrayList<>(List.of("a"));
                var thing = new Object() { int size = 3; };
                int base = 1; int derived = base + 1;""");
        quietly("String base = \"now text\";");
        quietly("import java.sql.*;");
        assertEquals("5[a]32", kernel.value("\"\" + day.getTime() + words + thing.size + derived"));
    }

    @Test
    void aTypoInARedeclarationLeavesTheOldOne() {
        quietly("var worth = List.of(1); int one() { return 1; } record Pair(int a) {} var pair = new Pair(4);");
        kernel.run("List<Integer> worth = lost;").failure("CompileError");
        kernel.run("int one() { return \"1\"; }").failure("CompileError");
        kernel.run("record Pair(int a) { int b() { return \"\"; } }").failure("CompileError");
        kernel.run("var worth = List.of(1 / (one() - 1));").failure("ArithmeticException");
        assertEquals("[1]14", kernel.value("\"\" + worth + one() + pair.a()"));
    }

    @Test
    void objectsSurviveNewMethodBodiesAndTheCellNamesThoseLostToANewShape() {
        quietly("class Box { int v = 1; int get() { return v; } } var box = new Box(); box.v = 7; int bystander = 3;");
        quietly("class Box { int v = 1; int get() { return -v; } }");
        assertEquals("-7", kernel.value("box.get()"));
        String notice = kernel.run("class Box { int v, w; }").ok().stream("stdout");
        assertTrue(notice.contains("lost, because their types changed: box."), notice);
        assertEquals("null3", kernel.value("\"\" + box + bystander"));
    }

    @Test
    void anEditedStaticInitialiserTakesEffect() {
        quietly("class Settings { static double rate = 1; } System.out.print(Settings.rate > 0 ? \"\" : \"?\");");
        assertEquals("2.0", kernel.value("class Settings { static double rate = 2; } Settings.rate"));
    }

    @Test
    void whatCannotFollowAChangeOfTypeSaysSo() {
        quietly("int level = 1; int depth() { return 1; } IntSupplier reader = () -> level + depth();");
        assertTrue(kernel.run("double level = 1.5;").ok().stream("stdout").contains("level has a new type"));
        quietly("double depth() { return 2.5; }");
        assertTrue(kernel.run("reader.getAsInt()")
                .failure("IllegalStateException")
                .contains("depth now returns another type"));
    }

    @Test
    void aMethodMayComeBeforeWhatItUses() {
        assertTrue(kernel.run("int early() { return later(); }").ok().stream("stdout")
                .contains("until method later()"));
        assertTrue(kernel.run("early()").failure("UnresolvedReference").contains("later()"));
        assertEquals("4", kernel.value("int later() { return 4; } early()"));
    }

    @Test
    void overloadsThatCallEachOtherFollowRedefinition() {
        quietly(
                "int area(int a, int b) { return a * b; } int area(int a) { return area(a, a); } IntSupplier square = () -> area(3);");
        quietly("int area(int a, int b) { return a + b; }");
        assertEquals("6", kernel.value("square.getAsInt()"));
        quietly("int area(int a) { return area(a, 1); } int area(double a) { return area((int) a) + area(1, 1); }");
        kernel.run("int area(int a) { return area(a, a, a); }").failure("CompileError");
        assertEquals("4 6", kernel.value("square.getAsInt() + \" \" + area(3.0)"));
    }
}
