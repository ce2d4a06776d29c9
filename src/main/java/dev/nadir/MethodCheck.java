package dev.nadir;

import dev.nadir.linalg.Vectors;
import dev.nadir.solver.Iterate;
import dev.nadir.solver.Method;
import dev.nadir.solver.Stop;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import java.util.List;

/** Expectations of a method, such as a student's own. Its runs stay out of the cell's report. */
public final class MethodCheck extends Check {
    /** A known optimum is published to about six digits. */
    private static final double VALUE_ERROR = 1e-5;

    /** Two ways of writing one formula differ by rounding, which each iteration magnifies. */
    private static final double PATH_ERROR = 1e-6;

    private final Method method;

    MethodCheck(String name, Method method) {
        super(name);
        this.method = method;
    }

    /** Expects convergence on each problem, within its limits, and to its optimum where that is known. */
    public MethodCheck solves(Problem first, Problem... more) {
        solve(first);
        for (Problem problem : more) {
            solve(problem);
        }
        return this;
    }

    private void solve(Problem problem) {
        Solution run = run(method, problem);
        String wish = "a solution of " + problem.name();
        if (!run.converged()) {
            throw miss(wish, SolutionCheck.ending(run));
        }
        double optimum = problem.optimum().orElse(run.value());
        expect(
                Math.abs(run.value() - optimum) <= VALUE_ERROR * Math.max(1, Math.abs(optimum)),
                wish,
                () -> "f = " + text(run.value()) + ", where the optimum is " + text(optimum));
    }

    /** Expects the objective to improve over the run, and never to get worse by more than rounding. */
    public MethodCheck descendsOn(Problem problem) {
        Solution run = run(method, problem);
        List<Iterate> trace = run.trace();
        double sign = problem.maximizes() ? -1 : 1;
        String wish = "descent on " + problem.name();
        for (int k = 1; k < trace.size(); k++) {
            double before = trace.get(k - 1).value();
            double after = trace.get(k).value();
            if (!(sign * (after - before) <= 16 * Math.ulp(before))) {
                throw miss(
                        wish,
                        "that iteration " + trace.get(k).index() + " takes f from " + text(before) + " to "
                                + text(after));
            }
        }
        expect(
                sign * run.value() < sign * trace.get(0).value(),
                wish,
                () -> "no progress, and " + SolutionCheck.ending(run));
        return this;
    }

    /** Expects the same first iterates as another method's: {@code follows(bfgs(), problem, 5)}. */
    public MethodCheck follows(Method reference, Problem problem, int iterations) {
        Problem brief = problem.until(Stop.iterations(Require.atLeast("iterations", iterations, 1)));
        List<Iterate> expected = run(reference, brief).trace();
        Solution run = run(method, brief);
        for (int k = 1; k < expected.size(); k++) {
            double[] x = expected.get(k).x();
            String wish = "iterate " + k + " at " + Numbers.point(x) + ", as for " + reference;
            if (k >= run.trace().size() && !run.converged()) {
                throw miss(wish, SolutionCheck.ending(run));
            }
            double[] found = k < run.trace().size() ? run.trace().get(k).x() : run.x();
            if (!(Vectors.distance(found, x)
                    <= PATH_ERROR
                            * Math.max(
                                    Vectors.norm(x),
                                    Vectors.norm(expected.get(k - 1).x())))) {
                throw miss(wish, Numbers.point(found));
            }
        }
        met("the iterates of " + reference + " on " + problem.name());
        return this;
    }

    /** Runs the method on a problem, to test the run: {@code on(problem).converged().withinEvaluations(100)}. */
    public SolutionCheck on(Problem problem) {
        return new SolutionCheck(name(), run(method, problem));
    }

    private static Solution run(Method method, Problem problem) {
        return problem.using(method).quiet().solve();
    }
}
