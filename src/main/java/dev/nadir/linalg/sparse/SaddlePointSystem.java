package dev.nadir.linalg.sparse;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.SymmetricFactors;
import dev.nadir.linalg.Triplets;
import dev.nadir.linalg.Vectors;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Sparse equations of the form below, for one pattern of H and J. They are equilibrated, factorised and solved with iterative
 * refinement. It holds one matrix at a time.
 *
 * <pre>
 * [ H  J′ ]
 * [ J  0  ] + a diagonal
 * </pre>
 */
@Internal
public final class SaddlePointSystem implements SymmetricFactors {
    /** The threshold for pivots starts low, which keeps the factors sparse, and rises when refinement fails. */
    private static final double FIRST_THRESHOLD = 1e-8;

    private static final double LAST_THRESHOLD = 1e-2;
    /** A front that is left more rows than this takes seconds. Lower thresholds are then tried, down to the least. */
    private static final int MOST_DELAYED = 2000;

    private static final double LEAST_THRESHOLD = 1e-30;

    private static final int SCALING_ROUNDS = 3;
    private static final int MOST_REFINEMENTS = 8;
    /** Backward errors: one that needs no refinement, and one that calls for better pivots. */
    private static final double ACCURATE = 1e-13;

    private static final double POOR = 1e-9;

    private final SparseMatrix hessianPattern;
    private final SparseMatrix jacobianPattern;
    private final int n;
    private final int[] rows;
    private final int[] columns;
    /** Where each entry off the diagonal is in H or, after H's, in J. */
    private final int[] sources;

    private final double[] entries;
    private final double[] ownDiagonal;
    private final double[] values;
    private final double[] diagonal;
    private final double[] scales;
    private final MultifrontalLdl factors;
    private final Runnable poll;
    private double threshold = FIRST_THRESHOLD;
    private double greatestThreshold = LAST_THRESHOLD;
    private double error;

    /** Analyses the pattern of H's lower triangle and of J, without the variables that are {@code fixed}. */
    public SaddlePointSystem(SparseMatrix hessian, SparseMatrix jacobian, IntPredicate fixed, Runnable poll) {
        hessianPattern = hessian;
        jacobianPattern = jacobian;
        this.poll = poll;
        n = hessian.height();
        int size = n + jacobian.height();
        EntryList list = new EntryList();
        for (int i = 0; i < size; i++) {
            SparseMatrix part = i < n ? hessian : jacobian;
            int row = i < n ? i : i - n;
            for (int k = part.starts()[row]; (i >= n || !fixed.test(i)) && k < part.starts()[row + 1]; k++) {
                if (part.columns()[k] != i && !fixed.test(part.columns()[k])) {
                    list.add(i, part.columns()[k], k);
                }
            }
        }
        Triplets found = list.triplets();
        rows = found.rows();
        columns = found.columns();
        sources = Arrays.stream(found.values()).mapToInt(k -> (int) k).toArray();
        entries = new double[rows.length];
        values = new double[rows.length];
        ownDiagonal = new double[size];
        diagonal = new double[size];
        scales = new double[size];
        factors = new MultifrontalLdl(new AssemblyTree(size, rows, columns));
    }

    public boolean fits(SparseMatrix hessian, SparseMatrix jacobian) {
        return hessianPattern.samePattern(hessian) && jacobianPattern.samePattern(jacobian);
    }

    /** About how many operations a factorisation takes. */
    public double work() {
        return factors.work();
    }

    /** Sets H times a weight, and J. Each row and column is multiplied by its entry of {@code units}; a zero leaves it out. */
    public void set(SparseMatrix hessian, double weight, SparseMatrix jacobian, double[] units) {
        for (int k = 0; k < rows.length; k++) {
            double unit = units[rows[k]] * units[columns[k]];
            entries[k] = unit == 0
                    ? 0
                    : unit * (rows[k] < n ? weight * hessian.values()[sources[k]] : jacobian.values()[sources[k]]);
        }
        for (int i = 0; i < ownDiagonal.length; i++) {
            ownDiagonal[i] = units[i] != 0 ? 0 : i < n ? 1 : -1;
        }
        for (int i = 0; i < n; i++) {
            for (int k = hessian.starts()[i]; k < hessian.starts()[i + 1]; k++) {
                if (hessian.columns()[k] == i) {
                    ownDiagonal[i] += weight * units[i] * units[i] * hessian.values()[k];
                }
            }
        }
    }

