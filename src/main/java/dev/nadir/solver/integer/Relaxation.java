package dev.nadir.solver.integer;

import java.util.Optional;

/** What bounds the nodes of a tree. */
interface Relaxation {
    /**
     * What is known of a box.
     *
     * @param bound +∞ if it holds no feasible point, and −∞ if nothing is known
     * @param x the relaxation's solution, or failing that any point of the box
     * @param attained whether the bound is the value at x, so that the box is solved if x is feasible
     */
    record Finding(double bound, double[] x, boolean attained) {
        static final Finding INFEASIBLE = new Finding(Double.POSITIVE_INFINITY, new double[0], false);

        static Finding unknown(double[] x) {
            return new Finding(Double.NEGATIVE_INFINITY, x, false);
        }
    }

    /** Where to cut a box: the lower part ends at {@code below}, and the upper one begins at {@code above}. */
    record Split(int variable, double below, double above) {}

    /** Bounds the box, which it may narrow in place to the part that can be below the cutoff. */
    Finding solve(double[] lower, double[] upper, double cutoff);

    /** A good point whose integer variables have the nearest whole values to those of x, if it finds one. */
    Optional<double[]> complete(double[] x);

    /** A quick estimate of the last bound under other bounds on one variable; NaN if there is none. */
    default double probe(int j, double lower, double upper, double cutoff) {
        return Double.NaN;
    }

    /** Its own choice of a cut for the box that it last solved. */
    default Optional<Split> split(double[] lower, double[] upper) {
        return Optional.empty();
    }
}
