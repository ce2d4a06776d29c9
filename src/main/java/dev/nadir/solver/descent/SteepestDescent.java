package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.linesearch.LineSearch;

/** The gradient method, d = −g (Cauchy, 1847). With exact searches its rate is at worst (κ − 1)/(κ + 1). */
public final class SteepestDescent extends DescentMethod {
    private static final LineSearch USUAL = LineSearch.strongWolfe().curvature(0.1);

    /** With a fairly accurate search, so that it zig-zags as the theory says. */
    public SteepestDescent() {
        this(USUAL);
    }

    private SteepestDescent(LineSearch search) {
        super(search);
    }

    @Override
    public SteepestDescent lineSearch(LineSearch lineSearch) {
        return new SteepestDescent(lineSearch);
    }

    @Override
    public String name() {
        return new MethodName("steepestDescent()")
                .option("lineSearch", search, USUAL)
                .toString();
    }

    @Override
    public boolean followsGradient() {
        return true;
    }

    @Override
    Direction direction(Run run) {
        return new Direction() {
            @Override
            public double[] from(Point at) {
                return scale(-1, at.gradient());
            }

            @Override
            public Length length() {
                return Length.ARBITRARY;
            }
        };
    }
}