    /**
     * Factorises the matrix with a diagonal added, and tells whether its entries are finite.
     *
     * @param softness taken from the diagonal of J's rows once they are equilibrated, so that dependent ones do no harm
     */
    public boolean factorise(double[] added, double softness) {
        for (int i = 0; i < diagonal.length; i++) {
            diagonal[i] = ownDiagonal[i] + added[i];
        }
        if (!Vectors.finite(diagonal) || !Vectors.finite(entries)) {
            return false;
        }
        equilibrate();
        for (int i = n; i < diagonal.length; i++) {
            diagonal[i] -= softness;
        }
        poll.run();
        factoriseSparsely();
        return true;
    }

    private void factoriseSparsely() {
        while (!factors.factorise(
                diagonal, values, threshold, threshold > LEAST_THRESHOLD ? MOST_DELAYED : Integer.MAX_VALUE, poll)) {
            threshold /= 1000;
            greatestThreshold = threshold;
        }
    }

    /** Ruiz's iteration, which takes the greatest entry of each row towards 1. */
    private void equilibrate() {
        System.arraycopy(entries, 0, values, 0, values.length);
        Arrays.fill(scales, 1);
        double[] step = new double[scales.length];
        for (int round = 0; round < SCALING_ROUNDS; round++) {
            for (int i = 0; i < step.length; i++) {
                step[i] = Math.abs(diagonal[i]);
            }
            for (int k = 0; k < values.length; k++) {
                double size = Math.abs(values[k]);
                step[rows[k]] = Math.max(step[rows[k]], size);
                step[columns[k]] = Math.max(step[columns[k]], size);
            }
            for (int i = 0; i < step.length; i++) {
                step[i] = step[i] > 1e-200 ? 1 / Math.sqrt(step[i]) : 1;
                scales[i] *= step[i];
                diagonal[i] *= step[i] * step[i];
            }
            for (int k = 0; k < values.length; k++) {
                values[k] *= step[rows[k]] * step[columns[k]];
            }
        }
    }

    /** Factorises the same matrix with safer pivots, if there are any. */
    public boolean sharpen() {
        if (threshold >= greatestThreshold) {
            return false;
        }
        threshold = Math.min(greatestThreshold, 1000 * threshold);
        factoriseSparsely();
        return true;
    }

    @Override
    public boolean singular() {
        return factors.singular();
    }

    @Override
    public int negative() {
        return factors.negative();
    }

    /** Whether H is positive definite along the null space of J, whose rows are independent. */
    public boolean convex() {
        return !singular() && negative() == diagonal.length - n;
    }

    @Override
    public double[] solve(double[] b) {
        double[] right = Vectors.times(scales, b);
        double[] solution = refined(right);
        while (!(error <= POOR) && !singular() && sharpen()) {
            solution = refined(right);
        }
        return Vectors.times(scales, solution);
    }

    /** The backward error of the last solution. */
    public double error() {
        return error;
    }

    private double[] refined(double[] right) {
        double[] solution = new double[right.length];
        double[] left = right;
        double size = Vectors.maxNorm(right);
        error = size == 0 ? 0 : Double.POSITIVE_INFINITY;
        for (int round = 0; round < MOST_REFINEMENTS && error > ACCURATE; round++) {
            double[] better = factors.solve(left);
            Vectors.accumulate(better, 1, solution);
            left = residual(right, better);
            // A huge solution must not excuse any residual.
            double reached = Vectors.maxNorm(left) / (size + Math.min(Vectors.maxNorm(better), 1e6 * size));
            boolean slow = !(reached < error / 2);
            if (round == 0 || reached < error) {
                solution = better;
                error = reached;
            }
            if (slow) {
                break;
            }
        }
        return solution;
    }

    private double[] residual(double[] right, double[] x) {
        double[] left = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            left[i] = right[i] - diagonal[i] * x[i];
        }
        for (int k = 0; k < values.length; k++) {
            left[rows[k]] -= values[k] * x[columns[k]];
            left[columns[k]] -= values[k] * x[rows[k]];
        }
        return left;
    }
}
