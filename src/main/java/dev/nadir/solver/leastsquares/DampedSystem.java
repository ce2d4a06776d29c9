package dev.nadir.solver.leastsquares;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.ReducedJacobian;
import dev.nadir.linalg.Svd;
import dev.nadir.linalg.Vectors;
import java.util.Arrays;

/** The steps that minimise ‖r + Js‖² + λ‖Ds‖² in some of the variables, for every λ from one decomposition of JD⁻¹. */
@Internal
public final class DampedSystem {
    /** Moré's tolerance on the length of a step: the radius is only a guess itself. */
    private static final double LENGTH_TOLERANCE = 0.1;

    private static final int MOST_NEWTON_STEPS = 50;

    /** About √ε: beyond this condition number, f itself cannot tell the solution from its neighbours. */
    private static final double NEARLY_DEPENDENT = 1e-8;

    private final int[] free;
    private final double[] scale;
    private final Svd svd;
    private final double[] projections;

    DampedSystem(ReducedJacobian triangle, int[] free, double[] scale, boolean estimated) {
        this.free = free;
        this.scale = scale;
        double[][] scaled = new double[triangle.rows().length][free.length];
        for (int i = 0; i < scaled.length; i++) {
            double[] row = triangle.rows()[i];
            Arrays.setAll(scaled[i], k -> row[free[k]] / scale[free[k]]);
        }
        svd = Svd.of(scaled, free.length);
        projections = new double[svd.rank(Svd.noise(estimated))];
        Arrays.setAll(projections, k -> Vectors.dot(triangle.target(), svd.left()[k]));
    }

    /** Whether the columns of the free variables are independent. */
    boolean fullRank() {
        return projections.length == free.length;
    }

    /** Whether the columns are so nearly dependent that terms of the model must all but cancel. */
    boolean illConditioned() {
        return svd.rank(NEARLY_DEPENDENT) < free.length;
    }

    /** The decrease of ‖r‖² that the undamped step predicts. */
    double gain() {
        return Vectors.dot(projections, projections);
    }

    /** The step for this λ. With λ = 0 it is the Gauss–Newton step of least ‖Ds‖. */
    public double[] step(double lambda) {
        return assemble(coordinates(lambda));
    }

    /** The step for other residuals e, given J′e. It has half the digits of {@link #step}, enough for a correction. */
    double[] answer(double[] pull, double lambda) {
        double[] scaled =
                Arrays.stream(free).mapToDouble(j -> pull[j] / scale[j]).toArray();
        double[] z = new double[projections.length];
        Arrays.setAll(z, k -> Vectors.dot(svd.right()[k], scaled) / (svd.values()[k] * svd.values()[k] + lambda));
        return assemble(z);
    }

    private double[] assemble(double[] z) {
        double[] s = new double[scale.length];
        for (int j = 0; j < free.length; j++) {
            for (int k = 0; k < z.length; k++) {
                s[free[j]] -= z[k] * svd.right()[k][j];
            }
            s[free[j]] /= scale[free[j]];
        }
        return s;
    }

    /** The λ at which ‖Ds‖ is about the radius; 0 if the undamped step is shorter. Newton's method on 1/‖Ds‖. */
    double damping(double radius) {
        double lambda = 0;
        for (int step = 0; step < MOST_NEWTON_STEPS; step++) {
            double[] z = coordinates(lambda);
            double length = Vectors.norm(z);
            if (!(length > (1 + LENGTH_TOLERANCE) * radius)) {
                break;
            }
            double slope = 0;
            for (int k = 0; k < z.length; k++) {
                slope += (z[k] / length) * (z[k] / length) / (svd.values()[k] * svd.values()[k] + lambda);
            }
            lambda += (length / radius - 1) / slope;
        }
        return lambda;
    }

    private double[] coordinates(double lambda) {
        double[] z = new double[projections.length];
        Arrays.setAll(z, k -> projections[k] / (svd.values()[k] + lambda / svd.values()[k]));
        return z;
    }
}
