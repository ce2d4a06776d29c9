package dev.nadir.solver;

import dev.nadir.annotation.Internal;

/** The figures of an iteration that reports understand, and do not merely list. */
@Internal
public enum KnownFigure {
    /** The name of what a global search was doing. */
    PHASE("phase"),
    /** A bound on the global minimum. */
    LOWER_BOUND("lower bound");

    private final String heading;

    KnownFigure(String heading) {
        this.heading = heading;
    }

    /** Its name among an iterate's figures. */
    public String heading() {
        return heading;
    }
}
