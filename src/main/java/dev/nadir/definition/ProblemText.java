package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Formula;
import dev.nadir.formula.FormulaException;
import dev.nadir.formula.Relation;
import dev.nadir.text.Numbers;
import dev.nadir.view.page.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a problem out, as text and as LaTeX. */
@Internal
public final class ProblemText {
    private static final int MOST_LINES = 12;

    private ProblemText() {}

    /** The value of the {@code swept} name, if there is one, is left out. */
    public static Statement statement(Definition definition, String swept) {
        Terms terms = definition.terms();
        List<String> texts = new ArrayList<>();
        List<String> formulas = new ArrayList<>();
        for (Terms.Clause clause : terms.clauses()) {
            formulas.add(formulas.size() < MOST_LINES ? clause.latex(texts.size() + 1) : "");
            texts.add(clause.text(texts.size() + 1));
        }
        addBounds(definition, texts, formulas);
        for (String line : terms.integrality().lines()) {
            texts.add(line);
            formulas.add("\\text{" + line.replaceAll("[^\\p{L}\\p{N} ,\\[\\]]", " ") + "}");
        }
        String verb = terms.maximize() ? "maximise" : terms.objective().verb();
        String text = verb + " " + terms.objective().text();
        String latex =
                "\\text{" + verb + "} & \\displaystyle " + terms.objective().latex();
        if (!texts.isEmpty()) {
            text += "\nsubject to " + texts.stream().limit(MOST_LINES).collect(Collectors.joining(", "))
                    + (texts.size() > MOST_LINES ? ", and " + (texts.size() - MOST_LINES) + " more" : "");
            latex += " \\\\ \\text{subject to} & \\displaystyle "
                    + String.join(" \\\\ & \\displaystyle ", cut(formulas));
        }
        List<String> parameters = new ArrayList<>();
        terms.given().forEach((name, value) -> {
            if (value instanceof Double number && !name.equals(swept) && parameters.size() < MOST_LINES) {
                parameters.add(name + " = " + Numbers.text(number, 12));
            }
        });
        if (!parameters.isEmpty()) {
            text += "\nwhere " + String.join(", ", parameters);
            latex += " \\\\ \\text{where} & "
                    + parameters.stream().map(ProblemText::typeset).collect(Collectors.joining(",\\quad "));
        }
        return new Statement(text, "\\begin{array}{ll} " + latex + " \\end{array}", terms.maximize());
    }

    private static void addBounds(Definition definition, List<String> texts, List<String> formulas) {
        Box box = definition.box();
        List<String> variables =
                box.any() && definition.sized() ? definition.bind(-1).variables() : List.of();
        boolean each = !box.uniform() || variables.size() <= 3;
        for (int i = 0; box.any() && i < (each ? Math.min(variables.size(), 2 * MOST_LINES) : 1); i++) {
            double lower = box.lower()[box.uniform() ? 0 : i];
            double upper = box.upper()[box.uniform() ? 0 : i];
            String name = each ? variables.get(i) : "every variable";
            if (Double.isFinite(lower) || Double.isFinite(upper)) {
                texts.add(interval(lower, name, upper, " <= ", value -> Numbers.text(value, 12)));
                formulas.add(interval(
                        lower, each ? typeset(name) : "\\text{every variable}", upper, " \\le ", ProblemText::number));
            }
        }
    }

    private static String interval(
            double lower, String name, double upper, String atMost, DoubleFunction<String> number) {
        return (Double.isFinite(lower) ? number.apply(lower) + atMost : "")
                + name
                + (Double.isFinite(upper) ? atMost + number.apply(upper) : "");
    }

    /** A name, or a name with its value, through the formula parser, which escapes it. */
    private static String typeset(String text) {
        try {
            return text.contains(" = ")
                    ? Relation.parseEquation(text).latex()
                    : Formula.parse(text).latex();
        } catch (FormulaException notPlain) {
            return "\\text{" + text.replaceAll("[^\\p{L}\\p{N} =.()-]", " ") + "}";
        }
    }

    /** Formulas under one another. */
    static String lines(List<String> formulas) {
        return formulas.size() == 1
                ? formulas.get(0)
                : "\\left\\{\\begin{array}{l} " + String.join(" \\\\ ", cut(formulas)) + " \\end{array}\\right.";
    }

    private static List<String> cut(List<String> formulas) {
        return formulas.size() <= MOST_LINES
                ? formulas
                : Stream.concat(formulas.stream().limit(MOST_LINES), Stream.of("\\vdots"))
                        .toList();
    }

    /** A number in LaTeX. */
    static String number(double value) {
        return Numbers.text(value, 12).replaceAll("e(-?\\d+)", " \\\\cdot 10^{$1}");
    }
}
