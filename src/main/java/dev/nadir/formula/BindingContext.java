package dev.nadir.formula;

import dev.nadir.annotation.Internal;
import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What the rest of a problem says of the names in its formulas.
 *
 * @param given a Double, double[] or double[][] for each name; a key such as "x[3]" holds that variable fixed
 * @param start the names that a start mentions, which make e and pi variables, with the shapes of their values
 * @param declared the other names that are variables even if they are e or pi
 * @param length the number of variables, by a start or bounds; −1 if none says
 * @param lambda whether the variables must map on to the argument of a lambda, which has that length
 */
@Internal
public record BindingContext(
        Map<String, ?> given,
        Map<String, Shape> start,
        Set<String> declared,
        int length,
        boolean lambda,
        Labels labels) {
    /** With given values alone. */
    public static BindingContext of(Map<String, ?> given, Collection<String> declared) {
        return new BindingContext(
                given,
                declared.stream().collect(Collectors.toMap(name -> name, name -> Shape.NUMBER)),
                Set.of(),
                -1,
                false,
                Labels.NONE);
    }

    /** The names that the user has said to be variables. */
    public Set<String> unknowns() {
        return declaring(start.keySet()).declared;
    }

    /** The same, with more names that are variables. */
    public BindingContext declaring(Collection<String> names) {
        Set<String> all = new TreeSet<>(declared);
        all.addAll(names);
        return new BindingContext(given, start, all, length, lambda, labels);
    }

    /** The same, for a lambda with an argument of this length. */
    public BindingContext ofLambda(int n) {
        return new BindingContext(given, start, declared, n, true, labels);
    }
}
