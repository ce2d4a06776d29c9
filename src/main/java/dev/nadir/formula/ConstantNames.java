package dev.nadir.formula;

import dev.nadir.formula.Syntax.Aggregate;
import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Counter;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.formula.Syntax.Terms;
import dev.nadir.formula.Syntax.Transpose;
import dev.nadir.formula.Usage.Goal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Decides whether e and pi are unknowns, where nothing declares them so. */
final class ConstantNames {
    private final Usage usage;

    private ConstantNames(Usage usage) {
        this.usage = usage;
    }

    /** Those of the two that are unknowns. Throws a {@link FormulaException} if e may well be either. */
    static Set<String> unknowns(Usage usage) {
        ConstantNames names = new ConstantNames(usage);
        Set<String> unknowns = new HashSet<>();
        if (usage.header.isEmpty() && usage.open("e") && names.eIsUnknown()) {
            unknowns.add("e");
        }
        // An objective such as pi/4, with nothing else, is a calculation.
        if (usage.header.isEmpty() && usage.open("pi") && !usage.constraints.isEmpty() && names.standsAlone("pi")) {
            unknowns.add("pi");
        }
        return unknowns;
    }

    /** The evidence, from the strongest. */
    private boolean eIsUnknown() {
        int exponentials = exponentials();
        boolean plain = usage.uses("e").size() > exponentials;
        boolean alone = standsAlone("e");
        if (exponentials > 0) {
            if (alone || (plain && followsCAndD())) {
                throw ambiguity();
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
        throw ambiguity();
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
        return Stream.of("c", "d").allMatch(name -> usage.names().contains(name) && !usage.columns.contains(name));
    }

    /**
     * How many variables a start, bounds or the number of equations leave for e; −1 if nothing counts them, or arrays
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
     * Whether e occurs just once, as in (x - e)^2, where nothing would hold an unknown. That says nothing in a fit, beside
     * a name d, or in a term of the objective that has no other name, where a constant would be idle.
     */
    private boolean isLoneConstant() {
        boolean idle = usage.goal == Goal.OBJECTIVE
                && usage.goals.get(0).get(0) instanceof Terms terms
                && terms.parts().stream()
                        .anyMatch(term -> Symbols.namesIn(List.of(term)).equals(Set.of("e")));
        return usage.uses("e").size() == 1
                && usage.goal != Goal.FIT
                && !usage.names().contains("d")
                && !idle;
    }

    private FormulaException ambiguity() {
        return usage.uses("e")
                .get(0)
                .span()
                .error(
                        "The name e is ambiguous: it may be Euler's number or an unknown. For the number, write exp(1), and"
                                + " exp(x) for e^x. For an unknown, rename it, or "
                                + (usage.goal == Goal.FIT
                                        ? "put parameters(\"e\") before to(…)."
                                        : "name it in from(Map.of(\"e\", 0))."));
    }
}
