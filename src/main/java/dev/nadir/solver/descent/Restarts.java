package dev.nadir.solver.descent;

import dev.nadir.solver.Label;

/** The period of a method's restarts, as an option holds it: a number of steps, or one of two marks. */
final class Restarts {
    static final int NEVER = Integer.MAX_VALUE;
    static final int EVERY_N = -1;

    private Restarts() {}

    static int period(int option, int dimension) {
        return option == EVERY_N ? dimension : option;
    }

    static Label label(Label label, int option) {
        return option == EVERY_N ? label.flag("restartEveryN", true) : label.option("restartEvery", option, NEVER);
    }
}
