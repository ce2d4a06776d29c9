package dev.nadir.formula;

import dev.nadir.formula.Syntax.Call;
import dev.nadir.formula.Syntax.Factor;
import dev.nadir.formula.Syntax.Factors;
import dev.nadir.formula.Syntax.Group;
import dev.nadir.formula.Syntax.Literal;
import dev.nadir.formula.Syntax.Name;
import dev.nadir.formula.Syntax.Reduction;
import dev.nadir.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Finds the innermost part of a formula that makes it infinite or undefined at a point. */
final class Diagnosis extends Evaluation {
    private final Variables variables;
    private final double[] x;
    private int row;

    private Diagnosis(Symbols symbols, Variables variables, double[] x) {
        super(symbols);
        this.variables = variables;
        this.x = x;
    }

    /** The first fault in the parts. A fit has {@code rows} of data; any other problem has none. A member of an array has the values of its {@code counters}. */
    static Optional<String> of(
            List<Syntax> parts, Symbols symbols, Variables variables, int rows, double[] x, int... counters) {
        Diagnosis diagnosis = new Diagnosis(symbols, variables, x);
        System.arraycopy(counters, 0, diagnosis.counters, 0, counters.length);
        for (; diagnosis.row < Math.max(1, rows); diagnosis.row++) {
            for (Syntax part : parts) {
                if (!Double.isFinite(diagnosis.value(part))) {
                    return Optional.of(diagnosis.explain(part) + (rows > 0 ? ", in row " + (diagnosis.row + 1) : ""));
                }
            }
        }
        return Optional.empty();
    }

    @Override
    double unknown(Name name) {
        double[] column = symbols.column(name.name());
        return column != null ? column[row] : variables.array(name).value(x, index(name, 0), index(name, 1));
    }

    @Override
    double reduce(Reduction reduction) {
        double result = reduction.fold().identity;
        int to = whole(reduction.to());
        for (int i = whole(reduction.from()); i <= to; i++) {
            counters[reduction.counter().level()] = i;
            double term = value(reduction.body());
            result = reduction.fold().op.apply(result, term);
        }
        return result;
    }

    /** Says why a part is not finite. */
    private String explain(Syntax syntax) {
        String text = syntax.span().brief();
        if (syntax instanceof Name) {
            return equation(syntax);
        }
        if (syntax instanceof Reduction reduction) {
            int to = whole(reduction.to());
            for (int i = whole(reduction.from()); i <= to; i++) {
                counters[reduction.counter().level()] = i;
                double term = value(reduction.body());
                if (!Double.isFinite(term) && term != reduction.fold().identity) {
                    return explain(reduction.body()) + ", at "
                            + reduction.counter().name() + " = " + i;
                }
            }
            return text + (value(reduction) == reduction.fold().identity ? " has no terms" : " overflows");
        }
        if (syntax instanceof Syntax.Choice choice) {
            return explain(value(choice.condition()) != 0 ? choice.then() : choice.otherwise());
        }
        for (Syntax part : syntax.parts()) {
            if (!Double.isFinite(value(part))) {
                return explain(part);
            }
        }
        if (syntax instanceof Factors factors) {
            for (Factor factor : factors.factors()) {
                if (factor.divides() && value(factor.operand()) == 0) {
                    return text + " divides by zero" + evidence(List.of(factor.operand()));
                }
            }
        }
        if (syntax instanceof Call call) {
            boolean pole = value(call.parts().get(0)) == 0;
            String fault = Double.isNaN(value(call)) ? " is undefined" : pole ? " is infinite" : " overflows";
            return text + fault + evidence(call.parts());
        }
        return text + " overflows";
    }

    private String evidence(List<Syntax> operands) {
        List<String> equations = new ArrayList<>();
        for (Syntax operand : operands) {
            if (!(operand instanceof Literal)) {
                equations.add(equation(operand instanceof Group group ? group.inner() : operand));
            }
        }
        return equations.isEmpty() ? "" : ": " + String.join(" and ", equations);
    }

    private String equation(Syntax syntax) {
        return syntax.span().brief() + " = " + Numbers.text(value(syntax), 6);
    }
}
