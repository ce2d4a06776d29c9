package dev.nadir.solver.auto;

import dev.nadir.convergence.Judge;
import dev.nadir.model.Model;
import dev.nadir.model.ProblemForm;
import dev.nadir.model.ProblemForm.Region;
import dev.nadir.solver.Point;
import dev.nadir.solver.constrained.common.HessianSource;
import dev.nadir.solver.constrained.common.Smoothness;
import dev.nadir.solver.leastsquares.LevenbergMarquardt;

/** The rows of the {@link MethodTable}. A problem is of the first kind that fits it. */
enum ProblemKind {
    EQUATIONS,
    LEAST_SQUARES,
    LINEAR,
    LARGE_LINEAR,
    SPARSE_CONSTRAINED,
    SPARSE_BOUNDED,
    SPARSE_SQUARES,
    SPARSE,
    SMALL_CONSTRAINED,
    CONSTRAINED,
    SMALL_BOUNDED,
    BOUNDED,
    LARGE,
    DIFFERENCED,
    SMALL;

    /** Up to here the quadratic programs of SQP take milliseconds; with general constraints, up to half of it. */
    static final int MOST_FOR_SQP = 100;

    private static final int FEW_CONSTRAINTS = 500;

    /** Beyond this a decomposition of the Jacobian takes seconds. */
    private static final int MOST_FOR_SQUARES = 300;

    /** Beyond this the pivots, which each take a pass over the rows, cost more than the interior-point method. */
    private static final int MOST_ROWS_TO_PIVOT = 5000;

    /** A Hessian by differences of values costs 4n² of them. */
    private static final int MOST_DIFFERENCED = 6;

    /** Whether a model is a sum of squares whose Jacobian is worth having. */
    static boolean takesResiduals(Model model) {
        return model.residuals() != null
                && model.dimension() <= MOST_FOR_SQUARES
                && new LevenbergMarquardt().refusal(model).isEmpty();
    }

    /** The kind of a user's problem. */
    static ProblemKind of(Point start) {
        Model model = start.model();
        ProblemForm form = model.form();
        if (takesResiduals(model)) {
            return model.roots() ? EQUATIONS : LEAST_SQUARES;
        }
        if (form.region() == Region.CONSTRAINED && form.linearProgram()) {
            return form.constraints() <= MOST_ROWS_TO_PIVOT ? LINEAR : LARGE_LINEAR;
        }
        boolean sparse = HessianSource.BEST_AT_HAND.sparse(model)
                && (!fitsSqp(form, MOST_FOR_SQP / 2) || form.quadraticProgram())
                && (form.region() == Region.CONSTRAINED || start.factorisable());
        if (!sparse) {
            return dense(start, form.region(), MOST_FOR_SQP / 2);
        }
        return switch (form.region()) {
            case CONSTRAINED -> SPARSE_CONSTRAINED;
            case BOUNDED -> SPARSE_BOUNDED;
            case FREE ->
                model.residuals() != null
                                && model.residuals().sparseJacobian(start.x()).isPresent()
                        ? SPARSE_SQUARES
                        : SPARSE;
        };
    }

    /** The kind by the region and the size alone. With general constraints, SQP gets at most so many variables. */
    static ProblemKind dense(Point start, Region region, int mostConstrained) {
        ProblemForm form = start.model().form();
        int n = form.variables();
        return switch (region) {
            case CONSTRAINED -> fitsSqp(form, mostConstrained) ? SMALL_CONSTRAINED : CONSTRAINED;
            case BOUNDED -> fitsSqp(form, MOST_FOR_SQP) ? SMALL_BOUNDED : BOUNDED;
            case FREE -> n > Judge.MOST_DENSE ? LARGE : start.estimated() && n > MOST_DIFFERENCED ? DIFFERENCED : SMALL;
        };
    }

    private static boolean fitsSqp(ProblemForm form, int mostVariables) {
        return form.variables() <= mostVariables && form.constraints() <= FEW_CONSTRAINTS;
    }

    /** Whether its methods, which have full matrices or none, take their steps in the variables' sizes. */
    boolean general() {
        return compareTo(SMALL_CONSTRAINED) >= 0;
    }

    /** Why the first method suits a model of this kind, as a clause. */
    String reason(Model model) {
        return switch (this) {
            case EQUATIONS, LEAST_SQUARES -> "the objective is a sum of squares";
            case LINEAR -> "the problem is a linear program";
            case LARGE_LINEAR -> "the problem is a large linear program";
            case SPARSE_CONSTRAINED -> "the problem is large, and its derivatives are sparse";
            case SPARSE_SQUARES -> "the objective is a large sum of squares with a sparse Jacobian";
            case SPARSE_BOUNDED, SPARSE -> "the Hessian is sparse, so Newton's steps are cheap";
            case SMALL_CONSTRAINED, SMALL_BOUNDED ->
                Smoothness.hasHessians(model)
                        ? "the problem has " + (this == SMALL_BOUNDED ? "bounds" : "constraints")
                                + ", and is small enough for second derivatives"
                        : "the problem is small. Its Hessian comes from BFGS updates, as differences are costly";
            case CONSTRAINED -> "at this size it is quicker than finding the active constraints in turn";
            case BOUNDED -> "with " + model.dimension() + " bounded variables it is best to need no matrix";
            case LARGE -> "with " + model.dimension() + " variables it is best to need no matrix";
            case DIFFERENCED -> "the derivatives are differences, which make a Hessian costly";
            case SMALL -> "the problem has no constraints, and is small enough for second derivatives";
        };
    }
}
