package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.graph.Contribution;
import dev.nadir.graph.GraphFunction;
import dev.nadir.graph.GraphResiduals;
import dev.nadir.graph.Node;
import dev.nadir.model.Constraint;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An objective and relations with their names bound: functions of one list of variables. */
@Internal
public final class Binding {
    private final Symbols symbols;
    private final Variables variables;
    private final List<Relation> relations;
    private final @Nullable ScalarFunction objective;
    private final List<Constraint> constraints;

    private Binding(Symbols symbols, Variables variables, @Nullable Formula formula, List<Relation> relations) {
        this.symbols = symbols;
        this.variables = variables;
        this.relations = relations;
        objective = formula == null ? null : function(List.of(formula.body));
        constraints = relations.stream()
                .map(relation -> new Constraint(relation.text(), function(sides(relation)), relation.equality()))
                .toList();
    }

    /**
     * Binds the names, or throws a {@link FormulaException}.
     *
     * @param given a Double, double[] or double[][] for each name; a key such as "x[3]" holds that variable fixed
     * @param startNames the names that a start mentions, which make e and pi variables
     * @param dimension the length of a lambda's argument, onto which the variables must map; −1 without a lambda
     */
    public static Binding of(
            @Nullable Formula objective,
            List<Relation> relations,
            Map<String, ?> given,
            Set<String> startNames,
            int dimension) {
        List<Syntax> parts = new ArrayList<>(objective == null ? List.of() : List.of(objective.body));
        relations.forEach(relation -> parts.addAll(List.of(relation.left, relation.right)));
        List<Name> header = objective == null ? List.of() : objective.header;
        Symbols symbols = new Symbols(parts, header, given, Map.of(), startNames);
        List<ArrayVariable> families = dimension < 0
                ? Variables.families(symbols, header)
                : LambdaVariables.families(parts, symbols, startNames, dimension);
        return new Binding(symbols, new Variables(families, parts, symbols), objective, List.copyOf(relations));
    }

    private static List<Syntax> sides(Relation relation) {
        return relation.reversed() ? List.of(relation.right, relation.left) : List.of(relation.left, relation.right);
    }

    private ScalarFunction function(List<Syntax> parts) {
        Lowering lowering = new Lowering(symbols, variables, 0);
        Node root = lowering.difference(parts);
        return new GraphFunction(
                lowering.graph, root, variables.size(), x -> Diagnosis.of(parts, symbols, variables, 0, x));
    }

    /** The names in order. The list is virtual and its {@code indexOf} is quick, so do not copy it. */
    public List<String> variables() {
        return variables;
    }

    /** The objective, of a binding that has one. */
    public ScalarFunction objective() {
        if (objective == null) {
            throw new IllegalStateException("This binding has relations only.");
        }
        return objective;
    }

    /** One constraint for each relation, in order. */
    public List<Constraint> constraints() {
        return constraints;
    }

    /** The functions of the first {@code count} relations as one vector, for a system of equations. */
    public Residuals residuals(int count) {
        Lowering lowering = new Lowering(symbols, variables, 0);
        List<Syntax> parts = new ArrayList<>();
        List<Contribution> outputs = new ArrayList<>();
        for (Relation relation : relations.subList(0, count)) {
            parts.addAll(sides(relation));
            Node slot = lowering.graph.constant(outputs.size());
            outputs.add(new Contribution(slot, lowering.difference(sides(relation)), List.of()));
        }
        return new GraphResiduals(
                lowering.graph, outputs, count, variables.size(), x -> Diagnosis.of(parts, symbols, variables, 0, x));
    }
}
