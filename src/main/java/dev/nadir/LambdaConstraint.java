package dev.nadir;

import dev.nadir.definition.LambdaRelation;
import dev.nadir.text.Require;

/** A constraint whose left side is a lambda, made by {@code constraint(x -> …).atMost(1)} or the like. */
public final class LambdaConstraint {
    final LambdaRelation relation;

    LambdaConstraint(LambdaRelation.Side function, String sign, double right) {
        Require.that(Double.isFinite(right), "The constraint's right side", right, "finite");
        relation = new LambdaRelation(function, sign, right);
    }
}
