package dev.nadir.solver.constrained.qp;

import static dev.nadir.linalg.Vectors.EPSILON;
import static dev.nadir.linalg.Vectors.maxNorm;
import static dev.nadir.linalg.Vectors.scale;
import static dev.nadir.linalg.Vectors.times;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.UpdatedQr;
import dev.nadir.linalg.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The null-space step: where a quadratic leads when d is kept to the tangents Z of a face. If ZHZ′ is positive
 * definite, that is to its minimum, d = −Z′(ZHZ′)⁻¹Zg. Otherwise it is along a ray on which the quadratic falls for ever.
 */
@Internal
public record FaceStep(Kind kind, double[] direction) {
    /** An eigenvalue of an equilibrated matrix below this is zero. */
    private static final double FLAT = 1e-14;

    public enum Kind {
        /** The whole direction leads to a minimum on the face. */
        TO_MINIMUM,
        /** The direction is downhill, and does not curve up. */
        RAY,
        /** The direction is level and curves down, as does its opposite. */
        EITHER_WAY
    }

    /** The step for a gradient whose entries are uncertain by {@code noise}. A Hessian without rows is zero. */
    public static FaceStep on(UpdatedQr face, double[][] hessian, double[] gradient, double[] noise) {
        double[][] z = face.tangents();
        double[] slopes = times(z, gradient);
        double[] doubts = Matrices.magnitudes(z, noise);
        for (int k = 0; k < z.length; k++) {
            slopes[k] = Math.abs(slopes[k]) <= doubts[k] ? 0 : slopes[k];
        }
        if (hessian.length == 0 || z.length == 0) {
            boolean level = maxNorm(slopes) <= maxNorm(noise);
            return new FaceStep(level ? Kind.TO_MINIMUM : Kind.RAY, face.tangent(scale(level ? 0 : -1, slopes)));
        }
        double[][] reduced = reduce(face, hessian);
        double[] d = Matrices.equilibration(reduced);
        double[][] scaled = Matrices.scaled(reduced, d);
        double[] g = times(d, slopes);
        Arrays.setAll(doubts, k -> d[k] * (doubts[k] + (reduced[k][k] == 0 ? maxNorm(noise) : 0)));
        FaceStep step = newton(scaled, g).orElseGet(() -> bySpectrum(Spectrum.of(scaled), g, doubts));
        double[] direction = face.tangent(times(d, step.direction));
        return Vectors.finite(direction)
                ? new FaceStep(step.kind, direction)
                : new FaceStep(Kind.TO_MINIMUM, new double[gradient.length]);
    }

    /** ZHZ′, without the entries that are only the rounding of Z. */
    private static double[][] reduce(UpdatedQr face, double[][] hessian) {
        double[][] reduced = face.restrict(hessian);
        double[] rows = Arrays.stream(hessian).mapToDouble(Vectors::maxNorm).toArray();
        double[] terms = Matrices.magnitudes(face.tangents(), rows);
        for (int k = 0; k < terms.length; k++) {
            for (int l = 0; l < terms.length; l++) {
                if (Math.abs(reduced[k][l]) <= 8 * EPSILON * Math.min(terms[k], terms[l])) {
                    reduced[k][l] = 0;
                }
            }
        }
        return reduced;
    }

    private static Optional<FaceStep> newton(double[][] matrix, double[] g) {
        int n = g.length;
        var cholesky = DecompositionFactory_DDRM.chol(true);
        if (!cholesky.decompose(new DMatrixRMaj(matrix))) {
            return Optional.empty();
        }
        double[] lower = cholesky.getT(null).data;
        for (int k = 0; k < n; k++) {
            if (!(lower[k * n + k] * lower[k * n + k] > 100 * FLAT)) {
                return Optional.empty();
            }
        }
        double[] step = scale(-1, g);
        TriangularSolver_DDRM.solveL(lower, step, n);
        TriangularSolver_DDRM.solveTranL(lower, step, n);
        return Optional.of(new FaceStep(Kind.TO_MINIMUM, step));
    }

    private static FaceStep bySpectrum(Spectrum spectrum, double[] g, double[] noise) {
        double[] slopes = spectrum.project(g);
        double[] doubts = Matrices.magnitudes(spectrum.vectors(), noise);
        double flat = FLAT * spectrum.radius();
        double[] ray = new double[g.length];
        double[] newton = new double[g.length];
        for (int k = 0; k < g.length; k++) {
            if (spectrum.values()[k] > flat) {
                newton[k] = -slopes[k] / spectrum.values()[k];
            } else if (Math.abs(slopes[k]) > doubts[k] + FLAT * maxNorm(slopes)) {
                ray[k] = -slopes[k];
            }
        }
        if (maxNorm(ray) > 0) {
            return new FaceStep(Kind.RAY, spectrum.assemble(ray));
        }
        return spectrum.least() < -1e4 * flat
                ? new FaceStep(Kind.EITHER_WAY, spectrum.vectors()[0])
                : new FaceStep(Kind.TO_MINIMUM, spectrum.assemble(newton));
    }
}
