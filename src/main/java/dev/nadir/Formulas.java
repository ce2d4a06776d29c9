package dev.nadir;

import dev.nadir.definition.Definition;
import dev.nadir.definition.WrittenCalculus;
import dev.nadir.formula.Calculus;
import dev.nadir.text.Require;
import dev.nadir.view.Display;
import dev.nadir.view.Viewable;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** A gradient, a Hessian or the optimality conditions, as formulas. A notebook typesets them. */
public final class Formulas implements Viewable {
    /** Only so many rows and columns are typeset. */
    private static final int MOST_TYPESET = 24;

    private final List<List<String>> rows;
    private final String text;
    private final Supplier<String> latex;

    private Formulas(List<List<String>> rows, String text, Supplier<String> latex) {
        this.rows = rows;
        this.text = text;
        this.latex = latex;
    }

    static Formulas gradient(Definition definition) {
        return matrix(
                "∇f",
                "\\nabla f",
                definition,
                WrittenCalculus.of(definition, false).gradient().stream()
                        .map(List::of)
                        .toList());
    }

    static Formulas hessian(Definition definition) {
        return matrix(
                "∇²f",
                "\\nabla^2 f",
                definition,
                WrittenCalculus.of(definition, false).hessian());
    }

    private static Formulas matrix(String name, String typeset, Definition definition, List<List<String>> rows) {
        List<String> variables = definition.bind(-1).variables();
        return new Formulas(
                rows,
                name + "(" + String.join(", ", variables) + ") ="
                        + rows.stream().map(row -> "\n  " + row).collect(Collectors.joining()),
                () -> typeset + "("
                        + row(variables.stream().map(Calculus::spelled).toList(), ", ") + ") = \\begin{pmatrix} "
                        + cut(rows, row -> row(row, " & "), " \\\\[0.4em] ", "\\vdots") + " \\end{pmatrix}");
    }

    static Formulas conditions(Definition definition) {
        List<Calculus.Line> lines = WrittenCalculus.of(definition, true)
                .conditions(definition.terms().maximize());
        return new Formulas(
                lines.stream().map(line -> List.of(line.text())).toList(),
                lines.stream().map(Calculus.Line::text).collect(Collectors.joining("\n")),
                () -> "\\begin{array}{l} "
                        + cut(lines, line -> "\\displaystyle " + line.latex(), " \\\\[0.6em] ", "\\vdots")
                        + " \\end{array}");
    }

    private static String row(List<String> formulas, String between) {
        return cut(formulas, Calculus::latex, between, "\\cdots");
    }

    private static <T> String cut(List<T> parts, Function<T, String> typeset, String between, String dots) {
        return parts.stream()
                .limit(MOST_TYPESET)
                .map(typeset)
                .collect(Collectors.joining(between, "", parts.size() > MOST_TYPESET ? between + dots : ""));
    }

    /** The number of rows. */
    public int size() {
        return rows.size();
    }

    /** An entry of a gradient, which reads back as a formula; or a line of the conditions. Rows count from 0. */
    public String get(int i) {
        if (row(i).size() > 1) {
            throw new IllegalArgumentException("A Hessian has rows and columns. Use get(i, j).");
        }
        return get(i, 0);
    }

    /** An entry of a Hessian, which reads back as a formula. */
    public String get(int i, int j) {
        Require.that(j >= 0 && j < row(i).size(), "The column", j, "from 0 to " + (row(i).size() - 1));
        return row(i).get(j);
    }

    private List<String> row(int i) {
        Require.that(i >= 0 && i < size(), "The row", i, "from 0 to " + (size() - 1));
        return rows.get(i);
    }

    @Override
    public List<Display> displays() {
        return List.of(Display.ofLatex(text, latex.get()));
    }

    @Override
    public String toString() {
        return text;
    }
}
