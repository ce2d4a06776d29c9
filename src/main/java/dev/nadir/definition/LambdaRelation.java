package dev.nadir.definition;

import dev.nadir.annotation.Internal;
import dev.nadir.graph.GraphFamily;
import dev.nadir.lambda.Lambdas;
import dev.nadir.model.Constraint;
import dev.nadir.model.Residuals;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ScalarLambda;
import dev.nadir.model.ShiftedFunction;
import dev.nadir.model.VectorLambda;
import dev.nadir.text.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A constraint whose left side is a lambda, or a family whose left sides are the entries of one.
 *
 * @param relation "=", "&lt;=" or "&gt;="
 */
@Internal
public record LambdaRelation(Side left, String relation, double right) {
    /** Makes the functions sign·c + offset, traced at a point. */
    public interface Side {
        List<ScalarFunction> trace(double[] x, double sign, double offset);
    }

    public static Side scalar(ScalarLambda function) {
        var maker = Lambdas.scalar(function);
        return (x, sign, offset) -> List.of(new ShiftedFunction(sign, maker.apply(x), offset));
    }

    /** One graph serves the whole vector if it holds everywhere. Otherwise each entry is a lambda of its own. */
    public static Side vector(VectorLambda function) {
        var maker = Lambdas.vector(function);
        return (x, sign, offset) -> {
            Residuals entries = maker.apply(x);
            Optional<GraphFamily> family = Lambdas.graphOf(entries).map(graph -> graph.shifted(sign, offset));
            return IntStream.range(0, entries.count())
                    .mapToObj(k -> family.map(whole -> whole.member(k))
                            .orElseGet(() -> scalar(y -> function.at(y)[k])
                                    .trace(x, sign, offset)
                                    .get(0)))
                    .toList();
        };
    }

    /** Traces the lambda at {@code x}. The number is the relation's place in its problem, from 1. */
    List<Constraint> trace(int number, double[] x) {
        double sign = relation.equals(">=") ? -1 : 1;
        List<ScalarFunction> functions = left.trace(x, sign, -sign * right);
        String text = text(number);
        return IntStream.range(0, functions.size())
                .mapToObj(k -> new Constraint(
                        text,
                        () -> functions.size() == 1 ? "" : "entry = " + k,
                        functions.get(k),
                        relation.equals("="),
                        false,
                        sign < 0))
                .toList();
    }

    String text(int number) {
        return "c" + number + "(x) " + relation + " " + Numbers.text(right, 12);
    }

    String latex(int number) {
        return "c_{" + number + "}(x) " + relation.replace("<=", "\\le").replace(">=", "\\ge") + " "
                + ProblemText.number(right);
    }
}
