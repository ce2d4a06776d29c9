package dev.nadir.solver.global;

import static dev.nadir.linalg.Vectors.accumulate;
import static dev.nadir.linalg.Vectors.combine;
import static dev.nadir.linalg.Vectors.dot;
import static dev.nadir.linalg.Vectors.norm;

import dev.nadir.linalg.Spectrum;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.global.search.Sample;
import dev.nadir.solver.global.search.Search;
import dev.nadir.solver.global.search.UnitCube;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The distribution N(m, σ²C) of one run of {@link CmaEs}, with Hansen's standard rates of learning. */
final class CmaDistribution {
    /** Beyond this ratio of its axes, C is singular to rounding. */
    private static final double MOST_ELONGATION = 1e7;

    /** A generation whose values span this share of their size can no longer be ranked. */
    private static final double LEVEL = 1e-12;

    private final Search search;
    private final int n;
    private final int lambda;
    private final double[] weights;
    private final double muEff;
    private final double cSigma;
    private final double cPath;
    private final double cOne;
    private final double cMu;
    private final double[][] covariance;
    private double[] mean;
    private double sigma;
    private double[] sigmaPath;
    private double[] path;
    private Spectrum axes;
    private double[] lengths;
    private int generation;
    private int lastGain;
    private double lowest = Double.POSITIVE_INFINITY;
    private boolean level;

    CmaDistribution(Search search, double[] mean, double sigma, int lambda) {
        this.search = search;
        this.mean = mean;
        this.sigma = sigma;
        this.lambda = lambda;
        n = mean.length;
        double[] raw = IntStream.rangeClosed(1, lambda / 2)
                .mapToDouble(i -> StrictMath.log((lambda + 1) / 2.0 / i))
                .toArray();
        weights = Vectors.scale(1 / Arrays.stream(raw).reduce(0, Double::sum), raw);
        muEff = 1 / dot(weights, weights);
        cSigma = (muEff + 2) / (n + muEff + 5);
        cPath = (4 + muEff / n) / (n + 4 + 2 * muEff / n);
        cOne = 2 / ((n + 1.3) * (n + 1.3) + muEff);
        cMu = Math.min(1 - cOne, 2 * (muEff - 2 + 1 / muEff) / ((n + 2.0) * (n + 2) + muEff));
        covariance = Vectors.identity(n);
        sigmaPath = new double[n];
        path = new double[n];
        lengths = new double[n];
        Arrays.fill(lengths, 1);
        axes = new Spectrum(lengths, Vectors.identity(n));
    }

    static int usualPopulation(int n) {
        return 4 + (int) (3 * StrictMath.log(n));
    }

    /** Samples a generation, and moves the distribution towards its better half. Gives its best point. */
    Sample evolve() {
        double[][] z = new double[lambda][];
        double[][] y = new double[lambda][];
        double[][] points = new double[lambda][];
        for (int i = 0; i < lambda; i++) {
            z[i] = search.dice.normal(n);
            y[i] = axes.assemble(Vectors.times(lengths, z[i]));
            points[i] = UnitCube.fold(Vectors.along(mean, sigma, y[i]));
        }
        Sample[] samples = search.at(points);
        int[] order = IntStream.range(0, lambda)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> samples[i].value()))
                .mapToInt(i -> i)
                .toArray();
        double[] meanZ = new double[n];
        double[] meanY = new double[n];
        for (int i = 0; i < weights.length; i++) {
            accumulate(meanZ, weights[i], z[order[i]]);
            accumulate(meanY, weights[i], y[order[i]]);
        }
        generation++;
        mean = Vectors.along(mean, sigma, meanY);
        boolean steady = adaptStep(meanZ);
        adaptShape(meanY, steady, Arrays.stream(order).mapToObj(i -> y[i]).toArray(double[][]::new));
        Sample best = samples[order[0]];
        lastGain = best.value() < lowest ? generation : lastGain;
        lowest = Math.min(lowest, best.value());
        level = samples[order[lambda - 1]].value() - best.value() <= LEVEL * Math.abs(best.value());
        return best;
    }

    /** Lengthens σ if successive moves line up, and shortens it if they cancel. Says whether σ is about right. */
    private boolean adaptStep(double[] meanZ) {
        sigmaPath = combine(1 - cSigma, sigmaPath, Math.sqrt(cSigma * (2 - cSigma) * muEff), axes.assemble(meanZ));
        double ratio = norm(sigmaPath) / (Math.sqrt(n) * (1 - 1 / (4.0 * n) + 1 / (21.0 * n * n)));
        double damping = 1 + cSigma + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1);
        // A distribution wider than the cube only samples its mirror images.
        sigma = Math.min(sigma * StrictMath.exp(cSigma / damping * (ratio - 1)), 0.5 / lengths[n - 1]);
        return ratio / Math.sqrt(1 - StrictMath.pow(1 - cSigma, 2.0 * generation)) < 1.4 + 2.0 / (n + 1);
    }

    /** The rank-one update along the path of the mean, and the rank-μ update from the best steps. */
    private void adaptShape(double[] meanY, boolean steady, double[][] ranked) {
        path = combine(1 - cPath, path, steady ? Math.sqrt(cPath * (2 - cPath) * muEff) : 0, meanY);
        double kept = 1 - cOne - cMu + (steady ? 0 : cOne * cPath * (2 - cPath));
        for (int i = 0; i < n; i++) {
            covariance[i] = combine(kept, covariance[i], cOne * path[i], path);
            for (int k = 0; k < weights.length; k++) {
                accumulate(covariance[i], cMu * weights[k] * ranked[k][i], ranked[k]);
            }
        }
        // C changes slowly, so its axes are renewed only often enough to cost O(n²) a sample.
        if (generation % (1 + (int) (1 / ((cOne + cMu) * n * 10))) == 0) {
            axes = Spectrum.of(covariance);
            lengths = Arrays.stream(axes.values()).map(Math::sqrt).toArray();
        }
    }

    /** The longest axis of the distribution, as a share of the box. */
    double reach() {
        return sigma * lengths[n - 1];
    }

    int population() {
        return lambda;
    }

    /** Whether the run has shrunk to this reach, or can learn no more. */
    boolean exhausted(double leastReach) {
        return !(reach() > leastReach)
                || !(lengths[n - 1] < MOST_ELONGATION * lengths[0])
                || level
                || generation - lastGain > 40 + 100.0 * n / lambda;
    }
}
