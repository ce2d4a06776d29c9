package dev.nadir.bench;

import dev.nadir.formula.Binding;
import dev.nadir.formula.BindingContext;
import dev.nadir.formula.Formula;
import dev.nadir.model.ScalarFunction;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A formula's value and gradient beside the same by hand: Rosenbrock's function, and its chain of a million variables. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class GraphBenchmark {
    /** Rosenbrock's function. */
    @State(Scope.Thread)
    public static class Small {
        final ScalarFunction f = function("100*(y - x^2)^2 + (1 - x)^2");
        final double[] x = {-1.2, 1};
        final double[] gradient = new double[2];
    }

    /** The chain. */
    @State(Scope.Thread)
    public static class Large {
        final ScalarFunction f = function("sum(i = 0..999998, 100*(x[i+1] - x[i]^2)^2 + (1 - x[i])^2)");
        final double[] x = new SplittableRandom(1).doubles(f.dimension(), -1, 1).toArray();
        final double[] gradient = new double[x.length];
    }

    private static ScalarFunction function(String text) {
        return Binding.of(Formula.parse(text), List.of(), BindingContext.of(Map.of(), Set.of()))
                .objective();
    }

    @Benchmark
    public double smallFormula(Small s) {
        return s.f.valueAndGradient(s.x, s.gradient);
    }

    @Benchmark
    public double smallByHand(Small s) {
        double valley = s.x[1] - s.x[0] * s.x[0];
        double offset = 1 - s.x[0];
        s.gradient[0] = -400 * s.x[0] * valley - 2 * offset;
        s.gradient[1] = 200 * valley;
        return 100 * valley * valley + offset * offset;
    }

    @Benchmark
    public double largeFormula(Large s) {
        return s.f.valueAndGradient(s.x, s.gradient);
    }

    /** One pass that writes each entry once, as a careful programmer would have it. */
    @Benchmark
    public double largeByHand(Large s) {
        double[] x = s.x;
        double[] gradient = s.gradient;
        double sum = 0;
        double carried = 0;
        for (int i = 0; i < x.length - 1; i++) {
            double valley = x[i + 1] - x[i] * x[i];
            double offset = 1 - x[i];
            sum += 100 * valley * valley + offset * offset;
            gradient[i] = carried - 400 * x[i] * valley - 2 * offset;
            carried = 200 * valley;
        }
        gradient[x.length - 1] = carried;
        return sum;
    }
}
