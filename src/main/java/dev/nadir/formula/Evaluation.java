package dev.nadir.formula;

import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Counter;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Literal;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Negation;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.text.Numbers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Evaluates syntax directly and slowly, for indices and ranges and for finding where a formula is undefined. */
abstract class Evaluation {
    /** Keeps indices, and the sums and differences of two, within an int. */
    private static final double MAX_INDEX = 1e9;

    final Symbols symbols;
    /** The present value of the counter at each level. */
    final int[] counters = new int[RangeParser.MAX_LOOPS + 1];

    Evaluation(Symbols symbols) {
        this.symbols = symbols;
    }

    /** The value of a variable or a column. */
    abstract double unknown(Name name);

    /** The value of a sum or product over a range. */
    abstract double reduce(Reduction reduction);

    final double value(Syntax syntax) {
        if (syntax instanceof Counter counter) {
            return counters[counter.level()];
        } else if (syntax instanceof Literal literal) {
            return literal.value();
        } else if (syntax instanceof Name name) {
            return name(name);
        } else if (syntax instanceof Group group) {
            return value(group.inner());
        } else if (syntax instanceof Negation negation) {
            return -value(negation.operand());
        } else if (syntax instanceof Factors factors) {
            double product = 1;
            for (Factor factor : factors.factors()) {
                double operand = value(factor.operand());
                product = factor.divides() ? product / operand : product * operand;
            }
            return product;
        } else if (syntax instanceof Call call) {
            return call(call);
        } else if (syntax instanceof Reduction reduction) {
            return reduce(reduction);
        } else if (syntax instanceof Syntax.Choice choice) {
            return value(value(choice.condition()) != 0 ? choice.then() : choice.otherwise());
        } else if (syntax instanceof Syntax.Condition condition) {
            return holds(condition) ? 1 : 0;
        } else if (!(syntax instanceof Syntax.Terms)) {
            throw syntax.span()
                    .error("An index or a range cannot contain a whole array. Pass the number with given(…).");
        }
        double sum = 0;
        for (Syntax term : syntax.parts()) {
            sum += value(term);
        }
        return sum;
    }

    private double name(Name name) {
        Symbols.Data data = symbols.data(name.name());
        if (data == null) {
            return unknown(name);
        }
        return data.values()[data.rank() == 0 ? 0 : locate(name, data, index(name, 0), index(name, 1))];
    }

    /** The second part is looked at only if it matters, so it may index what the first has found to be in range. */
    private boolean holds(Syntax.Condition condition) {
        double left = value(condition.left());
        return switch (condition.sign()) {
            case AND -> left != 0 && value(condition.right()) != 0;
            case OR -> left != 0 || value(condition.right()) != 0;
            case LESS -> left < value(condition.right());
            case GREATER -> left > value(condition.right());
            case AT_MOST -> !(left > value(condition.right()));
            case AT_LEAST -> !(left < value(condition.right()));
            case EQUAL, UNEQUAL ->
                (left < value(condition.right()) || left > value(condition.right()))
                        == (condition.sign() == Connective.UNEQUAL);
        };
    }

    /** Where in its values an entry of a given array lies. */
    final int locate(Name name, Symbols.Data array, int row, int column) {
        boolean matrix = array.rank() == 2;
        int rows = matrix ? array.rows() : array.values().length;
        boolean inside = row >= 0 && row < rows;
        if (!inside || (matrix && (column < 0 || column >= array.columns(row)))) {
            throw name.span()
                    .error(name.span().brief() + " is out of range" + where(name) + ": an index is "
                            + (inside ? column : row) + ", but the given array has "
                            + (inside ? array.columns(row) : rows) + " entries there, and counts from 0.");
        }
        return matrix ? (int) array.rowStarts()[row] + column : row;
    }

    /** The present values of the counters in a part, as " at i = 3". */
    final String where(Syntax part) {
        Set<String> values = new LinkedHashSet<>();
        part.visit(inner -> {
            if (inner instanceof Counter counter) {
                values.add(counter.name() + " = " + counters[counter.level()]);
            }
        });
        return values.isEmpty() ? "" : " at " + String.join(", ", values);
    }

    private double call(Call call) {
        List<Syntax> arguments = call.parts();
        double result = value(arguments.get(0));
        if (arguments.size() == 1) {
            return call.function().op.apply(result, result);
        }
        for (Syntax argument : arguments.subList(1, arguments.size())) {
            result = call.function().op.apply(result, value(argument));
        }
        return result;
    }

    /** The first or second index of a name; zero if it has none. */
    final int index(Name name, int which) {
        return which < name.indices().size() ? whole(name.indices().get(which)) : 0;
    }

    /** The value of an index or of the end of a range. */
    final int whole(Syntax syntax) {
        double value = value(syntax);
        if (value != Math.rint(value) || Math.abs(value) > MAX_INDEX) {
            int digits = Math.abs(value - Math.rint(value)) < 1e-3 ? 17 : 13;
            String fault = Math.abs(value) > MAX_INDEX
                    ? "is past the limit: a formula has 10 million variables at most, and counts up to 1e9"
                    : "is not a whole number, as an index or the end of a range must be";
            throw syntax.span()
                    .error(syntax.span().brief() + " comes to " + Numbers.text(value, digits) + where(syntax)
                            + ", which " + fault + ".");
        }
        return (int) value;
    }
}
