package dev.nadir;

import dev.nadir.solver.Method;
import dev.nadir.text.Numbers;
import dev.nadir.view.comparison.BenchmarkView;
import dev.nadir.view.comparison.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** A set of problems on which to compare methods, with one test of success for all of them. It is immutable. */
public final class Benchmark {
    private final List<Problem> problems;
    private final double tolerance;

    Benchmark(List<Problem> problems) {
        this(problems, Scores.TOLERANCE);
    }

    private Benchmark(List<Problem> problems, double tolerance) {
        if (problems.isEmpty() || problems.stream().anyMatch(Objects::isNull)) {
            throw new IllegalArgumentException("benchmark needs one or more problems, none of them null, such as "
                    + "benchmark(problem(\"rosenbrock\"), problem(\"wood\")).");
        }
        this.problems = List.copyOf(problems);
        this.tolerance = tolerance;
    }

    /**
     * Sets τ in the test of success, f ≤ f* + τ·(f₀ − f*). Here f₀ is the value at the start, and f* the known minimum
     * or else the best that any method reached. The default is 1e-7.
     */
    public Benchmark tolerance(double tau) {
        if (!(tau > 0 && tau < 1)) {
            throw new IllegalArgumentException(
                    "tolerance must lie between 0 and 1, such as 1e-5, and is " + Numbers.brief(tau) + ".");
        }
        return new Benchmark(problems, tau);
    }

    /** Runs each method on each problem. Formulas run on all cores, and give the same digits as on one. */
    public Comparison compare(Method... methods) {
        ComparedRuns compared = ComparedRuns.hold(problems, Arrays.asList(methods));
        return Comparison.of(
                compared,
                options -> new BenchmarkView(compared.cases(), tolerance, options),
                problems.stream().allMatch(problem -> problem.options().quiet()));
    }

    @Override
    public String toString() {
        return "A benchmark of " + problems.size() + (problems.size() == 1 ? " problem" : " problems")
                + ". Run it with compare(…).";
    }
}
