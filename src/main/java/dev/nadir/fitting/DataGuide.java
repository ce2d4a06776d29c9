package dev.nadir.fitting;

import dev.nadir.linalg.Matrices;
import dev.nadir.linalg.Vectors;
import dev.nadir.model.FitGuide;
import dev.nadir.model.Residuals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads likely values of parameters off the data. It knows nothing of the model's form, so it offers every parameter the
 * same places, widths, rates and frequencies. Each part is worked out when first asked for, as most fits need none.
 */
final class DataGuide implements FitGuide {
    private static final int MOST_ROWS = 1000;

    /** A sample also holds so many of the highest and of the lowest responses, lest it miss a narrow peak. */
    private static final int EXTREMES = 20;

    private static final int MOST_PREDICTORS = 3;

    /** Exponents and phases. */
    private static final double[] PURE_NUMBERS = {0.5, 1, 2, 3, -1, -2};

    private final FitModel model;
    private final FitRows rows;
    private final double[] response;
    private final LossFunction loss;
    private final double baseline;
    private final List<String> names;
    private final int[] sample;
    private final Map<String, double[]> columns = new LinkedHashMap<>();
    private @Nullable List<Predictor> predictors;
    private @Nullable Predicate<double[]> resolution;

    DataGuide(FitModel model, FitRows rows, double[] response, LossFunction loss) {
        this.model = model;
        this.rows = rows;
        this.response = response;
        this.loss = loss;
        baseline = Samples.variation(response, rows.factors, loss);
        names = rows.predictors.stream().limit(MOST_PREDICTORS).toList();
        sample = sampleOf(response);
        rows.columns.forEach((name, column) -> columns.put(name, Matrices.select(column, sample)));
    }

    /** A random row of each stretch, as a fixed stride could fall in step with a wave. */
    private static int[] sampleOf(double[] y) {
        if (y.length <= MOST_ROWS) {
            return IntStream.range(0, y.length).toArray();
        }
        SplittableRandom random = new SplittableRandom(0);
        IntStream.Builder chosen = IntStream.builder();
        for (long k = 0; k < MOST_ROWS; k++) {
            chosen.add((int) random.nextLong(k * y.length / MOST_ROWS, (k + 1) * y.length / MOST_ROWS));
        }
        for (long k = 0; k < EXTREMES; k++) {
            extremes(y, (int) (k * y.length / EXTREMES), (int) ((k + 1) * y.length / EXTREMES))
                    .forEach(chosen);
        }
        return chosen.build().sorted().distinct().toArray();
    }

    /** Where the least and the greatest of a range of values are. */
    private static IntStream extremes(double[] values, int from, int to) {
        int least = from;
        int greatest = from;
        for (int i = from; i < to; i++) {
            least = values[i] < values[least] ? i : least;
            greatest = values[i] > values[greatest] ? i : greatest;
        }
        return IntStream.of(least, greatest);
    }

    private double[] sampled(String name) {
        return Objects.requireNonNull(columns.get(name));
    }

    private synchronized List<Predictor> predictors() {
        if (predictors == null) {
            predictors = names.stream()
                    .map(name -> new Predictor(Objects.requireNonNull(rows.columns.get(name)), response))
                    .toList();
        }
        return predictors;
    }

    @Override
    public double baseline() {
        return baseline;
    }

    /** The correlation of neighbouring residuals is about ±1/√m for noise. Fitting lowers it, so a negative one says less. */
    @Override
    public boolean patterned(double[] residuals) {
        double[] r = Matrices.select(residuals, sample);
        for (String name : names) {
            double[] t = sampled(name);
            double[] along = IntStream.range(0, r.length)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> t[i]))
                    .mapToDouble(i -> r[i])
                    .toArray();
            double score = IntStream.range(1, r.length)
                            .mapToDouble(i -> along[i] * along[i - 1])
                            .sum()
                    / Vectors.dot(r, r)
                    * Math.sqrt(r.length);
            if (score > 2 || score < -3) {
                return true;
            }
        }
        return false;
    }

    @Override
    public int[] sample() {
        return sample;
    }

    @Override
    public Residuals onSample(boolean plain, double[] x) {
        double[] factors = rows.factors.length == 0 ? rows.factors : Matrices.select(rows.factors, sample);
        return model.residuals(columns, factors, plain ? LossFunction.SQUARES : loss)
                .apply(x);
    }

    @Override
    public double[] sizes() {
        return usable(DoubleStream.concat(
                predictors().stream().flatMapToDouble(Predictor::sizes),
                DoubleStream.of(1, Vectors.maxNorm(response))));
    }

    /** What the model misses most may be a peak, so those places are offered too. */
    @Override
    public double[] candidates(double[] residuals) {
        double[] y = Matrices.select(response, sample);
        return usable(Stream.of(
                        predictors().stream().flatMapToDouble(Predictor::candidates),
                        names.stream()
                                .flatMapToDouble(name -> extremes(residuals, 0, residuals.length)
                                        .mapToDouble(row -> sampled(name)[row])),
                        extremes(y, 0, y.length).mapToDouble(row -> y[row]),
                        Arrays.stream(PURE_NUMBERS))
                .flatMapToDouble(values -> values));
    }

    private static double[] usable(DoubleStream values) {
        return values.filter(value -> Double.isFinite(value) && value != 0)
                .distinct()
                .toArray();
    }

    @Override
    public boolean resolves(double[] x) {
        return names.size() > 1 || resolution().test(x);
    }

    /**
     * Takes second differences of the model over up to half a gap. For a wave they pass its own size just above Nyquist's
     * frequency, and the data's departure from a line stands for that size.
     */
    private synchronized Predicate<double[]> resolution() {
        if (resolution == null) {
            Predictor along = predictors().get(0);
            double[] t = sampled(names.get(0));
            int m = t.length;
            double[] around = new double[3 * m];
            SplittableRandom random = new SplittableRandom(0);
            for (int i = 0; i < m; i++) {
                double room = Math.min(along.gap, Math.min(t[i] - along.low, along.low + along.span - t[i]));
                double shift = room * random.nextDouble() / 2;
                around[i] = t[i] - shift;
                around[m + i] = t[i];
                around[2 * m + i] = t[i] + shift;
            }
            Map<String, double[]> between = new LinkedHashMap<>();
            columns.keySet().forEach(name -> between.put(name, around));
            UnaryOperator<double[]> fitted = model.fitted(between);
            double size = Vectors.norm(Samples.detrended(t, Matrices.select(response, sample)));
            resolution = x -> {
                double[] f = fitted.apply(x);
                return !(Vectors.norm(IntStream.range(0, m)
                                .mapToDouble(i -> f[i] - 2 * f[m + i] + f[2 * m + i])
                                .toArray())
                        > size);
            };
        }
        return resolution;
    }
}
