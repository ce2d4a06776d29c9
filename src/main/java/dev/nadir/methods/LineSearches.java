package dev.nadir.methods;

import dev.nadir.annotation.Internal;
import dev.nadir.solver.linesearch.Line;
import dev.nadir.solver.linesearch.LineSearch;
import dev.nadir.text.Numbers;
import dev.nadir.text.Require;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** The DSL's line searches, for {@code method.lineSearch(…)}. Call them through {@code Nadir}, which inherits them. */
@Internal
public abstract class LineSearches {
    protected LineSearches() {}

    /** A minimiser of f along the line, to rounding accuracy; on a quadratic formula in closed form. */
    public static LineSearch exactSearch() {
        return LineSearch.exact();
    }

    /** Halves the step, from 1, until f falls at all. That is too little to guarantee convergence. */
    public static LineSearch backtracking() {
        return LineSearch.backtracking();
    }

    /** Halves the step, from 1, until φ(α) ≤ φ(0) + c₁αφ′(0), with c₁ = 1e-4. Options: sufficientDecrease, shrink, firstStep. */
    public static LineSearch armijo() {
        return LineSearch.armijo();
    }

    /** A step that achieves between ¼ and ¾ of the decrease that the slope predicts. Options: sufficientDecrease, curvature. */
    public static LineSearch goldstein() {
        return LineSearch.goldstein();
    }

    /** Backtracks to Armijo's condition by the minimisers of a parabola and then of cubics. */
    public static LineSearch parabolicCubic() {
        return LineSearch.parabolicCubic();
    }

    /** Armijo's condition and φ′(α) ≥ c₂φ′(0), with c₂ = 0.9. Options: sufficientDecrease, curvature. */
    public static LineSearch wolfe() {
        return LineSearch.wolfe();
    }

    /** Armijo's condition and |φ′(α)| ≤ c₂|φ′(0)|, with c₂ = 0.9. Options: sufficientDecrease, curvature. */
    public static LineSearch strongWolfe() {
        return LineSearch.strongWolfe();
    }

    /** The strong Wolfe conditions by Moré and Thuente's search, as in MINPACK-2. */
    public static LineSearch moreThuente() {
        return LineSearch.moreThuente();
    }

    /** The approximate Wolfe conditions by Hager and Zhang's secant search, which stays accurate near a minimum. */
    public static LineSearch hagerZhang() {
        return LineSearch.hagerZhang();
    }

    /** Armijo's search against the greatest of the last m + 1 values of f, so that f may rise for a while. */
    public static LineSearch nonMonotone(int m) {
        return LineSearch.nonMonotone(m);
    }

    /** Without derivatives: the longest step of either sign at which f is below the parabola f(x) − γα². */
    public static LineSearch parabolicSearch() {
        return LineSearch.parabolic();
    }

    /** Always this step, whatever it does to f. */
    public static LineSearch fixedStep(double alpha) {
        Require.positive("fixedStep", alpha);
        return LineSearch.given("fixedStep(" + Numbers.text(alpha, 12) + ")", line -> alpha);
    }

    /** The step that the rule gives for iteration k, from 0: {@code stepRule(k -> 1.0 / (k + 1))}. */
    public static LineSearch stepRule(IntToDoubleFunction rule) {
        Require.present("The rule", rule);
        return LineSearch.given("stepRule(…)", line -> rule.applyAsDouble(line.iteration()));
    }

    /** Your own line search. It gets φ as {@code line.value(α)} and {@code line.slope(α)}, and returns the step. */
    public static LineSearch lineSearch(String name, ToDoubleFunction<Line> search) {
        return LineSearch.given(Require.present("The name", name), Require.present("The search", search));
    }
}
