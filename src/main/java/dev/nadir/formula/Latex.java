package dev.nadir.formula;

import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Counter;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Literal;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Negation;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.formula.Syntax.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Typesets syntax as a textbook would. Once a line or so is full, dots stand for what is left of each sum or product. */
final class Latex {
    static final int SHOWN_ARGUMENTS = 12;

    /** The letters and digits that fit on a line. */
    private static final int LINE = 60;

    private static final int MAX_DEPTH = 30;
    private static final int MAX_DIGITS = 25;
    private static final String DOTS = "\\cdots";

    private int room = LINE;
    private int depth;

    private Latex() {}

    static String of(Syntax syntax) {
        return new Latex().write(syntax);
    }

    /** The ranges of a family, and their condition. */
    static String of(Relation.Scope scope) {
        Latex latex = new Latex();
        return scope.ranges().stream()
                        .map(range -> latex.range(range.counter(), range.from(), range.to()))
                        .collect(Collectors.joining(",\\ "))
                + (scope.condition() == null ? "" : " \\text{ with } " + latex.bare(scope.condition()));
    }

    private String range(Syntax counter, Syntax from, Syntax to) {
        return write(counter) + " = " + bare(from) + ", \\ldots, " + bare(to);
    }

    private String aggregate(Syntax.Aggregate aggregate) {
        Syntax operand = aggregate.parts().get(0);
        return switch (aggregate.measure()) {
            case DOT -> base(operand) + "^{\\top} " + base(aggregate.parts().get(1));
            case NORM -> norm(operand, "");
            case NORM_1 -> norm(operand, "_{1}");
            case NORM_INF -> norm(operand, "_{\\infty}");
            case SUM, PROD, MAX, MIN ->
                "\\" + aggregate.measure().spelling + " "
                        + (operand instanceof Terms ? bracket(write(operand)) : signless(operand));
        };
    }

    private String norm(Syntax operand, String which) {
        return "\\left\\|" + bare(operand) + "\\right\\|" + which;
    }

    private String write(Syntax syntax) {
        if (depth > MAX_DEPTH || room < -LINE) {
            return DOTS;
        }
        depth++;
        String latex = dispatch(syntax);
        depth--;
        return latex;
    }

    private String dispatch(Syntax syntax) {
        if (syntax instanceof Literal literal) {
            room -= Math.min(literal.spelling().length(), MAX_DIGITS);
            return number(literal.spelling());
        } else if (syntax instanceof Name name) {
            return name(name.name(), name.indices());
        } else if (syntax instanceof Counter counter) {
            return name(counter.name(), List.of());
        } else if (syntax instanceof Group group) {
            return bracket(bare(group));
        } else if (syntax instanceof Negation negation) {
            return "-" + signless(negation.operand());
        } else if (syntax instanceof Factors factors) {
            return factors(factors.factors());
        } else if (syntax instanceof Call call) {
            return call(call);
        } else if (syntax instanceof Reduction reduction) {
            return reduction(reduction);
        } else if (syntax instanceof Syntax.Transpose transpose) {
            return base(transpose.operand()) + "^{\\top}";
        } else if (syntax instanceof Syntax.Aggregate aggregate) {
            return aggregate(aggregate);
        } else if (syntax instanceof Syntax.Condition condition) {
            return write(condition.left()) + condition.sign().latex() + write(condition.right());
        } else if (syntax instanceof Syntax.Choice choice) {
            return "\\begin{cases} " + bare(choice.then()) + " & \\text{if } " + bare(choice.condition()) + " \\\\ "
                    + bare(choice.otherwise()) + " & \\text{otherwise} \\end{cases}";
        }
        return terms(syntax.parts());
    }

    private static String number(String spelling) {
        if (spelling.equals("PI") || spelling.equals("E")) {
            return spelling.equals("PI") ? "\\pi" : "e";
        }
        String[] parts = spelling.toLowerCase(Locale.ROOT).split("e", 2);
        String digits = parts[0].replaceFirst("^\\.", "0.").replaceFirst("\\.$", "");
        digits = digits.length() > MAX_DIGITS ? digits.substring(0, MAX_DIGITS) + "\\ldots" : digits;
        if (parts.length == 1) {
            return digits;
        }
        String power = "10^{" + Names.brief(parts[1].replaceFirst("^\\+?(-?)0*(?=.)", "$1")) + "}";
        return digits.equals("1") ? power : digits + " \\times " + power;
    }

    private String name(String name, List<Syntax> indices) {
        room -= Math.min(name.length(), MAX_DIGITS);
        String latex = LatexNames.of(name);
        return indices.isEmpty()
                ? latex
                : (latex.contains("_") ? "{" + latex + "}" : latex) + "_{" + list(indices) + "}";
    }

