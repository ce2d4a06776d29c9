package dev.nadir.solver.descent;

import dev.nadir.solver.MethodName;

/** The period of a method's restarts, as an option holds it: a number of steps, or one of two marks. */
final class RestartPeriod {
    static final int NEVER = Integer.MAX_VALUE;
    static final int EVERY_N = -1;

    private RestartPeriod() {}

    static int period(int option, int dimension) {
        return option == EVERY_N ? dimension : option;
    }

    static MethodName label(MethodName label, int option) {
        return option == EVERY_N ? label.flag("restartEveryN", true) : label.option("restartEvery", option, NEVER);
    }
}
