package dev.nadir.formula;

import dev.nadir.formula.Syntax.Aggregate;
import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Counter;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Negation;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.formula.Syntax.Terms;
import dev.nadir.formula.Syntax.Transpose;
import dev.nadir.formula.Usage.Goal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Decides whether e and pi are unknowns, where nothing declares them so. */
final class ConstantNames {
    private static final Pattern SIGNED_EXPONENT = Pattern.compile("([\\d.]+)([eE])([+-])(\\d+)");

    private final Usage usage;

    private ConstantNames(Usage usage) {
        this.usage = usage;
    }

    /** Those of the two that are unknowns. Throws a {@link FormulaException} for one that may well be either. */
    static Set<String> unknowns(Usage usage) {
        ConstantNames names = new ConstantNames(usage);
        Set<String> unknowns = new HashSet<>();
        if (usage.header.isEmpty() && usage.open("e") && names.eIsUnknown()) {
            unknowns.add("e");
        }
        if (usage.header.isEmpty() && usage.open("pi") && names.piIsUnknown()) {
            unknowns.add("pi");
        }
        if (usage.names().contains("E")
                || usage.valued("e")
                || usage.context.unknowns().contains("e")
                || unknowns.contains("e")) {
            usage.visit(names::refuseExponent);
        }
        return unknowns;
    }

    /** Beside a name e, 5e+6f may be two terms. A small number such as 1e-9 is in doubt only if a name touches it. */
    private void refuseExponent(Syntax part) {
        if (part instanceof Syntax.Literal number) {
            Matcher pieces = SIGNED_EXPONENT.matcher(number.spelling());
            Syntax.Span span = number.span();
            if (pieces.matches()
                    && usage.names().contains(pieces.group(2))
                    && (pieces.group(3).equals("+")
                            || (span.end() < span.source().length()
                                    && Character.isLetter(span.source().charAt(span.end()))))) {
                throw span.error(pieces.replaceFirst(
                        "$0 is ambiguous, since $2 is a name: write $1*$2 $3 $4, or $1*10^($3$4)."));
            }
        }
    }

    /** Formulas are full of π, so it takes more to doubt it. An objective such as pi/4, with nothing else, is a calculation. */
    private boolean piIsUnknown() {
        if (!usage.constraints.isEmpty() && standsAlone("pi")) {
            return true;
        }
        boolean constrained = usage.constraints.stream()
                .anyMatch(sides -> Symbols.namesIn(sides).contains("pi"));
        if (constrained && isIdle("pi", term -> term.contains(Call.class::isInstance))) {
            throw ambiguity("pi", "3.14159…", "Math.PI");
        }
        return false;
    }

    /** The evidence, from the strongest. */
    private boolean eIsUnknown() {
        int exponentials = exponentials();
        boolean plain = usage.uses("e").size() > exponentials;
        boolean alone = standsAlone("e");
        if (exponentials > 0) {
            if (alone || (plain && followsCAndD())) {
                throw ambiguityOfE();
            }
            return false;
        }
        int room = room();
        if (alone || room == 0 || room == 1) {
            return alone || room == 1;
        }
        if (followsCAndD()) {
            return true;
        }
        if (usage.goal == Goal.LAMBDA || isLoneConstant()) {
            return false;
        }
        throw ambiguityOfE();
    }

    /** Whether a formula has no other name, so that it would say nothing of a constant: e >= 0. */
    private boolean standsAlone(String name) {
        return usage.formulas().anyMatch(sides -> Symbols.namesIn(sides).equals(Set.of(name)));
    }

    /** How often e is raised to a power that is no plain number. */
    private int exponentials() {
        List<Call> powers = new ArrayList<>();
        usage.visit(part -> {
            if (part instanceof Call call
                    && call.function() == Builtin.POW
                    && call.parts().get(0) instanceof Name base
                    && base.name().equals("e")
                    && call.parts().get(1).contains(inner -> inner instanceof Name || inner instanceof Counter)) {
                powers.add(call);
            }
        });
        return powers.size();
    }

    private boolean followsCAndD() {
        return Stream.of("c", "d").allMatch(name -> usage.names().contains(name) && !usage.columns.contains(name))
                && others().anyMatch(Set.of("c", "d")::contains);
    }

    /**
     * How many variables a start, bounds or the number of equations leave over; −1 if nothing counts them, or arrays
     * spoil the count.
     */
    private int room() {
        int count = usage.context.length() < 0 && usage.goal == Goal.EQUATIONS
                ? usage.goals.size()
                : usage.context.length();
        boolean arrays = usage.formulas().flatMap(List::stream).anyMatch(side -> side.contains(this::mayBeArray));
        return count < 0 || arrays || usage.goal == Goal.LAMBDA ? -1 : count - (int) others().count();
    }

    private boolean mayBeArray(Syntax part) {
        if (part instanceof Name name) {
            Object given = usage.context.given().get(name.name());
            return !name.indices().isEmpty()
                    || (given != null && !(given instanceof Number))
                    || !usage.context
                            .start()
                            .getOrDefault(name.name(), Shape.NUMBER)
                            .number();
        }
        return part instanceof Transpose || part instanceof Aggregate || part instanceof Reduction;
    }

    /** The unknowns, but for e and pi. */
    private Stream<String> others() {
        return usage.names().stream().filter(name -> !usage.valued(name) && !name.equals("e") && !name.equals("pi"));
    }

    /**
     * Whether e occurs just once, as in (x - e)^2, where nothing would hold an unknown. That says nothing in a fit, or
     * beside an unknown d.
     */
    private boolean isLoneConstant() {
        return usage.uses("e").size() == 1
                && usage.goal != Goal.FIT
                && others().noneMatch("d"::equals)
                && !isIdle("e", term -> !(term instanceof Name));
    }

    /**
     * Whether a term of the objective is a function of this name alone, such as (e - 2)^2, which as a constant would be
     * idle. An offset does not count, such as the e of Ackley's function, or pi/2.
     */
    private boolean isIdle(String name, Predicate<Syntax> noOffset) {
        return usage.goal == Goal.OBJECTIVE
                && usage.goals.get(0).get(0) instanceof Terms terms
                && terms.parts().stream()
                        .map(term -> term instanceof Negation negation ? negation.operand() : term)
                        .anyMatch(term -> noOffset.test(term)
                                && Symbols.namesIn(List.of(term)).equals(Set.of(name)));
    }

    private FormulaException ambiguityOfE() {
        return ambiguity("e", "Euler's number", "exp(1), and exp(x) for e^x");
    }

    private FormulaException ambiguity(String name, String constant, String spelling) {
        return usage.uses(name)
                .get(0)
                .span()
                .error("The name " + name + " is ambiguous: it may be " + constant
                        + " or an unknown. For the number, write "
                        + spelling + ". For an unknown, rename it, or "
                        + (usage.goal == Goal.FIT
                                ? "put parameters(\"" + name + "\") before to(…)."
                                : "name it in from(Map.of(\"" + name + "\", 0))."));
    }
}
