package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import dev.nadir.text.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The derivatives and optimality conditions of formulas, as texts that read back. Given names stay symbols. */
@Internal
public final class Calculus {
    private static final int MOST_VARIABLES = 100;

    /** A line of the conditions, as text and typeset. */
    public record Line(String text, String latex) {}

    private final Differentiation rules;
    private final Algebra f;
    private final List<Relation> relations;
    private final List<String> names;
    private final Set<String> taken = new HashSet<>();

    /** Throws a {@link FormulaException} for what has no derivative as a formula. */
    public Calculus(Formula objective, List<Relation> relations, List<String> variables, Map<String, Object> given) {
        this.relations = relations;
        List<Syntax> parts = new ArrayList<>(List.of(objective.body));
        relations.forEach(relation -> parts.addAll(relation.parts()));
        taken.addAll(Symbols.namesIn(parts));
        Map<String, Object> values = new HashMap<>(given);
        values.keySet().retainAll(taken);
        rules = new Differentiation(new Symbols(parts, objective.header, values, Map.of(), List.of()), variables);
        f = rules.read(objective.body);
        Require.that(
                variables.size() <= MOST_VARIABLES,
                "The number of variables",
                variables.size(),
                "at most " + MOST_VARIABLES + " for derivatives as formulas");
        names = variables.stream().map(Calculus::spelled).toList();
        for (String name : names) {
            if (name.contains("[")
                    && parts.stream().anyMatch(part -> whole(part, name.substring(0, name.indexOf('['))))) {
                throw new FormulaException(
                        "A whole array cannot be differentiated as a formula. Write its entries out, or use gradientAt(…) and hessianAt(…).");
            }
        }
    }

    private static boolean whole(Syntax part, String array) {
        return (part instanceof Syntax.Name name
                        && name.name().equals(array)
                        && name.indices().isEmpty())
                || part.parts().stream().anyMatch(inner -> whole(inner, array));
    }

    private List<Algebra> gradient(Algebra of) {
        return names.stream().map(name -> rules.of(of, name)).toList();
    }

    public List<String> gradient() {
        return gradient(f).stream().map(Algebra::toString).toList();
    }

    /** Of the two orders of differentiation, each entry has the shorter text. */
    public List<List<String>> hessian() {
        List<List<String>> rows = gradient(f).stream()
                .map(slope -> gradient(slope).stream().map(Algebra::toString).toList())
                .toList();
        Comparator<String> shorter = Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());
        return IntStream.range(0, rows.size())
                .mapToObj(i -> IntStream.range(0, rows.size())
                        .mapToObj(j -> Collections.min(
                                List.of(rows.get(i).get(j), rows.get(j).get(i)), shorter))
                        .toList())
                .toList();
    }

    /** L = ±f + Σ λc, for constraints c = 0 and c ≤ 0; then ∇L = 0, and for each constraint its conditions. */
    public List<Line> conditions(boolean maximize) {
        String letter = Stream.of("λ", "μ", "ν", "κ")
                .filter(each -> taken.stream().noneMatch(name -> name.startsWith(each)))
                .findFirst()
                .orElse("multiplier");
        Algebra lagrangian = maximize ? Algebra.ZERO.minus(f) : f;
        List<Line> sides = new ArrayList<>();
        for (int k = 0; k < relations.size(); k++) {
            Relation relation = relations.get(k);
            List<Syntax> parts = relation.parts();
            Algebra c = rules.read(parts.get(relation.reversed() ? 1 : 0))
                    .minus(rules.read(parts.get(relation.reversed() ? 0 : 1)));
            Algebra multiplier = Algebra.call(relations.size() == 1 ? letter : letter + (k + 1));
            Algebra term = multiplier.times(c);
            lagrangian = lagrangian.plus(term);
            sides.add(
                    relation.equality()
                            ? new Line(c + " = 0", latex(c) + " = 0")
                            : new Line(
                                    c + " <= 0, " + multiplier + " >= 0, " + term + " = 0",
                                    latex(c) + " \\le 0, \\quad " + latex(multiplier) + " \\ge 0, \\quad " + latex(term)
                                            + " = 0"));
        }
        List<Line> lines = new ArrayList<>(List.of(new Line("L = " + lagrangian, "L = " + latex(lagrangian))));
        for (String name : names) {
            Algebra slope = rules.of(lagrangian, name);
            lines.add(new Line(
                    "∂L/∂" + name + " = " + slope + " = 0",
                    "\\frac{\\partial L}{\\partial " + latex(name) + "} = " + latex(slope) + " = 0"));
        }
        lines.addAll(sides);
        return lines;
    }

    private static String latex(Algebra formula) {
        return latex(formula.toString());
    }

    /** A formula for math mode. A long one is cut. */
    public static String latex(String formula) {
        return Formula.parse(formula).latex();
    }

    /** A name as a formula must write it. */
    public static String spelled(String name) {
        return name.matches("[\\p{L}_][\\p{L}\\p{N}_]*(\\[-?\\d+])*")
                        && Builtin.reserved(name).isEmpty()
                ? name
                : "`" + name + "`";
    }
}
