package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Syntax.Name;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** How a whole problem uses its names, which tells what no single formula can: whether a name is meant as an unknown. */
@Internal
public final class Usage {
    /** What the problem's goal is. */
    enum Goal {
        OBJECTIVE,
        EQUATIONS,
        FIT,
        LAMBDA
    }

    final Goal goal;
    final BindingContext context;

    /** The sides of each formula that states the goal. */
    final List<List<Syntax>> goals;

    /** The two sides of each constraint. */
    final List<List<Syntax>> constraints;

    /** The names of a header, which lists all variables; empty without one. */
    final List<Name> header;

    final Set<String> columns;

    private final Map<String, List<Name>> uses = new LinkedHashMap<>();
    private final Set<String> valued = new HashSet<>();
    private final Set<String> declared = new HashSet<>();

    private Usage(
            Goal goal,
            List<List<Syntax>> goals,
            List<Name> header,
            Set<String> columns,
            List<Relation> constraints,
            BindingContext context) {
        this.goal = goal;
        this.goals = goals;
        this.header = header;
        this.columns = columns;
        this.constraints = constraints.stream().map(Relation::parts).toList();
        this.context = context;
        visit(part -> {
            if (part instanceof Name name) {
                uses.computeIfAbsent(name.name(), key -> new ArrayList<>()).add(name);
            }
        });
        Stream.concat(context.given().keySet().stream(), columns.stream()).forEach(key -> valued.add(spelling(key)));
        context.unknowns().forEach(key -> declared.add(spelling(key)));
        header.forEach(name -> declared.add(name.name()));
    }

    public static Usage ofObjective(Formula objective, List<Relation> constraints, BindingContext context) {
        return new Usage(
                Goal.OBJECTIVE, List.of(List.of(objective.body)), objective.header, Set.of(), constraints, context);
    }

    public static Usage ofEquations(List<Relation> equations, List<Relation> constraints, BindingContext context) {
        return new Usage(
                Goal.EQUATIONS,
                equations.stream().map(Relation::parts).toList(),
                List.of(),
                Set.of(),
                constraints,
                context);
    }

    public static Usage ofFit(Relation model, Set<String> columns, List<Relation> constraints, BindingContext context) {
        return new Usage(Goal.FIT, List.of(model.parts()), List.of(), columns, constraints, context);
    }

    public static Usage ofLambda(List<Relation> constraints, BindingContext context) {
        return new Usage(Goal.LAMBDA, List.of(), List.of(), Set.of(), constraints, context);
    }

    /**
     * The context, with e and pi declared if they are unknowns. Throws a {@link FormulaException} for a name that has two
     * likely meanings.
     */
    public BindingContext settled() {
        StrayWords.refuse(this);
        Derivative.refuseQuotients(this);
        return context.declaring(ConstantNames.unknowns(this));
    }

    private String spelling(String key) {
        return uses.containsKey(key) ? key : Lexer.plainName(key);
    }

    /** The sides of each formula, those of the goal first. */
    Stream<List<Syntax>> formulas() {
        return Stream.concat(goals.stream(), constraints.stream());
    }

    void visit(Consumer<Syntax> visitor) {
        formulas().flatMap(List::stream).forEach(side -> side.visit(visitor));
    }

    /** The names, in the order of the text. */
    Set<String> names() {
        return uses.keySet();
    }

    List<Name> uses(String name) {
        return uses.getOrDefault(name, List.of());
    }

    /** Whether the name is given, or is a column. */
    boolean valued(String name) {
        return valued.contains(name);
    }

    /** Whether the name occurs, and only its places in the formulas say what it is: it has no value, declaration or index. */
    boolean open(String name) {
        return uses.containsKey(name)
                && !valued(name)
                && !declared.contains(name)
                && uses(name).stream().allMatch(use -> use.indices().isEmpty());
    }
}
