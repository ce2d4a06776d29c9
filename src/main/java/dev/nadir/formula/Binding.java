package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.graph.Contribution;
import dev.nadir.graph.Graph;
import dev.nadir.graph.GraphFamily;
import dev.nadir.graph.GraphFunction;
import dev.nadir.graph.GraphResiduals;
import dev.nadir.graph.Node;
import dev.nadir.model.Constraint;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** An objective and relations with their names bound: functions of one list of variables. */
@Internal
public final class Binding {
    private final ScalarForm form;
    private final Symbols symbols;
    private final Variables variables;
    private final Labels labels;
    private final @Nullable ScalarFunction objective;

    private Binding(ScalarForm form, Variables variables, Labels labels) {
        this.form = form;
        this.variables = variables;
        this.labels = labels;
        symbols = form.symbols();
        objective = form.objective() == null ? null : function(List.of(form.objective()));
    }

    /** Binds the names, or throws a {@link FormulaException}. */
    public static Binding of(@Nullable Formula objective, List<Relation> relations, BindingContext context) {
        ScalarForm form = ScalarForm.of(objective, List.copyOf(relations), context, Map.of());
        List<Name> header = objective == null ? List.of() : objective.header;
        List<Syntax> parts = form.parts();
        List<ArrayVariable> arrays = context.lambda()
                ? LambdaVariables.arrays(parts, form.symbols(), context.start().keySet(), context.length())
                : Variables.inOrder(form.symbols(), header);
        return new Binding(form, new Variables(arrays, parts, form.symbols(), context.labels()), context.labels());
    }

    private static List<Syntax> sides(Relation relation) {
        return relation.reversed() ? List.of(relation.right, relation.left) : List.of(relation.left, relation.right);
    }

    /** Whether the constant side is the first of {@link #sides}. It is the right one, unless only that has variables. */
    private boolean constantFirst(Relation relation) {
        boolean left = !symbols.varies(relation.left) && symbols.varies(relation.right);
        return left != relation.reversed();
    }

    private ScalarFunction function(List<Syntax> parts) {
        Lowering lowering = new Lowering(symbols, variables, 0);
        return new GraphFunction(
                lowering.graph,
                lowering.difference(parts),
                variables.size(),
                x -> Diagnosis.of(parts, symbols, variables, 0, x));
    }

    /** The names in order. The list is virtual and its {@code indexOf} is quick, so do not copy it. */
    public List<String> variables() {
        return variables;
    }

    /** Sentences on the names that could have had another shape. */
    public List<String> guesses() {
        return form.guesses();
    }

    /** Whether another number of variables in the context would give another binding. It may tell what e is. */
    public boolean sized() {
        return form.sized() || symbols.occurs("e");
    }

    /** The objective, of a binding that has one. */
    public ScalarFunction objective() {
        if (objective == null) {
            throw new IllegalStateException("This binding has relations only.");
        }
        return objective;
    }

    /** For each relation from the {@code first} on, its constraint, or those of its family. Each call makes them anew. */
    public List<List<Constraint>> constraints(int first) {
        return form.relations().stream()
                .skip(first)
                .map(relation -> relation.isFamily()
                        ? family(relation)
                        : List.of(new Constraint(
                                relation.text(),
                                () -> "",
                                function(sides(relation)),
                                relation.equality(),
                                relation.strict(),
                                constantFirst(relation))))
                .toList();
    }

    private List<Constraint> family(Relation relation) {
        double[][] members = IndexSurvey.members(relation.scope, symbols);
        int count = members[0].length;
        Lowering lowering = new Lowering(symbols, variables, 0);
        GraphFamily family = new GraphFamily(
                lowering.graph,
                rows(lowering, relation, members, 0),
                count,
                variables.size(),
                (row, x) -> Diagnosis.of(sides(relation), symbols, variables, 0, x, member(members, row)));
        List<String> names = members.length == 1 ? labels.of(count) : List.of();
        boolean constantFirst = constantFirst(relation);
        return IntStream.range(0, count)
                .mapToObj(row -> new Constraint(
                        relation.text(),
                        () -> names.isEmpty() ? place(relation, member(members, row)) : names.get(row),
                        family.member(row),
                        relation.equality(),
                        relation.strict(),
                        constantFirst))
                .toList();
    }

    private static int[] member(double[][] members, int row) {
        return Arrays.stream(members).mapToInt(values -> (int) values[row]).toArray();
    }

    private static String place(Relation relation, int[] counters) {
        return IntStream.range(0, counters.length)
                .mapToObj(k -> relation.scope.ranges().get(k).counter().name() + " = " + counters[k])
                .collect(Collectors.joining(", "));
    }

    /** A family as one loop over its members, whose counters are read from tables; it fills the slots from {@code first} on. */
    private static List<Contribution> rows(Lowering lowering, Relation relation, double[][] members, int first) {
        Graph graph = lowering.graph;
        int count = members.length == 0 ? 1 : members[0].length;
        boolean loop = count > 1 && !relation.scope.unrolled();
        List<Node> rounds = loop
                ? List.of(graph.counter(graph.constant(0), graph.constant(count - 1), 1))
                : IntStream.range(0, count).mapToObj(graph::constant).toList();
        return rounds.stream()
                .map(round -> {
                    List<Node> counters = Arrays.stream(members)
                            .map(values -> graph.entry(values, round))
                            .toList();
                    return new Contribution(
                            graph.add(round, graph.constant(first)),
                            lowering.member(sides(relation), counters),
                            loop ? List.of(round) : List.of());
                })
                .toList();
    }

    /** The functions of the first {@code count} relations as one vector, for a system of equations. */
    public Residuals residuals(int count) {
        Lowering lowering = new Lowering(symbols, variables, 0);
        List<Syntax> parts = new ArrayList<>();
        List<Contribution> outputs = new ArrayList<>();
        int slots = 0;
        for (Relation relation : form.relations().subList(0, count)) {
            double[][] members = IndexSurvey.members(relation.scope, symbols);
            sides(relation).forEach(side -> parts.add(relation.scope.over(side)));
            outputs.addAll(rows(lowering, relation, members, slots));
            slots += members.length == 0 ? 1 : members[0].length;
        }
        return new GraphResiduals(
                lowering.graph, outputs, slots, variables.size(), x -> Diagnosis.of(parts, symbols, variables, 0, x));
    }
}
