package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Relation;
import dev.nadir.model.Constraint;
import dev.nadir.text.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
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

    private record Cached(Set<String> startNames, int dimension, Objective.Bound bound) {}

    private final Objective objective;
    private final boolean maximize;
    private final List<Clause> clauses;
    private final Map<String, Object> given;
    // Binding is costly, and a graph that is used again gets compiled.
    private volatile @Nullable Cached cached;

    public Terms(Objective objective, boolean maximize) {
        this(objective, maximize, List.of(), Map.of());
    }

    private Terms(Objective objective, boolean maximize, List<Clause> clauses, Map<String, Object> given) {
        this.objective = objective;
        this.maximize = maximize;
        this.clauses = clauses;
        this.given = given;
    }

    public Objective objective() {
        return objective;
    }

    @Internal
    public boolean maximize() {
        return maximize;
    }

    List<Clause> clauses() {
        return clauses;
    }

    @Internal
    public Map<String, Object> given() {
        return given;
    }

    @Internal
    public Terms subjectTo(Stream<Clause> more) {
        return new Terms(
                objective, maximize, Stream.concat(clauses.stream(), more).toList(), given);
    }

    public Terms given(String name, Object value) {
        Map<String, Object> all = new LinkedHashMap<>(given);
        all.put(Require.present("The name", name).strip(), value);
        return new Terms(objective, maximize, clauses, Collections.unmodifiableMap(all));
    }

    Objective.Bound bind(Set<String> startNames, int length) {
        int dimension = objective.isLambda() ? length : -1;
        Cached last = cached;
        if (last == null || last.dimension != dimension || !last.startNames.equals(startNames)) {
            List<Relation> relations = clauses.stream()
                    .map(Clause::relation)
                    .filter(Objects::nonNull)
                    .toList();
            last = new Cached(
                    startNames,
                    dimension,
                    objective.bind(new Objective.Inputs(relations, given, startNames, dimension)));
            cached = last;
        }
        return last.bound;
    }

    /** Every constraint in the order written, with the lambdas traced at {@code x}. */
    List<Constraint> constraints(Objective.Bound bound, double[] x) {
        List<Constraint> all = new ArrayList<>();
        Iterator<Constraint> written = bound.constraints().iterator();
        for (Clause clause : clauses) {
            all.add(clause.lambda == null ? written.next() : clause.lambda.trace(all.size() + 1, x));
        }
        return all;
    }
}
