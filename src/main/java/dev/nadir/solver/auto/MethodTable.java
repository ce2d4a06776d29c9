package dev.nadir.solver.auto;

import static dev.nadir.solver.auto.Plan.Restarts.NEARBY;
import static dev.nadir.solver.auto.Plan.Restarts.NONE;
import static dev.nadir.solver.auto.Plan.Restarts.SCREENED;

import dev.nadir.annotation.Internal;
import dev.nadir.model.Model;
import dev.nadir.solver.Method;
import dev.nadir.solver.Purpose;
import dev.nadir.solver.constrained.InteriorPoint;
import dev.nadir.solver.constrained.Lbfgsb;
import dev.nadir.solver.constrained.Sqp;
import dev.nadir.solver.integer.BranchAndBound;
import dev.nadir.solver.leastsquares.LevenbergMarquardt;

/** Every choice of a method that the user leaves to Nadir. */
@Internal
public final class MethodTable {
    /** Second derivatives save evaluations; beyond this, a thousand searches that factorise them take too long. */
    private static final int MOST_FOR_MANY_HESSIANS = 25;

    private MethodTable() {}

    public static Method of(Purpose purpose, Model model) {
        boolean many = model.dimension() > MOST_FOR_MANY_HESSIANS
                && model.constraints().isEmpty();
        return switch (purpose) {
            case PROBLEM -> model.integers().isEmpty() ? DefaultMethod.USUAL : new BranchAndBound();
            case PENALTY -> DefaultMethod.INNER;
            case LOCAL_SEARCH -> DefaultMethod.LOCAL;
            case MANY_STARTS -> many ? new Lbfgsb() : DefaultMethod.LOCAL;
            case NODE -> model.form().large() ? new InteriorPoint() : new Sqp();
            case REFIT ->
                new LevenbergMarquardt().refusal(model).isEmpty() ? new LevenbergMarquardt() : DefaultMethod.LOCAL;
        };
    }

    /** The default's methods for a kind of problem in real variables. */
    static Plan plan(Legs m) {
        return switch (m.kind()) {
            case LEAST_SQUARES ->
                m.lead(m.levenbergMarquardt()).reserves(m.general()).restarting(SCREENED);
            case EQUATIONS ->
                m.lead(m.levenbergMarquardt()).reserves(m.newton(), m.general()).restarting(SCREENED);
            case LINEAR -> m.lead(m.dualSimplex()).reserves(m.sparseInterior());
            case LARGE_LINEAR -> m.lead(m.crossover()).reserves(m.cautiousInterior());
            case SPARSE_CONSTRAINED -> m.lead(m.interiorOffFlatGround()).reserves(m.cautiousInterior());
            case SPARSE_SQUARES -> m.lead(m.gaussNewton()).reserves(m.sparseInterior(), m.lbfgs());
            case SPARSE_BOUNDED -> m.lead(m.lbfgsbThenNewton()).reserves(m.sparseInterior(), m.lbfgsb());
            case SPARSE -> m.lead(m.sparseInterior()).reserves(m.lbfgs());
            case SMALL_CONSTRAINED ->
                m.lead(m.sqp()).rivals(m.interior(), m.quasiSqp()).restarting(NEARBY);
            case SMALL_BOUNDED ->
                m.lead(m.sqp()).rivals(m.interior(), m.quasiSqp(), m.lbfgsb()).restarting(NEARBY);
            case CONSTRAINED -> m.lead(m.interior()).rivals(m.sqp()).restarting(m.fewForSqp() ? NEARBY : NONE);
            case BOUNDED -> m.lead(m.orNewton(m.lbfgsb())).reserves(m.interiorIfDense());
            case LARGE -> m.lead(m.orNewton(m.trustRegion())).reserves(m.lbfgs());
            case DIFFERENCED -> m.lead(m.bfgs()).reserves(m.trustRegion());
            case SMALL ->
                m.lead(m.trustRegion())
                        .rivals(m.otherTrustRegions())
                        .reserves(m.bfgs())
                        .restarting(NEARBY);
        };
    }
}
