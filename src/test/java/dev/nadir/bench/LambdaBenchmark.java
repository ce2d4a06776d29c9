package dev.nadir.bench;

import dev.nadir.lambda.Lambdas;
import dev.nadir.model.ScalarFunction;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A traced lambda's value and gradient, with its check, beside one call of the lambda: chained Rosenbrock. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class LambdaBenchmark {
    @Param({"1000", "100000"})
    public int n;

    private double[] x;
    private double[] gradient;
    private ScalarFunction traced;

    private static double chained(double[] x) {
        double sum = 0;
        for (int i = 0; i < x.length - 1; i++) {
            double valley = x[i + 1] - x[i] * x[i];
            sum += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
        }
        return sum;
    }

    @Setup
    public void trace() {
        x = new SplittableRandom(1).doubles(n, -1, 1).toArray();
        gradient = new double[n];
        traced = Lambdas.scalar(LambdaBenchmark::chained).apply(x);
    }

    @Benchmark
    public double oneCall() {
        return chained(x);
    }

    @Benchmark
    public double valueAndGradient() {
        return traced.valueAndGradient(x, gradient);
    }
}
