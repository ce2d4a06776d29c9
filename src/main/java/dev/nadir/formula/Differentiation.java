package dev.nadir.formula;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Reads syntax as {@link Algebra}, and differentiates that. At a kink it takes the mean of the two slopes, as the graph does. */
final class Differentiation {
    private static final Algebra ONE = Algebra.ONE;
    private static final Algebra TWO = Algebra.of(2);
    private static final Ratio HALF = Ratio.of(2).power(-1);

    private final Symbols symbols;
    private final List<String> variables;

    Differentiation(Symbols symbols, List<String> variables) {
        this.symbols = symbols;
        this.variables = variables;
    }

    Algebra read(Syntax syntax) {
        if (syntax instanceof Syntax.Literal literal) {
            return switch (literal.spelling()) {
                case "PI", "E" -> Algebra.call("Math." + literal.spelling());
                default ->
                    literal.value() == 0 ? Algebra.ZERO : Algebra.of(Ratio.of(new BigDecimal(literal.spelling())));
            };
        } else if (syntax instanceof Syntax.Name name && (!name.indices().isEmpty() || !symbols.isArray(name.name()))) {
            return Algebra.call(Calculus.spelled(name.name())
                    + name.indices().stream()
                            .map(index -> "[" + index(index) + "]")
                            .collect(Collectors.joining()));
        } else if (syntax instanceof Syntax.Group group) {
            return read(group.inner());
        } else if (syntax instanceof Syntax.Negation negation) {
            return Algebra.ZERO.minus(read(negation.operand()));
        } else if (syntax instanceof Syntax.Terms terms) {
            return terms.parts().stream().map(this::read).reduce(Algebra.ZERO, Algebra::plus);
        } else if (syntax instanceof Syntax.Factors factors) {
            return factors.factors().stream()
                    .map(factor -> read(factor.operand()).power(Ratio.of(factor.divides() ? -1 : 1)))
                    .reduce(ONE, Algebra::times);
        } else if (syntax instanceof Syntax.Choice choice) {
            return Algebra.call(
                    "if(" + choice.condition().span().text() + ", ", read(choice.then()), read(choice.otherwise()));
        } else if (syntax instanceof Syntax.Call call) {
            return call(call.function(), call.parts().stream().map(this::read).toList());
        }
        throw syntax.span()
                .error(
                        "A sum over a range, or a whole array, cannot be differentiated as a formula. Write its terms out, or use gradientAt(…) and hessianAt(…).");
    }

    private Ratio index(Syntax index) {
        return read(index)
                .number()
                .orElseThrow(
                        () -> index.span()
                                .error(
                                        "To be differentiated as a formula, an index must be a number. Write it out, or use gradientAt(…)."));
    }

    private Algebra call(Builtin function, List<Algebra> of) {
        Algebra u = of.get(0);
        return switch (function) {
            case SQRT -> u.power(HALF);
            case POW -> u.equals(Algebra.call("e")) && isEuler() ? Algebra.call("exp", of.get(1)) : u.power(of.get(1));
            case MIN, MAX, ATAN2 -> of.stream().skip(1).reduce(u, (a, b) -> Algebra.call(function.spelling(), a, b));
            default -> Algebra.call(function.spelling(), u);
        };
    }

    private boolean isEuler() {
        Symbols.Data e = symbols.data("e");
        return !variables.contains("e") && e != null && e.values()[0] == Math.E;
    }

    /** The derivative in a name, as {@link Calculus#spelled}. */
    Algebra of(Algebra f, String x) {
        Algebra sum = Algebra.ZERO;
        for (var term : f.terms().entrySet()) {
            for (var factor : term.getKey().entrySet()) {
                Algebra inner = of(factor.getKey(), x);
                if (!inner.isZero()) {
                    Map<Algebra.Atom, Ratio> lowered = new LinkedHashMap<>(term.getKey());
                    lowered.put(factor.getKey(), factor.getValue().plus(Ratio.of(-1)));
                    lowered.values().removeIf(exponent -> exponent.sign() == 0);
                    sum = sum.plus(Algebra.term(term.getValue().times(factor.getValue()), lowered)
                            .times(inner));
                }
            }
        }
        return sum.collected();
    }

    private Algebra of(Algebra.Atom atom, String x) {
        if (atom.arguments().isEmpty()) {
            return atom.name().equals(x) ? ONE : Algebra.ZERO;
        }
        Algebra u = atom.arguments().get(0);
        Algebra du = of(u, x);
        if (atom.arguments().size() == 1) {
            return du.isZero() ? du : slope(atom.name(), u).times(du);
        }
        Algebra v = atom.arguments().get(1);
        Algebra dv = of(v, x);
        return switch (atom.name()) {
            case "^" ->
                v.times(u.power(v.minus(ONE)))
                        .times(du)
                        .plus(u.power(v).times(Algebra.call("log", u)).times(dv));
            case "atan2" -> v.times(du).minus(u.times(dv)).over(u.power(TWO).plus(v.power(TWO)));
            case "max", "min" ->
                du.plus(dv)
                        .plus(Algebra.call("sign", atom.name().equals("max") ? u.minus(v) : v.minus(u))
                                .times(du.minus(dv)))
                        .over(TWO);
            default -> du.equals(dv) ? du : Algebra.call(atom.name(), du, dv);
        };
    }

    private static Algebra slope(String function, Algebra u) {
        Algebra square = u.power(TWO);
        return switch (function) {
            case "" -> ONE;
            case "exp", "expm1" -> Algebra.call("exp", u);
            case "log", "ln" -> ONE.over(u);
            case "log10" -> ONE.over(u.times(Algebra.call("log", Algebra.of(10))));
            case "log1p" -> ONE.over(ONE.plus(u));
            case "sin" -> Algebra.call("cos", u);
            case "cos" -> Algebra.ZERO.minus(Algebra.call("sin", u));
            case "tan" -> Algebra.call("cos", u).power(Ratio.of(-2));
            case "asin", "acos" ->
                Algebra.of(function.equals("asin") ? 1 : -1)
                        .over(ONE.minus(square).power(HALF));
            case "atan" -> ONE.over(ONE.plus(square));
            case "sinh" -> Algebra.call("cosh", u);
            case "cosh" -> Algebra.call("sinh", u);
            case "tanh" -> Algebra.call("cosh", u).power(Ratio.of(-2));
            case "abs" -> Algebra.call("sign", u);
            case "sign" -> Algebra.ZERO;
            case "erf", "erfc" ->
                Algebra.of(function.equals("erf") ? 2 : -2)
                        .times(Algebra.call("exp", Algebra.ZERO.minus(square)))
                        .over(Algebra.call("Math.PI").power(HALF));
            default ->
                throw new FormulaException("The derivative of " + function
                        + " has no name in formulas. Use gradientAt(…) and hessianAt(…).");
        };
    }
}
