package dev.nadir.solver;

import dev.nadir.linalg.sparse.TooDenseException;
import dev.nadir.model.Model;

/** Weighs the sparse factors of f's Hessian against products with it, for a model without general constraints. */
final class FactorCost {
    /** The operations of a gradient that take as long as listing and assembling one entry of the Hessian. */
    static final double WORK_AN_ENTRY = 100;

    /** A Hessian this sparse, with factors this cheap, is worth having at once. */
    private static final double ENTRIES_A_VARIABLE = 200;

    private static final double WORK_A_VARIABLE = 2e4;

    /** Otherwise products go on until they have cost as much as so many Hessians. */
    private static final double HESSIANS = 5;

    /** No other is worth more than these: some hundreds of megabytes, and seconds a step. */
    private static final double MOST_ENTRIES = 5e6;

    private static final double MOST_WORK = 5e9;
    private static final int MOST_VARIABLES = 200_000;

    /** Up to here any pattern is factorised in a fraction of a second. */
    private static final int ALWAYS = 1000;

    private final Model model;
    private final SparseDerivatives derivatives;

    /** The operations of a factorisation; NaN until the Hessian has been worth listing. */
    private double work = Double.NaN;

    FactorCost(Model model, SparseDerivatives derivatives) {
        this.model = model;
        this.derivatives = derivatives;
    }

    /** Whether the factors are cheap, or cost less than so many gradients or products. */
    boolean within(double[] x, long sweeps) {
        int n = x.length;
        if (n > MOST_VARIABLES) {
            return false;
        }
        double spent = sweeps * model.objective().work(x);
        double entries = Math.max(ENTRIES_A_VARIABLE * n, Math.min(MOST_ENTRIES, spent / HESSIANS / WORK_AN_ENTRY));
        if (Double.isNaN(work) && model.objective().sparseHessian(x, entries).isPresent()) {
            work = n <= ALWAYS ? 0 : analyse(x);
        }
        return work <= Math.max(WORK_A_VARIABLE * Math.max(n, 10 * ALWAYS), Math.min(MOST_WORK, spent));
    }

    private double analyse(double[] x) {
        try {
            return derivatives
                    .system(
                            derivatives.hessian(
                                    x, 1, new double[model.constraints().size()]),
                            derivatives.normals(x))
                    .work();
        } catch (TooDenseException tooDense) {
            return Double.POSITIVE_INFINITY;
        }
    }
}
