package dev.nadir.graph;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CompiledTest {
    private static final int N = 6;
    private static final List<Op> ARITHMETIC =
            Arrays.stream(Op.values()).filter(Op::arithmetic).toList();

    /** A random expression of about {@code size} operations, each kept finite, with loops in it. */
    private static Node random(Graph g, SplittableRandom random, int size, List<Node> counters) {
        List<Node> pool = new ArrayList<>(List.of(g.variable(random.nextInt(N)), g.constant(random.nextDouble())));
        for (Node counter : counters) {
            pool.add(g.variable(g.add(counter, g.one)));
            pool.add(g.multiply(counter, g.entry(random.doubles(2 * N).toArray(), g.add(counter, counter))));
        }
        Node total = g.zero;
        for (int i = 0; i < size; i++) {
            Node next;
            if (counters.size() < 2 && random.nextInt(size) == 0) {
                Node from = counters.isEmpty() ? g.zero : g.add(counters.get(0), g.one);
                List<Node> inner = new ArrayList<>(counters);
                inner.add(g.counter(from, g.constant(N - 2), counters.size() + 1));
                next = g.sum(inner.get(counters.size()), random(g, random, size / 2 + 1, inner));
            } else {
                Op op = ARITHMETIC.get(random.nextInt(ARITHMETIC.size()));
                Node a = pool.get(random.nextInt(pool.size()));
                next = g.apply(op, a, op.binary() ? pool.get(random.nextInt(pool.size())) : a);
            }
            pool.add(g.add(g.constant(0.5), g.divide(g.apply(Op.SIN, next), g.constant(4))));
            total = g.add(total, next);
        }
        return total;
    }

    @Property(tries = 60, seed = "9")
    void bytecodeGivesTheInterpretersBits(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Graph graph = new Graph();
        Node f = random(graph, random, random.nextBoolean() ? 6 : 60, List.of());
        List<Contribution> gradient = Reverse.gradient(graph, f);
        for (List<Contribution> outputs : List.of(gradient, Forward.product(graph, gradient))) {
            Program program = Scheduler.schedule(graph, f, outputs, N);
            double[] x = random.doubles(N, 0.1, 0.9).toArray();
            double[] v = random.doubles(N).toArray();
            double[] interpreted = x.clone();
            double[] compiled = v.clone();
            assertEquals(program.run(x, v, interpreted), Compiled.of(program).run(x, v, compiled));
            assertArrayEquals(interpreted, compiled);
        }
    }

    @Test
    void aSumAndItsGradientShareOneLoop() {
        Graph g = new Graph();
        Node i = g.counter(g.zero, g.constant(N - 1), 1);
        Node f = g.add(g.sum(i, g.apply(Op.SIN, g.variable(i))), g.sum(i, g.apply(Op.SQUARE, g.variable(i))));
        Program program = Scheduler.schedule(g, f, Reverse.gradient(g, f), N);
        assertEquals(
                1,
                Arrays.stream(program.instructions())
                        .filter(step -> step.op() == Op.COUNTER)
                        .count());
    }

    @Test
    void threadsAgreeWhileAFunctionIsDerivedAndCompiled() {
        Graph g = new Graph();
        Node i = g.counter(g.one, g.constant(1000), 1);
        GraphFunction f = new GraphFunction(
                g, g.sum(i, g.multiply(i, g.apply(Op.SQUARE, g.variable(0)))), 1, x -> Optional.empty());
        assertTrue(IntStream.range(0, 3000)
                .parallel()
                .allMatch(k -> f.gradient(new double[] {k})[0] == 1001_000.0 * k
                        && f.hessian(new double[] {k})[0][0] == 1001_000));
    }
}
