package dev.nadir.linalg.sparse;

/** What the elimination of one front leaves: its rows of DL′, the inverse of its part of D, and its parent's update. */
final class Front {
    /** The positions of its rows: those that it eliminated, those that it put off, and its border. */
    int[] positions = {};

    int pivots;
    int delayed;
    /** For each pivot in turn, its row beyond the diagonal block. */
    double[] rows = {};
    /** For each pivot, its entry of D⁻¹, and the one that joins it to the next pivot. */
    double[] inverse = {};
    /** The upper triangle of what is left, row after row. */
    double[] update = {};

    int negative;
    boolean singular;

    /** Applies L⁻¹, with {@code local} as room to work in. */
    void forward(double[] y, double[] local) {
        int n = positions.length;
        for (int j = 0; j < n; j++) {
            local[j] = y[positions[j]];
        }
        for (int q = 0, at = 0; q < pivots; at += n - ++q) {
            double t = scaled(local, q);
            for (int j = q + 1, k = at; t != 0 && j < n; j++) {
                local[j] -= t * rows[k++];
            }
        }
        for (int j = 0; j < n; j++) {
            y[positions[j]] = local[j];
        }
    }

    /** Entry q of D⁻¹v. */
    private double scaled(double[] v, int q) {
        double t = inverse[2 * q] * v[q];
        return inverse[2 * q + 1] != 0
                ? t + inverse[2 * q + 1] * v[q + 1]
                : q > 0 && inverse[2 * q - 1] != 0 ? t + inverse[2 * q - 1] * v[q - 1] : t;
    }

    /** Applies (DL′)⁻¹. */
    void backward(double[] y, double[] local) {
        int n = positions.length;
        for (int j = 0; j < n; j++) {
            local[j] = y[positions[j]];
        }
        int end = (int) (pivots * (2L * n - pivots - 1) / 2);
        for (int q = pivots - 1; q >= 0; q--) {
            end -= n - q - 1;
            double sum = local[q];
            for (int j = n - 1, k = end + n - q - 2; j > q; j--) {
                sum -= rows[k--] * local[j];
            }
            local[q] = sum;
            if (inverse[2 * q + 1] != 0) {
                double second = scaled(local, q + 1);
                local[q] = scaled(local, q);
                local[q + 1] = second;
            } else if (q == 0 || inverse[2 * q - 1] == 0) {
                local[q] = sum * inverse[2 * q];
            }
        }
        for (int q = 0; q < pivots; q++) {
            y[positions[q]] = local[q];
        }
    }
}
