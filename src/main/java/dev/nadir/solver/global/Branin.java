package dev.nadir.solver.global;

import dev.nadir.model.Model;
import dev.nadir.solver.MethodName;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.SearchStrategy;
import dev.nadir.text.Require;
import java.util.Optional;

/**
 * Branin's method of trajectories (1972). Along d∇f/dt = −∇f the gradient dies away, and x tends to a stationary
 * point. From a small perturbation of that point, d∇f/dt = +∇f leads away again. The sign also changes where the Hessian
 * is singular, so one trajectory joins minima, saddles and maxima. It needs second derivatives.
 */
public final class Branin extends GlobalMethod {
    private static final double PERTURBATION = 1e-3;
    private static final double ESCAPE_TIME = 30;
    private static final double STEP = 0.02;
    private static final int PATIENCE = 50;

    private final double perturbation;
    private final double escapeTime;
    private final double step;
    private final int patience;

    /** The method with its default options. */
    public Branin() {
        this(PERTURBATION, ESCAPE_TIME, STEP, PATIENCE);
    }

    private Branin(double perturbation, double escapeTime, double step, int patience) {
        this.perturbation = perturbation;
        this.escapeTime = escapeTime;
        this.step = step;
        this.patience = patience;
    }

    /** The distance ε at which a trajectory leaves a stationary point, as a share of the box. The default is 0.001. */
    public Branin perturbation(double share) {
        return new Branin(Require.between("perturbation", share, 0, 1), escapeTime, step, patience);
    }

    /** The longest time t̄ of an escape: the sign turns once the gradient has grown by e^t̄. The default is 30. */
    public Branin escapeTime(double time) {
        return new Branin(perturbation, Require.positive("escapeTime", time), step, patience);
    }

    /** The longest step along a trajectory, as a share of the box. The default is 0.02. */
    public Branin step(double share) {
        return new Branin(perturbation, escapeTime, Require.between("step", share, 0, 1), patience);
    }

    /** Stops after this many trajectories in a row that reach no new stationary point. The default is 50. */
    public Branin patience(int trajectories) {
        return new Branin(perturbation, escapeTime, step, Require.atLeast("patience", trajectories, 1));
    }

    @Override
    public String name() {
        return new MethodName("branin()")
                .option("perturbation", perturbation, PERTURBATION)
                .option("escapeTime", escapeTime, ESCAPE_TIME)
                .option("step", step, STEP)
                .option("patience", patience, PATIENCE)
                .toString();
    }

    @Override
    public Optional<String> refusal(Model model) {
        return tooLarge(model).or(() -> super.refusal(model));
    }

    @Override
    SearchStrategy tactic(Search search) {
        return new BraninTrajectories(search, perturbation, escapeTime, step, patience);
    }
}
