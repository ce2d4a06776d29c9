package dev.nadir.solver.linesearch;

/**
 * The constants of a line search. NaN marks one that the search does not have.
 *
 * @param c1 of sufficient decrease
 * @param c2 of the condition that keeps a step from being too short
 * @param shrink the factor by which a step is shortened
 */
record Constants(double c1, double c2, double shrink, double least, double greatest) {
    Constants(double c1, double c2, double shrink) {
        this(c1, c2, shrink, 0, Double.MAX_VALUE);
    }
}
