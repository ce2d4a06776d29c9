package dev.nadir.solver.trustregion;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.times;

/** The quadratic model at one point, ready to be minimised within balls of any radius. */
interface Subproblem {
    /**
     * A step within the ball.
     *
     * @param decrease the fall of the model along it
     * @param event what is worth noting of it, if anything
     */
    record Trial(double[] step, double decrease, String event) {
        /** The step, with its decrease under the model g′s + ½s′Hs. */
        static Trial of(double[] step, double[] g, double[][] h, String event) {
            return new Trial(step, -dot(g, step) - dot(step, times(h, step)) / 2, event);
        }
    }

    Trial within(double radius);
}
