package dev.nadir;

import dev.nadir.model.Model;
import dev.nadir.solver.ConvergenceCriterion;
import dev.nadir.solver.Method;
import dev.nadir.solver.Status;
import dev.nadir.text.Numbers;
import dev.nadir.view.cell.ParallelRuns;
import dev.nadir.view.comparison.Scores;
import dev.nadir.view.run.RunEntry;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every method run on every problem.
 *
 * @param solutions the runs that were made, problem by problem
 */
record ComparedRuns(List<Scores.Case> cases, List<Solution> solutions) {
    /** A method under its label; or, for a value of a sweep that gave none, the {@code refusal}. */
    record Runner(String label, @Nullable Method method, String refusal) {}

    private record Attempt(RunEntry entry, @Nullable Solution solution) {}

    static ComparedRuns among(List<Problem> problems, List<Runner> runners) {
        List<String> labels = distinct(runners.stream().map(Runner::label).toList());
        // A mistake in a problem is no method's fault, and is thrown here.
        List<Model> models = problems.stream().map(Problem::model).toList();
        int width = runners.size();
        List<Optional<Attempt>> attempts = ParallelRuns.run(
                "Comparing",
                problems.size() * width,
                i -> problems.get(i / width)
                        .options()
                        .anyThread(models.get(i / width), runners.get(i % width).method()),
                i -> attempt(
                        problems.get(i / width), models.get(i / width), labels.get(i % width), runners.get(i % width)));
        List<String> titles = distinct(problems.stream().map(Problem::name).toList());
        List<Scores.Case> cases = new ArrayList<>();
        for (Problem problem : problems) {
            List<RunEntry> entries = new ArrayList<>();
            for (String label : labels) {
                entries.add(attempts.get(cases.size() * width + entries.size())
                        .map(Attempt::entry)
                        .orElseGet(() -> RunEntry.without(label, "not run", "The interrupt came first.")));
            }
            cases.add(new Scores.Case(
                    titles.get(cases.size()), models.get(cases.size()).dimension(), problem.knownMinimum(), entries));
        }
        List<Solution> solutions = attempts.stream()
                .flatMap(attempt -> attempt.map(Attempt::solution).stream())
                .toList();
        return new ComparedRuns(cases, solutions);
    }

    /** One solution for each value of a parameter. */
    static ComparedRuns along(Problem problem, String name, double[] values) {
        // A mistake in the problem is no value's fault, and is thrown here.
        int dimension = problem.given(name, values[0]).variables().size();
        List<Solution> solutions = new ArrayList<>();
        List<Optional<RunEntry>> entries = ParallelRuns.run("Sweeping", values.length, k -> false, k -> {
            String label = name + " = " + Numbers.text(values[k], 6);
            try {
                Problem next = problem.given(name, values[k]).quiet();
                Optional<Problem> warm = solutions.stream()
                        .filter(Solution::converged)
                        .reduce((earlier, later) -> later)
                        .filter(last -> last.variables().equals(next.variables()))
                        .map(last -> next.from(last.x()))
                        .filter(moved -> Double.isFinite(moved.valueAt()));
                solutions.add(better(warm, next));
                return RunEntry.of(label, solutions.get(solutions.size() - 1).view());
            } catch (IllegalArgumentException refusal) {
                return RunEntry.without(label, "refused", String.valueOf(refusal.getMessage()));
            }
        });
        List<RunEntry> rows = IntStream.range(0, values.length)
                .mapToObj(k -> entries.get(k)
                        .orElseGet(() -> RunEntry.without(
                                name + " = " + Numbers.text(values[k], 6), "not run", "The interrupt came first.")))
                .toList();
        return new ComparedRuns(
                List.of(new Scores.Case(problem.name(), dimension, Double.NaN, rows)), List.copyOf(solutions));
    }

    /** A start at the last solution may stay in its basin, so unless that run is proven the problem's own start is tried too. */
    private static Solution better(Optional<Problem> warm, Problem cold) {
        if (warm.isEmpty()) {
            return cold.solve();
        }
        Solution near = warm.get().solve();
        if (near.proven() || near.status() == Status.INTERRUPTED || !Double.isFinite(cold.valueAt())) {
            return near;
        }
        Solution separate = cold.solve();
        Comparator<Solution> rank = Comparator.<Solution>comparingDouble(
                        run -> Math.max(ConvergenceCriterion.FEASIBLE, run.violation()))
                .thenComparingDouble(run -> cold.maximizes() ? -run.value() : run.value());
        return rank.compare(near, separate) < 0 && (near.converged() || !separate.converged()) ? near : separate;
    }

    static ComparedRuns hold(List<Problem> problems, List<Method> methods) {
        if (methods.isEmpty() || methods.stream().anyMatch(Objects::isNull)) {
            throw new IllegalArgumentException(
                    "compare needs one or more methods, none of them null, such as compare(newton(), bfgs()).");
        }
        return among(
                problems,
                methods.stream()
                        .map(method -> new Runner(method.name(), method, ""))
                        .toList());
    }

    private static Attempt attempt(Problem problem, Model model, String label, Runner runner) {
        Method method = runner.method();
        if (method == null) {
            return new Attempt(RunEntry.without(label, "refused", runner.refusal()), null);
        }
        String status = "refused";
        try {

            if (method.objection(method.prepare(model)).isEmpty()) {
                status = "failed";
            }
            Solution solution = problem.using(method).quiet().solve();
            return new Attempt(RunEntry.of(label, solution.view()), solution);
        } catch (RuntimeException | AssertionError | StackOverflowError thrown) {
            String reason = thrown.getMessage() == null ? thrown.toString() : thrown.getMessage();
            boolean interrupted = Thread.currentThread().isInterrupted();
            return new Attempt(RunEntry.without(label, interrupted ? "interrupted" : status, reason), null);
        }
    }

    /** Numbers the names that would otherwise be the same. */
    private static List<String> distinct(List<String> names) {
        Set<String> taken = new HashSet<>();
        List<String> labels = new ArrayList<>();
        for (String name : names) {
            String label = name;
            for (int copy = 2; !taken.add(label); copy++) {
                label = name + " #" + copy;
            }
            labels.add(label);
        }
        return labels;
    }
}
