package dev.nadir;

import dev.nadir.analysis.PointKind;
import dev.nadir.solver.Status;

/** Expectations of a run. Tolerances are absolute, and hold for each coordinate. */
public final class SolutionCheck extends Check {
    private final Solution solution;

    SolutionCheck(String name, Solution solution) {
        super(name);
        this.solution = solution;
    }

    /** Expects the run to have converged. */
    public SolutionCheck converged() {
        return status(Status.CONVERGED);
    }

    /** Expects the run to have ended in this way. */
    public SolutionCheck status(Status expected) {
        expect(solution.status() == expected, "status " + expected, () -> ending(solution));
        return this;
    }

    static String ending(Solution solution) {
        return solution.status() + ": " + solution.message().replaceFirst("\\.$", "");
    }

    /** Expects the run to have ended at this point: {@code near(1e-6, 1, 1)}. */
    public SolutionCheck near(double tolerance, double... x) {
        expectNear("a point", solution.x(), tolerance, x);
        return this;
    }

    /** Expects this value of the objective. */
    public SolutionCheck valueNear(double tolerance, double value) {
        expectNear("a value", new double[] {solution.value()}, tolerance, new double[] {value});
        return this;
    }

    /** Expects these Lagrange multipliers, one for each relation as it was written. */
    public SolutionCheck multipliersNear(double tolerance, double... multipliers) {
        expectNear("multipliers", solution.multipliers(), tolerance, multipliers);
        return this;
    }

    /** Expects this verdict on the final point: {@code kind(PointKind.MINIMUM)}. */
    public SolutionCheck kind(PointKind expected) {
        PointKind found = solution.verdict().kind();
        expect(found == expected, "the verdict " + expected, found::toString);
        return this;
    }

    /** Expects at most this many evaluations. */
    public SolutionCheck withinEvaluations(long most) {
        return within(most, solution.evaluations(), "evaluation");
    }

    /** Expects at most this many iterations. */
    public SolutionCheck withinIterations(long most) {
        return within(most, solution.iterations(), "iteration");
    }

    private SolutionCheck within(long most, long spent, String unit) {
        expect(spent <= most, "at most " + most + " " + unit + (most == 1 ? "" : "s"), () -> Long.toString(spent));
        return this;
    }
}
