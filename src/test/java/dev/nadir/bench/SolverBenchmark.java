package dev.nadir.bench;

import dev.nadir.Nadir;
import dev.nadir.Problem;
import dev.nadir.Solution;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Whole solves of Rosenbrock from (−1.2, 1). Nadir keeps its defaults, its trace and its test of convergence. Commons Math
 * gets hand-written derivatives, and stops as soon as it is as low as Nadir ended.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class SolverBenchmark {
    /** Nadir sometimes ends far lower than its test asks; the peer need not follow it there. */
    private static final double LOW_ENOUGH = 1e-16;

    private final Problem banana = Nadir.problem("rosenbrock").quiet();
    private double simplexTarget;
    private double gradientTarget;

    @Setup
    public void agreeOnAccuracy() {
        simplexTarget = Math.max(LOW_ENOUGH, nelderMead().value());
        gradientTarget = Math.max(LOW_ENOUGH, conjugateGradient().value());
    }

    @Benchmark
    public Solution bfgs() {
        return banana.using(Nadir.bfgs()).solve();
    }

    @Benchmark
    public Solution nelderMead() {
        return banana.using(Nadir.nelderMead()).solve();
    }

    @Benchmark
    public Solution conjugateGradient() {
        return banana.using(Nadir.conjugateGradient()).solve();
    }

    @Benchmark
    public PointValuePair nelderMeadCommonsMath() {
        return new SimplexOptimizer((k, before, now) -> now.getValue() <= simplexTarget)
                .optimize(
                        new MaxEval(100_000),
                        new ObjectiveFunction(SolverBenchmark::value),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[] {-1.2, 1}),
                        new NelderMeadSimplex(new double[] {-0.12, 0.1}));
    }

    @Benchmark
    public PointValuePair conjugateGradientCommonsMath() {
        return new NonLinearConjugateGradientOptimizer(
                        NonLinearConjugateGradientOptimizer.Formula.POLAK_RIBIERE,
                        (k, before, now) -> now.getValue() <= gradientTarget)
                .optimize(
                        new MaxEval(100_000),
                        new ObjectiveFunction(SolverBenchmark::value),
                        new ObjectiveFunctionGradient(SolverBenchmark::gradient),
                        GoalType.MINIMIZE,
                        new InitialGuess(new double[] {-1.2, 1}));
    }

    private static double value(double[] x) {
        double valley = x[1] - x[0] * x[0];
        return 100 * valley * valley + (1 - x[0]) * (1 - x[0]);
    }

    private static double[] gradient(double[] x) {
        double valley = x[1] - x[0] * x[0];
        return new double[] {-400 * x[0] * valley - 2 * (1 - x[0]), 200 * valley};
    }
}
