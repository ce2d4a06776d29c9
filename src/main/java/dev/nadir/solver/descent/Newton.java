package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.scale;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Model;
import dev.nadir.model.Residuals;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.linesearch.LineSearch;
import java.util.Optional;

/**
 * Newton's method: solve ∇²f·d = −∇f and take the full step, or for equations J·d = −F. It converges quadratically from
 * nearby, to any kind of stationary point, and from further off it may diverge. A line search makes it damped.
 */
public final class Newton extends DescentMethod {
    private static final LineSearch FULL_STEP = LineSearch.given("fixedStep(1)", line -> 1);

    /** With full steps. */
    public Newton() {
        this(FULL_STEP);
    }

    private Newton(LineSearch search) {
        super(search);
    }

    @Override
    public Newton lineSearch(LineSearch lineSearch) {
        return new Newton(lineSearch);
    }

    @Override
    public String name() {
        return new MethodName("newton()")
                .option("lineSearch", search, FULL_STEP)
                .toString();
    }

    @Override
    protected boolean dense() {
        return true;
    }

    @Override
    public Optional<String> refusal(Model model) {
        Residuals equations = model.residuals();
        if (model.roots() && equations != null && equations.count() != model.dimension()) {
            return Optional.of("needs as many equations as variables, and there are " + equations.count() + " and "
                    + model.dimension() + ". Use levenbergMarquardt().");
        }
        return super.refusal(model);
    }

    @Override
    Direction direction(Run run) {
        boolean roots = run.model().roots();
        int n = run.dimension();
        return new Direction() {
            @Override
            public double[] from(Point at) {
                if (!roots) {
                    return step(at).orElseGet(() -> new double[] {Double.NaN});
                }
                return Matrices.solve(Vectors.rows(at.jacobian(), n), scale(-1, at.residuals()))
                        .orElseGet(() -> new double[] {Double.NaN});
            }

            @Override
            public String fault() {
                return roots
                        ? "The Jacobian is singular, so Newton's step does not exist; levenbergMarquardt() copes with that."
                        : "The Hessian is singular, so Newton's step does not exist; trustRegion() copes with that.";
            }
        };
    }

    /** −H⁻¹g, unless H is singular. */
    static Optional<double[]> step(Point at) {
        return Matrices.solve(at.hessian(), scale(-1, at.gradient()));
    }
}
