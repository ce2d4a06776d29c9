package dev.nadir.solver.descent;

import dev.nadir.solver.Point;
import dev.nadir.solver.Step;

/** A rule for search directions, with what it remembers during one run. */
interface Direction {
    /** What is known of the length of a direction, which decides the first trial step. */
    enum Length {
        /** A step of 1 is the natural one. */
        NATURAL,
        /** A step of 1 will be natural once the rule has learnt enough. */
        LEARNING,
        /** The length says nothing. */
        ARBITRARY
    }

    /** The direction from a point. One that is not finite means that there is none. */
    double[] from(Point at);

    default Length length() {
        return Length.NATURAL;
    }

    /** Learns from a step that was taken, and adds the rule's figures and notes to it. */
    default void moved(Point from, Point to, Step step) {}

    /** Forgets what it has learnt, after a direction that led nowhere. False if that would change nothing. */
    default boolean restart() {
        return false;
    }

    /** Why {@link #from} gave no direction. */
    default String fault() {
        return "The direction is not finite.";
    }
}
