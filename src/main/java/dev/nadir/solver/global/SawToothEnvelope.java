package dev.nadir.solver.global;

import dev.nadir.solver.global.search.Sample;
import java.util.Comparator;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The envelope in one variable. Between two neighbouring samples its minimum is where their cones cross. */
final class SawToothEnvelope implements Envelope {
    /** A gap between samples; a missing one stands for an end of the interval. */
    private record Tooth(@Nullable Sample left, @Nullable Sample right, double u, double bound) {}

    private final double slope;
    private final PriorityQueue<Tooth> teeth =
            new PriorityQueue<>(Comparator.comparingDouble(Tooth::bound).thenComparingDouble(Tooth::u));

    /** For the Lipschitz constant on the unit interval. */
    SawToothEnvelope(double slope) {
        this.slope = slope;
    }

    @Override
    public void add(Sample sample) {
        Tooth split = teeth.poll();
        Sample left = split == null ? null : split.left;
        Sample right = split == null ? null : split.right;
        double u = sample.u()[0];
        teeth.add(left == null ? new Tooth(null, sample, 0, sample.value() - slope * u) : between(left, sample));
        teeth.add(
                right == null ? new Tooth(sample, null, 1, sample.value() - slope * (1 - u)) : between(sample, right));
    }

    private Tooth between(Sample left, Sample right) {
        double a = left.u()[0];
        double b = right.u()[0];
        double crossing = (a + b) / 2 + (left.value() - right.value()) / (2 * slope);
        return new Tooth(
                left, right, Math.max(a, Math.min(b, crossing)), (left.value() + right.value() - slope * (b - a)) / 2);
    }

    @Override
    public Lowest lowest(double best) {
        Tooth tooth = teeth.element();
        return new Lowest(new double[] {tooth.u}, tooth.bound);
    }
}
