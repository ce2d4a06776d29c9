package dev.nadir.proof;

import dev.nadir.interval.Interval;
import java.util.Arrays;

/** Σ weights·z[columns] + constant, with enclosed coefficients and ascending columns. */
record AffineForm(int[] columns, Interval[] weights, Interval constant) {
    static AffineForm of(Interval constant) {
        return new AffineForm(new int[0], new Interval[0], constant);
    }

    static AffineForm column(int column) {
        return new AffineForm(new int[] {column}, new Interval[] {Interval.ONE}, Interval.ZERO);
    }

    AffineForm times(Interval factor) {
        Interval[] scaled = new Interval[weights.length];
        Arrays.setAll(scaled, k -> weights[k].times(factor));
        return new AffineForm(columns, scaled, constant.times(factor));
    }

    AffineForm negated() {
        return times(Interval.of(-1));
    }

    AffineForm plus(Interval shift) {
        return new AffineForm(columns, weights, constant.plus(shift));
    }

    AffineForm minus(AffineForm other) {
        return plus(other.negated());
    }

    AffineForm plus(AffineForm other) {
        int[] merged = new int[columns.length + other.columns.length];
        Interval[] sums = new Interval[merged.length];
        int count = 0;
        int i = 0;
        int j = 0;
        while (i < columns.length || j < other.columns.length) {
            int own = i < columns.length ? columns[i] : Integer.MAX_VALUE;
            int theirs = j < other.columns.length ? other.columns[j] : Integer.MAX_VALUE;
            merged[count] = Math.min(own, theirs);
            sums[count++] = own < theirs
                    ? weights[i++]
                    : theirs < own ? other.weights[j++] : weights[i++].plus(other.weights[j++]);
        }
        return new AffineForm(Arrays.copyOf(merged, count), Arrays.copyOf(sums, count), constant.plus(other.constant));
    }
}
