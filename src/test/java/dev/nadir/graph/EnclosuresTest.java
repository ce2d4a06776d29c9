package dev.nadir.graph;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.interval.Interval;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** An enclosure holds every value, and narrowing loses no point. */
class EnclosuresTest {
    private static final int TRIALS = 600;

    static Stream<Op> operations() {
        return Arrays.stream(Op.values()).filter(Op::arithmetic);
    }

    /** Ends are often 0, whole, equal or infinite, where the cases of an operation meet. */
    private static Interval draw(SplittableRandom random) {
        double a = end(random);
        double b = random.nextInt(3) == 0 ? a + Math.abs(a) * random.nextInt(2) * random.nextDouble(0.01) : end(random);
        return new Interval(
                random.nextInt(20) == 0 ? Double.NEGATIVE_INFINITY : Math.min(a, b),
                random.nextInt(20) == 0 ? Double.POSITIVE_INFINITY : Math.max(a, b));
    }

    private static double end(SplittableRandom random) {
        return random.nextInt(3) == 0
                ? random.nextInt(-3, 4)
                : random.nextDouble(-4, 4) * Math.pow(10, random.nextInt(-2, 3));
    }

    private static double inside(Interval side, SplittableRandom random) {
        double low = Math.max(side.lo(), side.hi() > -1e4 ? -1e4 : side.hi());
        double high = Math.min(side.hi(), 1e4);
        double any = low + (high - low) * random.nextDouble();
        return side.clamp(new double[] {low, high, 0, Math.rint(any), any, any}[random.nextInt(6)]);
    }

    private static Interval second(Op op, Interval first, SplittableRandom random) {
        return op == Op.POLYGAMMA ? Interval.of(random.nextInt(3)) : op.binary() ? draw(random) : first;
    }

    @ParameterizedTest
    @MethodSource("operations")
    void anEnclosureHoldsSampledValues(Op op) {
        SplittableRandom random = new SplittableRandom(op.name().hashCode());
        for (int trial = 0; trial < TRIALS; trial++) {
            Interval a = draw(random);
            Interval b = second(op, a, random);
            Interval range = Enclosures.of(op, a, b);
            for (int sample = 0; sample < 8; sample++) {
                double p = inside(a, random);
                double q = op.binary() ? inside(b, random) : p;
                double value = op.apply(p, q);
                assertTrue(
                        !Double.isFinite(value) || range.contains(value),
                        () -> op + " of " + p + " in " + a + ", " + q + " in " + b + ": " + range);
                assertTrue(!Double.isNaN(value) || !Enclosures.regular(op, a, b, range), () -> op + " on " + a + b);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("operations")
    void narrowingKeepsEachPointThatMeetsTheDemand(Op op) {
        Graph graph = Graph.forEnclosures();
        IntervalTape tape = new IntervalTape(
                graph, List.of(graph.apply(op, graph.variable(0), graph.variable(op.binary() ? 1 : 0))));
        SplittableRandom random = new SplittableRandom(op.name().hashCode());
        for (int trial = 0; trial < TRIALS; trial++) {
            Interval first = draw(random);
            Interval[] box = {first, second(op, first, random)};
            double[] x = {inside(box[0], random), inside(box[1], random)};
            double value = op.apply(x[0], op.binary() ? x[1] : x[0]);
            if (Double.isFinite(value)) {
                String what = op + " at " + Arrays.toString(x) + " in " + Arrays.toString(box);
                Interval demand = tape.over(Interval.of(x)).output(0);
                assertTrue(tape.over(box).demand(0, demand) && tape.contract(box) && tape.refresh(), what);
                assertTrue(box[0].contains(x[0]) && box[1].contains(x[1]), what);
            }
        }
    }
}
