package dev.nadir.solver.constrained.common;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Point;
import java.util.Arrays;

/** The derivatives of L = f + Σ λᵢcᵢ. Multipliers beyond those of the constraints are ignored. */
@Internal
public final class Lagrangian {
    private Lagrangian() {}

    /** Adds weight·aa′ to the leading rows and columns of a matrix. */
    public static void addSquare(double[][] sum, double weight, double[] a) {
        for (int j = 0; j < a.length; j++) {
            double factor = weight * a[j];
            for (int l = 0; factor != 0 && l < a.length; l++) {
                sum[j][l] += factor * a[l];
            }
        }
    }

    /** The norm of the Lagrangian's gradient in the variables that no bound blocks. */
    public static double projectedNorm(Point at, double[] multipliers) {
        double[] g = at.lagrangianGradient(multipliers);
        Arrays.setAll(g, j -> at.model().bounds().blocks(j, at.x()[j], g[j]) ? 0 : g[j]);
        return Vectors.norm(g);
    }

    /** weight·∇²f + Σ λᵢ∇²cᵢ, without the entries that are infinite on a bound, as that of x^1.5 is. */
    public static double[][] hessian(Point at, double weight, double[] multipliers) {
        double[][] hessian = at.lagrangianHessian(weight, Arrays.copyOf(multipliers, at.constraints().length));
        for (double[] row : hessian) {
            Arrays.setAll(row, j -> Double.isFinite(row[j]) ? row[j] : 0);
        }
        return hessian;
    }
}
