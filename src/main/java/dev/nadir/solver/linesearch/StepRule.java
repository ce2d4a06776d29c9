package dev.nadir.solver.linesearch;

import dev.nadir.solver.Detail;
import java.util.List;

/** One way to choose a step along a line. */
interface StepRule {
    /** What a search returns when it finds no step. */
    double FAILED = Double.NaN;

    /** No search takes more trials; by then an interval that was halved each time is far below rounding. */
    int MOST_TRIALS = 100;

    /** What a rule asks of the line, which decides how it is evaluated and where it starts. */
    enum Style {
        /** Shortens a step that starts at 1, by values, along a descent direction. */
        SHORTENS,
        /** Lengthens or shortens the method's suggestion, by values and slopes, along a descent direction. */
        BRACKETS,
        /** Takes any direction. */
        FREE
    }

    Style style();

    /** The step, or {@link #FAILED}. */
    double search(Line line, Constants constants);

    /** The conditions that the step meets, for the picture. */
    default List<Detail.Condition> conditions(Line line, Constants constants) {
        return List.of(decrease(line, constants));
    }

    static Detail.Condition decrease(Line line, Constants constants) {
        return new Detail.Condition("sufficient decrease", line.value(0), constants.c1() * line.slope(0), 0, false);
    }

    /** Sufficient decrease and the curvature condition, on one side or both. */
    static List<Detail.Condition> wolfe(Line line, Constants constants, boolean strong) {
        double least = constants.c2() * line.slope(0);
        var lower = new Detail.Condition("least slope", 0, least, 0, true);
        return strong
                ? List.of(decrease(line, constants), lower, new Detail.Condition("greatest slope", 0, -least, 0, true))
                : List.of(decrease(line, constants), lower);
    }
}
