package dev.nadir.solver.leastsquares;

import static dev.nadir.linalg.Vectors.EPSILON;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.ReducedJacobian;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.Bounds;
import dev.nadir.solver.Point;
import dev.nadir.solver.Run;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the residuals and their Jacobian say at one point. */
@Internal
public final class Linearisation {
    /** Within this share of f, the end is near enough for the driver's test to be worth a Hessian. */
    private static final double NEARLY = 1e-14;

    /**
     * Towards a singular root f falls by a steady factor for ever, and never reaches rounding. It takes this many such
     * steps to tell that from a model that is still far larger than its data.
     */
    private static final int STEADY_STEPS = 15;

    /** A steady step leaves between these shares of f. */
    private static final double FASTEST = 1e-2;

    private static final double SLOWEST = 0.5;

    public final Point at;
    final ReducedJacobian triangle;
    public final double[] columnNorms;

    /** The variables that no bound blocks. */
    public final int[] free;

    /** The variables that are not pressed against a bound; they include one that rests on it with no slope. */
    final int[] loose;

    private final double[] gradient;
    private final int steadySteps;
    private @Nullable DampedSystem undamped;

    public Linearisation(Run run, Point at) {
        this(run, at, 0);
    }

    private Linearisation(Run run, Point at, int steadySteps) {
        this.steadySteps = steadySteps;
        this.at = at;
        triangle = ReducedJacobian.of(at.jacobian(), at.residuals(), run.dimension(), run::poll);
        columnNorms = triangle.columnNorms();
        gradient = Vectors.scale(2, Matrices.transposedTimes(triangle.rows(), triangle.target()));
        Bounds bounds = run.model().bounds();
        free = IntStream.range(0, run.dimension())
                .filter(j -> !bounds.blocks(j, at.x()[j], gradient[j]))
                .toArray();
        loose = IntStream.range(0, run.dimension())
                .filter(j -> bounds.lower(j) < bounds.upper(j))
                .filter(j -> gradient[j] == 0 || !bounds.blocks(j, at.x()[j], gradient[j]))
                .toArray();
    }

    /** The linearisation at the next iterate. */
    Linearisation movedTo(Run run, Point next) {
        double share = next.value() / at.value();
        return new Linearisation(run, next, share > FASTEST && share < SLOWEST ? steadySteps + 1 : 0);
    }

    /** Whether some variables have hardly an effect of their own, or all of them together less than is left unexplained. */
    public boolean feeble() {
        return (loose.length == free.length ? undamped() : system(loose, columnNorms)).illConditioned()
                || Vectors.norm(Vectors.times(columnNorms, at.x())) < Math.sqrt(at.value());
    }

    /** Whether f and the Jacobian are finite. */
    public boolean finite() {
        return at.finite() && Vectors.finite(columnNorms);
    }

    /** The norm of f's gradient in the free variables. */
    double gradientNorm() {
        return Vectors.norm(Matrices.select(gradient, free));
    }

    /** The system with columns of unit length, so that its rank does not depend on the variables' units. */
    DampedSystem undamped() {
        if (undamped == null) {
            undamped = system(free, columnNorms);
        }
        return undamped;
    }

    /** The system in the given variables. A scale of zero counts as 1. */
    public DampedSystem system(int[] variables, double[] scale) {
        double[] positive =
                Arrays.stream(scale).map(d -> d >= Double.MIN_NORMAL ? d : 1).toArray();
        return new DampedSystem(triangle, variables, positive, at.estimated());
    }

    /** J′e, where e is by how much the residuals after the step s differ from r + Js. */
    double[] pullOfError(double[] s, double[] after) {
        double[] jacobian = at.jacobian();
        double[] before = at.residuals();
        double[] pull = new double[s.length];
        for (int i = 0; i < after.length; i++) {
            double error = after[i] - before[i];
            for (int j = 0; j < s.length; j++) {
                error -= jacobian[i * s.length + j] * s[j];
            }
            for (int j = 0; j < s.length; j++) {
                pull[j] += jacobian[i * s.length + j] * error;
            }
        }
        return pull;
    }

    /** How far rounding may move the norm of r: a residual is a difference of terms as large as Jx. */
    double residualNoise() {
        return 4 * EPSILON * (Vectors.norm(Vectors.times(columnNorms, at.x())) + Math.sqrt(at.value()));
    }

    /** How far rounding may move f. */
    public double noise() {
        double doubt = residualNoise();
        return doubt * (2 * Math.sqrt(at.value()) + doubt);
    }

    /** Whether r is zero to rounding. */
    public boolean exact() {
        return Math.sqrt(at.value()) <= 16 * residualNoise();
    }

    /** Whether there is next to nothing left to gain. */
    boolean settled() {
        return finite() && (steadySteps >= STEADY_STEPS || exact() || undamped().gain() <= NEARLY * at.value());
    }
}
