package dev.nadir.solver.linesearch;

import dev.nadir.solver.MethodName;
import dev.nadir.text.Require;
import java.util.function.ToDoubleFunction;

/** A rule for the step length along a direction, with its options. It is immutable. */
public final class LineSearch {
    /** Asks almost nothing of a step, as Nocedal and Wright advise. */
    private static final double C1 = 1e-4;

    /** Loose, so that a Newton-like step of 1 is usually taken. */
    private static final double C2 = 0.9;

    private static final double NONE = Double.NaN;

    private final String call;
    private final StepRule rule;
    private final Constants usual;
    private final Constants constants;
    private final double firstStep;
    private final boolean fromLastDecrease;

    private LineSearch(
            String call,
            StepRule rule,
            Constants usual,
            Constants constants,
            double firstStep,
            boolean fromLastDecrease) {
        this.call = call;
        this.rule = rule;
        this.usual = usual;
        this.constants = constants;
        this.firstStep = firstStep;
        this.fromLastDecrease = fromLastDecrease;
    }

    private static LineSearch of(String call, StepRule rule, double c1, double c2, double shrink) {
        Constants usual = new Constants(c1, c2, shrink);
        return new LineSearch(call, rule, usual, usual, NONE, false);
    }

    /** The first minimiser that is met along the line. */
    public static LineSearch exact() {
        return of("exactSearch()", new ExactSearch(), NONE, NONE, NONE);
    }

    /** Backtracking to any decrease. */
    public static LineSearch backtracking() {
        return of("backtracking()", new Backtracking(0), NONE, NONE, 0.5);
    }

    /** Backtracking to sufficient decrease. */
    public static LineSearch armijo() {
        return nonMonotone("armijo()", 0);
    }

    /** Backtracking to sufficient decrease from the greatest of the last {@code memory} + 1 values. */
    public static LineSearch nonMonotone(int memory) {
        return nonMonotone("nonMonotone(" + memory + ")", Require.atLeast("nonMonotone's memory", memory, 0));
    }

    private static LineSearch nonMonotone(String call, int memory) {
        return of(call, new Backtracking(memory), C1, NONE, 0.5);
    }

    /** A step between Goldstein's two lines. */
    public static LineSearch goldstein() {
        return of("goldstein()", new Goldstein(), 0.25, 0.75, NONE);
    }

    /** Sufficient decrease by interpolation. */
    public static LineSearch parabolicCubic() {
        return of("parabolicCubic()", new ParabolicCubic(), C1, NONE, NONE);
    }

    /** Wolfe's conditions. */
    public static LineSearch wolfe() {
        return of("wolfe()", new Wolfe(), C1, C2, NONE);
    }

    /** The strong Wolfe conditions, by bracketing and zooming. */
    public static LineSearch strongWolfe() {
        return of("strongWolfe()", new StrongWolfe(), C1, C2, NONE);
    }

    /** The strong Wolfe conditions, by Moré and Thuente's search. */
    public static LineSearch moreThuente() {
        return of("moreThuente()", new MoreThuente(), C1, C2, NONE);
    }

    /** The approximate Wolfe conditions, by Hager and Zhang's search. */
    public static LineSearch hagerZhang() {
        return of("hagerZhang()", new HagerZhang(), 0.1, C2, NONE);
    }

    /** A step of either sign below a parabola, without derivatives. */
    public static LineSearch parabolic() {
        return of("parabolicSearch()", new ParabolicSearch(), 1e-6, NONE, 0.25);
    }

    /** The step that {@code rule} chooses, under the given name. */
    public static LineSearch given(String name, ToDoubleFunction<Line> rule) {
        return of(name, new GivenStep(name, rule), NONE, NONE, NONE);
    }

