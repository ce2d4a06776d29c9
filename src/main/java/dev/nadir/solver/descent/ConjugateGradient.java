package dev.nadir.solver.descent;

import static dev.nadir.linalg.Vectors.combine;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.subtract;

import dev.nadir.solver.MethodName;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import dev.nadir.solver.Step;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.text.Require;

/**
 * Nonlinear conjugate gradients: d₊ = −g₊ + βd. With exact searches it ends a convex quadratic in n steps. It restarts
 * from −g whenever d₊ does not lead downhill, and by the rules that are switched on.
 */
public final class ConjugateGradient extends DescentMethod {
    /** Below ½, so that Fletcher and Reeves's directions lead downhill (Al-Baali, 1985). */
    private static final LineSearch USUAL = LineSearch.strongWolfe().curvature(0.1);

    private static final double POWELL = 0.2;

    private final BetaFormula formula;
    private final int period;
    private final boolean powell;
    private final double angle;

    /** With no restarts but those that descent needs. */
    public ConjugateGradient(BetaFormula formula) {
        this(Require.present("The formula for β", formula), USUAL, RestartPeriod.NEVER, false, 0);
    }

    private ConjugateGradient(BetaFormula formula, LineSearch search, int period, boolean powell, double angle) {
        super(search);
        this.formula = formula;
        this.period = period;
        this.powell = powell;
        this.angle = angle;
    }

    @Override
    public ConjugateGradient lineSearch(LineSearch lineSearch) {
        return new ConjugateGradient(formula, lineSearch, period, powell, angle);
    }

    /** Restarts from −g after this many steps. */
    public ConjugateGradient restartEvery(int steps) {
        return new ConjugateGradient(formula, search, Require.atLeast("restartEvery", steps, 1), powell, angle);
    }

    /** Restarts from −g after as many steps as there are variables. */
    public ConjugateGradient restartEveryN() {
        return new ConjugateGradient(formula, search, RestartPeriod.EVERY_N, powell, angle);
    }

    /** Restarts when successive gradients are far from orthogonal: |g₊′g| ≥ 0.2‖g₊‖² (Powell, 1977). */
    public ConjugateGradient powellRestart() {
        return new ConjugateGradient(formula, search, period, true, angle);
    }

    /** Restarts when the cosine of the angle between the direction and −g is below {@code epsilon}. */
    public ConjugateGradient angleTest(double epsilon) {
        return new ConjugateGradient(formula, search, period, powell, Require.between("angleTest", epsilon, 0, 1));
    }

    @Override
    public String name() {
        String beta =
                formula == Beta.POLAK_RIBIERE_PLUS ? "" : formula instanceof Beta known ? "Beta." + known : "own β";
        return RestartPeriod.label(new MethodName("conjugateGradient(" + beta + ")"), period)
                .flag("powellRestart", powell)
                .option("angleTest", angle, 0)
                .option("lineSearch", search, USUAL)
                .toString();
    }

    @Override
    public boolean callsUser() {
        return !(formula instanceof Beta) || super.callsUser();
    }

    @Override
    Direction direction(Run run) {
        return new Directions(RestartPeriod.period(period, run.dimension()));
    }

    private final class Directions implements Direction {
        private final int cycle;
        private double[] d = {};
        private double[] previous = {};
        private int steps;
        private double beta;
        private boolean restarted;

        Directions(int cycle) {
            this.cycle = cycle;
        }

        @Override
        public double[] from(Point at) {
            double[] g = at.gradient();
            restarted = steps > 0;
            if (steps > 0 && steps < cycle && !(powell && Math.abs(dot(g, previous)) >= POWELL * dot(g, g))) {
                beta = formula.of(new BetaFormula.Terms(g, previous, subtract(g, previous), d, at::hessianProduct));
                d = combine(-1, g, beta, d);
                if (-dot(g, d) > angle * at.gradientNorm() * norm(d)) {
                    restarted = false;
                    return d;
                }
            }
            steps = 0;
            beta = 0;
            d = scale(-1, g);
            return d;
        }

        @Override
        public Length length() {
            return Length.ARBITRARY;
        }

        @Override
        public void moved(Point from, Point to, Step step) {
            previous = from.gradient();
            steps++;
            step.figure("β", beta).note(restarted ? "restart" : "");
        }

        @Override
        public boolean restart() {
            boolean learnt = steps > 0;
            steps = 0;
            return learnt;
        }
    }
}
