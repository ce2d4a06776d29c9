package dev.nadir.graph;

import dev.nadir.annotation.Internal;
import dev.nadir.model.ScalarFunction;
import dev.nadir.model.ShiftedFunction;
import java.util.Optional;
import java.util.TreeMap;

/** A function that may be able to show its graph, to a pass that rewrites or bounds it. */
@Internal
public interface Expression {
    /** The function as a node of another graph; empty if no one graph holds everywhere. */
    Optional<Node> copyInto(Graph target);

    /** Whether abs, max or min of the variables occurs in it. */
    boolean kinked();

    static boolean hasKink(ScalarFunction function) {
        return function instanceof ShiftedFunction shifted
                ? hasKink(shifted.f())
                : function instanceof Expression expression && expression.kinked();
    }

    /** The number that is added to the rest of a function; zero for one without a graph. */
    static double constantTerm(ScalarFunction function) {
        return copy(function, new Graph()).map(LinearCombination::of).orElseGet(TreeMap::new).entrySet().stream()
                .filter(term -> term.getKey().isConstant())
                .mapToDouble(term -> term.getValue() * term.getKey().number)
                .sum();
    }

    /** As {@link #copyInto}, for any function. */
    static Optional<Node> copy(ScalarFunction function, Graph target) {
        if (function instanceof ShiftedFunction shifted) {
            return copy(shifted.f(), target)
                    .map(node -> target.add(
                            shifted.sign() < 0 ? target.apply(Op.NEGATE, node) : node,
                            target.constant(shifted.offset())));
        }
        return function instanceof Expression expression ? expression.copyInto(target) : Optional.empty();
    }
}
