package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import java.util.Collection;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What the rest of a problem says of the names in its formulas.
 *
 * @param given a Double, double[] or double[][] for each name; a key such as "x[3]" holds that variable fixed
 * @param start the names that a start mentions, which make e and pi variables, with the shapes of their values
 * @param length the number of variables, by a start or bounds; −1 if none says
 * @param lambda whether the variables must map on to the argument of a lambda, which has that length
 */
@Internal
public record BindingContext(
        Map<String, ?> given, Map<String, Shape> start, int length, boolean lambda, Labels labels) {
    /** With given values alone. */
    public static BindingContext of(Map<String, ?> given, Collection<String> declared) {
        return new BindingContext(
                given,
                declared.stream().collect(Collectors.toMap(name -> name, name -> Shape.NUMBER)),
                -1,
                false,
                Labels.NONE);
    }
}
