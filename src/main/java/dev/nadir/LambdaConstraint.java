package dev.nadir;

import dev.nadir.lambda.Lambdas;
import dev.nadir.model.Constraint;
import dev.nadir.model.Numbers;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ScalarLambda;
import dev.nadir.model.Shifted;
import dev.nadir.solver.Require;
import java.util.function.Function;

/** A constraint whose left side is a lambda, made by {@code constraint(x -> …).atMost(1)} or the like. */
public final class LambdaConstraint {
    private final Function<double[], ScalarFunction> maker;
    private final String relation;
    private final double right;

    LambdaConstraint(ScalarLambda function, String relation, double right) {
        this.maker = Lambdas.scalar(function);
        this.relation = relation;
        this.right = Require.that(Double.isFinite(right), "The constraint's right side", right, "finite");
    }

    /** Traces the lambda at {@code x}. The number is the constraint's place in its problem, from 1. */
    Constraint trace(int number, double[] x) {
        double sign = relation.equals(">=") ? -1 : 1;
        return new Constraint(text(number), new Shifted(sign, maker.apply(x), -sign * right), relation.equals("="));
    }

    String text(int number) {
        return "c" + number + "(x) " + relation + " " + Numbers.text(right, 12);
    }

    String latex(int number) {
        return "c_{" + number + "}(x) " + relation.replace("<=", "\\le").replace(">=", "\\ge") + " "
                + Wording.number(right);
    }
}
