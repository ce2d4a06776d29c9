package dev.nadir.solver.descent;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.Method;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Stepper;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.text.Require;

/** A method that repeats xₖ₊₁ = xₖ + αₖdₖ: a rule for the direction d, and a line search for α. */
public abstract class DescentMethod extends Method {
    final LineSearch search;

    DescentMethod(LineSearch search) {
        this.search = Require.present("The line search", search);
    }

    /** This method with another line search. */
    public abstract DescentMethod lineSearch(LineSearch lineSearch);

    abstract Direction direction(Run run);

    @Override
    public boolean callsUser() {
        return search.callsUser();
    }

    @Override
    public final Stepper start(Run run) {
        return new DescentStepper(run, direction(run), search, run.start());
    }

    /** The method's steps from a point in the middle of another method's run. */
    @Internal
    public final Stepper resume(Run run, Point from) {
        return new DescentStepper(run, direction(run), search, from);
    }
}
