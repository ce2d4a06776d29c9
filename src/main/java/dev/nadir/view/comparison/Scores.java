package dev.nadir.view.comparison;

import dev.nadir.annotation.Internal;
import dev.nadir.linalg.Vectors;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Status;
import dev.nadir.text.Numbers;
import dev.nadir.view.run.RunEntry;
import dev.nadir.view.run.RunRecord;
import java.util.Arrays;
import java.util.List;

/**
 * The evaluations that each method needs to pass one test on each problem, whatever its own stopping rule says. The
 * test is Moré and Wild's (2009): a feasible point with f ≤ f* + τ·(f₀ − f*), where f₀ is the value at the start, and f*
 * the known minimum or else the best that any method reached.
 */
@Internal
public final class Scores {
    /** The default τ, the tightest that Moré and Wild use. */
    public static final double TOLERANCE = 1e-7;

    /**
     * A problem, with an entry for each method.
     *
     * @param minimum the known least value of the minimised function, or NaN
     */
    public record Case(String name, int dimension, double minimum, List<RunEntry> entries) {}

    private final List<Case> cases;
    private final double tolerance;
    private final double[][] costs;

    Scores(List<Case> cases, double tolerance) {
        this.cases = cases;
        this.tolerance = tolerance;
        costs = cases.stream().map(this::costs).toArray(double[][]::new);
    }

    private double[] costs(Case problem) {
        double target = target(problem);
        return problem.entries().stream()
                .mapToDouble(entry -> entry.record() == null ? Double.POSITIVE_INFINITY : cost(entry.record(), target))
                .toArray();
    }

    private double target(Case problem) {
        double best = Double.isNaN(problem.minimum()) ? Double.POSITIVE_INFINITY : problem.minimum();
        double first = Double.POSITIVE_INFINITY;
        for (RunRecord result : RunEntry.records(problem.entries()).toList()) {
            if (counts(result) && result.violation() <= ConvergenceCriterion.FEASIBLE && result.value() < best) {
                best = result.value();
            }
            RunRecord.Milestone start = result.progress().get(0);
            if (start.violation() <= ConvergenceCriterion.FEASIBLE && start.value() < first) {
                first = start.value();
            }
        }
        // An infeasible start gives no measure of the way down.
        double drop = Double.isFinite(first) ? first - best : Math.max(1, Math.abs(best));
        return best + Math.max(tolerance * drop, 8 * Vectors.EPSILON * Math.abs(best));
    }

    /** A run off to minus infinity has solved nothing, and sets no standard. */
    private static boolean counts(RunRecord result) {
        return result.status() != Status.UNBOUNDED;
    }

    private static double cost(RunRecord result, double target) {
        if (!counts(result) || !Double.isFinite(target)) {
            return Double.POSITIVE_INFINITY;
        }
        for (RunRecord.Milestone iterate : result.progress()) {
            if (iterate.value() <= target && iterate.violation() <= ConvergenceCriterion.FEASIBLE) {
                return (double) iterate.evaluations();
            }
        }
        boolean passes = result.value() <= target && result.violation() <= ConvergenceCriterion.FEASIBLE;
        return passes ? (double) result.evaluations() : Double.POSITIVE_INFINITY;
    }

    List<Case> cases() {
        return cases;
    }

    List<String> methods() {
        return cases.get(0).entries().stream().map(RunEntry::label).toList();
    }

    /** The evaluations until the method first passed the test on the problem; infinite if it never did. */
    double cost(int problem, int method) {
        return costs[problem][method];
    }

    /** The cost over the least cost of any method on the problem; infinite if the method never passed. */
    double ratio(int problem, int method) {
        double cost = cost(problem, method);
        return Double.isFinite(cost)
                ? cost / Arrays.stream(costs[problem]).min().orElseThrow()
                : cost;
    }

    String test() {
        return "a feasible point with f ≤ f* + " + Numbers.brief(tolerance)
                + "·(f₀ − f*), where f₀ is the value at the start and f* the best value known or reached.";
    }
}