    private String terms(List<Syntax> terms) {
        StringBuilder latex = new StringBuilder(write(terms.get(0)));
        for (int i = 1; i < terms.size(); i++) {
            if (room < 0 && i < terms.size() - 2) {
                latex.append(" + " + DOTS);
                i = terms.size() - 1;
            }
            Syntax term = terms.get(i);
            latex.append(term instanceof Negation minus ? " - " + signless(minus.operand()) : " + " + signless(term));
        }
        return latex.toString();
    }

    /** The part, in brackets if it would put a second sign after another. */
    private String signless(Syntax syntax) {
        String latex = write(syntax);
        return latex.startsWith("-") ? bracket(latex) : latex;
    }

    /** All that comes before a division goes above its bar, so a*b/c*d is (ab/c)d. */
    private String factors(List<Factor> factors) {
        Syntax first = factors.get(0).operand();
        String sign = first instanceof Negation ? "-" : "";
        first = first instanceof Negation negation ? negation.operand() : first;
        String latex = factors.get(1).divides() ? bare(first) : factor(first, false);
        for (int i = 1; i < factors.size(); i++) {
            if ((room < 0 || i > SHOWN_ARGUMENTS) && i < factors.size() - 1) {
                return sign + latex + " " + DOTS;
            }
            Factor factor = factors.get(i);
            if (factor.divides()) {
                latex = "\\frac{" + latex + "}{" + bare(factor.operand()) + "}";
            } else {
                String next = factor(factor.operand(), i == factors.size() - 1);
                boolean dot = Character.isDigit(next.charAt(0)) || next.startsWith("\\mathit");
                latex += (dot ? " \\cdot " : " \\, ") + next;
            }
        }
        return sign + latex;
    }

    private String factor(Syntax syntax, boolean last) {
        boolean open = syntax instanceof Reduction
                || (syntax instanceof Syntax.Aggregate aggregate
                        && Syntax.Fold.named(aggregate.measure().spelling).isPresent());
        return open && !last ? bracket(write(syntax)) : signless(syntax);
    }

    private String call(Call call) {
        List<Syntax> arguments = call.parts();
        Syntax first = arguments.get(0);
        room -= call.function() == Builtin.POW ? 0 : 3;
        return switch (call.function()) {
            case POW -> base(first) + "^{" + bare(arguments.get(1)) + "}";
            case SQRT -> "\\sqrt{" + bare(first) + "}";
            case ABS -> "\\left|" + bare(first) + "\\right|";
            case LOG10 -> "\\log_{10}" + bracket(list(arguments));
            case ASIN, ACOS, ATAN -> "\\arc" + call.function().spelling().substring(1) + bracket(list(arguments));
            case ATAN2, ERF, ERFC, LOG1P, EXPM1, SIGN ->
                "\\operatorname{" + call.function().spelling() + "}" + bracket(list(arguments));
            case GAMMA -> "\\Gamma" + bracket(list(arguments));
            case LGAMMA -> "\\ln\\Gamma" + bracket(list(arguments));
            case EXP, LOG, LN, SIN, COS, TAN, SINH, COSH, TANH, MIN, MAX ->
                "\\" + call.function().spelling() + bracket(list(arguments));
        };
    }

    private String base(Syntax syntax) {
        String latex = write(syntax);
        boolean plain = syntax instanceof Name
                || syntax instanceof Counter
                || syntax instanceof Group
                || (syntax instanceof Syntax.Aggregate && latex.startsWith("\\left\\|"))
                || (syntax instanceof Call call && call.function() == Builtin.ABS)
                || (syntax instanceof Literal && !latex.contains("^"));
        return plain ? latex : bracket(latex);
    }

    private String reduction(Reduction reduction) {
        Syntax body = reduction.body();
        boolean extreme = Double.isInfinite(reduction.fold().identity);
        String below = extreme
                ? range(reduction.counter(), reduction.from(), reduction.to())
                : write(reduction.counter()) + " = " + bare(reduction.from());
        if (body instanceof Syntax.Choice choice && choice.filter()) {
            below = "\\substack{" + below + " \\\\ " + bare(choice.condition()) + "}";
            body = choice.then();
        }
        return "\\" + reduction.fold().spelling() + "_{" + below + "}"
                + (extreme ? " " : "^{" + bare(reduction.to()) + "} ")
                + (body instanceof Terms ? bracket(write(body)) : signless(body));
    }

    private String list(List<Syntax> items) {
        List<String> shown = new ArrayList<>();
        for (Syntax item : items) {
            if (room < 0 && shown.size() >= 2) {
                shown.add("\\ldots");
                break;
            }
            shown.add(bare(item));
        }
        return String.join(", ", shown);
    }

    /** The part without its brackets, for a place that sets it apart already. */
    private String bare(Syntax syntax) {
        Syntax inner = syntax;
        while (inner instanceof Group group) {
            inner = group.inner();
        }
        return write(inner);
    }

    private static String bracket(String latex) {
        return "\\left(" + latex + "\\right)";
    }
}
