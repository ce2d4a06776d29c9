package dev.nadir.formula;

import dev.nadir.formula.Algebra.Atom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;

/**
 * The product of two slopes as a formula, in which 0 × ∞ is 0, as in the graph. That matters where max, min, abs, sign or if
 * holds a divisor at zero throughout a region, as in the slope of sqrt(max(0, x)). Other products are left plain.
 */
final class ChainRule {
    /** What the form of a formula shows of its values. */
    private enum Least {
        ANY,
        ZERO,
        POSITIVE
    }

    private ChainRule() {}

    static Algebra product(Algebra outer, Algebra inner) {
        return product(outer, List.of(), inner);
    }

    /** The outer slope may be infinite where one of the {@code bases} is zero, as well as where a divisor is. */
    static Algebra product(Algebra outer, List<Algebra> bases, Algebra inner) {
        List<String> cases = new ArrayList<>();
        List<Algebra> poles = new ArrayList<>(bases);
        poles.addAll(divisors(outer));
        addCases(cases, poles, inner);
        addCases(cases, divisors(inner), outer);
        Algebra product = outer.times(inner);
        return cases.isEmpty() ? product : Algebra.choice(String.join(" or ", cases), Algebra.ZERO, product);
    }

    private static void addCases(List<String> cases, List<Algebra> poles, Algebra other) {
        List<Algebra> flat = poles.stream()
                .filter(pole -> piecewise(pole) && least(pole) != Least.POSITIVE)
                .distinct()
                .toList();
        if (!flat.isEmpty() && other.number().isEmpty()) {
            String any = flat.stream().map(pole -> pole + " = 0").collect(Collectors.joining(" or "));
            cases.add((flat.size() > 1 ? "(" + any + ")" : any) + " and " + other + " = 0");
        }
    }

    /** The factors that have negative powers, also within brackets. */
    private static List<Algebra> divisors(Algebra formula) {
        List<Algebra> divisors = new ArrayList<>();
        formula.terms()
                .keySet()
                .forEach(factors -> factors.forEach((atom, exponent) -> {
                    if (exponent.sign() < 0) {
                        divisors.add(
                                atom.bracket()
                                        ? atom.arguments().get(0)
                                        : Algebra.term(Ratio.ONE, Map.of(atom, Ratio.ONE)));
                    } else if (atom.bracket()) {
                        divisors.addAll(divisors(atom.arguments().get(0)));
                    }
                }));
        return divisors;
    }

    private static boolean piecewise(Algebra formula) {
        return formula.terms().keySet().stream()
                .flatMap(factors -> factors.keySet().stream())
                .anyMatch(atom -> atom.choice()
                        || atom.function().filter(Builtin::piecewise).isPresent()
                        || atom.arguments().stream().anyMatch(ChainRule::piecewise));
    }

    /** A sum of terms that are never negative is as its greatest, and a product as its least factor. */
    private static Least least(Algebra formula) {
        Least sum = Least.ZERO;
        for (var term : formula.terms().entrySet()) {
            Least product = term.getKey().entrySet().stream()
                    .map(factor -> least(factor.getKey(), factor.getValue()))
                    .reduce(
                            term.getValue().sign() > 0 ? Least.POSITIVE : Least.ANY,
                            BinaryOperator.minBy(Least::compareTo));
            if (product == Least.ANY) {
                return product;
            }
            sum = product == Least.POSITIVE ? product : sum;
        }
        return sum;
    }

    private static Least least(Atom atom, Ratio exponent) {
        Builtin function = atom.function().orElse(null);
        boolean signless = !exponent.whole() || !exponent.top().testBit(0) || function == Builtin.ABS;
        Least own = signless ? Least.ZERO : Least.ANY;
        // The reciprocal of a positive number is zero, if that is infinite.
        return exponent.sign() > 0 && (atom.bracket() || function == Builtin.MAX)
                ? atom.arguments().stream().map(ChainRule::least).reduce(own, BinaryOperator.maxBy(Least::compareTo))
                : own;
    }
}
