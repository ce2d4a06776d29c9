package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.linesearch.LineSearch;

/**
 * The gradient method of Barzilai and Borwein (1988): d = −σg, where σ = s′s/s′y fits the last step s and change of
 * gradient y. At first σ = 1/‖g‖∞, and where s′y is not positive σ = ‖s‖/‖y‖. A search that lets f rise for a while
 * makes it converge beyond quadratics (Raydan, 1997); {@code lineSearch(fixedStep(1))} gives the method without one.
 */
public final class BarzilaiBorwein extends DescentMethod {
    private static final LineSearch USUAL = LineSearch.nonMonotone(10);

    /** Use {@code barzilaiBorwein()}. */
    @Internal
    public BarzilaiBorwein() {
        this(USUAL);
    }

    private BarzilaiBorwein(LineSearch search) {
        super(search);
    }

    @Override
    public BarzilaiBorwein lineSearch(LineSearch lineSearch) {
        return new BarzilaiBorwein(lineSearch);
    }

    @Override
    public String name() {
        return new MethodName("barzilaiBorwein()")
                .option("lineSearch", search, USUAL)
                .toString();
    }

    @Override
    Direction direction(Run run) {
        return new Direction() {
            private double sigma = Double.NaN;
            private boolean learnt;

            @Override
            public double[] from(Point at) {
                sigma = learnt ? sigma : 1 / maxNorm(at.gradient());
                return scale(-sigma, at.gradient());
            }

            @Override
            public void moved(Point from, Point to, Step step) {
                step.figure("σ", sigma);
                double[] s = subtract(to.x(), from.x());
                double[] y = subtract(to.gradient(), from.gradient());
                double fitted = dot(s, y) > 0 ? dot(s, s) / dot(s, y) : norm(s) / norm(y);
                // A gradient that has not changed sets no limit to the step.
                sigma = Double.isFinite(fitted) ? fitted : 2 * sigma;
                learnt = true;
            }

            @Override
            public boolean restart() {
                boolean forgets = learnt;
                learnt = false;
                return forgets;
            }
        };
    }
}
