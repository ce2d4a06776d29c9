package dev.nadir.solver.global;

import dev.nadir.solver.global.search.Sample;

/** The lower bound F(x) = maxⱼ (f(xⱼ) − L‖x − xⱼ‖) that samples give on a Lipschitz function. */
interface Envelope {
    /**
     * Where to sample next.
     *
     * @param bound a number that F is nowhere below
     */
    record Lowest(double[] u, double bound) {}

    /** Adds the cone of a sample: first the start, and then always the point that {@link #lowest} gave. */
    void add(Sample sample);

    /** The minimum of F, given the best value so far. */
    Lowest lowest(double best);
}