    /** Sets c₁ in φ(α) ≤ φ(0) + c₁αφ′(0): Armijo's constant γ. In {@code parabolicSearch()} it is γ in φ(α) ≤ φ(0) − γα². */
    public LineSearch sufficientDecrease(double c1) {
        has("sufficientDecrease", constants.c1());
        Require.between("sufficientDecrease", c1, 0, Double.isNaN(constants.c2()) ? 1 : constants.c2());
        return with(new Constants(c1, constants.c2(), constants.shrink(), constants.least(), constants.greatest()));
    }

    /** Sets c₂, which keeps steps from being too short: φ′(α) ≥ c₂φ′(0), or for Goldstein φ(α) ≥ φ(0) + c₂αφ′(0). */
    public LineSearch curvature(double c2) {
        has("curvature", constants.c2());
        Require.between("curvature", c2, constants.c1(), 1);
        return with(new Constants(constants.c1(), c2, constants.shrink(), constants.least(), constants.greatest()));
    }

    /** Sets the factor σ by which a rejected step is shortened. */
    public LineSearch shrink(double sigma) {
        has("shrink", constants.shrink());
        Require.between("shrink", sigma, 0, 1);
        return with(new Constants(constants.c1(), constants.c2(), sigma, constants.least(), constants.greatest()));
    }

    /** Sets the least step; the search fails below it. */
    public LineSearch leastStep(double least) {
        Require.that(
                least >= 0 && least < constants.greatest(),
                "leastStep",
                least,
                "at least 0 and below the greatest step");
        return with(new Constants(constants.c1(), constants.c2(), constants.shrink(), least, constants.greatest()));
    }

    /** Sets the greatest step. */
    public LineSearch greatestStep(double greatest) {
        Require.that(greatest > constants.least(), "greatestStep", greatest, "above the least step");
        return with(new Constants(
                constants.c1(),
                constants.c2(),
                constants.shrink(),
                constants.least(),
                Math.min(greatest, Double.MAX_VALUE)));
    }

    /** Starts every search at this step. */
    public LineSearch firstStep(double alpha) {
        return new LineSearch(call, rule, usual, constants, Require.positive("firstStep", alpha), false);
    }

    /** Starts each search at min(1, 2(fₖ − fₖ₋₁)/φ′(0)), where a parabola would repeat the last decrease. */
    public LineSearch firstStepFromLastDecrease() {
        return new LineSearch(call, rule, usual, constants, NONE, true);
    }

    private void has(String option, double value) {
        if (Double.isNaN(value)) {
            throw new IllegalArgumentException(call + " has no option " + option + ". Leave it out, or use "
                    + (option.equals("curvature") ? "strongWolfe()." : "armijo()."));
        }
    }

    private LineSearch with(Constants changed) {
        return new LineSearch(call, rule, usual, changed, firstStep, fromLastDecrease);
    }

    StepRule rule() {
        return rule;
    }

    Constants constants() {
        return constants;
    }

    /** The first trial, given the method's suggestion and the step that would repeat the last decrease. */
    double start(double suggested, double repeating) {
        double alpha = rule.style() == StepRule.Style.SHORTENS ? 1 : suggested;
        if (fromLastDecrease && repeating > 0) {
            alpha = Math.min(1, repeating);
        }
        return Math.max(constants.least(), Math.min(constants.greatest(), Double.isNaN(firstStep) ? alpha : firstStep));
    }

    /** Whether the search works only along a direction in which f falls. */
    public boolean needsDescent() {
        return rule.style() != StepRule.Style.FREE;
    }

    /** Whether the step comes from a rule that is not the library's. */
    public boolean callsUser() {
        return rule instanceof GivenStep;
    }

    /** The DSL call that makes this search. */
    @Override
    public String toString() {
        return new MethodName(call)
                .option("sufficientDecrease", constants.c1(), usual.c1())
                .option("curvature", constants.c2(), usual.c2())
                .option("shrink", constants.shrink(), usual.shrink())
                .option("leastStep", constants.least(), usual.least())
                .option("greatestStep", constants.greatest(), usual.greatest())
                .option("firstStep", firstStep, NONE)
                .flag("firstStepFromLastDecrease", fromLastDecrease)
                .toString();
    }
}
