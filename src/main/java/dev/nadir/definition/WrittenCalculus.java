package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Calculus;
import dev.nadir.formula.Relation;
import dev.nadir.model.Bounds;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Hands a problem's formulas to the symbolic calculus. */
@Internal
public final class WrittenCalculus {
    private WrittenCalculus() {}

    /** The calculus of the objective; if {@code constrained}, with the constraints and then the bounds. */
    public static Calculus of(Definition definition, boolean constrained) {
        Terms terms = definition.terms();
        List<Terms.Clause> clauses = constrained ? terms.clauses() : List.of();
        if (!(terms.objective() instanceof Objectives.Written written)
                || clauses.stream().anyMatch(clause -> clause.relation() == null)) {
            throw new IllegalStateException(
                    "Derivatives as formulas need minimize(\"…\") or maximize(\"…\"), with constraints as text. For numbers, use gradientAt(…) and hessianAt(…).");
        }
        List<String> variables = definition.bind(-1).variables();
        List<Relation> relations = new ArrayList<>();
        clauses.forEach(clause -> relations.add(Objects.requireNonNull(clause.relation())));
        Bounds bounds = definition.box().bounds(variables);
        for (int i = 0; constrained && bounds.any() && i < variables.size(); i++) {
            if (Double.isFinite(bounds.lower(i))) {
                relations.addAll(Relation.parse(
                        Calculus.spelled(variables.get(i)) + " >= " + Numbers.text(bounds.lower(i), 15)));
            }
            if (Double.isFinite(bounds.upper(i))) {
                relations.addAll(Relation.parse(
                        Calculus.spelled(variables.get(i)) + " <= " + Numbers.text(bounds.upper(i), 15)));
            }
        }
        return new Calculus(written.formula(), relations, variables, terms.given());
    }
}
