package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Constraint;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ShiftedFunction;
import dev.nadir.text.Numbers;
import java.util.function.Function;

/**
 * A constraint whose left side is a lambda.
 *
 * @param maker traces the lambda at a point
 * @param relation "=", "&lt;=" or "&gt;="
 */
@Internal
public record LambdaRelation(Function<double[], ScalarFunction> maker, String relation, double right) {
    /** Traces the lambda at {@code x}. The number is the constraint's place in its problem, from 1. */
    Constraint trace(int number, double[] x) {
        double sign = relation.equals(">=") ? -1 : 1;
        return new Constraint(
                text(number), new ShiftedFunction(sign, maker.apply(x), -sign * right), relation.equals("="));
    }

    String text(int number) {
        return "c" + number + "(x) " + relation + " " + Numbers.text(right, 12);
    }

    String latex(int number) {
        return "c_{" + number + "}(x) " + relation.replace("<=", "\\le").replace(">=", "\\ge") + " "
                + ProblemText.number(right);
    }
}
