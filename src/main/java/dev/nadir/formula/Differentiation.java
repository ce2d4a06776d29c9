package dev.nadir.formula;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Reads syntax as {@link Algebra}, and differentiates that. At a kink it takes the mean of the two slopes, as the graph does. */
final class Differentiation {
    private static final Algebra ONE = Algebra.ONE;
    private static final Algebra TWO = Algebra.of(2);
    private static final Ratio HALF = Ratio.of(2).power(-1);

    /** A bare e might not read back as the constant. */
    private static final Algebra EULER = Algebra.call("Math.E");

    private final Symbols symbols;
    private final List<String> variables;

    Differentiation(Symbols symbols, List<String> variables) {
        this.symbols = symbols;
        this.variables = variables;
    }

    Algebra read(Syntax syntax) {
        if (syntax instanceof Syntax.Literal literal) {
            return Character.isLetter(literal.spelling().charAt(0))
                    ? Algebra.call("Math." + literal.spelling())
                    : literal.value() == 0 ? Algebra.ZERO : Algebra.of(Ratio.of(new BigDecimal(literal.spelling())));
        } else if (syntax instanceof Syntax.Name name && name.name().equals("e") && isEuler()) {
            return EULER;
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
            return Algebra.choice(choice.condition().span().text(), read(choice.then()), read(choice.otherwise()));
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
            case POW -> u.equals(EULER) ? Algebra.call("exp", of.get(1)) : u.power(of.get(1));
            case MIN, MAX, ATAN2 -> of.stream().skip(1).reduce(u, (a, b) -> Algebra.call(function.spelling(), a, b));
            case EXP,
                    LOG,
                    LN,
                    LOG10,
                    LOG1P,
                    EXPM1,
                    SIN,
                    COS,
                    TAN,
                    ASIN,
                    ACOS,
                    ATAN,
                    SINH,
                    COSH,
                    TANH,
                    ABS,
                    SIGN,
                    GAMMA,
                    LGAMMA,
                    ERF,
                    ERFC -> Algebra.call(function.spelling(), u);
        };
    }

    private boolean isEuler() {
        Symbols.Data e = symbols.data("e");
        return !variables.contains("e") && e != null && e.rank() == 0 && e.values()[0] == Math.E;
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
                    sum = sum.plus(
                            ChainRule.product(Algebra.term(term.getValue().times(factor.getValue()), lowered), inner));
                }
            }
        }
        return sum.collected();
    }

    private Algebra of(Algebra.Atom atom, String x) {
        if (atom.arguments().isEmpty()) {
            return atom.name().equals(x) ? ONE : Algebra.ZERO;
        }
        List<Algebra> slopes =
                atom.arguments().stream().map(argument -> of(argument, x)).toList();
        if (atom.bracket() || slopes.stream().allMatch(Algebra::isZero)) {
            return slopes.get(0);
        }
        return atom.function()
                .map(function -> of(function, atom.arguments(), slopes))
                .orElseGet(() -> Algebra.choice(atom.condition(), slopes.get(0), slopes.get(1)));
    }

    /** The derivative of a function of u, or of u and v. */
    private static Algebra of(Builtin function, List<Algebra> arguments, List<Algebra> slopes) {
        Algebra u = arguments.get(0);
        Algebra v = arguments.get(arguments.size() - 1);
        Algebra du = slopes.get(0);
        Algebra dv = slopes.get(slopes.size() - 1);
        UnaryOperator<Algebra> chain = outer -> ChainRule.product(outer, du);
        return switch (function) {
            case POW ->
                ChainRule.product(v.times(u.power(v.minus(ONE))), List.of(u), du)
                        .plus(ChainRule.product(ChainRule.product(Algebra.call("log", u), List.of(u), u.power(v)), dv));
            case ATAN2 ->
                ChainRule.product(
                        ONE.over(u.power(TWO).plus(v.power(TWO))), v.times(du).minus(u.times(dv)));
            case MAX -> branch(u, v, du, dv);
            case MIN -> branch(u, v, dv, du);
            case SQRT -> chain.apply(ONE.over(TWO.times(u.power(HALF))));
            case EXP, EXPM1 -> chain.apply(Algebra.call("exp", u));
            case LOG, LN -> chain.apply(ONE.over(u));
            case LOG10 -> chain.apply(ONE.over(u.times(Algebra.call("log", Algebra.of(10)))));
            case LOG1P -> chain.apply(ONE.over(ONE.plus(u)));
            case SIN -> chain.apply(Algebra.call("cos", u));
            case COS -> chain.apply(Algebra.ZERO.minus(Algebra.call("sin", u)));
            case TAN -> chain.apply(Algebra.call("cos", u).power(Ratio.of(-2)));
            case ASIN, ACOS ->
                chain.apply(Algebra.of(function == Builtin.ASIN ? 1 : -1)
                        .over(ONE.minus(u.power(TWO)).power(HALF)));
            case ATAN -> chain.apply(ONE.over(ONE.plus(u.power(TWO))));
            case SINH -> chain.apply(Algebra.call("cosh", u));
            case COSH -> chain.apply(Algebra.call("sinh", u));
            case TANH -> chain.apply(Algebra.call("cosh", u).power(Ratio.of(-2)));
            case ABS -> chain.apply(Algebra.call("sign", u));
            case SIGN -> Algebra.ZERO;
            case ERF, ERFC ->
                chain.apply(Algebra.of(function == Builtin.ERF ? 2 : -2)
                        .times(Algebra.call("exp", Algebra.ZERO.minus(u.power(TWO))))
                        .over(Algebra.call("Math.PI").power(HALF)));
            case GAMMA, LGAMMA ->
                throw new FormulaException("The derivative of " + function.spelling()
                        + " has no name in formulas. Use gradientAt(…) and hessianAt(…).");
        };
    }

    /** One slope where u is above v, the other where it is below, and at a tie their mean. The one not taken may be undefined. */
    private static Algebra branch(Algebra u, Algebra v, Algebra above, Algebra below) {
        if (u.number().isPresent() && v.number().isEmpty()) {
            return branch(/* u= */ v, /* v= */ u, /* above= */ below, /* below= */ above);
        }
        Algebra mean = above.plus(below).over(TWO);
        return above.equals(below)
                ? above
                : Algebra.choice(u + " > " + v, above, Algebra.choice(u + " < " + v, below, mean));
    }
}
