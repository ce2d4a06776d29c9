package dev.nadir.fitting;

import dev.nadir.annotation.Internal;
import dev.nadir.formula.Relation;
import dev.nadir.text.Require;
import java.util.List;
import java.util.regex.Pattern;

/** The model of a fit, with the text of its two sides. */
@Internal
public record FitEquation(Relation relation, String left, String right) {
    /** An equals sign outside back quotes, which is one with an even number of them after it. */
    private static final Pattern SIGN = Pattern.compile("[=＝]++(?=[^`]*+(?:`[^`]*+`[^`]*+)*+$)");

    public static FitEquation parse(String model) {
        Relation relation = Relation.parseEquation(Require.present("The model", model));
        if (relation.isFamily()) {
            throw new IllegalArgumentException(
                    "A model holds for each row of the data, so it takes no \"for\". Leave that out.");
        }
        String[] sides = SIGN.split(model, 2);
        if (sides.length < 2) {
            throw new IllegalArgumentException(
                    "A model is an equation. Say what it predicts, as in \"y = " + model.strip() + "\".");
        }
        return new FitEquation(relation, sides[0].strip(), sides[1].strip());
    }

    public List<String> names() {
        return relation.names();
    }

    static List<String> namesIn(String expression) {
        return Relation.parseEquation(expression).names();
    }

    static boolean isConstant(String name) {
        return name.equals("e") || name.equals("pi");
    }

    FitEquation swapped() {
        return parse(right + " = " + left);
    }

    /** The equation whose right side is one expression alone. */
    static Relation valueOf(String expression) {
        return Relation.parseEquation("0 = " + expression);
    }

    /** The equation whose residual is this one's times a column. */
    Relation times(String column) {
        return valueOf(column + "*((" + right + ") - (" + left + "))");
    }
}
