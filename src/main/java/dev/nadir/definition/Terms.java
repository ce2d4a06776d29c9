package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.BindingContext;
import dev.nadir.formula.Labels;
import dev.nadir.formula.Relation;
import dev.nadir.formula.Shape;
import dev.nadir.graph.TermCollector;
import dev.nadir.model.Constraint;
import dev.nadir.model.Constraints;
import dev.nadir.text.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The mathematics of a problem but for its box: the objective, the constraints in order, and the given values. */
@Internal
public final class Terms {
    /** A constraint, of which exactly one form is present. */
    public record Clause(
            @Nullable Relation relation, @Nullable LambdaRelation lambda) {
        String text(int number) {
            return relation != null
                    ? relation.text()
                    : Objects.requireNonNull(lambda).text(number);
        }

        String latex(int number) {
            return relation != null
                    ? relation.latex()
                    : Objects.requireNonNull(lambda).latex(number);
        }
    }

    private record Cached(Map<String, Shape> start, int length, Objective.Bound bound) {}

    private final Objective objective;
    private final boolean maximize;
    private final List<Clause> clauses;
    private final Map<String, Object> given;
    private final List<GivenTable> tables;
    private final Integrality integrality;

    // Binding is costly, and a graph that is used again gets compiled.
    private volatile @Nullable Cached cached;

    public Terms(Objective objective, boolean maximize) {
        this(objective, maximize, List.of(), Map.of(), List.of(), Integrality.NONE);
    }

    private Terms(
            Objective objective,
            boolean maximize,
            List<Clause> clauses,
            Map<String, Object> given,
            List<GivenTable> tables,
            Integrality integrality) {
        this.integrality = integrality;
        this.objective = objective;
        this.maximize = maximize;
        this.clauses = clauses;
        this.given = given;
        this.tables = tables;
    }

    public Objective objective() {
        return objective;
    }

    public boolean maximize() {
        return maximize;
    }

    List<Clause> clauses() {
        return clauses;
    }

    /** The values that were given by name, and the tables' columns that the formulas name. */
    public Map<String, Object> given() {
        if (tables.isEmpty()) {
            return given;
        }
        Set<String> names = new HashSet<>(objective.names());
        relations().forEach(relation -> names.addAll(relation.names()));
        Map<String, Object> all = new LinkedHashMap<>();
        tables.forEach(table -> table.columns().forEach((name, column) -> {
            if (names.contains(name)) {
                all.put(name, column);
            }
        }));
        all.putAll(given);
        return all;
    }

    public Terms subjectTo(Stream<Clause> more) {
        return new Terms(
                objective, maximize, Stream.concat(clauses.stream(), more).toList(), given, tables, integrality);
    }

    public Terms given(String name, Object value) {
        Map<String, Object> all = new LinkedHashMap<>(given);
        all.put(Require.present("The name", name).strip(), value);
        return new Terms(objective, maximize, clauses, Collections.unmodifiableMap(all), tables, integrality);
    }

    public Terms given(GivenTable table) {
        return new Terms(
                objective,
                maximize,
                clauses,
                given,
                Stream.concat(tables.stream(), Stream.of(table)).toList(),
                integrality);
    }

    /** With these variables whole, or all if none is named. */
    public Terms whole(List<String> names, boolean binary) {
        return new Terms(objective, maximize, clauses, given, tables, integrality.with(names, binary));
    }

    Integrality integrality() {
        return integrality;
    }

    private List<Relation> relations() {
        return clauses.stream().map(Clause::relation).filter(Objects::nonNull).toList();
    }

    Objective.Bound bind(Map<String, Shape> start, int length) {
        Cached last = cached;
        if (last == null
                || !last.start.equals(start)
                || (last.length != length && (objective.isLambda() || last.bound.sized()))) {
            Labels labels = new Labels(tables.stream().map(GivenTable::labels).toList());
            last = new Cached(
                    start,
                    length,
                    objective.bind(new Objective.Inputs(
                            relations(),
                            new BindingContext(checked(given()), start, integrality.names(), length, false, labels))));
            cached = last;
        }
        return last.bound;
    }

    private Map<String, Object> checked(Map<String, Object> values) {
        for (GivenTable table : tables) {
            if (table.columns().keySet().stream().noneMatch(values::containsKey)) {
                throw new IllegalArgumentException(
                        "The formulas name no column of the given table. Its columns of numbers are "
                                + String.join(", ", table.columns().keySet())
                                + "; a name with spaces goes in back quotes.");
            }
            table.columns().forEach((name, column) -> {
                int row = values.get(name) != column
                        ? -1
                        : IntStream.range(0, column.length)
                                .filter(i -> !Double.isFinite(column[i]))
                                .findFirst()
                                .orElse(-1);
                if (row >= 0) {
                    throw new IllegalArgumentException("The column " + name + " has no finite number in row "
                            + (row + 1) + ". Fill it in, or drop the row.");
                }
            });
        }
        return values;
    }

    /** Every constraint in the order written, with the lambdas traced at {@code x}. */
    Constraints constraints(Objective.Bound bound, double[] x) {
        List<Constraint> all = new ArrayList<>();
        Iterator<List<Constraint>> written = bound.constraints().iterator();
        if (bound.constraints().size() > relations().size()) {
            all.addAll(written.next());
        }
        for (int k = 0; k < clauses.size(); k++) {
            LambdaRelation lambda = clauses.get(k).lambda;
            all.addAll(lambda == null ? written.next() : lambda.trace(k + 1, x));
        }
        return Constraints.of(TermCollector.gathered(all, x.length));
    }
}
