package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.text.Require;

/**
 * Newton's direction where it makes an angle with the gradient whose cosine is at least ε in size, reversed if it leads
 * uphill; and −g where it does not, or where the Hessian is singular.
 */
public final class SafeguardedNewton extends DescentMethod {
    private static final LineSearch USUAL = LineSearch.armijo();
    private static final double USUAL_ANGLE = 1e-8;

    private final double angle;

    /** With Armijo's search. */
    public SafeguardedNewton() {
        this(USUAL, USUAL_ANGLE);
    }

    private SafeguardedNewton(LineSearch search, double angle) {
        super(search);
        this.angle = angle;
    }

    @Override
    public SafeguardedNewton lineSearch(LineSearch lineSearch) {
        return new SafeguardedNewton(lineSearch, angle);
    }

    /** Sets ε, the least |cos θ| at which Newton's direction is used; 1e-8 unless set. */
    public SafeguardedNewton angleTest(double epsilon) {
        return new SafeguardedNewton(search, Require.between("angleTest", epsilon, 0, 1));
    }

    @Override
    public String name() {
        return new MethodName("safeguardedNewton()")
                .option("angleTest", angle, USUAL_ANGLE)
                .option("lineSearch", search, USUAL)
                .toString();
    }

    @Override
    protected boolean dense() {
        return true;
    }

    @Override
    Direction direction(Run run) {
        return new Direction() {
            private String event = "";

            @Override
            public double[] from(Point at) {
                double[] s = Newton.step(at).orElseGet(() -> new double[run.dimension()]);
                double cosine = -dot(at.gradient(), s) / norm(s) / at.gradientNorm();
                if (!(Math.abs(cosine) >= angle)) {
                    event = "gradient step";
                    return scale(-1, at.gradient());
                }
                event = cosine < 0 ? "reversed" : "";
                return scale(Math.signum(cosine), s);
            }

            @Override
            public void moved(Point from, Point to, Step step) {
                step.note(event);
            }
        };
    }
}
