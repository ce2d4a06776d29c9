package dev.nadir.solver.integer;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Chooses the variable to branch on by what each has gained so far, and probes those with little history (Achterberg, Koch and Martin, 2005). */
final class Pseudocosts {
    /** A variable within this of a whole number is not fractional. */
    static final double WHOLE = 1e-7;

    private static final int RELIABLE = 4;
    private static final int MOST_PROBED = 12;

    private final BitSet integers;
    /** For each variable, downwards and then upwards; and last, for all. */
    private final double[] gains;

    private final int[] counts;

    Pseudocosts(BitSet integers, int n) {
        this.integers = integers;
        gains = new double[2 * n + 1];
        counts = new int[2 * n + 1];
    }

    void learn(int j, boolean up, double distance, double gain) {
        if (Double.isFinite(gain) && distance > WHOLE) {
            for (int k : new int[] {2 * j + (up ? 1 : 0), gains.length - 1}) {
                gains[k] += Math.max(0, gain) / distance;
                counts[k]++;
            }
        }
    }

    private double rate(int k) {
        return counts[k] > 0 ? gains[k] / counts[k] : counts[gains.length - 1] > 0 ? rate(gains.length - 1) : 1;
    }

    private double score(double down, double up) {
        double least = 1e-6 * rate(gains.length - 1) + 1e-100;
        return Math.max(least, Math.min(down, 1e100)) * Math.max(least, Math.min(up, 1e100));
    }

    private double guess(int j, double x) {
        return score(rate(2 * j) * (x - Math.floor(x)), rate(2 * j + 1) * (Math.ceil(x) - x));
    }

    /** The fractional variable that promises most; −1 if there is none. */
    int choose(Relaxation relaxation, double[] x, double value, double[] lower, double[] upper, double cutoff) {
        List<Integer> fractional = integers.stream()
                .filter(j -> Math.abs(x[j] - Math.rint(x[j])) > WHOLE)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -guess(j, x[j])))
                .toList();
        int best = -1;
        double most = -1;
        int probed = 0;
        for (int j : fractional) {
            double score = guess(j, x[j]);
            if (Math.min(counts[2 * j], counts[2 * j + 1]) < RELIABLE && probed++ < MOST_PROBED) {
                double down = relaxation.probe(j, lower[j], Math.floor(x[j]), cutoff) - value;
                double up = relaxation.probe(j, Math.ceil(x[j]), upper[j], cutoff) - value;
                learn(j, false, x[j] - Math.floor(x[j]), down);
                learn(j, true, Math.ceil(x[j]) - x[j], up);
                score = Double.isNaN(down + up) ? score : score(down, up);
            }
            if (score > most || best < 0) {
                most = score;
                best = j;
            }
        }
        return best;
    }
}
