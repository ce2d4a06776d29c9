package dev.nadir.proof;

import dev.nadir.graph.Graph;
import dev.nadir.graph.GraphFunction;
import dev.nadir.graph.Node;
import dev.nadir.graph.Op;
import dev.nadir.model.ScalarFunction;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Random compositions in three variables, many of which have kinks, poles or a smaller domain. */
final class RandomFunctions {
    static final int N = 3;

    private static final double[] EXPONENTS = {3, 4, -1, -3, 1.5, 0.25, -0.5};
    private static final List<Op> OPERATIONS = Stream.of(
                    "ADD ADD SUBTRACT MULTIPLY MULTIPLY DIVIDE NEGATE SQUARE POW POW SQRT EXP LOG SIN COS ATAN TANH COSH HYPOT ABS MIN MAX"
                            .split(" ", -1))
            .map(Op::valueOf)
            .toList();

    private RandomFunctions() {}

    /** Two parts of this depth, joined by an operation. */
    static ScalarFunction draw(SplittableRandom random, int depth, Op joint) {
        Graph graph = new Graph();
        Node root = graph.apply(joint, draw(random, graph, depth), draw(random, graph, depth));
        return new GraphFunction(graph, root, N, x -> Optional.empty());
    }

    private static Node draw(SplittableRandom random, Graph graph, int depth) {
        if (depth == 0) {
            return graph.multiply(graph.constant(random.nextInt(1, 9) / 4.0), graph.variable(random.nextInt(N)));
        }
        Op op = OPERATIONS.get(random.nextInt(OPERATIONS.size()));
        Node a = draw(random, graph, depth - 1);
        Node b = op == Op.POW
                ? graph.constant(EXPONENTS[random.nextInt(EXPONENTS.length)])
                : op.binary() ? draw(random, graph, random.nextInt(depth)) : a;
        return graph.apply(op, a, b);
    }
}
