package dev.nadir.formula;

import dev.nadir.formula.Syntax.Counter;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Negation;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.formula.Syntax.Terms;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Finds which entries of arrays a formula touches, and checks every index and range on the way. An index that moves
 * evenly with its counter is known from its ends, so the usual sum takes no longer for a million terms than for ten.
 */
final class IndexSurvey extends Evaluation {
    /** About a second for each evaluation of the formula. */
    private static final double MAX_TERMS = 1e9;

    /** Rounds that must be followed one by one; about a second's worth. */
    private static final double MAX_VISITS = 2e7;

    private static final double MAX_MEMBERS = 5e6;

    /** Receives {@code count} entries of an array of unknowns, from (row, column) in even steps. */
    interface Sink {
        void touch(Name name, int row, int column, int rowStep, int columnStep, int count);
    }

    private final Sink sink;
    private final IdentityHashMap<Syntax, List<Syntax>> subjects = new IdentityHashMap<>();
    private final IdentityHashMap<Syntax, Boolean> settled = new IdentityHashMap<>();
    private double terms;
    private double visits;

    private IndexSurvey(Symbols symbols, Sink sink) {
        super(symbols);
        this.sink = sink;
    }

    static void run(List<Syntax> parts, Symbols symbols, Sink sink) {
        IndexSurvey survey = new IndexSurvey(symbols, sink);
        for (Syntax part : parts) {
            survey.subjectsIn(part).forEach(survey::follow);
        }
    }

    /** The values of a family's counters, a row for each counter and a column for each member. */
    static double[][] members(Relation.Scope scope, Symbols symbols) {
        IndexSurvey survey = new IndexSurvey(symbols, (name, row, column, rowStep, columnStep, count) -> {});
        List<DoubleStream.Builder> values =
                scope.ranges().stream().map(range -> DoubleStream.builder()).toList();
        survey.enumerate(scope, 0, values);
        return values.stream().map(builder -> builder.build().toArray()).toArray(double[][]::new);
    }

    private void enumerate(Relation.Scope scope, int level, List<DoubleStream.Builder> values) {
        if (level == values.size()) {
            if (scope.condition() == null || value(scope.condition()) != 0) {
                terms++;
                for (int k = 0; k < level; k++) {
                    values.get(k).add(counters[k]);
                }
            }
            return;
        }
        Syntax.Range range = scope.ranges().get(level);
        int to = whole(range.to());
        for (int i = whole(range.from()); i <= to; i++) {
            if (terms >= MAX_MEMBERS || ++visits > MAX_VISITS) {
                throw range.counter()
                        .span()
                        .error(
                                "The family is too large: the limit is 5 million constraints, from 2e7 rounds of its ranges. Shorten them.");
            }
            counters[level] = i;
            enumerate(scope, level + 1, values);
        }
    }

    @Override
    double unknown(Name name) {
        String shown = Names.brief(name.name());
        throw name.span()
                .error("An index, a range or its condition cannot depend on " + shown
                        + ", which has no fixed value. Set it with given(\"" + shown
                        + "\", …), or make it the counter of a sum.");
    }

    @Override
    double reduce(Reduction reduction) {
        throw reduction.span().error("An index or a range cannot contain a sum or a product. Pass it with given(…).");
    }

    /** The outermost indexed names, sums and products in a part. */
    private List<Syntax> subjectsIn(Syntax syntax) {
        return subjects.computeIfAbsent(syntax, part -> {
            List<Syntax> found = new ArrayList<>();
            collect(part, found);
            return found;
        });
    }

    private static void collect(Syntax syntax, List<Syntax> found) {
        if (syntax instanceof Reduction
                || syntax instanceof Syntax.Choice
                || (syntax instanceof Name name && !name.indices().isEmpty())) {
            found.add(syntax);
        } else {
            for (Syntax part : syntax.parts()) {
                collect(part, found);
            }
        }
    }

