package dev.nadir.solver.descent;

import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.linesearch.LineSearch;

/** Truncated Newton: the direction solves ∇²f·d = −∇f roughly, by products with the Hessian (Dembo and Steihaug, 1983). */
public final class NewtonCg extends DescentMethod {
    private static final LineSearch USUAL = LineSearch.strongWolfe();

    /** With the strong Wolfe search. */
    public NewtonCg() {
        this(USUAL);
    }

    private NewtonCg(LineSearch search) {
        super(search);
    }

    @Override
    public NewtonCg lineSearch(LineSearch lineSearch) {
        return new NewtonCg(lineSearch);
    }

    @Override
    public String name() {
        return new MethodName("newtonCg()").option("lineSearch", search, USUAL).toString();
    }

    @Override
    Direction direction(Run run) {
        return new Direction() {
            private int products;
            private boolean curved;

            @Override
            public double[] from(Point at) {
                TruncatedCg solved = TruncatedCg.solve(
                        at.gradient(), at::hessianProduct, run.start().gradientNorm(), Double.POSITIVE_INFINITY);
                products = solved.products();
                curved = solved.curved();
                return solved.step();
            }

            @Override
            public void moved(Point from, Point to, Step step) {
                step.figure("CG steps", products).note(curved ? "negative curvature" : "");
            }
        };
    }
}
