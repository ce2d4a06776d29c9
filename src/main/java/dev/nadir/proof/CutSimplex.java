package dev.nadir.proof;

import dev.nadir.interval.Interval;
import dev.nadir.linalg.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Bounds a linear function over a box and some inequalities. The dual simplex method finds multipliers in floating point, and the
 * bound is then worked out from them in intervals (Neumaier and Shcherbina, 2004), so no error of the method can make it false.
 */
final class CutSimplex {
    private static final double VIOLATED = 1e-9;
    private static final double PIVOT = 1e-9;

    /** Σ weights·z[columns] ≤ limit, which the method sees divided by {@code scale}. */
    private record Cut(int[] columns, double[] weights, double limit, double scale) {}

    private final Interval[] box;
    private final int n;
    private final List<Cut> cuts = new ArrayList<>();
    private final double[] unit;
    private final double[] z;

    /** Row k is the change of z that loosens the k-th active cut by one, and keeps the others. */
    private final double[][] edges;

    private final int[] active;
    private final double[] multipliers;

    /** The box must be bounded. It is kept, and may be narrowed between calls. */
    CutSimplex(Interval[] box) {
        this.box = box;
        n = box.length;
        unit = Arrays.stream(box)
                .mapToDouble(side -> Math.max(side.width(), 1e-6 * side.magnitude() + 1e-100))
                .toArray();
        z = new double[n];
        edges = new double[n][n];
        active = new int[n];
        multipliers = new double[n];
        for (int j = 0; j < n; j++) {
            cuts.add(new Cut(new int[] {j}, new double[] {-1}, -box[j].lo(), unit[j]));
            cuts.add(new Cut(new int[] {j}, new double[] {1}, box[j].hi(), unit[j]));
        }
    }

    /** Adds form ≤ 0, loosened by the doubt in its coefficients. */
    void atMostZero(AffineForm form) {
        double[] weights = Interval.middle(form.weights());
        Interval rest = form.constant();
        double scale = 0;
        for (int k = 0; k < weights.length; k++) {
            rest = rest.plus(form.weights()[k].minus(Interval.of(weights[k])).times(box[form.columns()[k]]));
            scale = Math.max(scale, Math.abs(weights[k]) * unit[form.columns()[k]]);
        }
        if (scale > 0 && Double.isFinite(scale + rest.lo())) {
            cuts.add(new Cut(form.columns(), weights, -rest.lo(), scale));
        }
    }

    /** Where the last call ended. */
    double[] point() {
        return z.clone();
    }

    /** A lower bound on the form; +∞ if no point is feasible. */
    double least(AffineForm cost) {
        double[] c = new double[n];
        for (int k = 0; k < cost.columns().length; k++) {
            c[cost.columns()[k]] = cost.weights()[k].mid();
        }
        for (int j = 0; j < n; j++) {
            boolean low = c[j] >= 0;
            active[j] = low ? 2 * j : 2 * j + 1;
            z[j] = low ? -cuts.get(2 * j).limit : cuts.get(2 * j + 1).limit;
            Arrays.fill(edges[j], 0);
            edges[j][j] = low ? unit[j] : -unit[j];
            multipliers[j] = Math.abs(c[j]) * unit[j];
        }
        double[] rates = new double[n];
        for (int pivots = 0; pivots < 5 * n + 20; pivots++) {
            int entering = mostViolated();
            if (entering < 0) {
                break;
            }
            Cut cut = cuts.get(entering);
            Arrays.setAll(rates, k -> -product(cut, edges[k]) / cut.scale);
            int leaving = leaving(rates);
            if (leaving < 0) {
                double[] ray = Vectors.scale(-1, rates);
                AffineForm alone = new AffineForm(cut.columns, Interval.of(cut.weights), Interval.of(-cut.limit));
                if (certified(alone.times(Interval.of(1 / cut.scale)), ray) > 0) {
                    return Double.POSITIVE_INFINITY;
                }
                break;
            }
            pivot(entering, leaving, rates);
        }
        return certified(cost, multipliers);
    }

    private int mostViolated() {
        int worst = -1;
        double most = VIOLATED;
        for (int i = 0; i < cuts.size(); i++) {
            Cut cut = cuts.get(i);
            double excess = product(cut, z) - cut.limit;
            if (excess > most * cut.scale) {
                most = excess / cut.scale;
                worst = i;
            }
        }
        return worst;
    }

    /** The ratio test, which among near ties takes the greatest pivot. */
    private int leaving(double[] rates) {
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        double slack = 1e-12 * Vectors.maxNorm(multipliers);
        for (int k = 0; k < n; k++) {
            if (rates[k] > PIVOT) {
                least = Math.min(least, (multipliers[k] + slack) / rates[k]);
            }
        }
        for (int k = 0; k < n; k++) {
            if (rates[k] > PIVOT && multipliers[k] / rates[k] <= least && (best < 0 || rates[k] > rates[best])) {
                best = k;
            }
        }
        return best;
    }

    private void pivot(int entering, int leaving, double[] rates) {
        Cut cut = cuts.get(entering);
        double excess = (product(cut, z) - cut.limit) / cut.scale;
        double price = multipliers[leaving] / rates[leaving];
        double[] edge = edges[leaving];
        for (int j = 0; j < n; j++) {
            edge[j] /= rates[leaving];
            z[j] += excess * edge[j];
        }
        for (int k = 0; k < n; k++) {
            if (k != leaving && rates[k] != 0) {
                double[] other = edges[k];
                double rate = rates[k];
                for (int j = 0; j < n; j++) {
                    other[j] -= rate * edge[j];
                }
                multipliers[k] = Math.max(0, multipliers[k] - price * rate);
            }
        }
        multipliers[leaving] = price;
        active[leaving] = entering;
    }

    private static double product(Cut cut, double[] v) {
        double sum = 0;
        for (int k = 0; k < cut.columns.length; k++) {
            sum += cut.weights[k] * v[cut.columns[k]];
        }
        return sum;
    }

    /** The least over the box of the cost plus the active cuts times their prices. */
    private double certified(AffineForm cost, double[] prices) {
        Interval[] reduced = new Interval[n];
        Arrays.fill(reduced, Interval.ZERO);
        for (int k = 0; k < cost.columns().length; k++) {
            reduced[cost.columns()[k]] = cost.weights()[k];
        }
        Interval total = cost.constant();
        for (int k = 0; k < n; k++) {
            Cut cut = cuts.get(active[k]);
            if (active[k] >= 2 * n && prices[k] > 0) {
                Interval price = Interval.of(prices[k] / cut.scale);
                total = total.minus(price.times(cut.limit));
                for (int e = 0; e < cut.columns.length; e++) {
                    reduced[cut.columns[e]] = reduced[cut.columns[e]].plus(price.times(cut.weights[e]));
                }
            }
        }
        for (int j = 0; j < n; j++) {
            total = total.plus(reduced[j].times(box[j]));
        }
        return total.bounded() ? total.lo() : Double.NEGATIVE_INFINITY;
    }
}
