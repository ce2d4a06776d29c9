package dev.nadir;

import dev.nadir.model.VectorLambda;
import dev.nadir.solver.Method;
import org.jspecify.annotations.Nullable;

/** The DSL's checks for exercises. {@link Nadir} inherits them. */
class Checks {
    Checks() {}

    /** Tests a run: {@code check("mine", solution).converged().near(1e-6, 1, 1)}. A miss throws AssertionError. */
    public static SolutionCheck check(String name, Solution solution) {
        return new SolutionCheck(name, answer(name, solution, "a solution"));
    }

    /** Tests a number: {@code check("the rate", rate).near(1e-3, 0.8)}. A miss throws AssertionError. */
    public static ValueCheck check(String name, double value) {
        return new ValueCheck(name, new double[] {value});
    }

    /** Tests a vector: {@code check("the step", d).near(1e-9, -1, 2)}. A miss throws AssertionError. */
    public static ValueCheck check(String name, double[] values) {
        return new ValueCheck(name, answer(name, values, "a vector"));
    }

    /** Tests a gradient written by hand: {@code check("mine", x -> …).isGradientOf(problem)}. A miss throws AssertionError. */
    public static DerivativeCheck check(String name, VectorLambda gradient) {
        return new DerivativeCheck(name, answer(name, gradient, "a function"));
    }

    /** Tests a method of one's own: {@code check("mine", method).solves(problem)}. A miss throws AssertionError. */
    public static MethodCheck check(String name, Method method) {
        return new MethodCheck(name, answer(name, method, "a method"));
    }

    /** Tests a statement at once: {@code check("Newton is quicker", a < b)}. If it is false, throws AssertionError. */
    public static Check check(String name, boolean statement) {
        Check check = new Check(name);
        if (!statement) {
            throw check.miss("this to be true", "false");
        }
        check.met("holds");
        return check;
    }

    private static <T> T answer(String name, @Nullable T answer, String kind) {
        if (answer == null) {
            throw new Check(name).miss(kind, "null");
        }
        return answer;
    }
}
