package dev.nadir.proof;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.nadir.graph.FlatGraph;
import dev.nadir.graph.IntervalTape;
import dev.nadir.graph.Op;
import dev.nadir.interval.Interval;
import dev.nadir.model.Bounds;
import dev.nadir.model.Constraint;
import dev.nadir.model.Model;
import dev.nadir.model.ScalarFunction;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Relaxations of random functions never cut off a feasible point, nor bound f above its value there. */
class McCormickRelaxationTest {
    private static final int N = RandomFunctions.N;

    private final SplittableRandom random = new SplittableRandom(11);

    private ScalarFunction function() {
        return RandomFunctions.draw(random, 2, Op.SUBTRACT);
    }

    private Interval[] box() {
        return Stream.generate(() -> Interval.of(random.nextDouble(-1, 2)).widened(random.nextDouble(0.05, 1.5)))
                .limit(N)
                .toArray(Interval[]::new);
    }

    private List<double[]> feasible(Interval[] box, ScalarFunction f, ScalarFunction c) {
        return Stream.generate(() -> Arrays.stream(box)
                        .mapToDouble(side -> side.clamp(side.mid() + side.width() * random.nextDouble(-0.6, 0.6)))
                        .toArray())
                .limit(100)
                .filter(x -> Double.isFinite(f.value(x)) && Double.isFinite(c.value(x)) && c.value(x) < -1e-9)
                .toList();
    }

    @Test
    void theRelaxationHoldsEveryFeasiblePoint() {
        int sharper = 0;
        for (int trial = 0; trial < 500; trial++) {
            ScalarFunction f = function();
            ScalarFunction c = function();
            Interval[] box = box();
            List<double[]> points = feasible(box, f, c);
            FlatGraph flat = new FlatGraph(1000);
            IntervalTape tape = flat.tape(List.of(flat.add(f), flat.add(c)));
            McCormickRelaxation relaxation = new McCormickRelaxation(flat, tape, 2, N);
            Interval[] demands = {Interval.ALL, Interval.NEGATIVE};
            double bound = Boxes.propagate(tape, demands, box)
                    ? relaxation.tighten(box, demands, List.of())
                    : Double.POSITIVE_INFINITY;
            sharper += Double.isFinite(bound) && bound > tape.output(0).lo() + 1e-6 ? 1 : 0;
            for (double[] x : points) {
                assertTrue(
                        bound <= f.value(x) + 1e-12 * (1 + Math.abs(bound)) && bound < Double.POSITIVE_INFINITY,
                        "trial " + trial);
                assertTrue(IntStream.range(0, N).allMatch(j -> box[j].contains(x[j])), "trial " + trial);
            }
        }
        assertTrue(sharper > 50, sharper + " bounds beat plain intervals");
    }

    /** All the bounds of a search together: they may drop a point, but never the least value. */
    @Test
    void aBoxIsBoundedBelowItsBestSample() {
        for (int trial = 0; trial < 300; trial++) {
            ScalarFunction f = function();
            ScalarFunction c = function();
            Interval[] box = box();
            Bounds bounds = Bounds.of(
                    Arrays.stream(box).mapToDouble(Interval::lo).toArray(),
                    Arrays.stream(box).mapToDouble(Interval::hi).toArray());
            double least =
                    feasible(box, f, c).stream().mapToDouble(f::value).min().orElse(Double.POSITIVE_INFINITY);
            double cutoff = least + 1e-9 * (1 + Math.abs(least));
            Model model = Model.of(f, bounds).over(bounds, List.of(new Constraint("c", c, false)));
            assertTrue(new BoxBounds(model).narrow(box, cutoff) <= cutoff, "trial " + trial);
        }
    }
}