    private void follow(Syntax subject) {
        if (subject instanceof Name name) {
            Symbols.Data data = symbols.data(name.name());
            if (data == null) {
                sink.touch(name, index(name, 0), index(name, 1), 0, 0, 1);
            } else {
                locate(name, data, index(name, 0), index(name, 1));
            }
        } else if (subject instanceof Syntax.Choice choice) {
            // A condition on counters and given values decides which entries occur at all.
            boolean fixed = choice.filter()
                    || settled.computeIfAbsent(
                            choice,
                            part -> Symbols.namesIn(List.of(choice.condition())).stream()
                                            .allMatch(name -> symbols.data(name) != null)
                                    && subjectsIn(choice.condition()).stream().noneMatch(Reduction.class::isInstance));
            for (Syntax part : fixed
                    ? List.of(value(choice.condition()) != 0 ? choice.then() : choice.otherwise())
                    : choice.parts()) {
                subjectsIn(part).forEach(this::follow);
            }
        } else if (subject instanceof Reduction reduction) {
            int from = whole(reduction.from());
            int to = whole(reduction.to());
            if (from <= to) {
                for (Syntax inner : subjectsIn(reduction.body())) {
                    sweep(inner, reduction, from, to);
                }
                terms += to - (from - 1.0);
                refuseIf(terms > MAX_TERMS, reduction);
            }
        }
    }

    private void sweep(Syntax subject, Reduction loop, int from, int to) {
        int level = loop.counter().level();
        counters[level] = from;
        if (subject instanceof Name name && from < to && movesEvenly(name, level)) {
            int row = index(name, 0);
            int column = index(name, 1);
            counters[level] = from + 1;
            int rowStep = index(name, 0) - row;
            int columnStep = index(name, 1) - column;
            counters[level] = to;
            follow(name);
            Symbols.Data data = symbols.data(name.name());
            int count = rowStep == 0 && columnStep == 0 ? 1 : to - from + 1;
            // The other end has been checked, and only the rows of a matrix can differ in length.
            for (int k = 0; data != null && k < (data.rank() == 2 && rowStep != 0 ? count : 1); k++) {
                counters[level] = from + k;
                follow(name);
            }
            if (data == null) {
                sink.touch(name, row, column, rowStep, columnStep, count);
            }
            return;
        }
        double before = terms;
        boolean alike = subject instanceof Reduction && !mentionsInIndices(subject, level);
        visits += alike ? 1 : to - (from - 1.0);
        refuseIf(visits > MAX_VISITS, loop);
        for (int i = from; i <= (alike ? from : to); i++) {
            counters[level] = i;
            follow(subject);
        }
        terms += alike ? (terms - before) * (to - (double) from) : 0;
    }

    private static void refuseIf(boolean tooMany, Reduction reduction) {
        if (tooMany) {
            throw reduction
                    .span()
                    .error("The sums have too many terms: the limit is 1e9 in all, and 2e7 for outer sums"
                            + " and uneven indices. Shorten the ranges.");
        }
    }

    private boolean mentionsInIndices(Syntax subject, int level) {
        if (subject instanceof Reduction reduction) {
            return degree(reduction.from(), level) > 0
                    || degree(reduction.to(), level) > 0
                    || subjectsIn(reduction.body()).stream().anyMatch(inner -> mentionsInIndices(inner, level));
        }
        return degree(subject, level) > 0;
    }

    private static boolean movesEvenly(Name name, int level) {
        for (Syntax index : name.indices()) {
            if (degree(index, level) > 1) {
                return false;
            }
        }
        return true;
    }

    /** 0 if the part is free of the counter, 1 if it is linear in it without division, and 2 otherwise. */
    private static int degree(Syntax syntax, int level) {
        if (syntax instanceof Counter counter) {
            return counter.level() == level ? 1 : 0;
        }
        int highest = 0;
        int total = 0;
        for (Syntax part : syntax.parts()) {
            int degree = degree(part, level);
            highest = Math.max(highest, degree);
            total += degree;
        }
        if (syntax instanceof Terms || syntax instanceof Group || syntax instanceof Negation) {
            return highest;
        }
        boolean product =
                syntax instanceof Factors factors && factors.factors().stream().noneMatch(Factor::divides);
        return Math.min(2, product ? total : 2 * total);
    }
}
